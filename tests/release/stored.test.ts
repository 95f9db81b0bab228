// What users stored with release 0.1.0 keeps its meaning. An output may be rewritten, but must behave as it did.
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { compile } from "../support/compile.js";
import { withoutRegions } from "../support/specs.js";
import { ROOT, workspace } from "../support/workspace.js";

const STORED = path.join(ROOT, "tests/fixtures/release-0.1.0");

/** The project, and its cache as 0.1.0 would have left it in this folder. */
function storedProject() {
  const project = workspace();
  fs.cpSync(path.join(STORED, "project"), project.root, { recursive: true });
  const { cache } = JSON.parse(
    fs.readFileSync(path.join(STORED, "cache.json"), "utf8").replaceAll("/PROJECT", project.root),
  );
  const digest = hash("sha1", JSON.stringify(cache), "base64url");
  project.write({ "node_modules/.cache/argsmith/cache.json": JSON.stringify({ digest, cache }) });
  return project;
}

test("its specs, regions and configs give the same files, which compile and behave as they did", () => {
  const project = storedProject();
  const before = project.snapshot();
  const { status, outputs } = project.report();
  expect([status, outputs.map(({ file, spec }) => `${spec} -> ${file}`)]).toEqual([
    0,
    [
      "inner/flow.args -> inner/flow.gen.ts",
      "src/ambient.d.args -> src/ambient.gen.d.ts",
      "src/regions.ts -> src/regions.ts",
      "src/tools.args -> src/tools.gen.ts",
      "src/units.args -> src/units/leagues.ts",
      "src/units.args -> src/units/miles.ts",
      "src/windows.ts -> src/windows.ts",
    ],
  ]);
  expect(Object.keys(project.snapshot())).toEqual(Object.keys(before));
  expect(withoutRegions(project.read("src/regions.ts"))).toBe(withoutRegions(before["src/regions.ts"]));
  for (const file of ["src/ambient.gen.d.ts", "src/units/miles.ts", "src/windows.ts"])
    expect(project.read(file)).toBe(before[file]);
  expect(project.run("--check").status).toBe(0);

  expect(compile(project)).toBe("");
  const { stdout } = project.node([
    "-e",
    'import("./out/src/main.js").then((it) => console.log(JSON.stringify(it.results)))',
  ]);
  expect(JSON.parse(stdout)).toEqual([
    "3",
    "8",
    [1, "a"],
    6,
    "on 1,2",
    "at 1,2",
    "from 0,0",
    "point 1,2",
    9656,
    [3],
    "1 tea",
    ["price", "sell"],
  ]);
});

test("its headers still lead to their specs, and its cache still tells its own text from a hand edit", () => {
  const project = storedProject();
  project.remove("src/units.args");
  project.write({
    "src/windows.ts": project.read("src/windows.ts").replace("1..2", "1..3"),
    "src/ambient.gen.d.ts": `${project.read("src/ambient.gen.d.ts")}// by hand\n`,
  });
  expect(project.report("--check").changes).toMatchObject({ "src/units/miles.ts": "orphaned" });
  const { changes, outputs } = project.report();
  expect(changes).toMatchObject({
    "src/units/leagues.ts": "deleted",
    "src/units/miles.ts": "deleted",
    "src/windows.ts": "written",
  });
  expect(outputs.filter(({ savedAs }) => savedAs).map(({ file }) => file)).toEqual(["src/ambient.gen.d.ts"]);
});
