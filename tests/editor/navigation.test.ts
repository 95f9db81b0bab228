// Hover, definition, references, rename, signature help, outline, folding and the preview.
import { editing, FORMS, inClass, ladder, SHELF } from "./editing.js";

const LISTS =
  '// The most rungs.\r\n@define TOP = 3\r\n@args Size = (width: number, book?: Book)\r\n@define word(k) = "w" + k\r\n';
const INCLUDE = '@include "./lists.args"\n';
const USER =
  'import { Shelf, type Book } from "./shelf.js";\nexport const put = (book: Book) => new Shelf().put(book);\n';
const { editor, project } = await editing({
  "lists.args": `\ufeff${LISTS}import type { Book } from "./shelf.js";\r\n`,
  "closed.args": `${INCLUDE}@expand 1..TOP {\n  export declare function f#n(#Size): void;\n}\nexport type Own = Size;\n`,
  "user.ts": USER,
  "argsmith.config.json": '{\n  "define": { "LIMIT": 4 }\n}',
});

const hover = async (file, text) => (await editor.ask("hover", file, text))?.contents.value ?? "";
const places = async (...question) => ((await editor.ask(...question)) ?? []).map(editor.show).sort();
const rename = async (file, text, newName) => editor.applied(await editor.ask("rename", file, text, { newName }));

describe.each(FORMS)("in $name", ({ file, of }) => {
  afterAll(() => editor.close(file));

  test.each([
    [ladder("p#i: T#i").replace("@over", "@over¦"), "  p2: T2,\n  p3: T3,\n): [T1, T2, T3];\n```"],
    [
      inClass("@for¦ward { put } to this.shelf"),
      "```typescript\n/** Puts a book away. */\nput(book: Book, row?: number): number {\n  return",
    ],
    [inClass("@forward pla¦in { empty } to this.shelf"), /straight on[^]*empty\(\): void \{\n.*\n\}\n```/],
    ['@expand 1..2 {\n  @u¦se zip(name: "zip" + n, max: 2)\n}', /function zip1[^]*function zip2/],
    ["@us¦e nothing", "expands a macro"],
    [ladder("p#¦i: T#i"), "1  // n = 1\n1 · 2  // n = 2\n1 · 2 · 3  // n = 3"],
    [ladder("p#i: T#i").replace("<#(", "<¦#("), "T1, T2  // n = 2"],
    ["@expand m in members(Shelf) {\n  // #m.na¦me\n}", /put.*\nempty/],
    [`${INCLUDE}@expand 1..2 {\n  type #wo¦rd(n) = 1;\n}`, /w1.*\nw2[^]*@define word\(k\)/],
    [`${INCLUDE}@overloads 1..TO¦P {`, /@define TOP = 3[^]*The most rungs\./],
    ["@use pi¦pe(", /pipe\(name = "pipe", max = 9\)[^]*Passes a value/],
    ["@use pipe(ma¦x: 2)", "max = 9"],
    ["@define A = let¦ter(LIMIT)", "`A` for 1"],
    ["@define A = letter(LIM¦IT)", "LIMIT = 4"],
    [inClass("@forward { p¦ut } to this.shelf"), "Puts a book away."],
    [inClass("@forward * except { loans.op¦en } to this.shelf"), "open(days: number)"],
    [inClass("@forward * to this.sh¦elf with ("), "Library.shelf: Shelf"],
    [
      inClass("@forward { put } to this.shelf {\n  return #ca¦ll;\n}"),
      /this\.shelf\.put\(book, row\).*`put`[^]*The call of the target/,
    ],
    [inClass("@forward { put, empty } to this.shelf {\n  log(#ar¦gs);\n}"), /\[book, row\].*`put`\n\[\] .*`empty`/],
    [
      inClass("@forward { put } to this.shelf {\n  log(#[p in params](#p.na¦me));\n}"),
      "\nbook · row  // for `put`\n```",
    ],
    [inClass("@forward * to this.shelf {\n  this.#ro¦ws++;\n  return #call;\n}"), "#rows: number"],
    [ladder("p#i: Bo¦ok"), "interface Book"],
    ["@overloads 1..3 {\n  declare function f(#(a#i: Bo¦ok", "interface Book"],
  ])("hover in %j", async (spec, expected) => {
    expect(await hover(file, of(spec))).toMatch(expected);
  });

  test.each([
    [`${INCLUDE}@overloads 1..TO¦P {`, "lists.args:2:TOP"],
    [`${INCLUDE}@apply call(Si¦ze)`, "lists.args:3:Size"],
    [`${INCLUDE}@expand {\n  declare function f(#Si¦ze): void;\n}`, "lists.args:3:Size"],
    [`${INCLUDE}@expand {\n  export type A = Si¦ze;\n}`, "lists.args:3:Size"],
    [`${INCLUDE}@use word(¦k: 1)`, "lists.args:4:k"],
    ['@include "./li¦sts.args"', "lists.args:1:"],
    ["@define A = LIM¦IT", 'argsmith.config.json:2:"LIMIT"'],
    ["@define k = 1\n@expand k in 1..2 {\n  // #¦k\n}", `${file}:3:k`],
    ["@use zi¦p", expect.stringMatching(/templates\/zip.args:2:zip$/)],
    [inClass("@forward { em¦pty } to this.shelf"), "shelf.ts:9:empty"],
    [inClass('@forward { "em¦pty" as clear } to this.shelf'), "shelf.ts:9:empty"],
    [inClass("@forward * to this.she¦lf"), `${file}:3:shelf`],
    ["@args Unused = (book: Bo¦ok)", "shelf.ts:1:Book"],
    ["@expand m in members(She¦lf) {}", "shelf.ts:4:Shelf"],
    ["@expand 1..2 {\n  function f#n(own: Book) {\n    return ow¦n;\n  }\n}", `${file}:3:own`],
  ])("definition in %j", async (spec, expected) => {
    expect(await places("definition", file, of(spec))).toEqual([expected]);
  });

  test("references reach closed specs, and uses of a list as a type", async () => {
    const spec = of(`${INCLUDE}@args Box = concat(Si¦ze, (depth: number))`);
    const uses = [`${file}:3:Size`, "closed.args:3:Size", "closed.args:5:Size"];
    expect(await places("references", file, spec, { context: { includeDeclaration: false } })).toEqual(uses);
    expect(await places("references", file, spec, { context: { includeDeclaration: true } })).toEqual([
      ...uses,
      "lists.args:3:Size",
    ]);
  });

  test("references to a member are those that someone wrote", async () => {
    const spec = of(inClass("@forward { pu¦t } to this.shelf"));
    const found = await places("references", file, spec, { context: { includeDeclaration: true } });
    expect(found).toEqual([`${file}:5:put`, "shelf.ts:6:put", "user.ts:2:put"]);
  });

  const everywhere =
    (word, ...files) =>
    (spec) =>
      Object.fromEntries(
        [[file, spec.replace("¦", "")], ...files.map((name) => [name, project.read(name).replace("\ufeff", "")])].map(
          ([name, text]) => [name, text.replace(word, "Fresh")],
        ),
      );

  test.each([
    [
      `${INCLUDE}@expand 1..TO¦P {\n  // Up to #TOP, of TOPS.\n  type A#n = #{TOP + 1};\n}`,
      everywhere(/TOP\b/g, "lists.args", "closed.args"),
    ],
    [`${INCLUDE}@apply call(Si¦ze)`, everywhere(/Size/g, "lists.args", "closed.args")],
    ["@define row(ce¦lls) = cells\n@use row(cells: row(cells: 1))", everywhere(/cells/g)],
    ["@expand k¦ey in 1..2, if key > 0 {\n  type A#key = 1;\n}", everywhere(/key/g)],
    [
      inClass("@forward { pu¦t } to this.shelf\n@forward * except { put } to this.shelf"),
      everywhere(/(?<!const )\bput\b/g, "shelf.ts", "user.ts"),
    ],
    [
      `${ladder("p#i: Bo¦ok")}\n@args Unused = (b: Book)\n@expand {\n  #if[false](type A = Book;)\n}`,
      everywhere(/Book/g, "shelf.ts", "user.ts", "lists.args"),
    ],
    [
      "@expand 1..2 {\n  function f#n(ow¦n: 1) {\n    return #if[n > 5](own)#else(own + 1);\n  }\n}",
      everywhere(/own/g),
    ],
  ])("rename in %j", async (spec, expected) => {
    expect(await rename(file, of(spec), "Fresh")).toEqual(expected(of(spec)));
  });

  test.each([
    [ladder("pa¦ge#i: T#i"), "x", /builds this name/],
    ["@expand 1..2 {\n  export type Row#n = 1;\n}\n@expand {\n  export type A = Ro¦w1;\n}", "x", /builds this name/],
    ["export type Row1 = 1;\n@expand 1..1 {\n  export type A = Row#n | Ro¦w1;\n}", "x", /builds this name/],
    [ladder("p#¦i: T#i"), "x", /argsmith gives/],
    [ladder("p#i: T#i").replace("1..3", "¦n in 1..3"), "x", /must keep/],
    ["@use pi¦pe", "x", /installed/],
    ["@define A = 1\n@define ¦B = A", "A", /already/],
    ["@define ¦A = 1\n@define B = min(A, 2)", "min", /already/],
    ["@define ¦A = 1", "a b", /can't be a name/],
    [ladder("p#i: Prom¦ise<T#i>"), "x", /rename/],
  ])("no rename in %j", async (spec, name, reason) => {
    await expect(rename(file, of(spec), name)).rejects.toThrow(reason);
  });

  test.each([
    ["@use pipe(max: ¦", 'pipe(name = "pipe", max = 9)', 1],
    ["@expand {\n  #take([1], ¦)\n}", "take(items, count)", 1],
    [
      inClass('@forward * to this.shelf {\n  this.shelf.put({ title: "" }, ¦);\n  return #call;\n}'),
      "put(book: Book, row?: number): number",
      1,
    ],
    ["@expand 1..2 {\n  Math.abs(¦\n}", "abs(x: number): number", 0],
  ])("signature help in %j", async (spec, label, active) => {
    const { signatures, activeParameter } = await editor.ask("signatureHelp", file, of(spec));
    expect([signatures[0].label, activeParameter]).toEqual([label, active]);
  });

  test("outline and folding", async () => {
    const spec = of(
      `@define row(k) {\n  @args Cell = (a: 1)\n  // Text.\n}\n${inClass("@forward * to this.shelf {\n  return #call;\n}")}`,
    );
    const names = (symbols) =>
      symbols.flatMap(({ name, children }) => (children.length > 0 ? [name, names(children)] : [name]));
    const own = ["Library", ["shelf", "#rows", "@forward * to this.shelf"]];
    const isSpec = file.endsWith(".args");
    expect(names(await editor.ask("documentSymbol", file, spec))).toEqual([
      "row",
      ["Cell"],
      ...(isSpec ? own : [own[1][2]]),
    ]);
    const folds = (await editor.ask("foldingRange", file, spec)).map(({ startLine, endLine }) => [startLine, endLine]);
    expect(folds).toEqual([[1, 3], ...(isSpec ? [[5, 10]] : []), [8, 9]]);
  });

  test("the preview is what argsmith would write, and each line leads back to the spec", async () => {
    const spec = of(`${ladder("page#i: Book")}\n${inClass("@forward { empty } to this.shelf")}`);
    const { textDocument } = editor.type(file, spec);
    const { text } = await editor.request("argsmith/preview", { textDocument });
    project.write({ [file]: spec });
    expect(text).toBe(project.run("--stdout", file).stdout);
    project.remove(file);

    const originOf = async (word) => {
      const line = text.split("\n").findLastIndex((row) => row.includes(word));
      const position = { line, character: text.split("\n")[line].indexOf(word) };
      return editor.show(await editor.request("argsmith/origin", { textDocument, position, inPreview: true }));
    };
    expect(await originOf("page3")).toBe(`${file}:3:page`);
    expect(await originOf("empty(): void")).toMatch(`${file}:8:`);
  });
});

test("a line of an output on disk leads to the spec", async () => {
  project.run("closed.args");
  const line = project
    .read("closed.gen.ts")
    .split("\n")
    .findIndex((row) => row.includes("f2("));
  const params = { textDocument: { uri: editor.uriOf("closed.gen.ts") }, position: { line, character: 0 } };
  expect(editor.show(await editor.request("argsmith/origin", params))).toBe("closed.args:3:export");
  expect(
    await editor.request("argsmith/origin", { ...params, textDocument: { uri: editor.uriOf("user.ts") } }),
  ).toBeNull();
});

test("the preview shows errors, and each of several outputs", async () => {
  const preview = async (text) => (await editor.request("argsmith/preview", editor.type("p.args", text))).text;
  expect(await preview("@use zap\nexport const a = 1;\n")).toMatch(/^\/\/ Error at p.args:1: [^]*const a = 1/);
  expect(await preview('@expand 1..2 to "p#n.ts" {\n  export const a = #n;\n}\n')).toMatch(
    /--- p1.ts[^]*a = 1[^]*--- p2.ts[^]*a = 2/,
  );
});

test("in a TypeScript file's own code, the server has nothing to say", async () => {
  const text = `${SHELF.replace("book.title", "book.ti¦tle")}// @argsmith define A = 1\n`;
  expect(await editor.ask("hover", "own.ts", text)).toBeNull();
  expect(await places("definition", "own.ts", text)).toEqual([]);
  expect(await editor.ask("rename", "own.ts", text, { newName: "x" })).toBeNull();
});
