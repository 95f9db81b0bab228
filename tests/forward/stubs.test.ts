// Files enter the program as stubs, and are parsed on demand. That must never change an answer.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "@jest/globals";
import { build } from "../../engine/build.js";
import type { FileView, Reflector } from "../../reflect/protocol/index.js";
import { ts } from "../../reflect/ts6/compiler.js";
import { createReflector } from "../../reflect/ts6/index.js";
import { collectImports, hidden, ofNode } from "../../reflect/ts6/internals.js";
import { stubOf } from "../../typescript/stub.js";
import { STRICT } from "../support/compile.js";
import { memoryHost } from "../support/memory.js";
import { ROOT } from "../support/workspace.js";

type Texts = Record<string, string>;

function textsIn(folder: string, prefix = folder): Texts {
  const names = fs.readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" });
  const files = names
    .map((name) => name.replaceAll(path.sep, "/"))
    .filter((name) => /\.(?:[cm]?[jt]sx?|args|json)$/.test(name));
  return Object.fromEntries(
    files
      .filter((name) => !/^(?:expected|ts\d)/.test(name))
      .map((name) => [`${prefix}/${name}`, fs.readFileSync(path.join(ROOT, folder, name), "utf8")]),
  );
}

const NODE_TYPES = { ...textsIn("node_modules/@types/node"), ...textsIn("node_modules/undici-types") };
const full = createReflector({ fullProgram: true });

/** Builds the project, and puts each round to both programs. Gives the outputs, and the files read for the stubbed one. */
async function buildBothWays(texts: Texts, compilerOptions: object = STRICT) {
  const host = memoryHost({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    ...texts,
  });
  // A new one, since files stay parsed for the next run.
  const stubbed = createReflector();
  const read = new Set<string>();
  const reflector: Reflector = {
    ...stubbed,
    async answer(round) {
      const files: FileView = { ...round.files, read: (file) => (read.add(file), round.files.read(file)) };
      const result = await stubbed.answer({ ...round, files });
      // The full program sees all drafts at once, so it may put off a reply that the other gives.
      const { replies } = await full.answer({ ...round, last: true });
      for (const [key, reply] of Object.entries(result.replies)) expect(reply).toEqual(replies[key]);
      return result;
    },
  };
  const plan = await build({ ...host, reflector: async () => reflector }, host.findSpecs("/project"));
  const codes = plan.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code));
  expect(codes).not.toContain("internal-error");
  return { read, codes, output: plan.flatMap(({ files }) => files.map(({ after }) => after.text)).join("") };
}

const snapshots = fs.readdirSync(path.join(ROOT, "snapshots")).filter((name) => !name.includes("."));

test.each(snapshots.filter((name) => name.startsWith(process.env.SNAPSHOTS ?? "")))(
  "snapshot %s gets the answers of the full program",
  async (name) => void (await buildBothWays({ ...NODE_TYPES, ...textsIn(`snapshots/${name}`, name) })),
);

describe("what another file adds is seen", () => {
  const OPTIONS = { module: "preserve", lib: ["es5"], types: ["*"], strict: true };
  const wrapping = (type: string, head = "") =>
    `${head}\nexport class W {\n  declare it: ${type};\n  @forward * to this.it\n}\n`;
  const APP = { "node_modules/app/index.d.ts": "export interface App { get(): void }" };
  const USES_APP = wrapping("App", 'import type { App } from "app";');

  test.each<[string, Texts]>([
    [
      "a script adds to a global",
      {
        "a.args": wrapping("Shelf"),
        "b.d.ts": "interface Shelf { get(): void }",
        "c.d.ts": "interface /* ! */ Shelf { added(): void }",
      },
    ],
    [
      "an @types package adds to one of the language's types",
      { "a.args": wrapping("Date"), "node_modules/@types/x/index.d.ts": "interface Date { added(): void }" },
    ],
    [
      "a package adds to a type that the checker looks up as it starts",
      {
        "a.args": wrapping("RegExp", "const it = /a/;").replace("this.it", "it"),
        "node_modules/@types/x/index.d.ts": "interface RegExp { added(): void }",
      },
    ],
    [
      "a package that another file imports adds to a global, from deep inside",
      {
        "a.args": wrapping("Date"),
        "main.tsx": 'import { x } from "x";\nexport const view = <p>it\'s {x}</p>;',
        "node_modules/x/index.d.ts": 'export const x: import("./deep").X;',
        "node_modules/x/deep.d.ts": "export type X = `${1}}`; declare global { interface Date { added(): void } }",
      },
    ],
    [
      "a file that starts with `#!` refers to one that adds to a global",
      {
        "a.args": wrapping("Date"),
        "cli.d.ts": '#!/usr/bin/env node\n/// <reference path="./.hidden/dates.d.ts" />\nexport {};',
        ".hidden/dates.d.ts": "interface Date { added(): void }",
      },
    ],
    [
      "a global is reached from inside its own block",
      {
        "a.args": wrapping('Outer["inner"]'),
        "b.ts": "export {}; declare global { interface Outer { inner: Inner } interface Inner { get(): void } }",
        "c.d.ts": "interface Inner { added(): void }",
      },
    ],
    [
      "a module is reached from a global block inside it",
      {
        "a.args": wrapping("Outer"),
        "b.d.ts": 'declare module "m" { interface Inner { get(): void } global { interface Outer extends Inner {} } }',
        "c.d.ts": 'declare module "m" { interface Inner { added(): void } }',
      },
    ],
    [
      "a member's type is an ambient module",
      {
        "a.args": wrapping("App", 'import type { App } from "m";'),
        "b.d.ts": 'declare module "m" { import * as n from "n"; export interface App { added: typeof n } }',
        "c.d.ts": 'declare module "n" { export const one: 1 }',
      },
    ],
    [
      "a second variable is a property of globalThis",
      {
        "a.args": wrapping('Pick<typeof globalThis, "added">'),
        "b.d.ts": "declare var first: { a: 1; b: 2 }, added: () => void",
      },
    ],
    [
      "a module is a global too",
      {
        "a.args": wrapping("Lib.App"),
        "node_modules/@types/lib/index.d.ts": "export interface App { added(): void }\nexport as namespace Lib;",
      },
    ],
    [
      "a plugin that another file imports adds to a module",
      {
        ...APP,
        "a.args": USES_APP,
        "main.ts": 'export { plugin } from "plugin";',
        "node_modules/plugin/index.d.ts":
          'export const plugin: 1; declare module "app" { interface App { added(): void } }',
      },
    ],
    [
      "a file that the tsconfig leaves out is imported, and adds to a global",
      {
        "a.args": wrapping("Date"),
        "main.ts": 'import "./other";',
        "other.ts": 'import "./.hidden/dates";',
        ".hidden/dates.ts": "export {}; declare global { interface Date { added(): void } }",
      },
    ],
    [
      "a plugin that is imported after a regex adds to a module",
      {
        ...APP,
        "a.args": USES_APP,
        "main.ts": 'export const quote = /["`]/; export const load = () => import("plugin");',
        "node_modules/plugin/index.d.ts": 'export {}; declare module "app" { interface App { added(): void } }',
      },
    ],
    [
      "a module adds to an ambient module",
      {
        "a.args": USES_APP,
        "b.d.ts": 'declare module "app" { interface App { get(): void } }',
        "c.ts": 'export {}; declare module "app" { interface App { added(): void } }',
      },
    ],
    [
      "the output of a spec gets an import that the spec lacks",
      {
        "a.args": wrapping("ReturnType<typeof make>", 'import type { make } from "./b.gen";'),
        "b.args": 'import { create } from "./c";\n@forward export make to create\n',
        "c.ts": 'import type { Made } from "./d";\nexport declare function create(): Made;',
        "d.ts": "export interface Made { added(): void }",
      },
    ],
  ])("%s", async (_, texts) => {
    const { output, codes } = await buildBothWays(texts, OPTIONS);
    expect(codes).toEqual([]);
    expect(output).toContain("it.added");
  });

  test("of two plugins, the one that tsc comes to last has the first overload", async () => {
    const plugin = (name: string) =>
      `export {}; declare module "app" { interface App { use(${name}: unknown): void } }`;
    const { output } = await buildBothWays(
      {
        ...APP,
        "a.args": USES_APP,
        "b.ts": 'import "./d";',
        "c.ts": 'import "last";',
        "d.ts": 'import "first";',
        "node_modules/first/index.d.ts": plugin("first"),
        "node_modules/last/index.d.ts": plugin("last"),
      },
      OPTIONS,
    );
    expect(output).toMatch(/use\(last: unknown\): void;\s+use\(first: unknown\): void;/);
  });

  test("a ladder that nothing imports is not expanded, whatever words it holds", async () => {
    const ladder = "@overloads 1..2 {\n  export declare function from(#(a#i: 1)): void;\n}\n";
    const { read } = await buildBothWays({ ...APP, "a.args": USES_APP, "b.args": ladder }, OPTIONS);
    expect(read).not.toContain("/project/b.gen.ts");
  });

  test("an import in a comment brings nothing, and a file that no answer reaches is not read", async () => {
    const { output, read } = await buildBothWays(
      {
        ...APP,
        "a.args": USES_APP,
        "main.ts": '// import "plugin";\nexport const text = \'import "plugin"\';',
        "unused.d.ts": "interface Unused {}",
        "node_modules/plugin/index.d.ts": 'export {}; declare module "app" { interface App { added(): void } }',
      },
      OPTIONS,
    );
    expect(output).not.toContain("added");
    expect([...read].filter((file) => file.endsWith(".ts"))).toEqual(["/project/node_modules/app/index.d.ts"]);
  });
});

test("a stub has the imports and the globals that the compiler finds in published files", () => {
  const texts = { ...NODE_TYPES, ...textsIn("node_modules/rxjs/src"), ...textsIn("node_modules/rxjs/dist/types") };
  const compiled = (name: string, text: string) => {
    const file = ts.createSourceFile(`/${name}`, text, ts.ScriptTarget.Latest);
    collectImports(file, {});
    hidden.bindSourceFile(file, {});
    const blocks = ofNode(file).moduleAugmentations!.map(({ parent }) => ofNode(parent).symbol!.exports!);
    const tables = ts.isExternalModule(file) ? blocks : [...blocks, ofNode(file).locals!];
    const { referencedFiles, typeReferenceDirectives, libReferenceDirectives } = file;
    const references = [referencedFiles, typeReferenceDirectives, libReferenceDirectives].flat();
    return {
      imports: [...references.map(({ fileName }) => fileName), ...ofNode(file).imports!.map(({ text }) => text)],
      globals: tables.flatMap((table) => [...table.values()].map(({ name }) => name)),
    };
  };
  const sources = Object.entries(texts).filter(([name]) => name.endsWith(".ts"));
  const stubbed = sources.flatMap(([name, text]) => {
    const stub = stubOf(name, text);
    return stub ? { name, text, stub } : [];
  });
  expect(stubbed.length / sources.length).toBeGreaterThan(0.9);
  for (const { name, text, stub } of stubbed) {
    const { imports, globals } = compiled(name, text);
    const missed = globals.filter((global) => !stub.globals.includes(global));
    expect({ name, imports: compiled(name, stub.text).imports, missed }).toEqual({ name, imports, missed: [] });
  }
});
