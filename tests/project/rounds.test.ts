import { expect, test } from "@jest/globals";
import { BROKEN, namer } from "../support/specs.js";
import { workspace } from "../support/workspace.js";

const forwarding = (name: string, target: string, from: string) =>
  `import { ${target} } from "${from}";\n@forward export ${name} to ${target}\n`;
const inner = (type: string) => `export function inner(value: ${type}): void {\n  void value;\n}\n`;

test("a chain of outputs is right from a clean tree, in a subset and under --check", () => {
  const project = workspace({
    "a.args": forwarding("a", "b", "./b.js"),
    "b.ts": '// @argsmith import { c } from "./c.gen.js"\nexport const own = 1;\n// @argsmith forward export b to c\n',
    "c.args": forwarding("c", "inner", "./inner.js"),
    "inner.ts": inner("number"),
  });
  expect(project.report("--check").changes).toEqual({ "a.gen.ts": "missing", "b.ts": "stale", "c.gen.ts": "missing" });
  expect(project.report("a.args").changes).toEqual({ "a.gen.ts": "written" });
  expect(project.read("a.gen.ts")).toContain("a(value: number): void");
  project.run();
  project.write({ "inner.ts": inner("string") });
  expect(Object.keys(project.report().changes)).toEqual(["a.gen.ts", "b.ts", "c.gen.ts"]);
  expect(project.read("a.gen.ts")).toContain("a(value: string): void");
});

test("a named output is a target before it exists, also one that is named after code", () => {
  const project = workspace({
    "a.args": forwarding("a", "one", "./parts/one.js") + forwarding("b", "inner", "./made/inner.js"),
    "y.args": namer("one"),
    "z.args":
      'import * as all from "./inner.js";\n@expand m in members(all) to "made/#{m.name}.ts" {\n  export function #m.name(late: boolean): boolean {\n    return late;\n  }\n}\n',
    "inner.ts": inner("number"),
  });
  const { stdout, stderr } = project.run("--stdout", "a.args");
  expect(stderr).toBe("");
  expect(stdout).toContain("a(count: number): string");
  expect(stdout).toContain("b(late: boolean): boolean");
});

test("a failed spec's last good output serves as a target, and an orphan does not", () => {
  const project = workspace({ "b.args": inner("number") });
  project.run();
  project.write({ "a.args": forwarding("a", "inner", "./b.gen.js"), "b.args": BROKEN });
  expect(project.report()).toMatchObject({ changes: { "a.gen.ts": "written" }, diagnostics: [{ file: "b.args" }] });
  project.remove("b.args");
  expect(project.report()).toMatchObject({ changes: { "b.gen.ts": "deleted" }, diagnostics: [{ file: "a.args" }] });
});

test("a cycle is an error that names its files", () => {
  const project = workspace({
    "a.args": forwarding("a", "b", "./b.gen.js"),
    "b.args": forwarding("b", "a", "./a.gen.js"),
  });
  const { status, diagnostics, outputs } = project.report();
  expect([status, outputs]).toEqual([1, []]);
  expect(diagnostics[0]!.message).toMatch(/a\.args[^]*b\.args|b\.args[^]*a\.args/);
});
