import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { ladder, withDirective } from "../support/specs.js";
import { type Workspace, workspace } from "../support/workspace.js";

const IDLE = "node_modules/.cache/argsmith/idle.json";

/** A project whose next run takes the short way. */
async function atRest() {
  const project = workspace({
    "src/a.args": ladder("a"),
    "src/plain.ts": withDirective().replace("@argsmith", "@comments"),
    "src/deep/er/keep.txt": "",
    ".gitignore": "hidden/\n",
    "hidden/h.args": ladder("h"),
  });
  fs.utimesSync(project.path("src/plain.ts"), 1_000_000.5, 1_000_000.5);
  project.run();
  for (let tries = 0; tries < 30 && !project.exists(IDLE); tries++) {
    await sleep(100);
    project.run();
  }
  return project;
}

test("a run after an idle one gives the same report without reading the cache's records", async () => {
  const project = await atRest();
  const checked = project.report("--check");
  project.remove("node_modules/.cache/argsmith/cache.json");
  expect(project.report()).toEqual(checked);
  expect(project.exists("node_modules/.cache/argsmith/cache.json")).toBe(false);
  expect(project.report("missing.args").codes).toEqual(["no-spec-found"]);
});

const CHANGES: [string, (project: Workspace) => void, string][] = [
  ["a new spec in an empty folder", (it) => it.write({ "src/deep/er/b.args": ladder("b") }), "src/deep/er/b.gen.ts"],
  ["a deleted output", (it) => it.remove("src/a.gen.ts"), "src/a.gen.ts"],
  ["a new config above the project", (it) => it.write({ "../.prettierrc": '{ "semi": false }' }), "src/a.gen.ts"],
  ["an edited .gitignore", (it) => it.write({ ".gitignore": "" }), "hidden/h.gen.ts"],
  [
    "an edit that keeps a file's size and modification time",
    (it) => {
      it.write({ "src/plain.ts": withDirective() });
      fs.utimesSync(it.path("src/plain.ts"), 1_000_000.5, 1_000_000.5);
    },
    "src/plain.ts",
  ],
  [
    "a spec beside a damaged list",
    (it) => it.write({ [IDLE]: it.read(IDLE).replace(/"stamps":.*?\]\]/, '"stamps":[]'), "b.args": ladder("b") }),
    "b.gen.ts",
  ],
];

test.each(CHANGES)("after an idle run, %s is seen", async (_, change, file) => {
  const project = await atRest();
  expect(project.exists(IDLE)).toBe(true);
  change(project);
  expect(project.report().changes).toEqual({ [file]: "written" });
});
