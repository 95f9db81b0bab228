import { describe, expect, test } from "@jest/globals";
import { expandSpecs } from "../../engine/build.js";
import { memoryHost, memoryProject } from "../support/memory.js";
import { COMPUTED, VERBATIM } from "../../generators/draft.js";
import { parse } from "../../spec/spec.js";
import { asComments, expansionOf, ROOT, shape } from "./expanding.js";

/** What each segment of the first draft has in the draft and in the file that it names. */
function mapOf(files: Record<string, string>) {
  const [{ text, map }] = expansionOf(files).drafts;
  return map.map(([draftStart, draftLength, specStart, specLength, kind, file, step]) => ({
    wrote: text.slice(draftStart, draftStart + draftLength),
    from: files[file.slice(ROOT.length)]?.slice(specStart, specStart + specLength),
    kind,
    file,
    step: step?.describe(),
  }));
}

describe("a draft's map", () => {
  const LADDER = "@overloads 1..2 {\n  export declare function é(#(a#i: Box<T#i>)):\n  void;\n}\n";
  const SPECS = {
    "a.args": `import { unused, type Box } from "./b.js";\n\n${LADDER}export const last = 1;\n`,
    "a.ts": `// @argsmith import { Box } from "./b.js"\n${asComments(LADDER)}export {};`,
  };

  test.each(Object.entries(SPECS).flatMap(([name, text]) => ["\n", "\r\n"].map((end) => [name, end, text])))(
    "of %s with %j is in the offsets of the saved text, and names the rung",
    (name, end, text) => {
      const map = mapOf({ [name]: text.replaceAll("\n", end) });
      const verbatim = map.filter(({ kind, wrote }) => kind === VERBATIM && wrote.trim());
      expect(verbatim.map(({ from }) => from)).toEqual(verbatim.map(({ wrote }) => wrote));
      expect(
        verbatim.filter(({ wrote }) => wrote.startsWith(": Box<") && !wrote.includes("#")).map(({ step }) => step),
      ).toEqual([1, 2, 2].map((n) => `in the rung where n = ${n}`));
      expect(map).toContainEqual(expect.objectContaining({ wrote: "2", from: "#i", kind: COMPUTED }));
    },
  );

  test("leads into an included spec and into a stock macro", () => {
    const map = mapOf({
      "a.args": '@include "./b.args"\n@use mine()\n@use pipe(max: 1)\n',
      "b.args": "\r\n@define mine() {\r\n  export const fromB = 1;\r\n}\r\n",
    });
    expect(map).toContainEqual(expect.objectContaining({ from: "export const fromB = 1;", file: "/project/b.args" }));
    expect(map.some(({ file }) => file.endsWith("/pipe.args"))).toBe(true);
  });
});

test("a draft says where each directive wrote, and which ones wait for the compiler", () => {
  const [done] = expansionOf("@expand { a; }\n@expand 1..\nb;\n").drafts;
  expect(done.directives.map(({ start, end }) => done.text.slice(start, end))).toEqual(["a;", ""]);

  const { drafts, queries } = expansionOf("class A {\n@forward * to this.b\n}\n");
  expect(drafts[0].pending).toMatchObject([{ offset: 10, span: { start: 10, end: 30 } }]);
  expect(queries).toHaveLength(1);
});

describe("the rest still expands after", () => {
  test.each([
    ["a directive that is half typed", "@overloads 1..", "expected", ""],
    ["a bracket that is still open", "@overloads 1..2 {\n  f(", "unclosed", ""],
    ["a broken definition and its use", "@define m(a) = a +\n@expand { #m(1) }", "expected", ""],
    ["a broken directive in a template", "@expand {\n  a;\n  @use\n  b;\n}", "expected", "a ; b ;"],
    ["a broken placeholder", "@overloads 1..2 { f(a#{n -}); }", "expected", "f ( a_ ) ; f ( a_ ) ;"],
    ["a broken header of a repeat", "@expand 1..1 { f(#[k in](a), #n); }", "expected", "f ( _ , 1 ) ;"],
    ["an unknown name", "@expand 1..2 { f(#nn, #n); }", "unknown-name", "f ( _ , 1 ) ; f ( _ , 2 ) ;"],
    ["text that doesn't parse", "@expand { let = = 'import'; }", "syntax-error", ""],
    ["a missing include and a use of its macro", '@include "./no.args"\n@use gone()', "include-not-found", ""],
  ])("%s", (_, broken, code, wrote) => {
    const spec = `@expand { first; }\n${broken}\nmine;\n@expand { last; }\n`;
    const inComments = spec.replace(/^(?!mine)(@?)(?=.)/gm, (_, at) => (at ? "// @argsmith " : "// "));
    for (const files of [{ "a.args": spec }, { "a.ts": inComments }] as Record<string, string>[]) {
      const { drafts, diagnostics } = expansionOf(files);
      expect(diagnostics.map(({ code }) => code)).toEqual([code]);
      expect(shape(drafts[0].text)).toBe(shape(`first; ${wrote} mine; last;`));
    }
  });

  test("a syntax error in the user's own code", () => {
    const { drafts, diagnostics } = expansionOf({ "a.ts": "// @argsmith expand { made; }\nmine.(\n" });
    expect(diagnostics).toMatchObject([{ code: "syntax-error", line: 2 }]);
    expect(drafts[0].text).toContain("\nmade;\n");
  });
});

test("a directive that doesn't parse is a node, and leaves the brace of its class alone", () => {
  const text = "class A {\n  @forward { a, ]\n  @forward b to (\n}\n";
  const { nodes } = parse({ path: "/project/a.args", text });
  expect(nodes.map(({ kind }) => kind)).toEqual(["text", "broken", "text", "broken", "text"]);
  expect(nodes.at(-1)).toMatchObject({ text: "\n}\n" });
});

test("each misspelt name of a template is reported, with its end", () => {
  expect(expansionOf("@expand {\r\n  f(#one, #other);\r\n}").diagnostics).toMatchObject([
    { line: 2, column: 5, endLine: 2, endColumn: 9 },
    { line: 2, column: 11, endLine: 2, endColumn: 17 },
  ]);
});

test("the map has a wrapper's target, its bound arguments and its body as they are typed", async () => {
  const spec = `declare const api: { get(id: number, mode: string): void };
@forward export { get } to api with (_1, "fast".trim()) {
  console.log("#name");
  return #call;
}`;
  const jobs = await expandSpecs(memoryHost({ "a.args": spec }), [`${ROOT}a.args`]);
  const [{ text, map }] = jobs.of(`${ROOT}a.args`).expansion.drafts;
  const copied = map.filter(([, , specStart, , kind]) => kind === VERBATIM && specStart > spec.indexOf("@"));
  for (const [start, length, specStart] of copied)
    expect(text.substr(start, length)).toBe(spec.substr(specStart, length));
  const texts = copied.map(([start, length]) => text.substr(start, length));
  expect(texts).toEqual(expect.arrayContaining(["api", '"fast".trim()', expect.stringContaining("console.log(")]));
});

test("the errors of a user's file are still there once the compiler has answered", async () => {
  const broken = ["// @Argsmith expand { a; }", "// @argsmith expand { #{1 +} }", "// @argsmith expand { ("];
  const text = ["declare function f(): void;", "// @argsmith forward g to f", ...broken].join("\n");
  const { codes, outputs } = await memoryProject({ "a.ts": text }).generate();
  expect({ codes, outputs }).toEqual({ codes: ["almost-a-directive", "expected", "unclosed"], outputs: [] });
});
