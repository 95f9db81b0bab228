import { describe, expect, test } from "@jest/globals";
import { adopt, adoptIn, each, range, withoutAdded } from "./adopting.js";

const types = (n: number) => each(n, (i) => `T${i}`);
const rung = (n: number) =>
  `declare function gather<${types(n)}>(${each(n, (i) => `job${i}: Job<T${i}>`)}): Batch<[${types(n)}]>;`;
const file = (lines: readonly string[]) => `${lines.join("\n")}\n`;
const rungs = (top: number, changes: Record<number, (rung: string) => string> = {}) =>
  range(1, top).map((n) => changes[n]?.(rung(n)) ?? rung(n));
const CATCH_ALL = "declare function gather(...jobs: Job<unknown>[]): Batch<unknown[]>;";

/** The lines that are neither a directive nor a region. */
const outside = (text: string) =>
  text
    .replace(/^\/\/ @argsmith[^]*?#endregion argsmith$/gm, "REGION")
    .trimEnd()
    .split("\n");

describe("odd ends", () => {
  test("a catch-all and a heading stay outside the region, and a doc comment goes in", async () => {
    const { text, findings } = await adopt(file(["// Jobs", "/** Runs jobs. */", ...rungs(6), CATCH_ALL]));
    expect(outside(text)).toEqual(["// Jobs", "REGION", CATCH_ALL]);
    expect(findings).toMatchObject({ ladders: [{ line: 3, name: "gather", rungs: 6 }], left: [], slips: [] });
  });

  test("a comment for a tool stays with its rung", async () => {
    const { text } = await adopt(file(["// @ts-expect-error", ...rungs(6)]));
    expect(text).toContain(`// @ts-expect-error\n${rung(1)}`);
  });

  test.each([
    ["a simpler first rung", { 1: () => "declare function gather<T>(job: Job<T>): Batch<T>;" }],
    ["a first rung with other names", { 1: (text: string) => text.replaceAll("1", "") }],
    ["a first rung with no tuple", { 1: (text: string) => text.replace("[T1]", "T1") }],
    ["a last rung that takes the rest", { 6: (text: string) => text.replace("): ", ", ...more: Job[]): ") }],
  ])("%s is no slip", async (_, changes) => {
    const { findings } = await adopt(file(rungs(6, changes)));
    expect(findings).toMatchObject({ ladders: [{ rungs: 5 }], slips: [] });
  });
});

describe("slips", () => {
  test("one in the middle is shown, left as it is, and shown again by the next run", async () => {
    const lines = rungs(9, { 5: (text) => text.replace("job4: Job<T4>", "job4: Job<T3>") });
    const { text, findings } = await adopt(file(lines));
    const findingsOnceWritten = (await adoptIn({ "ladder.d.ts": file(lines) }, { write: true })).findings;
    expect(findings.slips).toEqual([
      {
        line: 5,
        name: "gather",
        kind: "differs",
        message: "It has `T3` for `T4`.",
        written: lines[4],
        expected: rung(5),
      },
    ]);
    expect(outside(text)).toEqual(["REGION", lines[4], "REGION"]);
    expect(text.split("\n")[findingsOnceWritten.slips[0]!.line - 1]).toBe(lines[4]);
    const again = await adopt(text);
    expect(again.findings).toMatchObject({ ladders: [], left: [], slips: findingsOnceWritten.slips });
    expect(again.text).toBe(text);
  });

  test.each([
    ["an item left out at the top", rungs(6, { 6: (text) => text.replace("T5, T6]", "T6]") }), [6]],
    [
      "another type on the last two",
      rungs(6, { 5: (it) => it.replace("Batch", "Job"), 6: (it) => it.replace("Batch", "Job") }),
      [5, 6],
    ],
    ["two items swapped at the top", rungs(6, { 6: (text) => text.replace("T5, T6]", "T6, T5]") }), [6]],
    ["a wrong number at the bottom", rungs(5, { 1: (text) => text.replace("job1", "job2") }), [1]],
    ["another type in the first rung", rungs(5, { 1: (text) => text.replace("Job<", "Task<") }), [1]],
    ["the same slip in each item of the last", rungs(6, { 6: (text) => text.replaceAll("Job<", "Task<") }), [6]],
    ["one with no three good rungs in a row", rungs(5, { 3: (text) => text.replace("job3", "job4") }), [3]],
    ["the top of a descending ladder", rungs(6, { 6: (text) => text.replace("[T1, T2", "[T1, T1") }).reverse(), [1]],
  ])("finds %s", async (_, lines, expected) => {
    const { findings } = await adopt(file(lines));
    expect(findings.slips.map(({ line }) => line)).toEqual(expected);
  });

  test("finds one in a doc comment", async () => {
    const lines = range(2, 7).flatMap((n) => [`/** Runs ${n === 4 ? 3 : n} jobs side by side. */`, rung(n)]);
    const { findings } = await adopt(file(lines));
    expect(findings.slips).toMatchObject([{ line: 6, expected: "/** Runs 4 jobs side by side. */" }]);
  });

  test.each([
    ["a doubled rung, at the second", [1, 2, 3, 3, 4, 5], [[4, "doubled"]]],
    ["a doubled last rung", [1, 2, 3, 4, 4], [[5, "doubled"]]],
    ["a middle rung that is repeated last", [1, 2, 3, 4, 5, 3], [[6, "doubled"]]],
    ["a copy that was never edited, once", [1, 2, 3, 3, 5, 6], [[4, "doubled"]]],
    ["a missing rung, after the gap", [1, 2, 3, 5, 6, 7], [[4, "missing"]]],
    ["a missing rung with two on each side", [1, 2, 4, 5], [[3, "missing"]]],
    ["a missing rung before the last", [1, 2, 3, 4, 6], [[5, "missing"]]],
    ["a missing rung in a descending ladder", [7, 6, 4, 3, 2], [[3, "missing"]]],
    ["nothing in rungs that are only out of order", [1, 2, 3, 5, 6, 7, 4], []],
    ["nothing in an early rung that is repeated last, for inference", [1, 2, 3, 4, 1], []],
  ])("finds %s", async (_, sizes, expected) => {
    const { findings } = await adopt(file(sizes.map(rung)));
    expect(findings.slips.map(({ line, kind }) => [line, kind])).toEqual(expected);
  });

  test("one variant may lack a rung in the middle, but may stop earlier than the other", async () => {
    const lines = range(1, 6).flatMap((n) => [rung(n), rung(n).replace("): ", ", limit: number): ")]);
    expect((await adopt(file(lines.toSpliced(7, 1)))).findings.slips).toMatchObject([{ line: 8, kind: "missing" }]);
    expect((await adopt(file(lines.toSpliced(10, 1)))).findings.slips).toEqual([]);
  });

  test("a slip that all the later rungs were copied with is theirs, and not the first rung's", async () => {
    const lines = rungs(5).map((text, at) => text.replace(/Batch<.*/, `Job<T${Math.min(at + 1, 2)}>;`));
    expect((await adopt(file(lines))).findings.slips.map(({ line }) => line)).toEqual([3, 4, 5]);
  });

  test("wording that differs for the smallest rung is no slip, and the template has the others'", async () => {
    const lines = range(2, 6).flatMap((n) => [`/** Runs job1 ${n === 2 ? "and" : "to"} job${n}. */`, rung(n)]);
    const directive = expect.stringMatching(/loose overloads 2..6[^]*Runs job1 to job#n/);
    expect((await adopt(file(lines))).findings).toMatchObject({ slips: [], ladders: [{ rungs: 5, directive }] });
  });

  test("three rungs that differ alike are a ladder of their own", async () => {
    const { findings } = await adopt(file(rungs(8).map((text, at) => (at < 4 ? text : text.replace("Batch", "Pile")))));
    expect(findings).toMatchObject({ ladders: [{ rungs: 4 }, { rungs: 4 }], slips: [] });
  });
});

describe("what is left", () => {
  test.each([
    ["slip", rungs(5, { 3: (text) => text.replace("job3", "job4") })],
    [
      "placeholders",
      ["a: A, b: B", "a: __, b: B", "a: A, b: __", "a: __, b: __"].map((it) => `declare function f(${it}): F;`),
    ],
    ["shared-line", [rungs(4).join(" ")]],
    ["irregular", rungs(4).map((text, at) => text.replace("Batch", ["Solo", "Pair", "Trio", "Quartet"][at]!))],
    ["no-saving", ["interface Short {", ...range(0, 3).map((n) => `f(${each(n, (i) => `a${i}`)});`), "}"]],
    ["unproven", rungs(4).map((text) => text.replace("(", "(job1: Job, "))],
  ])("has the reason %s", async (reason, lines) => {
    const { text, findings } = await adopt(file(lines));
    expect(findings).toMatchObject({ ladders: [], left: [{ reason }] });
    expect(text).toBe(file(lines));
  });

  test("a ladder that can't be proven doesn't hold up the others", async () => {
    const twice = rungs(4).map((text) => text.replace("gather", "clash").replace("(", "(job1: Job, "));
    const { findings } = await adopt(file([...twice, ...rungs(4)]));
    expect(findings).toMatchObject({ ladders: [{ name: "gather" }], left: [{ name: "clash", reason: "unproven" }] });
  });

  test("a definition that hides a built-in is noticed", async () => {
    const lettered = rungs(4).map((text) => text.replace(/T(\d)/g, (_, i) => "ABCD"[i - 1]!));
    const { findings } = await adopt(file(['// @argsmith define letter(i) = "L" + i', ...lettered]));
    expect(findings).toMatchObject({ ladders: [], left: [{ reason: "unproven" }] });
  });

  test("overloads that only add options are no ladder", async () => {
    const options = ["path: string", "mode: Mode", "flags: number", "signal: Signal", "done: () => void"];
    const { findings } = await adopt(
      file(range(1, 5).map((n) => `declare function open(${options.slice(0, n).join(", ")}): void;`)),
    );
    expect(findings).toMatchObject({ ladders: [], left: [], slips: [] });
  });
});

describe("regions", () => {
  test("one is ordinary where the rungs are just what argsmith would write", async () => {
    expect((await adopt(file(rungs(4)), 200)).text).toContain("// @argsmith overloads 1..4");
  });

  test.each([
    ["blank lines", rungs(4).join("\n\n")],
    ["another layout", file(rungs(4)).replaceAll("(", "(\n\t").replaceAll(";", "")],
    ["a quoted key", file(rungs(4)).replaceAll("Batch<", "Batch<{ 'id': string }, ")],
    [
      "an example each",
      file(["a(b)", "new C()", "await d", "e.f"].map((it, at) => `/** @example ${it} */\n${rung(at + 1)}`)),
    ],
    ["a comment inside one rung", file(rungs(4, { 3: (text) => text.replace("job2", "/* rare */ job2") }))],
  ])("one with %s is loose, and no line changes", async (_, source) => {
    const { text } = await adopt(source);
    expect(text).toContain("// @argsmith loose overloads 1..4");
    expect(withoutAdded(`${text}\n`).trimEnd()).toBe(source.trimEnd());
  });
});

describe("numbered families", () => {
  const args = (n: number) => each(n, (i) => `a${i}: T${i}`);
  const values = (n: number) => each(n, (i) => `a${i}`);
  const KINDS: Record<string, (n: number) => string> = {
    functions: (n) =>
      `export function zip${n}<${types(n)}>(${args(n)}): [${types(n)}] {\n  const all = [${values(n)}]\n  return all.length < 9 ? check(all) : fail()\n}`,
    constants: (n) => `export const zip${n} = <${types(n)}>(${args(n)}): [${types(n)}] => [${values(n)}];`,
    interfaces: (n) => `export interface Fn${n}<${types(n)}, R> extends Base {\n  (${args(n)}): R\n  length: ${n}\n}`,
    types: (n) => `export type Row${n}<${types(n)}> = { ${each(n, (i) => `cell${i}: Cell<T${i}>`, "; ")} };`,
  };
  const adoptAll = (members: string[]) => adoptIn({ "family.ts": file(members) });

  test.each(Object.keys(KINDS))("%s are adopted with @expand", async (kind) => {
    const members = range(2, 6).map(KINDS[kind]!);
    const { text, findings } = await adoptAll(members);
    expect(findings).toMatchObject({
      ladders: [{ rungs: 5, directive: expect.stringContaining("expand 2..6") }],
      slips: [],
    });
    expect(withoutAdded(text)).toBe(file(members));
  });

  test("a slip in a body is found", async () => {
    const members = range(2, 6).map((n) => KINDS.constants!(n).replace("[a1, a2, a3, a4];", "[a1, a2, a3, a3];"));
    expect((await adoptAll(members)).findings.slips).toMatchObject([
      { name: "zip4", message: "It has `a3` for `a4`." },
    ]);
  });

  test("a member is missing only if the file has it nowhere", async () => {
    const members = [2, 3, 4, 6, 7].map(KINDS.constants!);
    expect((await adoptAll(members)).findings.slips).toMatchObject([{ name: "zip6", kind: "missing" }]);
    expect((await adoptAll([...members, 'export { zip5 } from "./fast.js";'])).findings.slips).toEqual([]);
  });

  test("numbered names that don't grow are no family", async () => {
    const members = [8, 16, 32, 64].map(
      (n) => `export function readInt${n}(from: Bytes): number { return read(from, ${n}); }`,
    );
    expect((await adoptAll(members)).findings).toMatchObject({ ladders: [], left: [], slips: [] });
  });
});
