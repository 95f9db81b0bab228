import { createRequire } from "node:module";
import { expect, test } from "@jest/globals";
import { expandSpecs } from "../../engine/build.js";
import { memoryHost, memoryProject } from "../support/memory.js";
import { BROKEN, ladder, namedOutputs, withDirective, NO_CHANGES } from "../support/specs.js";

const require = createRequire(import.meta.url);

const FILES = {
  "argsmith.config.json": '{ "define": { "TOP": 3 } }',
  "pipe.args": "@use pipe(max: TOP)\n",
  "parts.args": namedOutputs("one", "two"),
  "log.ts": withDirective(),
  "client.args": `import { pipe } from "./pipe.gen.js";
import { two } from "./parts/two.js";

@forward export chain to pipe
@forward export second to two
`,
};

test("a project of several specs is built with no disk, and a second build finds nothing to do", async () => {
  const project = memoryProject(FILES);
  const first = await project.generate();
  expect(first.diagnostics).toEqual([]);
  expect(Object.keys(first.changes)).toEqual([
    "client.gen.ts",
    "log.ts",
    "parts/one.ts",
    "parts/two.ts",
    "pipe.gen.ts",
  ]);
  expect(project.read("client.gen.ts")).toContain("export function second(count: number): string {");
  const overloads = (file: string, name: string) => project.read(file).split(`function ${name}`).length;
  expect(overloads("client.gen.ts", "chain")).toBe(overloads("pipe.gen.ts", "pipe"));
  expect(await project.generate()).toMatchObject({ ok: true, changes: NO_CHANGES });
});

test("a plan holds only the specs asked for, and lists what they read through other specs", async () => {
  const [plan, ...others] = await memoryProject(FILES).plan("client.args");
  expect(others).toEqual([]);
  expect(plan.files).toMatchObject([{ path: "/project/client.gen.ts", before: undefined }]);
  expect([...plan.reads]).toEqual(expect.arrayContaining(["text /project/parts.args", "text /stock/pipe.args"]));
});

test("a spec with an error has no file in the plan, but an editor still gets its draft", async () => {
  const files = { "a.args": ladder("sound") + BROKEN };
  expect(await memoryProject(files).plan()).toMatchObject([{ files: [], diagnostics: [{ line: 5 }] }]);
  const [draft] = (await expandSpecs(memoryHost(files), ["/project/a.args"])).of("/project/a.args").expansion.drafts;
  expect(draft.text).toContain("function sound<T1, T2>");
  expect(draft.map.length).toBeGreaterThan(0);
});

test.each([
  ["shapes/flat", { "./shapes/*": "./specs/*.args" }],
  ["shapes/flat", { "./*": "./wrong/*.args", "./shapes/*": "./specs/*.args" }],
  ["flat", { "./flat": { import: "./flat.js", node: { types: "./flat.d.ts" }, argsmith: "./specs/flat.args" } }],
  ["", { default: ["./index.js", "./specs/flat.args"] }],
  ["specs/flat.args", { ".": "./index.js" }],
  ["specs/flat.args", undefined],
])("the spec %j is included from a package whose exports are %j", async (subpath, exports) => {
  const project = memoryProject({
    "node_modules/@acme/lists/package.json": JSON.stringify({ exports }),
    "node_modules/@acme/lists/specs/flat.args": "@define FLAT = 2\n",
    "a.args": `@include "@acme/lists${subpath && `/${subpath}`}"\n@expand {\n  export const flat = #FLAT;\n}\n`,
  });
  await project.generate();
  expect(project.read("a.gen.ts")).toContain("flat = 2;");
});

test("a spec writes none of its outputs if one would replace a user's file", async () => {
  const project = memoryProject({ "a.args": namedOutputs("one", "two"), "parts/two.ts": "// Mine.\n" });
  expect(await project.generate()).toMatchObject({
    outputs: [],
    diagnostics: [{ code: "not-generated", file: "a.args", line: 1 }],
  });
});

test("two writers of one path are an error in both", async () => {
  const writing = (path: string) => `@expand to "${path}" {\n  export const one = 1;\n}\n`;
  const project = memoryProject({
    "a.args": writing("same.ts"),
    "b.args": writing("same.ts"),
    "c.args": ladder("c"),
    "d.args": writing("c.gen.ts"),
  });
  expect(await project.generate()).toMatchObject({ codes: Array(4).fill("two-writers"), outputs: [] });
});

test("prettier-ignore in a template is honoured", async () => {
  const project = memoryProject({
    "a.args": "@expand n in 1..2 {\n  // prettier-ignore\n  export const m#n = [1,0,   0,1];\n}\n",
  });
  await project.generate();
  expect(project.read("a.gen.ts")).toContain("m2 = [1,0,   0,1];");
});

test("with another formatter, its layout is no drift, and any other change is", async () => {
  const project = memoryProject({
    "argsmith.config.json": '{ "formatter": "other" }',
    "a.args": ladder("a", 6),
    "b.ts": withDirective(6),
  });
  await project.generate();
  const theirs = { parser: "typescript", semi: false, singleQuote: true, useTabs: true, printWidth: 30 };
  const plugins = [require("prettier/plugins/typescript"), require("prettier/plugins/estree")];
  for (const file of ["a.gen.ts", "b.ts"]) {
    project.write({ [file]: await require("prettier/standalone").format(project.read(file), { ...theirs, plugins }) });
  }
  expect(await project.generate()).toMatchObject({ ok: true, changes: NO_CHANGES });
  project.write({ "a.gen.ts": project.read("a.gen.ts").replace("done", "do ne") });
  expect((await project.generate()).changes).toEqual({ "a.gen.ts": "written" });
});

test("broken markers are an error, and the file is left alone", async () => {
  const clean = memoryProject({ "b.ts": withDirective() });
  await clean.generate();
  const text = clean.read("b.ts");
  const files = {
    "no-end.ts": text.replace(/.*#endregion.*\n/, ""),
    "no-start.ts": text.replace(/.*#region.*\n/, ""),
    "two-starts.ts": text.replace(/.*#region.*\n/, "$&$&"),
    "two-ends.ts": text.replace(/.*#endregion.*\n/, "$&$&"),
    "conflict.ts": text.replace(/.*#endregion.*\n/, "<<<<<<< HEAD\n$&=======\n$&>>>>>>> other\n"),
  };
  const { outputs, diagnostics } = await memoryProject(files).generate();
  expect([outputs, [...new Set(diagnostics.map(({ file }) => file))]]).toEqual([[], Object.keys(files).sort()]);
});
