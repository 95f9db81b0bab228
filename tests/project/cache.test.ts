import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { BROKEN, ladder, withDirective } from "../support/specs.js";
import { type Workspace, workspace } from "../support/workspace.js";

const CACHE = "node_modules/.cache/argsmith/cache.json";

const heavyLoads = (project: Workspace, ...args: string[]) => {
  const { stderr } = project.runWith({ env: { NODE_DEBUG: "module,esm" } }, ...args);
  return ["yargs", "prettier", "@babel/parser", "ts-morph"].filter((name) => stderr.includes(`node_modules/${name}/`));
};

test("a run loads only what it needs, and nothing when nothing changed", () => {
  const project = workspace({
    "tsconfig.json": "{}",
    "other.ts": "export const other = 1;\n",
    "a.args": ladder("a"),
    "b.ts": withDirective(),
    "inner.ts": "export function f(n: number): void {}\n",
  });
  expect(heavyLoads(project)).toEqual(["prettier", "@babel/parser"]);
  expect(heavyLoads(project, "--check", ".")).toEqual(["prettier", "@babel/parser"]);
  project.write({ "c.args": 'import { f } from "./inner.js";\n@forward export g to f\n' });
  expect(heavyLoads(project)).toContain("ts-morph");
  expect(heavyLoads(project)).toEqual([]);
  project.write({ "a.args": ladder("a", 3), "other.ts": "export const other = 2;\n", "notes.txt": "" });
  expect(heavyLoads(project)).toEqual(["prettier"]);
});

test("a change that keeps a file's size and modification time is seen", async () => {
  const files = {
    "a.args": '@include "./n.args"\n@expand {\n  export const n = #N;\n}\n',
    "n.args": "@define N = 1\n",
    "plain.ts": withDirective().replace("@argsmith", "@comments"),
  };
  const project = workspace();
  const save = (file: string, text: string) => {
    project.write({ [file]: text });
    fs.utimesSync(project.path(file), 1_000_000.5, 1_000_000.5);
  };
  for (const [file, text] of Object.entries(files)) save(file, text);
  // A file is remembered by its stamp only once it has been at rest for a moment.
  await sleep(100);
  project.run();
  save("n.args", "@define N = 2\n");
  save("plain.ts", withDirective());
  expect(project.report().changes).toEqual({ "a.gen.ts": "written", "plain.ts": "written" });
});

test("a change to any config is seen", () => {
  const project = workspace({ "src/a.args": `${ladder("a")}export function f() {\n  return 1;\n}\n` });
  const after = (files: Record<string, string>) => {
    project.write(files);
    project.run();
    return project.read("src/a.gen.ts");
  };
  after({});
  expect(after({ ".editorconfig": "[*]\nindent_style = tab\n" })).toContain("\treturn");
  expect(
    after({
      "prettier.config.js": 'export { default } from "./base.js";',
      "base.js": "export default { semi: false };",
    }),
  ).not.toContain(";");
  expect(after({ "base.js": "export default { singleQuote: true };" })).toContain("'done';");
  expect(after({ "src/.prettierrc": "{}" })).toContain('"done";');
  expect(after({ "argsmith.config.json": '{ "banner": "// Ours." }' })).toContain("// Ours.");
});

test("a deleted output comes back, and an error is reported on every run", () => {
  const project = workspace({ "a.args": ladder("a"), "b.args": BROKEN });
  project.run();
  project.remove("a.gen.ts");
  expect(project.report()).toMatchObject({ status: 1, changes: { "a.gen.ts": "written" } });
});

test("a torn, foreign or unwritable cache only costs time", () => {
  const project = workspace({ "a.args": ladder("a") });
  project.run();
  const good = project.read(CACHE);
  const damages = [
    () => project.write({ [CACHE]: good.slice(0, good.length / 2) }),
    () => project.write({ [CACHE]: good.replace(/"specs":\[/, '"specs":[null,') }),
    () => project.write({ [CACHE]: "[]" }),
    () => {
      project.remove("node_modules");
      project.write({ "node_modules/.cache": "not a folder" });
    },
  ];
  for (const [index, damage] of damages.entries()) {
    damage();
    project.write({ "a.args": ladder("a", 3 + index) });
    const { status, stdout } = project.run();
    expect([status, project.read("a.gen.ts")]).toEqual([0, expect.stringContaining(`T${3 + index}`)]);
    expect(project.read(/saved as (.*)/.exec(stdout)![1]!)).toContain(`T${2 + index}`);
  }
});

test("a file that starts to declare something globally is seen, although nothing imports it", () => {
  const project = workspace({
    "tsconfig.json": "{}",
    "a.args": "@expand m in members(Known) {\n  export const #m.name = 1;\n}\n",
    "known.d.ts": "interface Known {\n  first: 1;\n}\n",
    "plain.ts": "export {};\n",
    "spec.args": "export {};\n",
  });
  project.run();
  for (const [file, name] of [
    ["plain.ts", "second"],
    ["spec.args", "third"],
  ] as const) {
    project.write({ [file]: `export {};\ndeclare global {\n  interface Known {\n    ${name}: 1;\n  }\n}\n` });
    project.run();
    expect(project.read("a.gen.ts")).toContain(name);
  }
});

test("a spec sees the globals that the same run adds in a region, and not those that it deletes with an orphan", () => {
  const members = (value: number) => `@expand m in members(Known) {\n  export const #m.name = ${value};\n}\n`;
  const project = workspace({
    "tsconfig.json": "{}",
    "a.args": members(1),
    "b.args": 'import "extra";\nexport const b = 1;\n',
    "known.d.ts": "interface Known {\n  first: 1;\n}\n",
    "node_modules/extra/index.d.ts": "interface Known {\n  fromPackage: 1;\n}\n",
    "region.ts": "export {};\n// @argsmith expand {\n//   declare global { interface Known { fromRegion: 1 } }\n// }\n",
  });
  const names = () =>
    project
      .read("a.gen.ts")
      .match(/(?<=const )\w+/g)!
      .sort();
  project.run();
  expect(names()).toEqual(["first", "fromPackage", "fromRegion"]);
  project.remove("b.args");
  project.write({ "a.args": members(2) });
  project.run();
  expect(names()).toEqual(["first", "fromRegion"]);
});

test("damaged compiled code is not run", () => {
  const project = workspace({ "a.args": ladder("a"), "../temp/keep": "" });
  const options = { env: { TMPDIR: project.path("../temp"), NODE_DISABLE_COMPILE_CACHE: "" } };
  const kept = () =>
    fs.readdirSync(options.env.TMPDIR, { recursive: true, encoding: "utf8" }).filter((file) => file.includes("/"));
  project.runWith(options, "--check");
  expect(kept()).toEqual([]);
  project.runWith(options);
  expect(kept()).not.toEqual([]);
  for (const file of kept()) project.write({ [`../temp/${file}`]: project.bytes(`../temp/${file}`).fill(7, 500) });
  expect(project.runWith(options, "--check").status).toBe(0);
});

test("old compiled code is deleted, also by a run that has none to add", () => {
  const project = workspace({ "a.args": ladder("a"), "../temp/keep": "" });
  const temp = project.path("../temp");
  const options = { env: { TMPDIR: temp, TEMP: temp, NODE_DISABLE_COMPILE_CACHE: "" } };
  const folder = `../temp/argsmith-code-${process.getuid?.() ?? "user"}`;
  project.runWith(options);
  project.write({ [`${folder}/old`]: "", [`${folder}/recent`]: "" });
  fs.utimesSync(project.path(`${folder}/old`), 0, 0);
  project.remove("a.gen.ts");
  project.runWith(options);
  expect([project.exists(`${folder}/old`), project.exists(`${folder}/recent`)]).toEqual([false, true]);
});

test("a change to a shared Prettier config is seen, whatever its package's name and exports", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "package.json": '{ "type": "module", "prettier": "house" }',
    "node_modules/house/package.json": '{ "main": "index.json" }',
    "node_modules/house/index.json": "{}",
  });
  project.run();
  project.write({ "node_modules/house/index.json": '{ "semi": false }' });
  expect(project.report().changes).toEqual({ "a.gen.ts": "written" });

  project.write({
    "package.json": '{ "type": "module" }',
    "prettier.config.js": 'export { default } from "style";',
    "style/package.json": '{ "type": "module", "exports": { "import": "./index.js" } }',
    "style/index.js": "export default {};",
  });
  fs.symlinkSync("../style", project.path("node_modules/style"));
  project.run();
  project.write({ "style/index.js": "export default { singleQuote: true };" });
  project.run();
  expect(project.read("a.gen.ts")).toContain("'done';");
});
