import { describe, expect, test } from "@jest/globals";
import { language } from "../../base/diagnostics/catalogue/language.js";
import { errorsOf } from "./expanding.js";

type Case = [code: string, spec: string, says?: string];

/** `‸` stands where the error must point. A file name before a `|` makes the text a user's file. */
const CASES: Case[] = [
  ["expected", "@overloads ‸{ a; }", "range"],
  ["expected", "@expand { #{‸#n} }", "needs no `#`"],
  ["expected", "@define A = 1 ‸2"],
  ["expected", "@forward f(a: 1) ‸=> g", "`to`"],
  ["expected", "@forward f to g ‸h"],
  ["expected", "@args A = (‸this?: B)"],
  ["parameter-order", "@args A = ‸(a: 1, this: B)"],
  ["expected", '@expand { x = "#{1 +‸"; }'],
  ["expected", "@expand { #[‸1..2](a) }"],
  ["unclosed", "@expand ‸{\n  a;\n"],
  ["unclosed", "@expand { ‸`a }"],
  ["unclosed", "@expand { /* #‸(a */ }"],
  ["mismatched-bracket", "@expand {\n  f(‸];\n}", "line 2"],
  ["unknown-directive", "‸@argsmith expand { a; }", "`@expand`"],
  ["unknown-directive", "a.ts|// @argsmith‸ overlaods 1..2 {}", "`overloads`"],
  ...[
    "// @Argsmith",
    "/// @argsmith",
    "/* @argsmith",
    "// @argsmtih",
    "// @ argsmith",
    "// @argsmith:",
    "//\u00a0@argsmith",
  ].map((opening): Case => ["almost-a-directive", `a.ts|a;\n‸${opening} expand { b; } */`, "`// @argsmith expand`"]),
  ["unknown-directive", "a.ts|// @argsmith‸ loos expand { a; }", "`loose`"],
  ["unknown-modifier", "@forward ‸exprot f to g", "`export`"],
  ["misplaced-clause", '@forward f as ‸"g#name" to g'],
  ["misplaced-clause", "@apply ‸static f(1)"],
  ["bare-target", "@forward f to a‸?.b"],
  ["syntax-error", "@overloads 0..2 {\n  function f(#(a#i: T) ‸x: 1): void;\n}", "rung where n = 1"],
  ["syntax-error", "@expand { type A ‸= }\nexport const b = 1;"],
  ["syntax-error", "@define A = 1\nconst a = ‸;"],
  ["syntax-error", '‸@use pipe(name: "a b")'],
  ["misplaced-directive", "x = [\n‸@apply f(1)\n];"],
  ["misplaced-directive", "a.ts|x = [\n// @argsmith‸ expand { 1, }\n];"],
  ["misplaced-directive", "a.ts|x; ‸// @argsmith expand { a; }"],
  ["missing-separator", "a.ts|x = {\na: 1\n// @argsmith‸ expand { b: 2, }\n};"],
  ["unknown-name", "@define count = 1\n@expand { ‸#cuont }", "`count`"],
  ["unknown-name", "@define m() { ‸#k }\n@expand k in [1] { #m() }"],
  ["unknown-name", 'import { MAX } from "m";\n@overloads 1..‸MAX { a#n; }', "never runs"],
  ["unknown-name", "a.ts|const MAX = 2;\n// @argsmith expand { ‸#MAX; }", "never runs"],
  ["syntax-error", "@expand s in [{ params: (a: 1) }] { f(#s.params[0]‸.name); }", "`#{s.params[0].name}`"],
  ["wrong-type", "@expand s in [[{ a: 1 }]] { ‸#s[0].a; }", "`#{s[0].a}`"],
  ["wrong-type", '@define A = ‸1 in "1"'],
  ["misplaced-clause", '@define A = [k for k in 1..2, join ‸"+"]'],
  ["expected", "@define A = [1, k ‸for k in 1..2]"],
  ["unknown-field", "@expand p in (a: 1) { #p‸.nmae }", "`name`"],
  ["unknown-list", "@args Point = (1)\n@args B = reverse(‸Piont)", "`Point`"],
  ["unknown-parameter", '@args A = omit((width: 1), ‸"widht")', "`width`"],
  ["unknown-macro", "@use ‸pip()", "`pipe`"],
  ["duplicate-name", "@define A = 1\n‸@args A = (1)"],
  ["duplicate-name", "@args A = (a: 1, ‸a: 2)"],
  ["circular-definition", "@define ‸A = B\n@define B = A"],
  ["list-named-like-type", "interface A {}\n‸@args A = (1)"],
  ["not-exported", 'const a = 1;\n@expand to ‸"b.ts" { export default a; }'],
  ["import-in-script", 'a.ts|// @argsmith import { f } from "m"\n// @argsmith expand { ‸f(); }'],
  ["include-not-found", '‸@include "./none.args"'],
  ["include-cycle", '‸@include "./a.args"', "a.args → a.args"],
  ["wrong-type", "@expand { #if[‸1](a) }"],
  ["wrong-type", '‸@use pipe(max: "9")'],
  ["not-an-integer", "@define A = ‸1.5"],
  ["not-an-integer", "@define A = ‸9007199254740991 + 1"],
  ["out-of-range", "@define A = ‸[1][1]"],
  ["out-of-range", "@define A = ‸1 / 0"],
  ["out-of-range", "@args A = ‸take((1), 2)"],
  ["empty-range", "@overloads ‸3..1 { a#n; }", "reverse(1..3)"],
  ["no-count", "@expand { ‸#(a) }"],
  ["not-callable", "@define max = 1\n@define A = ‸max(1, 2)", "hides the built-in"],
  ["not-a-value", "@expand { ‸#letter }"],
  ["argument-count", "@define A = ‸letter(1, 2)"],
  ["argument-count", "@args A<T> = (T)\n@args B = ‸A"],
  ["unknown-argument", "@use pipe(‸mx: 1)", "`max`"],
  ["missing-argument", "‸@use signal()"],
  ["unnamed-argument", "@use pipe(‸20)"],
  ["macro-failed", '@define m(a) { #fail("No " + a) }\n‸@use m(a: 1)', "No 1"],
  ["macro-failed", "‸@use parser(args: (a?: number))", "optional"],
  ["parameter-order", "@args A = (a?: 1)\n@args B = ‸(A, b: 1)"],
  ["empty-repeat", '@expand 0..0 { x = ‸#[join " + "](a#i); }'],
  [
    "equal-rungs",
    "‸@overloads 1..3 { /** #n */ function f(a#{n % 2}: 1): void; }",
    "n = 3 equals the rung where n = 1",
  ],
  ["declared-twice", "@overloads 1..2 { function f<#(‸T)>(): void; }", "n = 2"],
  ["wrapper-named-twice", "@apply f(1)\n‸@forward f(1): void to g"],
  ["bad-output-path", '@expand to ‸"a.js" { a; }'],
  ["bad-output-path", '@expand to ‸"/a.ts" { a; }'],
  ["path-named-twice", '@expand 1..2 to ‸"b.ts" { a; }'],
  ["broken-markers", "a.ts|‸// #region argsmith\na;\n"],
  ["broken-markers", "a.ts|a;\n‸// #endregion argsmith\n"],
  ["broken-markers", "a.ts|‸// #region argsmith\n// #region argsmith\n// #endregion argsmith\n"],
  ["merge-conflict", "a.ts|‸<<<<<<< ours\n// #region argsmith\n=======\n>>>>>>> theirs\n// #endregion argsmith\n"],
  ["spec-too-large", `‸${" ".repeat(5 * 2 ** 20 + 1)}`],
  ["output-too-large", "@expand { x = #fold[k in 1..99](1)(‸#acc + #acc); }"],
  ["too-many-steps", "@overloads ‸1..1000000000 { a#n; }"],
  ["too-many-steps", "@expand s in ‸subsets(1..40) { a; }"],
  ["too-many-steps", "@expand a in 1..2000, b in ‸1..2000, if false { a; }"],
  ["too-many-steps", "@define A = [[j for j in ‸1..2000] for k in 1..2000]"],
  ["too-many-tokens", `${";".repeat(1_000_000)}‸;`],
  ["too-many-casts", "@expand { let a = #fold[k in 1..28](1)(‸<T>(#acc)); }", "`x as T`"],
  ["too-many-casts", `a.ts|a = ${"<any>{ a: ".repeat(14)}‸<any>1${"}".repeat(14)}\n// @argsmith expand { b; }`],
  ["too-deep", "@define f(n) = ‸f(n + 1)\n@define A = f(0)"],
  ["too-deep", "@expand { x = #fold[k in 1..300](1)(f‸(#acc)); }"],
];

describe("an error points at its place", () => {
  test.each(CASES.map(([code, spec, says]) => [code, spec.slice(0, 80), spec, says]))(
    "%s: %j",
    (code, _, marked, says = "") => {
      const [name, text] = marked!.startsWith("a.ts|") ? ["a.ts", marked!.slice(5)] : ["a.args", marked!];
      const before = text.slice(0, text.indexOf("‸")).split("\n");
      const errors = errorsOf({ [name]: text.replace("‸", "") });
      expect(errors).toMatchObject([
        { code, file: `/project/${name}`, line: before.length, column: before.at(-1)!.length + 1 },
      ]);
      expect(`${errors[0].message} ${errors[0].fix}`).toContain(says);
    },
  );
});

test("every error of the language has a case", () => {
  const needsCompiler = ["no-single-list"];
  expect([...new Set([...CASES.map(([code]) => code), ...needsCompiler])].sort()).toEqual(Object.keys(language).sort());
});

test("a run reports every error once, and none that only follows from another", () => {
  const spec = [
    "@define broken(a) = a +",
    "@expand { #broken(1) }",
    "@overloads 1..9 { #nothing }",
    "@expand { let = = 1; }",
    "@expand { f(] }",
    "@expand { type = ; }",
  ];
  expect(errorsOf(spec.join("\n")).map(({ line, code }) => `${line} ${code}`)).toEqual([
    "1 expected",
    "3 unknown-name",
    "4 syntax-error",
    "5 mismatched-bracket",
    "6 syntax-error",
  ]);
});

test("a frame shows what the user wrote, and keeps tabs in line", () => {
  expect(errorsOf("@expand {\n\tf(#é, #what);\u001b\n}")[0].frame).toBe(
    "  1 | @expand {\n> 2 | \tf(#é, #what); \n    | \t      ^^^^^",
  );
});

test.each([
  ["a comment that turns a directive off", "// // @argsmith expand { a; }"],
  ["prose", "// @Argsmith writes this.\n/** @argument use it */\n// @argsmith/tools import"],
  ["a near miss in a string", "a = `\n// @Argsmith expand { a; }`"],
  [
    "a long curried function",
    `a = ${"<T>(a: T) => ".repeat(20)}${"[".repeat(20)}${"]".repeat(20)}\n// @argsmith expand { b; }`,
  ],
])("%s is no error", (_, text) => expect(errorsOf({ "a.ts": text })).toEqual([]));
