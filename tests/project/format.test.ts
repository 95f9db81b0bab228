import path from "node:path";
import { expect, test } from "@jest/globals";
import { isSameCode } from "../../typescript/same-code.js";
import { ladder, printingPlugin, withDirective } from "../support/specs.js";
import { ROOT, workspace } from "../support/workspace.js";

const PRETTIER = path.join(ROOT, "node_modules/prettier/bin/prettier.cjs");
const OXFMT = path.join(ROOT, "node_modules/oxfmt/bin/oxfmt");
const BODY = "export function f() {\n  return 1;\n}\n";

const CHAIN = `export const made = factory.create().configure({ firstOption: "a long first value", secondOption: "a long second value", third: 3 }).start();\n`;

test("the output passes prettier --check, with config, overrides and .editorconfig", () => {
  const project = workspace({
    ".prettierrc.yaml":
      "singleQuote: true\noverrides:\n  - files: 'wide/*.ts'\n    options: { printWidth: 200, semi: false }\n",
    ".editorconfig": "[*]\nindent_style = tab\n[windows/*]\nend_of_line = crlf\n",
    "a.args": ladder("a", 9) + BODY + CHAIN + "export const style = css`a{color:red}`;\n",
    "wide/a.args": ladder("a", 9),
    "windows/a.args": ladder("a"),
    "view.tsx.args": "export const view = <T,>(x: T) => <p   title='a'>{String(x)}</p>;\n",
    "notes.args": "export class A {\n  m(/* none */): void; // why\n  m(a /* first */?: string) {}\n}\n",
    "types.d.args": ladder("a"),
  });
  const files = Object.keys(project.report().changes);
  expect(files).toHaveLength(6);
  expect(project.node([PRETTIER, "--check", ...files])).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("windows/a.gen.ts")).toContain("'done';\r\n");
  expect(project.run("--check").status).toBe(0);
});

test("where a pass isn't stable, the output is one that is, and a further pass is no drift", () => {
  const project = workspace({
    ".prettierrc": '{ "plugins": ["./unstable.mjs"], "parser": "raw" }',
    "unstable.mjs": printingPlugin('text.replace("!!", "!").replace("#", "##")'),
    "settles.args": 'export const a = "!!!";\n',
    "restless.args": 'export const a = "#";\n',
  });
  project.run();
  expect(project.node([PRETTIER, "--list-different", "--write", "*.gen.ts"]).stdout).toBe("restless.gen.ts\n");
  expect(project.run("--check").status).toBe(0);
});

test("prettier-ignore in a template is honoured", () => {
  const project = workspace({
    "a.args": "@expand n in 1..2 {\n  // prettier-ignore\n  export const m#n = [1,0,   0,1];\n}\n",
  });
  expect(project.run("--stdout", "a.args").stdout).toContain("m2 = [1,0,   0,1];");
});

test("a plugin runs, also from another folder, and one that is missing is an error", () => {
  const project = workspace({
    ".prettierrc": '{ "plugins": ["prettier-plugin-shout"] }',
    "node_modules/prettier-plugin-shout/package.json": '{ "main": "index.mjs" }',
    "node_modules/prettier-plugin-shout/index.mjs": `import { parsers as base } from "prettier/plugins/typescript";
      export const parsers = { typescript: { ...base.typescript, preprocess: (text) => text.replaceAll("done", "DONE") } };`,
    "a.args": ladder("a"),
  });
  project.install("prettier");
  expect(project.runWith({ cwd: ".." }, "--stdout", "project/a.args").stdout).toContain('"DONE"');
  project.remove("node_modules/prettier-plugin-shout");
  expect(project.report()).toMatchObject({ status: 1, codes: ["format-failed"] });
});

test("the project's own Prettier is used if it is version 3", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "node_modules/prettier/package.json": '{ "version": "3.0.0" }',
    "node_modules/prettier/index.mjs": 'export const format = async (text) => text.replaceAll("done", "own");',
  });
  project.run();
  expect(project.read("a.gen.ts")).toContain('"own"');
  project.write({ "node_modules/prettier/package.json": '{ "version": "2.8.8" }' });
  project.run();
  expect(project.read("a.gen.ts")).toContain('"done"');
});

test("with oxfmt, the output passes oxfmt --check", () => {
  const project = workspace({
    "argsmith.config.json": '{ "formatter": "oxfmt" }',
    ".oxfmtrc.jsonc":
      '{ // Ours.\n "singleQuote": true, "overrides": [{ "files": ["b.*"], "options": { "semi": false } }] }',
    ".editorconfig": "[*]\nindent_style = space\nindent_size = 3\nmax_line_length = 60\n",
    ".prettierrc": '{ "useTabs": true }',
    "a.args": ladder("a", 6) + BODY + CHAIN,
    "src/b.args": ladder("b"),
  });
  expect(project.report()).toMatchObject({ status: 2, codes: ["formatter-missing", "formatter-missing"] });
  project.install("oxfmt");
  expect(project.run().status).toBe(0);
  expect(project.node([OXFMT, "--check", "a.gen.ts", "src/b.gen.ts"]).status).toBe(0);
  expect(project.read("a.gen.ts")).toContain("\n   return 1;");
  expect(project.read("src/b.gen.ts")).toContain("'done'\n");
});

test("with another formatter, its layout is no drift, and any other change is", () => {
  const project = workspace({
    "argsmith.config.json": '{ "formatter": "other" }',
    "a.args": ladder("a", 6),
    "b.ts": withDirective(6),
  });
  project.run();
  project.node([
    PRETTIER,
    "--write",
    "--no-semi",
    "--single-quote",
    "--use-tabs",
    "--print-width=30",
    "a.gen.ts",
    "b.ts",
  ]);
  const theirs = project.snapshot();
  expect(project.run("--check").status).toBe(0);
  project.run();
  expect(project.snapshot()).toEqual(theirs);
  project.write({ "a.gen.ts": theirs["a.gen.ts"]!.replace("done", "do ne") });
  expect(project.report("--check").changes).toEqual({ "a.gen.ts": "stale" });
});

test.each([
  ["type A = | 'a' | ('b');", 'type A = "a" | "b"', true],
  ["const f = x => ({ 'a': 0XFF, b: 1.0, });", "const f = (x) => ({ a: 0xff, b: 1 })", true],
  ["interface A { a: 1, b(): void }", "interface A {\n  a: 1;\n  b(): void;\n};", true],
  ["/** One\n * two. */\nnew A", "/**\n   * One two.\n   */ new A()", true],
  ["(a + b) * c", "a + b * c", false],
  ["type A = (B | C)[]", "type A = B | C[]", false],
  ["`a  b`", "`a b`", false],
  ["// one\nf()", "// two\nf()", false],
  ["function f() { return a }", "function f() { return\na }", false],
])("%j and %j are the same code: %s", (a, b, same) => {
  expect(isSameCode(a, b, "/a.ts")).toBe(same);
});

test("a run that is large enough for workers writes the bytes of small runs", () => {
  const project = workspace({ ".prettierrc": "semi: false" });
  for (let index = 0; index < 60; index++)
    project.write({ [`part${index % 3}/a${index}.args`]: ladder("a", 1 + (index % 9)) });
  expect(Object.keys(project.report().changes)).toHaveLength(60);
  for (const folder of ["part0", "part1", "part2"]) expect(project.run("--check", folder).status).toBe(0);
});
