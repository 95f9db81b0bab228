import { expect, test } from "@jest/globals";
import { expandSpecs } from "../../engine/build.js";
import { memoryHost, memoryProject } from "../support/memory.js";
import { BROKEN, ladder, namer, withDirective } from "../support/specs.js";

const FILES = {
  "argsmith.config.json": '{ "define": { "TOP": 3 } }',
  "pipe.args": "@use pipe(max: TOP)\n",
  "parts.args": namer("one", "two"),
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
  expect(await project.generate()).toMatchObject({ ok: true, changes: {} });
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
