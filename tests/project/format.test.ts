import { once } from "node:events";
import { availableParallelism } from "node:os";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { expect, test } from "@jest/globals";
import { isSameCode } from "../../typescript/same-code.js";
import { matchesGlob } from "../../node/format/oxfmt-globs.js";
import { ladder, printingPlugin } from "../support/specs.js";
import { watching } from "../support/watching.js";
import { DIST, ROOT, workspace } from "../support/workspace.js";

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

test("the project's own Prettier is used if it is version 3, or a version 2 that the project depends on", () => {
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
  project.write({ "package.json": '{ "devDependencies": { "prettier": "2" } }' });
  project.run();
  expect(project.read("a.gen.ts")).toContain('"own"');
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

test("a worker formats what it is sent", async () => {
  const worker = new Worker(path.join(DIST, "worker.cjs"), { execArgv: [] });
  const tool = { name: "Prettier", folder: path.join(ROOT, "node_modules/prettier"), major: 3 };
  worker.postMessage({ id: 7, request: { tool, path: "/a.ts", text: "let   a", run: 1 } });
  const [message] = await once(worker, "message").finally(() => worker.terminate());
  expect(message).toMatchObject({ id: 7, result: { outcome: { text: "let a;\n" } } });
});

(availableParallelism() > 1 ? test : test.skip)("a large run shares its files with workers, and loses none", () => {
  const project = workspace({
    ".prettierrc": '{ "plugins": ["./thread.mjs"], "parser": "raw" }',
    "thread.mjs": `import { isMainThread } from "node:worker_threads";
      ${printingPlugin('text.replace("THREAD", isMainThread ? "main" : "worker")')}`,
  });
  const names = Array.from({ length: 60 }, (_, index) => `a${index}`);
  project.write(Object.fromEntries(names.map((name) => [`${name}.args`, `export const ${name} = "THREAD";\n`])));
  expect(project.run().status).toBe(0);
  const threads = names.map((name) => new RegExp(`${name} = "(\\w+)"`).exec(project.read(`${name}.gen.ts`))?.[1]);
  expect(new Set(threads)).toEqual(new Set(["main", "worker"]));
});

// What oxfmt 0.83 does with each of these as the `files` of an override.
test.each([
  ["a.ts", ["a.ts", "src/a.ts", ".hid/a.ts"], ["ba.ts"]],
  ["./a.ts", ["a.ts"], ["src/a.ts"]],
  ["src/*", ["src/a.ts", "src/.a.ts"], ["src/deep/a.ts", "x/src/a.ts"]],
  ["src/**", ["src/a.ts", "src/deep/a.ts"], ["x/src/a.ts"]],
  ["src/**.ts", ["src/a.ts"], ["src/deep/a.ts"]],
  ["src", [], ["src/a.ts"]],
  ["(shop)/*", ["(shop)/a.ts"], ["shop/a.ts"]],
  ["[id]/*", ["i/a.ts"], ["[id]/a.ts"]],
  ["\\[id\\]/*", ["[id]/a.ts"], ["i/a.ts"]],
  ["[!a].ts", ["A.ts"], ["a.ts"]],
  ["!src/*.ts", ["a.ts", "src/deep/a.ts"], ["src/a.ts"]],
  ["!a.ts", [], ["a.ts", "b.ts"]],
  ["{a}.ts", ["a.ts"], []],
  ["{**/deep,i}/a.ts", ["src/deep/a.ts", "i/a.ts"], ["a.ts"]],
  ["a{1..3}.ts", [], ["a1.ts"]],
  ["+(a|b).ts", [], ["a.ts"]],
])("oxfmt's pattern %s matches %j, and not %j", (pattern, matched, others) => {
  expect([...matched, ...others].filter((file) => matchesGlob(pattern, file))).toEqual(matched);
});

test("a config that is code is run again, however it reaches its options", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "style.json": '{ "semi": false }',
    "prettier.config.js": `import fs from "node:fs";
      console.error("loaded");
      export default { ...JSON.parse(await fs.promises.readFile("sty" + "le.json")), singleQuote: !!process.env.SINGLE };`,
  });
  // The second run finds nothing to do, which lets the next ones take the shortest way.
  for (let runs = 0; runs < 3; runs++) project.run();
  expect(project.run().stderr).toBe("");
  project.runWith({ env: { SINGLE: "1" } });
  expect(project.read("a.gen.ts")).toContain("'done'\n");
  project.write({ "style.json": "{}" });
  project.run();
  expect(project.read("a.gen.ts")).toContain('"done";');
});

test("watch mode follows what a config reads, and what a plugin of the project imports", async () => {
  const project = workspace({
    "a.args": 'export const a = "WORD";\n',
    "../parser.txt": "raw",
    "../word.mjs": 'export default "one";',
    "words.mjs": `import word from "../word.mjs"; ${printingPlugin('text.replace("WORD", word)')}`,
    "prettier.config.cjs": `const parser = require("fs").readFileSync(__dirname + "/../parser.txt", "utf8");
      module.exports = { plugins: ["./words.mjs"], parser };`,
  });
  const { sees, stop } = await watching(project);
  project.write({ "../word.mjs": 'export default "two";' });
  await sees("a.gen.ts", '"two"');
  project.write({ "../parser.txt": "typescript" });
  await sees("a.gen.ts", '"WORD"');
  expect(await stop()).toBe(0);
});
