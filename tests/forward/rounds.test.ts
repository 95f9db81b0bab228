// Directives whose targets other directives write.
import { expect, test } from "@jest/globals";
import { memoryProject } from "../support/memory.js";

const LIB = "export function add(a: number, b: number): number {\n  return a + b;\n}\n";

async function errorsOf(files: Record<string, string>) {
  const { diagnostics } = await memoryProject({ "lib.ts": LIB, ...files }).generate();
  return diagnostics.map(({ file, code }) => `${file} ${code}`);
}

test("a result that is inferred from a wrapper waits for it", async () => {
  const project = memoryProject({
    "lib.ts": LIB,
    "inner.args": 'import { add } from "./lib.js";\n\n@forward export sum to add\n',
    "middle.ts": `import { sum } from "./inner.gen.js";

declare function pick(value: string): "text";
declare function pick(value: number): "number";

export function describe() {
  const total = sum(1, 2);
  return pick(total);
}
`,
    "a.args": 'import { describe } from "./middle.js";\n\n@forward export kind to describe\n',
  });
  await project.generate("a.args");
  expect(project.read("a.gen.ts")).toContain('kind(): "number"');
});

test("`*` waits for the wrappers of its target, through `export *`, a base class and a mapped type", async () => {
  const project = memoryProject({
    "lib.ts": LIB,
    "inner.args": `import * as lib from "./lib.js";

@forward export * to lib

export class Base {
  @forward * to lib
}
`,
    "barrel.ts": 'export * from "./inner.gen.js";\n',
    "a.args": `import * as barrel from "./barrel.js";

@forward export * except { Base } as "#{name}A" to barrel

class Derived extends barrel.Base {}
declare const frozen: Omit<Readonly<Derived>, "other">;

@forward export * as "#{name}B" to frozen

export class Child extends barrel.Base {
  @forward * except { Base } to barrel
}
`,
  });
  expect((await project.generate()).diagnostics).toEqual([]);
  expect(project.read("a.gen.ts").match(/\w+(?=\(a: number)/g)).toEqual(["addA", "addB"]);
});

test("a wrapper that hides a global is the target, and not the global", async () => {
  const project = memoryProject({
    "lib.ts": "export function parseInt(digits: string[]): bigint {\n  return BigInt(digits.join());\n}\n",
    "a.args": 'import * as lib from "./lib.js";\n\n@forward export read to parseInt\n@forward export * to lib\n',
  });
  await project.generate();
  expect(project.read("a.gen.ts")).toContain("read(digits: string[]): bigint");
});

test("overloads that an `@expand` has yet to write are waited for", async () => {
  const project = memoryProject({
    "lib.ts": LIB,
    "a.args": `import { add } from "./lib.js";

@forward export again to traced

@expand s in signatures(add) {
  function traced(#s.params): #s.result;
}
function traced(...args: unknown[]): unknown {
  return Reflect.apply(add, undefined, args);
}
`,
  });
  await project.generate();
  expect(project.read("a.gen.ts")).toContain("again(a: number, b: number): number");
});

test("two classes may forward to each other's own methods", async () => {
  const side = (own: string, other: string) => `import type { ${other} } from "./${other}.js";

export class ${own} {
  other!: ${other};

  from${own}(): void {}

  // @argsmith forward { from${other} } to this.other
}
`;
  expect(await errorsOf({ "A.ts": side("A", "B"), "B.ts": side("B", "A") })).toEqual([]);
});

test("typos beside other open directives get their own errors", async () => {
  const spec = (other: string) =>
    `import * as other from "./${other}.gen.js";\n\n@forward export * to typo\n@forward export f to other.missing\n`;
  const errors = await errorsOf({ "a.args": spec("b"), "b.args": spec("a") });
  expect(errors).toEqual(expect.arrayContaining(["a.args unknown-target", "b.args unknown-target"]));
  expect(errors.join()).not.toContain("cycle");
});

test("a cycle through `*` is an error that names both places", async () => {
  const project = memoryProject({
    "a.args": 'import { f as g } from "./b.gen.js";\n\n@forward export f to g\n',
    "b.args": 'import * as a from "./a.gen.js";\n\n\n@forward export * to a\n',
  });
  const [first] = (await project.generate()).diagnostics;
  expect(first).toMatchObject({ code: "target-cycle", message: expect.stringContaining("a.args:3:1 -> b.args:4:1") });
});

test("two classes that forward everything to each other are a cycle", async () => {
  const side = (own: string, other: string) =>
    `export class ${own} {\n  #other!: ${other};\n\n  @forward * to this.#other\n}\n`;
  expect(await errorsOf({ "a.args": side("A", "B") + side("B", "A") })).toEqual(Array(2).fill("a.args target-cycle"));
});

test("a wrapper doesn't count as the class's own, so `*` may not repeat it", async () => {
  const spec = `import * as lib from "./lib.js";

export class Sums {
  @forward add(a: number): number to lib.add with (a, 1)
  @forward * to lib
}
`;
  expect((await memoryProject({ "lib.ts": LIB, "a.args": spec }).generate()).diagnostics).toMatchObject([
    { message: expect.stringContaining("`add`") },
  ]);
});
