// What `**` goes into, and what stays one data property.
import { beforeAll, expect, test } from "@jest/globals";
import { memoryProject } from "../support/memory.js";

const TSCONFIG = '{ "compilerOptions": { "strict": true, "lib": ["es2015"], "module": "nodenext" } }';

const LIB = `export interface Jobs { list(): void }
  export interface Box<T> { inner: Box<T[]>; get(): T }
  export type Tree<T> = { next: Tree<T[]>; get(): T };
  export interface Client {
    jobs: Jobs;
    beta: { jobs: Jobs };
    files: { client: Client; list(): void };
    box: Box<number>;
    tree: Tree<number>;
    options: { retries: number };
    cache: Map<string, Jobs>;
    list: Jobs[];
    _own: Jobs;
    maybe?: Jobs;
  }`;

async function generate(lib: string) {
  const spec = `import type { Client } from "./lib.js";
    declare const client: Client;
    export class W {\n@forward ** to client\n}`;
  const project = memoryProject({ "tsconfig.json": TSCONFIG, "lib.ts": lib, "a.args": spec });
  const { codes } = await project.generate();
  return { codes, output: project.read("a.gen.ts") };
}

let output: string;
beforeAll(async () => ({ output } = await generate(LIB)), 30_000);

test.each(["jobs.list", "beta.jobs.list", "files.list", "box.get", "tree.get"])("%s is wrapped", (path) => {
  expect(output).toContain(`return client.${path}();`);
});

test.each(["files.client", "box.inner", "options", "cache", "list", "_own", "maybe"])("%s stays data", (path) => {
  expect(output).toContain(`return client.${path};`);
});

test("paths that double at each level are refused", async () => {
  const levels = Array.from({ length: 30 }, (_, n) => `interface L${n} { a: L${n + 1}; b: L${n + 1}; run(): void }`);
  const { codes } = await generate(`${levels.join("\n")}\ninterface L30 {}\nexport type Client = L0;`);
  expect(codes).toEqual(["too-many-members"]);
}, 60_000);
