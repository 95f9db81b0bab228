import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { check } from "../../index.js";
import { CONFIG_KEYS, FORMATTERS } from "../../engine/config.js";
import { header, ladder } from "../support/specs.js";
import { ROOT, workspace } from "../support/workspace.js";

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

test("an unknown key is an error at its place, with status 2, and nothing is written", () => {
  const project = workspace({
    "argsmith.config.json": '{\n  "formater": "other"\n}',
    "a.args": ladder("a"),
    "b.args": ladder("b"),
  });
  expect(project.report()).toMatchObject({
    status: 2,
    outputs: [],
    diagnostics: [
      {
        code: "config-unknown-key",
        file: "argsmith.config.json",
        line: 2,
        column: 3,
        fix: "Did you mean `formatter`?",
      },
    ],
  });
});

test.each([
  ["", "isn't valid JSON"],
  ['{ "banner": "a" "include": [] }', "comma expected"],
  ["[]", "must be an object"],
  ['{ "include": "src" }', "array of patterns"],
  ['{ "exclude": [1] }', "array of patterns"],
  ['{ "formatter": "biome" }', '"prettier", "oxfmt" or "other"'],
  ['{ "banner": 1 }', "a string"],
  ['{ "banner": "a", "banner": "b" }', "twice"],
  ['{ "tsconfig": "nowhere.json" }', "a file that exists"],
  ['{ "define": [] }', "object of constants"],
  ['{ "define": { "a-b": 1 } }', "names"],
  ['{ "define": { "N": [{ "x": 1.5 }] } }', "integers"],
])("the config %j is refused", async (config, reason) => {
  const { diagnostics } = await check({ cwd: workspace({ "argsmith.config.json": config }).root });
  expect(diagnostics).toMatchObject([{ code: "config-invalid", message: expect.stringContaining(reason) }]);
});

test("two configs in one folder are an error", async () => {
  const { root } = workspace({ "argsmith.config.json": "{}", "package.json": '{ "argsmith": {} }' });
  expect((await check({ cwd: root })).diagnostics).toMatchObject([{ code: "config-invalid", file: "package.json" }]);
});

test("the schema has the keys and the formatters that are read", () => {
  const { properties } = JSON.parse(fs.readFileSync(path.join(ROOT, "config.schema.json"), "utf8"));
  expect(Object.keys(properties)).toEqual(["$schema", ...CONFIG_KEYS]);
  expect(properties.formatter.enum).toEqual(FORMATTERS);
});

test("a pattern may start in a folder with brackets or make an exception, and covers the orphans of its specs", () => {
  const project = workspace({
    "argsmith.config.json": '{ "include": ["app/(shop)/**/*.args", "!**/old"] }',
    "app/(shop)/a.args": ladder("a"),
    "app/(shop)/old/a.args": ladder("a"),
    "app/(shop)/gone.gen.ts": header("gone.args"),
  });
  expect(project.report().changes).toEqual({ "app/(shop)/a.gen.ts": "written", "app/(shop)/gone.gen.ts": "deleted" });
});
