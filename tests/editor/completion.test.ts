import { BUILTIN_DOCS as DESCRIBED } from "../../editor/reading/vocabulary.js";
import { BUILTINS } from "../../generators/template/builtins.js";
import { REFLECTING } from "../../generators/template/reflection.js";
import { editing, FORMS, inClass, ladder } from "./editing.js";

const { editor } = await editing({
  "lists.args": "@args Size = (width: number)\n// Doubles.\n@define twice(n, word = 1) = n * 2\n",
  "argsmith.config.json": '{ "define": { "LIMIT": 4 } }',
});

// Each row is a text, what must be offered, and after `!` what must not.
const ROWS = [
  ["@¦", "overloads forward use include !Shelf"],
  [inClass("@for¦"), "forward"],
  ["@expand {\n  @¦\n}", "forward define"],
  ["@use ¦", "pipe zip !letter"],
  ['@include "./lists.args"\n@use tw¦', "twice !Size"],
  ["@use pipe(¦", "name max !letter"],
  ['@use pipe(name: "p", ¦)', "max !name"],
  ["@use pipe(max: ¦", "LIMIT min"],
  ['@include "./¦', "lists.args !shelf.ts"],
  ["@define TOP = 2\n@overloads 1..¦", "TOP LIMIT length !n"],
  ["@overloads k in 1..2, ¦", "k if join from"],
  ["@overloads 1..3 {\n  declare function f(#(a#¦", "i n if fold letter"],
  ["@overloads 1..3 {\n  declare function f(a#¦): void;\n}", "n !i"],
  ["@overloads 1..3 {\n  /** The #or¦ one. */\n}", "ordinal n"],
  ["@overloads 1..3 {\n  type A = #[k in 1..n, if ¦](A);\n}", "k n"],
  ["@overloads 1..3 {\n  type A = #fold(X)(#¦", "acc i"],
  ["@expand {\n  #{[k + ¦ for k in 1..2]}\n}", "k"],
  ['@include "./lists.args"\n@expand {\n  #twice(¦\n}', "n word Size"],
  ["@define row(cells) {\n  #¦\n}", "cells row"],
  ["@expand m in members(Shelf) {\n  #m.¦\n}", "key signatures tags !index"],
  ["@expand m in members(Shelf), p in first(m.signatures).¦", "params result"],
  ['@expand u in [{ word: "a" }] {\n  #{u.¦}\n}', "word"],
  ["@expand m in members(Bo¦", "Book Shelf"],
  [ladder("p#i: Prom¦"), "Promise Book"],
  [ladder("p#i: ¦"), "Promise Shelf"],
  [ladder("p#j: Bo¦"), "Book"],
  ["@overloads 1..3 {\n  declare function f(#(p#i: Prom¦", "Promise"],
  ["@expand 1..2 {\n  const s#n = new Shelf();\n  s#n.¦\n}", "put loans"],
  ["@expand {\n  const shelf = new Shelf();\n  ¦\n}", "shelf Math"],
  ["@expand {\n  #if[false](Math.¦)\n}", "floor"],
  ["@define unused(x) {\n  Math.fl¦\n}", "floor"],
  ['@include "./lists.args"\n@args Box = (¦', "Size concat Book"],
  ["@args Box<Unit> = (size: Un¦)", "Unit Book"],
  ["@args Box = parameters(parse¦)", "parseInt"],
  [inClass("@forward ¦"), "async static plain promisify dataLast dual public !to"],
  [inClass("@forward async pl¦ * to this.shelf"), "plain !async"],
  [inClass("@forward * ¦"), "to except of as where given !with !async"],
  [inClass("@forward { put } wh¦ to this.shelf"), "where given"],
  [inClass("@forward * to this.shelf ¦"), "with returns !to"],
  [inClass("@forward * to this.shelf re¦"), "returns"],
  [inClass("@forward * to this.shelf with (...) ¦"), "returns !with"],
  [inClass("@forward * to ¦"), "this Shelf"],
  [inClass("@forward * to this.¦"), "shelf #rows"],
  [inClass("@forward * to this.#¦"), "#rows !letter"],
  [inClass("@forward put to this.shelf.¦"), "put empty"],
  [inClass("@forward { ¦ } to this.shelf"), "put empty loans !Math"],
  [inClass("@forward { put, em¦ } to this.shelf"), "empty"],
  [inClass("@forward { loans.¦ } to this.shelf"), "open close !put"],
  [inClass("@forward {\n  put,\n  ¦\n} to this.shelf"), "empty"],
  [inClass("@forward * except { ¦ } to this.shelf"), "put loans"],
  [inClass("@forward * of Bo¦ to this.shelf"), "Book"],
  [inClass("@forward * where (¦"), "kind name params tags !call"],
  [inClass('@forward * where (kind == "¦") to this.shelf'), "promise asyncIterator"],
  [inClass('@forward * as "#¦" to this.shelf'), "name !call"],
  [inClass("@forward static { ¦ } given (own: Shelf) to own"), "put"],
  [inClass("@forward * given (own: Sh¦"), "Shelf"],
  [inClass("@forward put(book: Book) to this.shelf.put with (book.¦)"), "title"],
  [inClass("@forward * to this.shelf with (..., row: this.¦)"), "#rows"],
  [inClass("@forward { put } to this.shelf with (..., ¦)"), "book row"],
  [inClass("@forward * to this.shelf returns (Array<#¦>)"), "result kind !call"],
  [inClass("@forward * to this.shelf {\n  return #¦\n}"), "call args name kind params"],
  [inClass("@forward * to this.shelf {\n  #[p in params](#p.¦)\n}"), "arg optional"],
  [inClass("@forward { put } to this.shelf {\n  const place = #call;\n  place.¦\n}"), "toFixed"],
  [inClass("@forward { nothing } to this.shelf {\n  this.¦\n}"), "shelf"],
  ["declare const shelf: Shelf;\nexport interface Port {\n  @forward { ¦ } to shelf\n}", "put"],
  ["declare const shelf: Shelf;\nexport const port = {\n  @forward { ¦ } to shelf\n};", "put"],
  ["declare const shelf: Shelf;\n@forward export { ¦ } to shelf", "put"],
  ["@expand {\n  class A {\n    s = new Shelf();\n    @forward { ¦ } to this.s\n  }\n}", "put"],
  // A wrapper may have the name of a clause.
  [inClass("@forward async where(book: Bo¦) to this.shelf.put"), "Book !kind"],
  [inClass("@forward async to to this.¦"), "shelf"],
  [inClass("@forward * to this.shelf with (..., book: { title: this.¦"), "#rows"],
  ["@expand m in members(Shelf) {\n  @apply #m.name to Math.¦\n}", "max"],
  ["@expand m in members(Shelf) {\n  @forward #m.name to Math.¦\n}", "max"],
  ['@define bound = "with (1)"\n@forward most to Math.max #bo¦', "bound"],
  ["@apply ¦", "export static !async"],
  ["@apply call to Math.¦", "max"],
];

async function expectOffers(file, text, expected) {
  const labels = ((await editor.ask("completion", file, text)) ?? []).map(({ label }) => label);
  const words = expected.split(" ");
  expect(words.map((word) => word.replace("!", "")).map((word) => (labels.includes(word) ? word : `!${word}`))).toEqual(
    words,
  );
}

describe.each(FORMS)("in $name", ({ file, of }) => {
  test.each(ROWS)("%j", (spec, expected) => expectOffers(file, of(spec), expected));
});

test("a spec's own code has the compiler's completions, with the members that directives write", () =>
  expectOffers(
    "a.args",
    FORMS[0].of(inClass("@forward { put } to this.shelf\nrun() {\n  this.¦\n}")),
    "put run shelf",
  ));

test("an import that nothing uses yet completes too", () =>
  expectOffers("a.args", 'import { ¦ } from "./shelf.js";\n', "Shelf Book"));

test("a TypeScript file has the words of regions, and nothing in its own code", async () => {
  await expectOffers("a.ts", "// @argsmith ¦\n", "loose import forward");
  await expectOffers("a.ts", "// @argsmith loose ¦\n", "overloads !define");
  await expectOffers("a.ts", "// @argsmith loose overloads 1..2 {\n//   #¦\n// }\n", "n");
  await expectOffers(
    "a.ts",
    '// @argsmith import { Shelf } from "./shelf.js"\n// @argsmith forward { ¦ } to Shelf.prototype\n',
    "put",
  );
  await expectOffers("a.ts", "const half = ;\n// @argsmith forward { ¦ } to Math\n", "max");
  expect(await editor.ask("completion", "a.ts", "// @argsmith define A = 1\nMath.¦\n")).toEqual([]);
  expect(await editor.ask("completion", "b.ts", "Math.¦\n")).toBeNull();
});

test("an item of the compiler's gets its declaration and its doc when it is chosen", async () => {
  const items = await editor.ask("completion", "a.args", FORMS[0].of(inClass("@forward { ¦ } to this.shelf")));
  const item = await editor.request(
    "completionItem/resolve",
    items.find(({ label }) => label === "put"),
  );
  expect([item.detail, item.documentation.value]).toEqual([
    expect.stringContaining("put(book: Book"),
    "Puts a book away.",
  ]);
});

test("a slash opens a list only in a path", async () => {
  const typed = async (text) =>
    (await editor.ask("completion", "a.args", text, { context: { triggerCharacter: "/" } })).length;
  expect([await typed("const half = 1 /¦"), await typed('@include "./¦"')]).toEqual([0, 1]);
});

test("every built-in is described", () => {
  expect([...DESCRIBED.keys()].sort()).toEqual([...BUILTINS.keys(), ...REFLECTING].sort());
});
