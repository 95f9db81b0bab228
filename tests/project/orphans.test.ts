import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { ladder, namedOutputs } from "../support/specs.js";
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
  expect(project.report()).toMatchObject({ status: 2, codes: ["config-unknown-key"], changes: {} });
  expect(project.exists("vendor/a.gen.ts")).toBe(true);
});

(process.getuid?.() ? test : test.skip)("a spec in a folder that can't be entered is not gone", () => {
  const project = workspace({ "specs/a.args": namedOutputs("x").replace("parts/", "../") });
  project.run();
  fs.chmodSync(project.path("specs"), 0);
  project.run();
  fs.chmodSync(project.path("specs"), 0o755);
  expect(project.exists("x.ts")).toBe(true);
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
