import { describe, expect, test } from "@jest/globals";
import { adopt, each, range, syntaxOf } from "./adopting.js";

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
  test("a documented first rung and a catch-all stay outside the region", async () => {
    const { text, findings } = await adopt(file(["/** Runs jobs. */", ...rungs(6), CATCH_ALL]));
    expect(outside(text)).toEqual(["/** Runs jobs. */", rung(1), "REGION", CATCH_ALL]);
    expect(findings).toMatchObject({ ladders: [{ line: 3, name: "gather", rungs: 5 }], left: [], slips: [] });
  });

  test("where the other rungs are too few, only the first one's doc comment stays outside", async () => {
    const source = file(["/** Runs jobs. */", ...range(2, 4).map(rung)]);
    const { text } = await adopt(source);
    expect(outside(text)).toEqual(["/** Runs jobs. */", "REGION"]);
    expect(syntaxOf(text)).toEqual(syntaxOf(source));
  });

  test("a heading stays where it is, also between rungs", async () => {
    const { text } = await adopt(
      file(["// Few", ...range(1, 4).map(rung), "", "/* Many */", ...range(5, 8).map(rung)]),
    );
    expect(outside(text)).toEqual(["// Few", "REGION", "", "/* Many */", "REGION"]);
  });

  test("a comment for a tool stays with its rung", async () => {
    const { text } = await adopt(file(["// @ts-expect-error", ...rungs(6)]));
    expect(outside(text)).toEqual(["// @ts-expect-error", rung(1), "REGION"]);
  });

  test.each([
    ["a simpler first rung", { 1: () => "declare function gather<T>(job: Job<T>): Batch<T>;" }],
    ["a first rung with other names", { 1: (text: string) => text.replaceAll("1", "") }],
    ["a last rung that takes the rest", { 6: (text: string) => text.replace("): ", ", ...more: Job[]): ") }],
  ])("%s is no slip", async (_, changes) => {
    const { findings } = await adopt(file(rungs(6, changes)));
    expect(findings).toMatchObject({ ladders: [{ rungs: 5 }], slips: [] });
  });
});

describe("slips", () => {
  test("one in the middle is shown, left as it is, and shown again by the next run", async () => {
    const lines = rungs(9, { 5: (text) => text.replace("job4: Job<T4>", "job4: Job<T3>") });
    const { text, findings, findingsOnceWritten } = await adopt(file(lines));
    expect(findings.slips).toEqual([
      { line: 5, name: "gather", message: "It has `T3` for `T4`.", written: lines[4], expected: rung(5) },
    ]);
    expect(outside(text)).toEqual(["REGION", lines[4], "REGION"]);
    expect(text.split("\n")[findingsOnceWritten.slips[0]!.line - 1]).toBe(lines[4]);
    const again = await adopt(text);
    expect(again.findings).toEqual({ ladders: [], left: [], slips: findingsOnceWritten.slips });
    expect(again.text).toBe(text);
  });

  test.each([
    ["an item left out at the top", rungs(6, { 6: (text) => text.replace("T5, T6]", "T6]") }), [6]],
    [
      "another type on the last two",
      rungs(6, { 5: (it) => it.replace("Batch", "Job"), 6: (it) => it.replace("Batch", "Job") }),
      [5, 6],
    ],
    ["a wrong number at the bottom", rungs(5, { 1: (text) => text.replace("job1", "job2") }), [1]],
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

  test("three rungs that differ alike are a ladder of their own", async () => {
    const { findings } = await adopt(file(rungs(8).map((text, at) => (at < 4 ? text : text.replace("Batch", "Pile")))));
    expect(findings).toMatchObject({ ladders: [{ rungs: 4 }, { rungs: 4 }], slips: [] });
  });
});

describe("what is left", () => {
  const texts = ["Alone.", "In a pair, of course.", "A trio!", "Rarely of use to anyone."];
  test.each([
    ["slip", rungs(5, { 3: (text) => text.replace("job3", "job4") })],
    ["comments", rungs(4).map((text, at) => `/** ${texts[at]} */\n${text}`)],
    ["shared-line", [rungs(4).join(" ")]],
    ["irregular", rungs(4).map((text, at) => text.replace("Batch", ["Solo", "Pair", "Trio", "Quartet"][at]!))],
    ["no-saving", ["interface Short {", ...range(0, 3).map((n) => `f(${each(n, (i) => `a${i}`)});`), "}"]],
    ["unproven", rungs(4).map((text) => text.replace("Batch<", 'Batch<{ "id": string }, '))],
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
    expect(findings).toEqual({ ladders: [], left: [], slips: [] });
  });
});
