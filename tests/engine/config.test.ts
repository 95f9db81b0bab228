import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { CONFIG_KEYS, FORMATTERS } from "../../engine/config.js";
import { memoryProject } from "../support/memory.js";
import { ladder } from "../support/specs.js";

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
  const { diagnostics } = await memoryProject({ "argsmith.config.json": config, "a.args": "" }).generate();
  expect(diagnostics).toMatchObject([{ code: "config-invalid", message: expect.stringContaining(reason) }]);
});

test("an unknown key is an error at its place, once for all specs, and nothing is written", async () => {
  const project = memoryProject({
    "argsmith.config.json": '{\n  "formater": "other"\n}',
    "a.args": ladder("a"),
    "b.args": ladder("b"),
  });
  const place = { file: "argsmith.config.json", line: 2, column: 3 };
  expect(await project.generate()).toMatchObject({
    outputs: [],
    diagnostics: [{ code: "config-unknown-key", ...place, fix: "Did you mean `formatter`?" }],
  });
});

test("two configs in one folder are an error", async () => {
  const project = memoryProject({ "a.args": "", "argsmith.config.json": "{}", "package.json": '{ "argsmith": {} }' });
  expect((await project.generate()).diagnostics).toMatchObject([{ code: "config-invalid", file: "package.json" }]);
});

test("the schema has the keys and the formatters that are read", () => {
  const { properties } = JSON.parse(fs.readFileSync(new URL("../../config.schema.json", import.meta.url), "utf8"));
  expect(Object.keys(properties)).toEqual(["$schema", ...CONFIG_KEYS]);
  expect(properties.formatter.enum).toEqual(FORMATTERS);
});
