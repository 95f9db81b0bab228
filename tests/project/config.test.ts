import { expect, test } from "@jest/globals";
import { header, ladder } from "../support/specs.js";
import { workspace } from "../support/workspace.js";

test("include and exclude choose the specs, and the nearest config gives the constants", () => {
  const spec = "@expand {\n  export const n = #N;\n}\n";
  const project = workspace({
    "package.json": JSON.stringify({
      argsmith: { include: ["src/"], exclude: ["**/*.old.args", "src/[id]"], define: { N: 1 } },
    }),
    "src/inner/argsmith.config.json": '\uFEFF{\r\n  // Its own.\r\n  "$schema": "x", "define": { "N": 2 },\r\n}',
    ...Object.fromEntries(
      ["a", "src/a", "src/a.old", "src/[id]/a", "src/inner/a"].map((name) => [`${name}.args`, spec]),
    ),
  });
  expect(Object.keys(project.report().changes)).toEqual(["src/a.gen.ts", "src/inner/a.gen.ts"]);
  expect(project.read("src/a.gen.ts")).toContain("n = 1;");
  expect(project.read("src/inner/a.gen.ts")).toContain("n = 2;");
});

test("a pattern may start in a folder with brackets or make an exception, and covers the orphans of its specs", () => {
  const project = workspace({
    "argsmith.config.json": '{ "include": ["app/(shop)/**/*.args", "!**/old"] }',
    "app/(shop)/a.args": ladder("a"),
    "app/(shop)/old/a.args": ladder("a"),
    "app/(shop)/gone.gen.ts": header("gone.args"),
  });
  project.commit();
  expect(project.report().changes).toEqual({ "app/(shop)/a.gen.ts": "written", "app/(shop)/gone.gen.ts": "deleted" });
});
