import { expect, test } from "@jest/globals";
import { BROKEN, namedOutputs } from "../support/specs.js";
import { memoryProject } from "../support/memory.js";

const forwarding = (name: string, target: string, from: string) =>
  `import { ${target} } from "${from}";\n@forward export ${name} to ${target}\n`;
const inner = (type: string) => `export function inner(value: ${type}): void {\n  void value;\n}\n`;

test("a chain of outputs is right from a clean tree, in a subset", async () => {
  const project = memoryProject({
    "a.args": forwarding("a", "b", "./b.js"),
    "b.ts": '// @argsmith import { c } from "./c.gen.js"\nexport const own = 1;\n// @argsmith forward export b to c\n',
    "c.args": forwarding("c", "inner", "./inner.js"),
    "inner.ts": inner("number"),
  });
  expect((await project.generate("a.args")).changes).toEqual({ "a.gen.ts": "written" });
  expect(project.read("a.gen.ts")).toContain("a(value: number): void");
  await project.generate();
  project.write({ "inner.ts": inner("string") });
  expect(Object.keys((await project.generate()).changes)).toEqual(["a.gen.ts", "b.ts", "c.gen.ts"]);
  expect(project.read("a.gen.ts")).toContain("a(value: string): void");
});

test("a named output is a target before it exists, also one that is named after code", async () => {
  const project = memoryProject({
    "a.args": forwarding("a", "one", "./parts/one.js") + forwarding("b", "inner", "./made/inner.js"),
    "y.args": namedOutputs("one"),
    "z.args":
      'import * as all from "./inner.js";\n@expand m in members(all) to "made/#{m.name}.ts" {\n  export function #m.name(late: boolean): boolean {\n    return late;\n  }\n}\n',
    "inner.ts": inner("number"),
  });
  expect((await project.generate("a.args")).diagnostics).toEqual([]);
  expect(project.read("a.gen.ts")).toContain("a(count: number): string");
  expect(project.read("a.gen.ts")).toContain("b(late: boolean): boolean");
});

test("a failed spec's last good output serves as a target, and an orphan does not", async () => {
  const project = memoryProject({ "b.args": inner("number") });
  await project.generate();
  project.write({ "a.args": forwarding("a", "inner", "./b.gen.js"), "b.args": BROKEN });
  expect(await project.generate()).toMatchObject({
    changes: { "a.gen.ts": "written" },
    diagnostics: [{ file: "b.args" }],
  });
  delete project.texts["b.args"];
  expect(await project.generate()).toMatchObject({ diagnostics: [{ file: "a.args" }] });
});

test("a cycle is an error that names its files", async () => {
  const project = memoryProject({
    "a.args": forwarding("a", "b", "./b.gen.js"),
    "b.args": forwarding("b", "a", "./a.gen.js"),
  });
  const { ok, diagnostics, outputs } = await project.generate();
  expect([ok, outputs]).toEqual([false, []]);
  expect(diagnostics[0]!.message).toMatch(/a\.args[^]*b\.args|b\.args[^]*a\.args/);
});

test("a spec's output counts as a script with globals, whatever the spec's own text looks like", async () => {
  const project = memoryProject({
    "tsconfig.json": '{ "compilerOptions": { "lib": ["es5"] } }',
    "known.d.ts": "interface Known {\n  first: 1;\n}\n",
    "a.args": "@expand m in members(Known) {\n  export const #m.name = 1;\n}\n",
    "b.args": "export {};\n",
  });
  await project.generate();
  project.write({ "b.args": "/*\nexport nothing\n*/\ninterface Known {\n  second: 1;\n}\n" });
  await project.generate();
  expect(project.read("a.gen.ts")).toContain("const second");
  expect((await project.generate("a.args")).changes).toEqual({});
});
