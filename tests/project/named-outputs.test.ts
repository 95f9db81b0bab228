import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { header, namedOutputs } from "../support/specs.js";
import { workspace } from "../support/workspace.js";

const writing = (path: string) => `@expand to "${path}" {\n  export const one = 1;\n}\n`;

test("named outputs are written, printed, checked and orphaned like any other", () => {
  const project = workspace({ "a.args": namedOutputs("one", "two") });
  expect(project.run("--stdout", "parts/two.ts").stdout).toContain("function two(");
  expect(project.report("--stdout", "a.args")).toMatchObject({ status: 2, codes: ["not-one-result"] });
  expect(project.report().changes).toEqual({ "parts/one.ts": "written", "parts/two.ts": "written" });
  expect(project.read("parts/one.ts")).toContain(header("../a.args"));
  project.write({ "a.args": namedOutputs("one") });
  expect(project.report("--check", "a.args").changes).toEqual({ "parts/two.ts": "orphaned" });
  project.commit();
  project.remove("node_modules");
  expect(project.report("a.args").changes).toEqual({ "parts/two.ts": "deleted" });
});

test("an output passes from one spec to another in one run", () => {
  const project = workspace({ "a.args": namedOutputs("one") });
  project.run();
  fs.renameSync(project.path("a.args"), project.path("b.args"));
  expect(project.report()).toMatchObject({ status: 0, changes: { "parts/one.ts": "written" } });
  expect(project.read("parts/one.ts")).toContain(header("../b.args"));
});

test("a path that leaves the package is an error, also through a link", () => {
  const project = workspace({
    "../outside/keep.txt": "",
    "a.args": writing("../outside/a.ts"),
    "b.args": writing("link/new/b.ts"),
    "c.args": writing("dangling.ts"),
    "d.args": writing("node_modules/d.ts"),
  });
  fs.symlinkSync("../outside", project.path("link"));
  fs.symlinkSync("../outside/c.ts", project.path("dangling.ts"));
  expect(project.report()).toMatchObject({ status: 1, codes: Array(4).fill("output-outside-package") });
  expect(fs.readdirSync(project.path("../outside"))).toEqual(["keep.txt"]);
});

test("a second writer of a path is an error, although the first is cached or not selected", () => {
  const project = workspace({ "a.args": writing("same.ts") });
  project.run();
  project.write({ "b.args": writing("same.ts") });
  expect(project.report("b.args").codes).toEqual(["two-writers"]);
  expect(project.report().codes).toEqual(["two-writers", "two-writers"]);
  expect(project.read("same.ts")).toContain(header("a.args"));
});
