import fs from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { compile, STRICT } from "../support/compile.js";
import { ROOT, workspace, type Files, type Workspace } from "../support/workspace.js";

const OPTIONS = { ...STRICT, types: [] };
const tsconfig = (options: object = {}, rest: object = {}) =>
  JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, ...rest });

const SHAPES = "export interface Circle { radius: number }\n";
const library = (specifier: string) =>
  `import type { Circle } from "${specifier}";\nexport function area(circle: Circle): number { return circle.radius; }\n`;
const spec = (specifier: string) => `import { area } from "${specifier}";\n\n@forward export size to area\n`;

function generated(project: Workspace, file = "api.gen.ts"): string {
  expect(project.report().diagnostics).toEqual([]);
  return project.read(file);
}

/** A package whose types are `index.d.ts` and whatever else is given. */
const installed = (name: string, files: Record<string, string>, manifest: object = {}): Files =>
  Object.fromEntries(
    Object.entries({
      "package.json": JSON.stringify({ name, type: "module", types: "index.d.ts", ...manifest }),
      ...files,
    }).map(([file, text]) => [`node_modules/${name}/${file}`, text]),
  );

describe("a tsconfig", () => {
  test("may have comments, and extend one from a package", () => {
    const project = workspace({
      ...installed("base", { "tsconfig.json": tsconfig({ rootDir: "../.." }) }),
      "tsconfig.json":
        '{\n  // Shared.\n  "extends": "base/tsconfig.json",\n  "compilerOptions": { "outDir": "out", },\n}',
      "lib.ts": "export const limits: { most?: number } = {};\n",
      "api.args": 'import { limits } from "./lib.js";\n\nexport class Limits {\n  @forward * to limits\n}\n',
    });
    expect(generated(project)).toContain("set most(value: number)");
    expect(compile(project)).toBe("");
  });

  test("may be absent", () => {
    const project = workspace({ "shapes.ts": SHAPES, "lib.ts": library("./shapes"), "api.args": spec("./lib") });
    expect(generated(project)).toContain('import type { Circle } from "./shapes";');
  });

  test("that is broken is an error at the directive", () => {
    const files = { "shapes.ts": SHAPES, "lib.ts": library("./shapes.js"), "api.args": spec("./lib.js") };
    const project = workspace({ ...files, "tsconfig.json": '{ "extends": "./missing.json" }' });
    expect(project.report().diagnostics).toMatchObject([{ code: "broken-tsconfig", file: "api.args", line: 3 }]);
  });

  test("with options of a newer compiler is used all the same", () => {
    const files = { "shapes.ts": SHAPES, "lib.ts": library("./shapes.js"), "api.args": spec("./lib.js") };
    const project = workspace({
      ...files,
      "tsconfig.json": tsconfig({ novelty: true, target: "es2099", lib: ["es2099"] }),
    });
    project.write({ "more.args": "@forward export parse to Number.parseFloat\n" });
    expect(generated(project, "more.gen.ts")).toContain("function parse(string: string): number");
  });

  test("may only refer to the one that covers the spec, whose own references aren't built yet", () => {
    const composite = { composite: true, rootDir: "src" };
    const project = workspace({
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "./tsconfig.app.json" }] }),
      "tsconfig.app.json": tsconfig(
        { ...composite, paths: { "core/*": ["./core/out/*"] } },
        { include: ["src"], references: [{ path: "./core" }] },
      ),
      "core/tsconfig.json": tsconfig(composite, { include: ["src"] }),
      "core/src/shapes.ts": SHAPES,
      "core/src/lib.ts": library("./shapes.js"),
      "src/api.args": spec("core/lib.js"),
    });
    expect(generated(project, "src/api.gen.ts")).toContain('import type { Circle } from "core/shapes.js";');
    expect(compile(project, "typescript", "--build")).toBe("");
  });

  test("brings the ambient declarations that it includes, and no others", () => {
    const project = workspace({
      "tsconfig.json": tsconfig({}, { exclude: ["old", "out"] }),
      "types/globals.d.ts": "declare function beep(times: number): void;\n",
      "types/modules.d.ts":
        'declare module "horn" {\n  export interface Tone { hertz: number }\n  export function honk(tone: Tone): void;\n}\n',
      "setup.ts": "declare global {\n  function chime(): string;\n}\nexport {};\n",
      "plugin.ts": 'declare module "./lib.js" {\n  interface Bell { toll(): void }\n}\nexport {};\n',
      "old/plugin.ts": 'declare module "../lib.js" {\n  interface Bell { crack(): void }\n}\nexport {};\n',
      "lib.ts": "export interface Bell { ring(): void }\nexport declare const bell: Bell;\n",
      "api.args": `import { honk } from "horn";
import { bell } from "./lib.js";

@forward export a to beep
@forward export b to chime
@forward export c to honk
@forward export * to bell
`,
    });
    expect(generated(project).match(/(?<=function )\w+/g)).toEqual(["a", "b", "c", "ring", "toll"]);
    expect(compile(project)).toBe("");
  });
});

describe("an added import", () => {
  const bundler = { module: "preserve" };
  test.each([
    ["ends in .js under NodeNext", {}, "./lib/index.js", "./shapes.js", "./lib/shapes.js"],
    ["has no extension where the file's own have none", bundler, "./lib", "./shapes", "./lib/shapes"],
    [
      "ends in .ts where the file's own do",
      { rewriteRelativeImportExtensions: true },
      "./lib/index.ts",
      "./shapes.ts",
      "./lib/shapes.ts",
    ],
    [
      "uses the alias that the file uses",
      { ...bundler, paths: { "@/*": ["./*"] } },
      "@/lib/index",
      "./shapes",
      "@/lib/shapes",
    ],
    [
      "uses the alias that the target uses",
      { ...bundler, paths: { "~shapes": ["./lib/shapes"] } },
      "./lib",
      "~shapes",
      "~shapes",
    ],
  ])("%s", (_, options, own, theirs, expected) => {
    const project = workspace({
      "tsconfig.json": tsconfig(options),
      "lib/shapes.ts": SHAPES,
      "lib/index.ts": library(theirs),
      "api.args": spec(own),
    });
    expect(generated(project)).toContain(`import type { Circle } from "${expected}";`);
    expect(compile(project)).toBe("");
  });

  test("names a workspace package, and not the folder behind its link", () => {
    const project = workspace({
      "packages/geo/package.json": JSON.stringify({ name: "@acme/geo", type: "module", exports: "./src/index.ts" }),
      "packages/geo/src/index.ts": 'export * from "./lib.js";\nexport type * from "./shapes.js";\n',
      "packages/geo/src/shapes.ts": SHAPES,
      "packages/geo/src/lib.ts": library("./shapes.js"),
      "packages/app/package.json": '{ "name": "app", "type": "module" }',
      "packages/app/tsconfig.json": tsconfig(),
      "packages/app/relay.ts": 'export { area } from "@acme/geo";\n',
      "packages/app/api.args": spec("./relay.js"),
    });
    fs.mkdirSync(project.path("node_modules/@acme"), { recursive: true });
    fs.symlinkSync(project.path("packages/geo"), project.path("node_modules/@acme/geo"), "junction");
    expect(generated(project, "packages/app/api.gen.ts")).toContain('import type { Circle } from "@acme/geo";');
  });

  test("names a referenced workspace package that isn't built yet", () => {
    const project = workspace({
      "geo/package.json": JSON.stringify({ name: "geo", type: "module", exports: "./out/index.js" }),
      "geo/tsconfig.json": tsconfig({ composite: true, rootDir: "src" }, { include: ["src"] }),
      "geo/src/index.ts": 'export * from "./lib.js";\nexport type * from "./shapes.js";\n',
      "geo/src/shapes.ts": SHAPES,
      "geo/src/lib.ts": library("./shapes.js"),
      "app/package.json": '{ "name": "app", "type": "module" }',
      "app/tsconfig.json": tsconfig({}, { references: [{ path: "../geo" }] }),
      "app/relay.ts": 'export { area } from "geo";\n',
      "app/api.args": spec("./relay.js"),
    });
    fs.mkdirSync(project.path("node_modules"), { recursive: true });
    fs.symlinkSync(project.path("geo"), project.path("node_modules/geo"), "junction");
    expect(generated(project, "app/api.gen.ts")).toContain('import type { Circle } from "geo";');
    expect(compile(project, "typescript", "--build", "app")).toBe("");
  });

  test("never leads into node_modules, for a type that a package keeps to itself", () => {
    const project = workspace({
      ...installed("geo", { "index.d.ts": library("./shapes.js").replace(/ \{ return.*/, ";"), "shapes.d.ts": SHAPES }),
      "tsconfig.json": tsconfig(),
      "api.args": spec("geo"),
    });
    const text = generated(project);
    expect(text).toContain("circle: Parameters<typeof area>[0]");
    expect(text.match(/from "[^"]*"/g)).toEqual(['from "geo"']);
    expect(compile(project)).toBe("");
  });

  test("reaches into a module that is one `export =`", () => {
    const types = `declare class Queue { push(job: Queue.Job): Queue }
declare namespace Queue { interface Job { id: number } }
export = Queue;
`;
    const project = workspace({
      ...installed("queue", { "index.d.ts": types }, { type: "commonjs" }),
      "tsconfig.json": tsconfig(),
      "lib.ts": 'import Queue from "queue";\nexport const queue: Queue = new Queue();\n',
      "api.args": 'import { queue } from "./lib.js";\n\n@forward export * to queue\n',
    });
    expect(generated(project)).toContain("push(job: Queue.Job): Queue");
    expect(compile(project)).toBe("");
  });
});

describe("the standard library", () => {
  const SPEC = "export class Tags {\n  readonly #all = new Set<string>();\n\n  @forward { has } to this.#all\n}\n";

  test.each(["typescript-5", "typescript", "typescript-7"])("has the doc comments of the project's %s", (compiler) => {
    const project = workspace({
      "tsconfig.json": tsconfig({ lib: ["esnext"] }),
      "api.args": SPEC.replace("{ has }", "*"),
    });
    fs.mkdirSync(project.path("node_modules"));
    fs.symlinkSync(`${ROOT}/node_modules/${compiler}`, project.path("node_modules/typescript"), "junction");
    expect(generated(project)).toMatch(/\*\/\s+has\(value: string\): boolean/);
    expect(compile(project, compiler)).toBe("");
  });

  test("is the bundled one in a project without TypeScript", () => {
    expect(generated(workspace({ "api.args": SPEC }))).toContain("has(value: string): boolean");
  });
});

test("a JavaScript target gives the types of its JSDoc", () => {
  const project = workspace({
    "tsconfig.json": tsconfig({ allowJs: true, isolatedDeclarations: false }),
    "lib.js":
      "/**\n * @param {string[]} words\n * @param {number} [most]\n */\nexport function area(words, most) {\n  return words.slice(0, most);\n}\n",
    "api.args": spec("./lib.js"),
  });
  expect(generated(project)).toContain("size(words: string[], most?: number): string[]");
});

test("a package's UMD global is imported, not used as it stands", () => {
  const types = `export = kit;
export as namespace kit;
declare namespace kit {
  interface Part { id: number }
  function noConflict(): typeof kit;
}
`;
  const project = workspace({
    ...installed("kit", { "index.d.ts": types }, { type: "commonjs" }),
    "tsconfig.json": tsconfig(),
    "lib.ts": 'export { noConflict } from "kit";\nexport const idOf = (part: kit.Part): number => part.id;\n',
    "api.args": 'import * as lib from "./lib.js";\n\n@forward export * to lib\n',
  });
  expect(generated(project)).toContain('import type kit from "kit";');
  expect(compile(project)).toBe("");
});

test.each(['/// <reference path="../types/clock.d.ts" />\nexport {};', 'import "../types/clock.js";'])(
  "a global that another module brings in is seen: %s",
  (text) => {
    const project = workspace({
      "tsconfig.json": tsconfig({}, { include: ["src"] }),
      "types/clock.d.ts": "interface Tick { at: number }\n",
      "src/env.ts": text,
      "src/lib.ts": "export const area = (tick: Tick): number => tick.at;\n",
      "src/api.args": spec("./lib.js"),
    });
    expect(generated(project, "src/api.gen.ts")).toContain("size(tick: Tick): number");
  },
);

test("`override *` that is left with no member is an error", () => {
  const project = workspace({
    "api.args": "export class Dates extends Date {\n  inner = new Date();\n  @forward override * to this.inner\n}\n",
  });
  expect(project.report().diagnostics).toMatchObject([{ code: "misplaced-modifier", line: 3, column: 12 }]);
});
