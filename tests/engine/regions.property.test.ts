import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { directive, withoutRegions } from "../support/specs.js";
import { memoryProject } from "../support/memory.js";

/** A user's own statements: odd layout, non-ASCII text, and things that only look like directives or markers. */
const OWN = [
  "const   spaced=  1 ;\n",
  "// naïve 日本語 😀\n",
  "\n\n\n",
  "const text = `\n// @argsmith overloads 1..2 {\n`;\n",
  "/*\n// #endregion argsmith\n*/\n",
  "const ratio = spaced! / (2 / 3), pattern = /[{`]/\n",
  "\tfunction tabbed<T,>(x: T) { return x }   \n",
  "// #region mine\n// #endregion\n",
];
const AROUND = [
  ["interface Shape {\n", "}\n"],
  ["declare class Box { size:number;\n", "  other( ) : void }\n"],
  ["namespace Outer { export type Inner = {\n", "}}\n"],
] as const;

const block = fc.oneof(
  fc.constantFrom(...OWN),
  fc
    .tuple(
      fc.constantFrom(...AROUND),
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 3 }),
      fc.constantFrom("", "  ", "\t", "      "),
    )
    .map(
      ([[open, close], tops, indent]) =>
        open + tops.map((top, index) => directive(`m${index}`, top, indent)).join("") + close,
    ),
);

const EDITS: ((text: string, lineEnd: string) => string)[] = [
  (text) => text.replace(/1\.\.\d/, "2..5"),
  (text) => text.replace(/(m\d\(\s*)a1/, "$1byHand"),
  (text) => text.replace(/[ \t]*\/\/ @argsmith overloads.*\r?\n.*#\(.*\r?\n.*\r?\n/, ""),
  (text) => text.replace(/^[ \t]*\/\/ #region argsmith[^]*?#endregion argsmith\r?\n/m, ""),
  (text, lineEnd) => `${text}let   später${lineEnd}`,
];

test("over random files and edits, the user's bytes survive and one run is enough", async () => {
  const project = memoryProject();
  const file = fc.record({
    blocks: fc.array(block, { minLength: 1, maxLength: 6 }),
    lineEnd: fc.constantFrom("\n", "\r\n"),
    mark: fc.constantFrom("", "\uFEFF"),
    edits: fc.array(fc.constantFrom(...EDITS), { maxLength: 3 }),
  });
  await fc.assert(
    fc.asyncProperty(file, async ({ blocks, lineEnd, mark, edits }) => {
      let text = mark + blocks.join("").replaceAll("\n", lineEnd);
      for (const edit of [(same: string) => same, ...edits]) {
        const saved = edit(text, lineEnd);
        project.write({ "file.ts": saved });
        expect((await project.generate()).diagnostics).toEqual([]);
        text = project.read("file.ts");
        expect(withoutRegions(text)).toBe(withoutRegions(saved));
        expect(text.split("// #region argsmith")).toHaveLength(saved.split(/\/\/ {3}m\d/).length);
        expect(text.replaceAll(lineEnd, "")).not.toMatch(/[\r\n]/);
        expect((await project.generate()).outputs.filter(({ status }) => status !== "unchanged")).toEqual([]);
      }
    }),
    { seed: 20_260_104, numRuns: Number(process.env.ARGSMITH_RUNS ?? 40) },
  );
});
