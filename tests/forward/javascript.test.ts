// JavaScript with JSDoc types, and TypeScript that once made the printer throw.
import { expect, test } from "@jest/globals";
import { memoryProject } from "../support/memory.js";

const TSCONFIG = '{ "compilerOptions": { "strict": true, "allowJs": true, "lib": ["es2015"], "module": "nodenext" } }';

async function wrapped(files: Record<string, string>) {
  const spec =
    'import { Target } from "./lib.js";\nexport class W {\n  #it = new Target();\n  @forward * to this.#it\n}\n';
  const project = memoryProject({ "tsconfig.json": TSCONFIG, "a.args": spec, ...files });
  expect((await project.generate()).diagnostics).toEqual([]);
  return project.read("a.gen.ts").replace(/\s+/g, " ");
}

const JAVASCRIPT = [
  [
    "a constraint and a default",
    '/** @template {string} [K="a"] \n @param {K} key */ get(key) { return key; }',
    'get<K extends string = "a">(key: K): K',
  ],
  [
    "a function type without names",
    "/** @param {function(string, number=): boolean} keep */ pick(keep) {}",
    "pick(keep: (arg0: string, arg1?: number) => boolean): void",
  ],
  [
    "overloads, each with its comment",
    `/** A text.\n @overload\n @param {string} a\n @returns {string} */
     /** A number.\n @overload\n @param {number} a\n @returns {number} */
     /** @param {*} a */ same(a) { return a; }`,
    "same(a: string): string; /** * A number. * @param {number} a * @returns {number} */ same(a: number): number;",
  ],
  [
    "a setter that takes more than its getter gives",
    "/** @returns {number} */ get size() { return 1; }\n /** @param {number | string} size */ set size(size) {}",
    "set size(value: number | string)",
  ],
  ["a read-only field", "/** @readonly */ kind = 1;\n /** @private */ secret = 2;", "return this.#it.kind; } }"],
];

test.each(JAVASCRIPT)("JSDoc gives %s", async (_, members, expected) => {
  expect(await wrapped({ "lib.js": `export class Target {\n${members}\n}` })).toContain(expected);
});

test("an imported alias may leave out the arguments that have defaults", async () => {
  const output = await wrapped({
    "entry.ts": "export type Entry<T = string, U = number> = [T, U, Entry[]];",
    "lib.ts": `import type { Entry } from "./entry.js";
      declare function find(): { all: Entry; some: Entry<Date> };
      export class Target { all = find().all; some = find().some; }`,
  });
  expect(output).toContain("get all(): Entry {");
  expect(output).toContain("get some(): Entry<Date> {");
});
