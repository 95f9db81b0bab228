// What a tsconfig leaves out is filled in as the project's own TypeScript would.
import { createRequire } from "node:module";
import { expect, test } from "@jest/globals";
import { ts } from "../../reflect/ts6/compiler.js";
import { withDefaults } from "../../reflect/ts6/program/defaults.js";
import { memoryProject } from "../support/memory.js";

async function wrapperWith(version: string, compilerOptions: object, type: string) {
  const project = memoryProject({
    "node_modules/typescript/package.json": JSON.stringify({ version }),
    "node_modules/@types/clock/index.d.ts": "interface Clock { tick(): void }",
    "tsconfig.json": JSON.stringify({ compilerOptions: { lib: ["es5"], ...compilerOptions } }),
    "store.ts": "export class Store { list() { return []; } }",
    "a.args": `import { Store } from "./store";\nexport class W {\n  it!: ${type};\n  @forward * to this.it\n}\n`,
  });
  const { codes } = await project.generate();
  return codes[0] ?? project.read("a.gen.ts");
}

test("`strict` is off unless set in version 5, and on unless cleared since 6", async () => {
  expect(await wrapperWith("5.9.3", {}, "Store")).toContain("list(): any[]");
  expect(await wrapperWith("5.9.3", { strict: true }, "Store")).toContain("list(): never[]");
  expect(await wrapperWith("6.0.3", {}, "Store")).toContain("list(): never[]");
  expect(await wrapperWith("7.1.2", { strict: false }, "Store")).toContain("list(): any[]");
});

test("only version 5 loads every @types package", async () => {
  expect(await wrapperWith("5.9.3", {}, "Clock")).toContain("tick()");
  expect(await wrapperWith("6.0.3", {}, "Clock")).not.toContain("tick()");
  expect(await wrapperWith("6.0.3", { types: ["clock"] }, "Clock")).toContain("tick()");
});

test("the defaults for version 5 are those that it computes itself", () => {
  const five = createRequire(import.meta.url)("typescript-5");
  const modules = [undefined, ...Object.values(ts.ModuleKind).filter((kind) => typeof kind === "number")];
  for (const module of modules) {
    for (const target of [undefined, ts.ScriptTarget.ES5, ts.ScriptTarget.ES2020]) {
      const options = JSON.parse(JSON.stringify({ module, target }));
      expect(withDefaults(options, 5)).toMatchObject({
        target: five.getEmitScriptTarget(options),
        module: five.getEmitModuleKind(options),
        moduleResolution: five.getEmitModuleResolutionKind(options),
        esModuleInterop: five.getESModuleInterop(options),
        allowSyntheticDefaultImports: five.getAllowSyntheticDefaultImports(options),
      });
    }
  }
});
