import fs from "node:fs";
import { editing, FORMS, inClass, ladder, SHELF, TSCONFIG } from "./editing.js";

const { editor, project } = await editing({
  "lists.args": "@args Size = (width: number)\n",
  "other/package.json": "{}",
  "other/tsconfig.json": TSCONFIG.replace('"strict": true', '"strict": false'),
});

const errorsIn = (found) => found.filter(({ severity }) => severity === 1);
const brief = (found) => errorsIn(found).map(({ code, on }) => `${code} ${on}`);
const errors = async (file, text) => (editor.type(file, text), errorsIn(await editor.diagnostics(file)));
const until = (file, ...expected) => editor.diagnostics(file, (found) => String(brief(found)) === String(expected));
const hint = async (file) => (await editor.diagnostics(file, (found) => found[0]?.severity === 4))[0];

async function fixed(file, diagnostic) {
  const params = { textDocument: { uri: editor.uriOf(file) }, range: diagnostic.range, context: { diagnostics: [] } };
  const [action] = await editor.request("textDocument/codeAction", params);
  return editor.applied(action.edit);
}

describe.each(FORMS)("in $name", ({ file, of }) => {
  test.each([
    [ladder("p#i: Promise<T#i>")],
    [ladder("p#i: T#j"), "unknown-name #j"],
    [ladder("p#i: Promis<T#i>"), "type-error Promis"],
    [ladder("p#i: U#i"), "type-error U#i"],
    [`${ladder("p#i: T#j")}\n@expand {\n  export const a: number = "";\n}`, "unknown-name #j", "type-error a"],
    ["@overloads 1..2 {\n  export declare function f(#(a#i: number) b): void;\n}", "syntax-error b"],
    [
      "@args Pair = (a: Bok, b: Book)\n@expand 1..2 {\n  export declare function f#n(#Pair): void;\n}",
      "type-error Bok",
    ],
    ["@define row(k) {\n  export type Row#k = Bok;\n}\n@use row(k: 1)\n@use row(k: 2)", "type-error Bok"],
    ["export const pipe = 1;\n@use pipe(max: 2)", expect.stringMatching(/^(?:type-error|name-taken)/)],
    [inClass("@forward { put, putt } to this.shelf"), "unknown-member putt"],
    [inClass("@forward { put, empty } to this.shelf {\n  this.nowhere();\n  return #call;\n}"), "type-error nowhere"],
    [inClass("@forward keep(book: Bok): number to this.shelf.put"), "type-error Bok"],
    [inClass("@forward keep(): number to this.shelf.put with (this.nowhere)"), "type-error nowhere"],
    [inClass("@forward keep(): void to this.shelf.emty"), "type-error emty"],
  ])("%j", async (spec, ...expected) => {
    const found = brief(await errors(file, of(spec)));
    expect(typeof expected[0] === "object" ? found.slice(-1) : found).toEqual(expected);
  });

  test("an error names the rungs that it hits", async () => {
    const spec = "@overloads 1..6 {\n  export declare function f(#(a#i: 1)): #if[n != 4](Bok)#else(Book);\n}";
    const [{ message }] = await errors(file, of(spec));
    expect(message).toMatch(/^Cannot find name 'Bok'.*in the rungs where n = 1 to 3, 5, 6\)$/);
  });

  test.each([
    ["@use pip", "@use pipe"],
    ["@define most = 2\n@overloads 1..mots {\n  declare function f(#(a#i: 1)): void;\n}", "1..most"],
    ["@expand 1..2 {\n  export const a#n = \"#{capitalise('a')}\";\n}", "#{capitalize("],
    [inClass("@forward { emty } to this.shelf"), "{ empty }"],
    [inClass("@forward asyn * to this.shelf"), "forward async *"],
    [inClass("@forward export { put } to this.shelf"), "forward { put }"],
    ["declare const shelf: Shelf;\n@forward export * to shelf", "* except { loans } to"],
    [ladder("p#i: Promis<T#i>"), "Promise<T#i>"],
  ])("a quick fix mends %j", async (spec, mended) => {
    const [error] = await errors(file, of(spec));
    const text = (await fixed(file, error))[file];
    expect(text).toContain(mended.replace("@", file.endsWith(".ts") ? "@argsmith " : "@"));
    expect(await errors(file, text)).toEqual([]);
  });
});

test("a spec file's own code is checked, and a TypeScript file's is left to the editor", async () => {
  const code = 'export const wrong: number = "";\n';
  expect(brief(await errors("a.args", code))).toEqual(["type-error wrong"]);
  expect(await errors("a.ts", `${code}// @argsmith use zip(max: 2)\n`)).toEqual([]);
  expect(await errors("a.ts", "const half = ;\n// @argsmith use zip(max: 2)\n")).toEqual([]);
  expect(await errors("plain.ts", code)).toEqual([]);
});

test.each([
  ["overloads 1..2 {\n//   declare function f(#(a#j: 1)): void;\n// }", /^unknown-name #?j$/],
  ["overloads 1..2 {\n//   declare function f(a#{1 +}: 1): void;\n// }", /^expected/],
  ["overlods 1..2 {\n// }", /overlods$/],
  ["forward asinc * to Math", /^unknown-modifier asinc$/],
])("while a file's own code doesn't parse, %j still has its error", async (directive, expected) => {
  const sound = "// @argsmith forward { max } to Math\n// @argsmith expand m in members(Math) {\n//   // #m.name\n// }";
  const found = await errors("a.ts", `const half = ;\n${sound}\n// @argsmith ${directive}\n`);
  expect(brief(found)).toEqual([expect.stringMatching(expected)]);
});

test("an error in an include shows there, and in the spec while the include isn't open", async () => {
  project.write({ "rows.args": "@define row() {\n  export type Row = Bok;\n}\n" });
  const [pointer] = await errors("b.args", '@include "./rows.args"\n@use row\n');
  expect([pointer.on, pointer.message]).toEqual(["./rows.args", expect.stringMatching(/^rows.args:2: Cannot find/)]);
  await until("rows.args", "type-error Bok");
  editor.type("rows.args", project.read("rows.args"));
  await until("b.args");
  await until("rows.args", "type-error Bok");
  editor.close("b.args");
  await until("rows.args");
});

test("it follows a target, an include and the configs on disk, with no word from the editor", async () => {
  const spec =
    '@include "./late.args"\n@expand {\n  export const most: 3 = #LIMIT;\n  export const f = (#Size, loose) => 0;\n}';
  editor.type("c.args", FORMS[0].of(`${spec}\n${inClass("@forward { empty } to this.shelf")}`));
  await editor.diagnostics("c.args", (found) => found[0]?.code === "include-not-found");
  project.write({
    "late.args": "@args Size = (width: number)\n",
    "argsmith.config.json": '{ "define": { "LIMIT": 4 } }',
  });
  await until("c.args", "type-error most", "type-error loose");
  project.write({ "argsmith.config.json": '{ "define": { "LIMIT": 3 } }' });
  await until("c.args", "type-error loose");
  project.write({ "tsconfig.json": TSCONFIG.replace("true", "false") });
  await until("c.args");
  project.write({ "shelf.ts": SHELF.replace("empty", "clear") });
  await until("c.args", "unknown-member empty");
  editor.type("shelf.ts", SHELF);
  await until("c.args");
  editor.close("shelf.ts");
  await until("c.args", "unknown-member empty");
  project.write({ "shelf.ts": SHELF, "tsconfig.json": TSCONFIG, "argsmith.config.json": "{ nonsense" });
  await editor.diagnostics("c.args", (found) => found[0]?.code === "config-invalid");
  project.remove("argsmith.config.json");
  editor.close("c.args");
});

test("each package has its own tsconfig", async () => {
  const spec = "@expand {\n  export const f = (loose) => loose;\n}\n";
  expect(brief(await errors("d.args", spec))).toEqual(["type-error loose"]);
  expect(await errors("other/d.args", spec)).toEqual([]);
});

test("a spec sees the unsaved output of another", async () => {
  editor.type("e.args", FORMS[0].of(inClass("@forward { put } to this.shelf")));
  const user =
    'import { Library } from "./e.gen.js";\nexport const place: string = new Library().put({ title: "" });\n';
  expect(brief(await errors("f.args", user))).toEqual(["type-error place"]);
});

test.each(FORMS)("a stale output is a hint, and its action writes what argsmith would: $name", async ({ file, of }) => {
  const name = `stale/${FORMS.findIndex((form) => form.of === of)}${file}`;
  const specOf = (type) => of(ladder(`p#i: ${type}`)).replace("./shelf", "../shelf");
  project.write({ [name]: specOf("Book") });
  for (const change of [(text) => text, (text) => text.replace("p#i: Book", "p#i: Shelf")]) {
    project.write({ [name]: change(project.read(name)) });
    editor.type(name, project.read(name));
    const before = project.snapshot();
    const mended = await fixed(name, await hint(name));
    expect(project.snapshot()).toEqual(before);
    project.write(mended);
    expect(project.report("--check", name).status).toBe(0);
    editor.type(name, project.read(name));
    await editor.diagnostics(name, (found) => found.length === 0);
  }
});

test("a workspace that is opened through a link keeps the editor's paths", async () => {
  fs.symlinkSync(project.root, `${project.root}-link`);
  editor.type(`../project-link/g.args`, "@use zap\n");
  await until("../project-link/g.args", "unknown-macro zap");
});

test("it ends with status 0 when the editor says so", async () => {
  expect(await editor.stop()).toBe(0);
});
