// How types are named and imported, for targets that a snapshot can't hold: packages, JavaScript and other tsconfigs.
import fs from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { refer, replaceReferences, untagged } from "../../base/import-tags.js";
import { concat } from "../../generators/code.js";
import { STOCK_GLOBALS } from "../../generators/state/stock-globals.js";
import { codeTokens } from "../../typescript/tokens.js";
import { memoryProject } from "../support/memory.js";

const tsconfig = (options = {}) =>
  JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", lib: ["es5"], ...options } });

async function generated(files: Record<string, string>, output = "a.gen.ts") {
  const project = memoryProject({ "tsconfig.json": tsconfig(), ...files });
  expect((await project.generate()).diagnostics).toEqual([]);
  return project.read(output).replace(/\s+/g, " ");
}

const kit = (exports: unknown, files: Record<string, string>) => ({
  "node_modules/kit/package.json": JSON.stringify({ name: "kit", type: "module", exports }),
  ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`node_modules/kit/${file}`, text])),
});

describe("a type of a package", () => {
  const options = "export interface Options<T = string> { body: T }";
  const send = 'import type { Options } from "./options.js";\nexport declare function send(options: Options): void;';
  const spec = (from: string) => `import { send } from "${from}";\n@forward export post to send\n`;

  test("is found in a namespace, through an alias and the file's own default import", async () => {
    const index = `import type * as Inner from "./options.js";
      export declare class Kit { send(options: Inner.Options): void }
      export declare namespace Kit { export namespace Http { export type Options<T = string> = Inner.Options<T> } }
      export default Kit;`;
    const text = await generated({
      ...kit("./index.js", { "index.d.ts": index, "options.d.ts": options }),
      "a.args": 'import Client from "kit";\nconst client = new Client();\n@forward export { send } to client\n',
    });
    expect(text).toContain('import Client from "kit"; const');
    expect(text).toContain("send(options: Client.Http.Options)");
  });

  test("is found in an entry that nothing imports", async () => {
    const files = { "send.d.ts": send, "options.d.ts": options, "types.d.ts": 'export * from "./options.js";' };
    const text = await generated({
      ...kit({ ".": "./send.js", "./types": "./types.js" }, files),
      "a.args": spec("kit"),
    });
    expect(text).toContain('import type { Options } from "kit/types";');
  });

  test("is found through a pattern, in its own file or in an index above it", async () => {
    const files = { "out/send.d.ts": send, "out/options.d.ts": options };
    const own = await generated({
      ...kit({ ".": "./out/send.js", "./*": "./out/*.js" }, files),
      "a.args": spec("kit"),
    });
    expect(own).toContain('import type { Options } from "kit/options";');

    const nested = {
      "out/http/send.d.ts": send,
      "out/http/options.d.ts": options,
      "out/http/index.d.ts": 'export * from "./options.js";',
    };
    const exports = { ".": "./out/http/send.js", "./*": { types: "./out/*/index.d.ts" } };
    expect(await generated({ ...kit(exports, nested), "a.args": spec("kit") })).toContain('from "kit/http";');
  });

  test("comes from beside the entry that the file imports, and not from the root", async () => {
    const files = {
      "send.d.ts": send,
      "options.d.ts": options,
      "index.d.ts": 'export * as options from "./options.js";',
    };
    const text = await generated({ ...kit({ ".": "./index.js", "./*": "./*.js" }, files), "a.args": spec("kit/send") });
    expect(text).toContain('import type { Options } from "kit/options";');
  });

  test("is imported beside its package's other imports, and a short one stays on one line", async () => {
    const files = { "send.d.ts": send.replace("void", "{\n    id: string;\n}"), "options.d.ts": options };
    const project = memoryProject({
      ...kit({ ".": "./send.js", "./*": "./*.js" }, files),
      "a.args": 'import { send } from "kit";\nimport "./setup.js";\n@forward export post to send\n',
    });
    await project.generate();
    expect(project.read("a.gen.ts")).toContain(
      'from "kit";\nimport type { Options } from "kit/options";\nimport "./setup',
    );
    expect(project.read("a.gen.ts")).toContain("): { id: string } {");
  });

  test("is named through the target rather than by a path that looks private", async () => {
    const files = { "internal/send.d.ts": send, "internal/options.d.ts": options };
    const exports = { ".": "./internal/send.js", "./internal/*": "./internal/*.js" };
    expect(await generated({ ...kit(exports, files), "a.args": spec("kit") })).toContain(
      "options: Parameters<typeof send>[0]",
    );
  });
});

describe("a local copy", () => {
  const tree = (field: string) =>
    `interface Tree { ${field}: Tree[] }\nexport declare function grow<T>(tree: Tree, by: T): void;\n`;

  test("in a region follows its original, and goes with the last use", async () => {
    const own = 'import { grow } from "./tree.js";\n';
    const project = memoryProject({
      "tsconfig.json": tsconfig(),
      "tree.ts": tree("twigs"),
      "a.ts": `${own}// @argsmith forward export water to grow\n`,
    });
    await project.generate();
    expect(project.read("a.ts")).toContain("twigs: Tree[]");
    expect((await project.generate()).changes).toEqual({});

    project.write({ "tree.ts": tree("boughs") });
    await project.generate();
    expect(project.read("a.ts")).toContain("boughs: Tree[]");
    expect(project.read("a.ts")).not.toContain("twigs");

    project.write({ "tree.ts": "export declare function grow(): void;\n" });
    await project.generate();
    expect(project.read("a.ts")).not.toContain("Tree");
  });

  test("is copied again for a wrapper of the wrapper, in the same file and in another", async () => {
    const files = {
      "tree.ts": tree("twigs"),
      "a.args": 'import { grow } from "./tree.js";\n@forward export water to grow\n@forward export spray to water\n',
      "b.args": 'import { spray } from "./a.gen.js";\n@forward export mist to spray\n',
    };
    expect((await generated(files)).match(/interface Tree\w*/g)).toEqual(["interface Tree"]);
    expect(await generated(files, "b.gen.ts")).toMatch(/interface Tree \{ twigs: Tree\[\]; \}.*mist<T>\(tree: Tree,/);
  });

  test("in a named output imports from that output's folder", async () => {
    const files = {
      "tree.ts":
        "export interface Leaf {}\ninterface Tree { twigs: Tree[]; leaf: Leaf }\nexport declare function grow<T>(tree: Tree, by: T): void;\n",
      "a.args": 'import { grow } from "./tree.js";\n@expand to "garden/b.ts" {\n  @forward export water to grow\n}\n',
    };
    expect(await generated(files, "garden/b.ts")).toMatch(
      /import \{ grow, type Leaf \} from "..\/tree.js";.*leaf: Leaf/,
    );
  });
});

test("JSDoc types keep their names, and JSDoc's own syntax becomes TypeScript's", async () => {
  const script = `/** @typedef {number} Port */
    /**
     * @template {string} [Name="main"]
     * @typedef {object} Server
     * @property {Name} name
     */
    /**
     * @template {string} Name
     * @param {Port} port
     * @param {{
     *   name: Name,
     *   tags: ?Array.<String>
     * }} options
     * @param {function(string): *} [log]
     * @param {...Port} more
     * @returns {Server<Name>}
     */
    export function listen(port, options, log, ...more) { return options; }
    export function untyped(first, second) {}`;
  const text = await generated({
    "tsconfig.json": tsconfig({ allowJs: true }),
    "net.js": script,
    "a.args": 'import * as net from "./net.js";\n@forward export * to net\n',
  });
  expect(text).toContain(
    "listen<Name extends string>( port: Port, options: { name: Name; tags: string[] | null; }, log?: (arg0: string) => any, ...more: number[] ): Server<Name>",
  );
  expect(text).toContain("untyped(first?: any, second?: any)");
});

describe("an import of a spec's output ends", () => {
  const spec = 'export const one = 1;\n@expand to "out/b.ts" {\n  export const two = one + 1;\n}\n';
  const bundler = tsconfig({ module: "esnext", moduleResolution: "bundler" });

  test.each([
    ["as the spec's own do", { "a.args": `import "./x.ts";\n${spec}` }, "../a.gen.ts"],
    [
      "as a neighbour's do",
      { "tsconfig.json": bundler, "x.ts": 'import "./style.css";\nexport * from "./y.js";' },
      "../a.gen.js",
    ],
    ["with nothing for a bundler", { "tsconfig.json": bundler }, "../a.gen"],
    ["with .js for Node", {}, "../a.gen.js"],
    [
      "with .ts where a base config allows that",
      { "tsconfig.json": '{ "extends": "./base" }', "base.json": tsconfig({ rewriteRelativeImportExtensions: true }) },
      "../a.gen.ts",
    ],
  ])("%s", async (_, files, specifier) => {
    expect(await generated({ "a.args": spec, ...files }, "out/b.ts")).toContain(`import { one } from "${specifier}";`);
  });

  test("so for an included spec too, without the compiler", async () => {
    const files = {
      "tsconfig.json": tsconfig({ allowImportingTsExtensions: true }),
      "lists.args": "export interface Item {}\n@args Line = (item: Item)\n",
      "a.args": '@include "./lists.args"\n@expand {\n  export declare function add(#Line): void;\n}\n',
    };
    expect(await generated(files)).toContain('import type { Item } from "./lists.gen.ts";');
  });
});

describe("an import tag", () => {
  const reference = { name: "Größe", imported: "default", from: "@my_scope/kit/ü.js" };

  test("holds all that its import needs", () => {
    const text = `Map<${refer(reference)}, ${refer(reference)}[]>`;
    expect(untagged(text)).toBe("Map<Größe, Größe[]>");
    expect(JSON.parse(replaceReferences(refer(reference), JSON.stringify))).toEqual(reference);
  });

  test("doesn't count towards the limit on output", () => {
    expect(concat([`${refer(reference)}[]`]).size).toBe("Größe[]".length);
  });

  test("is not seen in text that only looks like one", () => {
    for (const text of ["Jobᐧ0ᐧ", "ᐧ12ᐧ ᐧ3_a_ᐧ", refer(reference).replace("kit", "kat"), refer(reference).slice(1)])
      expect(untagged(text)).toBe(text);
  });
});

test("each global that a stock macro uses is known to be one", () => {
  const folder = new URL("../../templates/", import.meta.url);
  const words = fs.readdirSync(folder).flatMap((name) => codeTokens(fs.readFileSync(new URL(name, folder), "utf8")));
  const types = /^(?:Awaited|PromiseLike|Parameters|ReturnType|Record|Partial|Readonly|NoInfer|\w*Iterable\w*)$/;
  const globals = words
    .map(({ text }) => text)
    .filter((word) => /^[A-Z]/.test(word) && word !== "NaN" && (word in globalThis || types.test(word)));
  expect(STOCK_GLOBALS).toEqual(expect.arrayContaining(globals));
});
