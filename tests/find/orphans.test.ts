import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { ladder, namedOutputs, NO_CHANGES } from "../support/specs.js";
import { workspace, type Workspace } from "../support/workspace.js";

function expectNothingToDo(project: Workspace, ...folders: string[]) {
  const before = project.snapshot();
  for (const cwd of [".", ...folders]) {
    expect(project.runWith({ cwd }, "--check").status).toBe(0);
    expect(project.runWith({ cwd }).status).toBe(0);
  }
  expect(project.snapshot()).toEqual(before);
}

test("an output below a linked folder is no orphan, from any folder, until its spec drops it", () => {
  const project = workspace({ "a.args": namedOutputs("x", "y"), "deep/real/keep.txt": "" });
  fs.symlinkSync("deep/real", project.path("parts"));
  project.run();
  expect(project.exists("deep/real/x.ts")).toBe(true);
  expectNothingToDo(project, "deep");
  project.write({ "a.args": namedOutputs("x") });
  expect(Object.values(project.report().changes)).toEqual(["deleted"]);
  expect(fs.readdirSync(project.path("deep/real"))).toEqual(["keep.txt", "x.ts"]);
});

test("neither a link to an output, nor the file behind a linked output, is an orphan", () => {
  const project = workspace({ "src/a.args": ladder("a"), "src/b.args": ladder("b"), "out/keep.txt": "" });
  fs.symlinkSync("../out/b.gen.ts", project.path("src/b.gen.ts"));
  project.run();
  fs.symlinkSync("a.gen.ts", project.path("src/index.ts"));
  fs.symlinkSync("../src/a.gen.ts", project.path("out/a.gen.ts"));
  expectNothingToDo(project, "src", "out");
  expect(["src/index.ts", "out/a.gen.ts", "out/b.gen.ts"].filter(project.exists)).toHaveLength(3);
});

test("nothing is deleted under a config that can't be read", () => {
  const project = workspace({ "a.args": ladder("a") });
  project.run();
  project.write({
    "vendor/a.gen.ts": project.read("a.gen.ts"),
    "argsmith.config.json": '{ "exclude": ["vendor"], "baner": "" }',
  });
  expect(project.report()).toMatchObject({ status: 2, codes: ["config-unknown-key"], changes: NO_CHANGES });
  expect(project.exists("vendor/a.gen.ts")).toBe(true);
});

test("orphans are found in a folder of outputs that git ignores", () => {
  const project = workspace({ ".gitignore": "parts/\n", "a.args": namedOutputs("x", "y") });
  project.run();
  project.write({ "a.args": namedOutputs("x") });
  expect(project.report("--check").changes).toEqual({ "parts/y.ts": "orphaned" });
  expect(project.report().changes).toEqual({ "parts/y.ts": "deleted" });
  project.remove("a.args");
  expect(project.report().changes).toEqual({ "parts/x.ts": "deleted" });
});

test("a dropped output is found in an ignored folder where no other output is left", () => {
  const spec = (top: number) => `@expand k in 1..${top} to "o#k/f.ts" {\n  export const a = 1;\n}\n`;
  const project = workspace({ ".gitignore": "o*\n", "a.args": spec(2) });
  project.run();
  project.write({ "a.args": spec(1) });
  for (const paths of [[], ["a.args"]])
    expect(project.report("--check", ...paths).changes).toEqual({ "o2/f.ts": "orphaned" });
  project.write({ "a.args": "@define N = 1\n" });
  expect(Object.keys(project.report("--check").changes)).toEqual(["o1/f.ts", "o2/f.ts"]);

  project.remove("node_modules");
  for (let run = 0; run < 2; run++)
    expect(project.report().warned).toEqual(["orphan-kept o1/f.ts", "orphan-kept o2/f.ts"]);
  project.write({ "argsmith.config.json": '{ "exclude": ["o*"] }' });
  project.remove("a.args");
  expect(project.report()).toMatchObject({ status: 0, warned: [] });
});

test("an orphan in an ignored folder is found although the cache began with another spec", () => {
  const project = workspace({ ".gitignore": "parts\n", "a.args": namedOutputs("x"), "b.args": ladder("b") });
  project.run();
  project.remove("node_modules");
  project.run("b.args");
  project.write({ "a.args": namedOutputs("x").replace("parts/", "other/") });
  expect(project.report().warned).toEqual(["orphan-kept parts/x.ts"]);
});

test("an orphan that only shares its name with another spec's output is no build's copy", () => {
  const project = workspace({
    ".gitignore": "parts\n",
    "a.args": namedOutputs("index"),
    "src/b.args": namedOutputs("index").replace("parts/", "api/"),
  });
  project.run();
  project.remove("a.args");
  expect(project.report("--check").changes).toEqual({ "parts/index.ts": "orphaned" });
});

test("a build's copy of an output is no orphan, whether or not git ignores it", () => {
  const project = workspace({
    ".gitignore": ".next\n",
    "tsconfig.build.json": '{ "compilerOptions": { "outDir": "lib" } }',
    "src/a.d.args": ladder("a"),
    "b.args": namedOutputs("x"),
  });
  project.run();
  for (const folder of ["dist", "lib", ".next/types"])
    project.write({ [`${folder}/a.gen.d.ts`]: project.read("src/a.gen.d.ts") });
  project.write({
    "dist/cjs/package.json": "{}",
    "dist/cjs/x.d.ts": project.read("parts/x.ts"),
    ".next/parts/x.ts": project.read("parts/x.ts"),
  });
  project.commit();
  project.remove("node_modules");
  expect(project.report()).toMatchObject({ changes: NO_CHANGES, warned: [] });
  expectNothingToDo(project);

  fs.mkdirSync(project.path("moved"));
  fs.renameSync(project.path("src/a.d.args"), project.path("moved/a.d.args"));
  expect(project.report("--check").changes).toEqual({ "moved/a.gen.d.ts": "missing", "src/a.gen.d.ts": "orphaned" });
});
