import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { workspace } from "../support/workspace.js";
import { errorsOf, expansionOf, outputOf, shape } from "./expanding.js";

const rungs = (signature: string) => `@overloads 1..3 {\n  export declare function f${signature}: void;\n}\n`;

test("a ladder goes unparsed only if parsing would give the same text, and find no name declared twice", () => {
  const name = fc.constantFrom("a", "b", "a#n", "é", "#(a#i)", "/* , */ a", "...a");
  const type = fc.constantFrom("T", "(a: T) => T", "Map<a, b>", '"("', "{ a: 1, b: 2 }", "[a: 1]", "`${1},`", "a[]");
  const parameters = fc.array(fc.tuple(name, type), { maxLength: 3 }).map((all) => all.map((it) => it.join(": ")));
  const typeParameters = fc.array(fc.constantFrom("T", "const T", "U extends A<T>", "#(U#i)", "U = T"), {
    maxLength: 2,
  });
  let unparsed = 0;
  fc.assert(
    fc.property(typeParameters, parameters, (types, list) => {
      const spec = rungs(`<${["N#n", ...types].join(", ")}>(${list.join(", ")})`);
      if (!expansionOf(spec).drafts[0]?.checkSyntax) return;
      unparsed++;
      const errors = errorsOf(`${spec}// import`).map(({ code }) => code);
      expect(errorsOf(spec).map(({ code }) => code)).toEqual(errors);
      expect(errors).not.toContain("declared-twice");
      if (errors.length === 0) expect(outputOf(`${spec}// import`)).toBe(`${outputOf(spec)}// import\n`);
    }),
    { seed: 7, numRuns: 600 },
  );
  expect(unparsed).toBeGreaterThan(100);
});

test.each(["#(x#i: T#{i - 1})", '#[from 0, join ","](x#{i + 2}: T#i)'])("%s counts as any repeat does", (repeat) => {
  expect(shape(outputOf(rungs(`(${repeat})`)))).toBe(
    shape(outputOf(rungs(`(${repeat})`).replace("overloads", "expand"))),
  );
});

test.each([
  ["Prettier", {}, ""],
  ["Prettier's more lenient parser", {}, "export const a = 1; // why\n"],
  ["oxfmt", { "argsmith.config.json": '{ "formatter": "oxfmt" }' }, ""],
])("with %s, a syntax error in a ladder is told by its place and its rung", (_, files, more) => {
  const project = workspace({
    ...files,
    "a.args": rungs("(#(x#i: T#i ! 1))") + more,
    "b.args": rungs("(#(...x#i: 1[]))") + more,
  });
  project.install("oxfmt");
  expect(project.report()).toMatchObject({
    outputs: [],
    diagnostics: [
      { code: "syntax-error", file: "a.args", line: 2, column: 40, message: expect.stringContaining("n = 1") },
      { code: "syntax-error", file: "b.args", line: 2, message: expect.stringContaining("n = 2") },
    ],
  });
});

test("a spec reads the last good output of a ladder that has a syntax error", () => {
  const project = workspace({
    "a.args": "export function f(good: number): void {}\n",
    "b.args": 'import { f } from "./a.gen.js";\n@forward export g to f\n',
  });
  project.run();
  project.write({ "a.args": "export function f(bad: number !): void {}\n" });
  expect(project.report()).toMatchObject({ codes: ["syntax-error"] });
  expect(project.read("b.gen.ts")).toContain("g(good: number)");
});
