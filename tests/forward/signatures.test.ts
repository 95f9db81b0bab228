// One project holds every case, each in a folder of its own, so that it is generated and compiled once.
import { beforeAll, expect, test } from "@jest/globals";
import { compile, COMPILERS, STRICT } from "../support/compile.js";
import { workspace } from "../support/workspace.js";

interface Case {
  readonly lib: string;
  /** It sees the library as `lib`. */
  readonly spec: string;
  readonly has?: readonly string[];
  readonly lacks?: readonly string[];
  /** Statements that see the output as `api`. They are compiled and run. */
  readonly usage?: string;
}

const MANY = Array.from({ length: 60 }, (_, index) => `field${index}`);

const CASES: Record<string, Case> = {
  "a long inferred type is named through the target, and never cut short": {
    lib: `export const make = () => ({ ${MANY.map((name) => `${name}: { on: true }`).join(", ")} });`,
    spec: "@forward export build to lib.make",
    has: ["build(): ReturnType<typeof lib.make>"],
    lacks: ["..."],
  },
  "an alias stays an alias, also as a type argument of a base class": {
    lib: `export type Id = number;
      export class Base<T> { all(): Map<string, T[]> { return new Map(); } }
      export class Ids<T> extends Base<T | "z" | "a"> {}`,
    spec: "export class W { readonly ids = new lib.Ids<lib.Id>();\n@forward * to this.ids\n}",
    has: ['all(): Map<string, (lib.Id | "z" | "a")[]>'],
  },
  "a key that only the constraint has is not asked of the type argument": {
    lib: `export interface Input { in?: object; out?: object; deep?: { id?: number } }
      export interface Reply<O extends object | undefined> { body: O }
      export class Context<I extends Input, K extends keyof Input = "out"> {
        reply!: Reply<I["out"]>;
        read(): [I["in"], I["out"], I[K], NonNullable<I["deep"]>["id"]] { return [] as never; }
      }`,
    spec: `export class A { readonly it = new lib.Context<{}>();\n@forward * to this.it\n}
      export class B { readonly it = new lib.Context<{ in: Date; deep: {} } | { out: Date; deep: {} }>();\n@forward * to this.it\n}
      export class C<I extends { in: Date }> { readonly it = new lib.Context<I>();\n@forward * to this.it\n}
      export class D { readonly it = new lib.Context<lib.Input>();\n@forward * to this.it\n}`,
    has: ['lib.Input["out"]'],
  },
  "a generic result that the body awaits is awaited in the type": {
    lib: `export const run = <T>(job: () => T): T => job();
      export const find = <T>(job: () => T): T | undefined => job();`,
    spec: `@forward export async * to lib returns ({ value: #result }) { return { value: await #call }; }
      @forward export async plain to lib.run returns (#result | null) { return await #call; }`,
    usage: `const one: number = (await api.run(async () => 1)).value;
      const two: number | undefined = (await api.find(async () => 2)).value;
      if (one + two! !== 3) throw new Error("not awaited");`,
  },
  "async leaves alone what the language calls itself": {
    lib: `export class Bag { size() { return 2; } toString() { return "bag"; } *[Symbol.iterator]() { yield 1; } }`,
    spec: `export class A { readonly it = new lib.Bag();\n@forward async * to this.it\n}
      export class B { readonly it = new lib.Bag();\n@forward async * to this.it { return await #call; }\n}`,
    lacks: ["async toString", "async [Symbol"],
    usage: `if (\`\${new api.A()} \${[...new api.A()]} \${await new api.B().size()}\` !== "bag 1 2") throw new Error("async");`,
  },
  "chain reads a getter once, and branches with if": {
    lib: `export class Form {
        name(text: string): this; name(): string; name(text?: string): this | string { return text ? this : ""; }
        reset(_all?: boolean): this { return this; }
      }`,
    spec: "export class W { get form(): lib.Form { return new lib.Form(); }\n@forward chain * to this.form\n}",
    has: ["if (arguments.length > 0) this.form.reset(_all);"],
    usage: `const w = new api.W(); if (w.name("a") !== w || w.reset() !== w) throw new Error("not chained");`,
  },
  "the key of a member is quoted where it must be": {
    lib: `export interface Headers { "content-type": string; age: number; [Symbol.toStringTag]: string }`,
    spec: "export interface Lists {\n@expand m in members(lib.Headers) { #m.key: #m.type[]; }\n}",
    has: ['"content-type": string[]', "age: number[]", " [Symbol.toStringTag]: string[]"],
  },
  "the overloads of merged interfaces are in the order of calls": {
    lib: `export interface Api { get(key: unknown): "any"; get(key: "id"): "id" }
      export interface Api { get(key: string): "text" }
      export const api = { get: () => "" } as unknown as Api;`,
    spec: "@forward export { get } to lib.api",
    usage: `const [a, b, c]: ["id", "text", "any"] = [api.get("id"), api.get("x"), api.get(1)]; void [a, b, c];`,
  },
  "an inferred union is the same whatever was checked before": {
    lib: `export const first = (on: boolean) => (on ? "up" : "down");
      export const second = (on: boolean) => (on ? "down" : "up");`,
    spec: "@forward export * to lib",
    has: ['first(on: boolean): "down" | "up"', 'second(on: boolean): "down" | "up"'],
  },
  "inferred types of every kind are written out": {
    lib: `export class Box<T = string> { value?: T }
      export const key: unique symbol = Symbol();
      export function all<T extends { id: string }, K extends keyof T>(item: T, name: K, pair: readonly [a: 1, b?: 2]) {
        return { [key]: -1n as const, 2: pair, "a-b": item[name], box: new Box(), of: Box, tag: \`x\${item.id}\` as const,
          get size() { return 1; }, map<U>(f: (item: T) => U) { return [f(item)]; }, part: {} as Partial<T> };
      }`,
    spec: "@forward export every to lib.all",
    has: [
      "[key]: -1n",
      "2: readonly [a: 1, b?: 2]",
      '"a-b": T[K]',
      "box: Box;",
      "of: typeof Box",
      "readonly size: number",
    ],
  },
  "the members of a mapped type have its types": {
    lib: `interface Plain { read(path: string): number; write(path: string, text?: string): void }
      export type Remote<T> = { [K in keyof T]: T[K] extends (...args: infer A) => infer R ? (...args: A) => Promise<R> : never };
      export const remote = { read: async () => 1, write: async () => {} } as Remote<Plain>;`,
    spec: "@forward export * to lib.remote",
    has: ["read(path: string): Promise<number>", "write(path: string, text?: string"],
    usage: `assert.equal(await api.read("a"), 1);`,
  },
  "a union of objects gives the members that all have": {
    lib: `export const either = { say: (word: string) => word, a: 1 } as { say(word: string): string; a: 1 } | { say(word: string): number };`,
    spec: "@forward export * to lib.either",
    has: ["say(word: string): string | number"],
  },
  "a renamed parameter is renamed in the doc and the predicate": {
    lib: `/** @param lib What to test. */
      export function test(lib: unknown): lib is string { return typeof lib === "string"; }`,
    spec: "@forward export check to lib.test",
    has: ["@param lib2 What to test.", "check(lib2: unknown): lib2 is string"],
  },
  "a type parameter hides neither an import nor a type of the directive": {
    lib: `export interface Row { id: number }
      export class Table<T> { join<Row, Boxed>(left: T, right: Row, extra: Boxed): [T, Row, Boxed] { return [left, right, extra]; } }
      export const table = new Table<Row>();`,
    spec: "type Boxed<T> = { value: T };\n@forward export * to lib.table returns (Boxed<#result>) { return { value: #call }; }",
    usage: `const { value }: { value: [{ id: number }, string, boolean] } = api.join({ id: 1 }, "a", true); void value;`,
  },
  "type arguments that can't be inferred are passed on": {
    lib: "export function none<T>(): T[] { return []; }",
    spec: "@forward export empty to lib.none",
    has: ["lib.none<T>()"],
  },
  "a default value is not copied": {
    lib: "const STEP = 2;\nexport function next(from = 0, step: number = STEP): number { return from + step; }",
    spec: "@forward export after to lib.next",
    has: ["after(from?: number, step?: number)"],
    usage: "assert.equal(api.after(), 2);",
  },
  "a conditional type that isn't exported is named through the target, or else cast to": {
    lib: `type Head<T> = T extends \`\${infer A} \${string}\` ? (A extends \`\${infer B}-\${string}\` ? B : A) : T;
      export class Words { head<T extends string>(text: T): Head<T> { return text.split(/[ -]/)[0] as Head<T>; } }`,
    spec: `export class Open { readonly words = new lib.Words();\n@forward * to this.words\n}
      export class Closed { readonly #words = new lib.Words();\n@forward * to this.#words\n}`,
    has: ["ReturnType<typeof this.words.head<T>>"],
    usage: `const heads: ["a", "c"] = [new api.Open().head("a b"), new api.Closed().head("c-d e")];
      assert.deepEqual(heads, ["a", "c"]);`,
  },
  "an enum that isn't exported is named through the target": {
    lib: "declare enum Level { Low, High }\nexport function level(): Level { return 0; }\nexport {};",
    spec: "@forward export current to lib.level",
    has: ["ReturnType<typeof lib.level>"],
  },
  "an unused type parameter compiles": {
    lib: `export interface Api { one<T>(): void; two<T>(a: string): void; two<T>(a: number): void }
      export declare const api: Api;`,
    spec: "export class W {\n@forward * to lib.api\n}\nexport interface I {\n@forward * to lib.api\n}",
    usage: "void ((w: api.W, i: api.I) => [w.one<1>(), w.two<1>(1), i.one<1>()]);",
  },
  "a tuple rest stays as written, and an odd name is quoted": {
    lib: `export const api = { "restore-asking"(...args: [...keys: string[], done: () => void]): number { return args.length; } };`,
    spec: "export class W {\n@forward * to lib.api\n}",
    has: ['"restore-asking"(...args: [...keys: string[], done: () => void]): number'],
    usage: `assert.equal(new api.W()["restore-asking"]("a", () => {}), 2);`,
  },
  "copied text can end neither a comment nor a string": {
    lib: `export const api = { "*/"(glob: "/* // */"): string { return glob; }, 'say "hi"'(): string { return ""; } };`,
    spec: 'export class W {\n@forward * to lib.api {\n/* #name */\nreturn "#name" + #call;\n}\n}',
    usage: `assert.deepEqual([new api.W()["*/"]("/* // */"), new api.W()['say "hi"']()], ["*//* // */", 'say "hi"']);`,
  },
  "suppressions are not copied, and a deprecation is": {
    lib: `/**
       * @deprecated Use another.
       * @ts-ignore
       */
      export function old(options: {
        /** @ts-expect-error */ size: number;
        /* @ts-ignore */ on: boolean;
      }): void {}`,
    spec: "@forward export older to lib.old",
    has: ["@deprecated Use another."],
    lacks: ["@ts-"],
  },
  "a setter takes what the target's takes": {
    lib: `export class Style<T> { #size = 0; name?: string;
      get size(): number { return this.#size; } set size(size: number | T) { this.#size = Number(size); } }`,
    spec: "export class W { readonly style = new lib.Style<string>();\n@forward * to this.style\n}",
    has: ["set size(value: number | string)", "set name(value: string)"],
    usage: `const w = new api.W(); w.size = "3"; assert.equal(w.size, 3);`,
  },
  "overloads share one implementation with one cast": {
    lib: "export function id(a: string): string;\nexport function id(a: number): number;\nexport function id(a: unknown): unknown { return a; }",
    spec: "@forward export same to lib.id",
    has: ["same(...args: unknown[]): unknown { return (lib.id as (...args: unknown[]) => unknown)(...args); }"],
    lacks: ["any"],
  },
  "an ambient wrapper keeps the name of an unused type parameter": {
    lib: "export function tag<Unit>(value: number): number { return value; }",
    spec: "export declare namespace Types {\n@forward tag to lib.tag\n}\n@forward export mark to lib.tag",
    has: ["function tag<Unit>(value: number): number", "mark<Unit>(value: number)"],
  },
  "a conditional type that the owner's type arguments decide gives its outcome": {
    lib: `type Name<K, M> = [M] extends [never] ? string : K | keyof M;
      type Rest = [...args: unknown[]];
      export type Id = number;
      export interface Bus<M = never, C = Id[]> {
        emit<K>(name: Name<K, M>, ...args: [M] extends [never] ? Rest : never): C extends unknown[] ? Id : C;
        first(): C extends (infer E)[] ? E : never;
        open<K>(key: K): K extends C ? 1 : 2;
      }`,
    spec: "export declare const bus: lib.Bus;\n@forward export * to bus",
    has: ["emit<K>(name: string, ...args: unknown[]): Id", "first(): number", "K extends Id[] ? 1 : 2"],
    lacks: ["never"],
  },
  "`this` in a branch of a conditional type is the target's type alone": {
    lib: "export interface Part { fit<R>(slot: R): this extends R ? [this] : [] }",
    spec: "export declare const part: lib.Part;\n@forward export * to part",
    has: ["lib.Part extends R ? [lib.Part] : []"],
  },
  "a rest parameter that a bound argument decides becomes named parameters": {
    lib: `export function send<K extends "move" | "stop">(kind: K, ...args: K extends "move" ? [x: number, fast?: boolean] : []): number { return args.length; }`,
    spec: '@forward export move to lib.send with ("move", ...)\n@forward export stop to lib.send with ("stop", ...)',
    has: ["move(x: number, fast?: boolean): number", "stop(): number"],
    usage: "assert.deepEqual([api.move(1), api.move(1, true), api.stop()], [1, 2, 0]);",
  },
  "a union that starts with a bar can stand in another": {
    lib: `type Mode =
        | "a"
        | "b";
      export function open(mode: boolean | Mode): void {}`,
    spec: "@forward export start to lib.open",
    has: ['start(mode: boolean | "a" | "b")'],
  },
  "a type is not imported under a keyword": {
    lib: `type Out<T> = { value: T };
      interface Text { text: string }
      export type { Out as infer, Text as string };
      export function wrap<T>(value: T, text: Text): Out<T> { return { value }; }`,
    spec: "@forward export box to lib.wrap",
    has: ["infer as Out", "string as Text", "box<T>(value: T, text: Text): Out<T>"],
  },
  "a dropped `this` parameter decides the type parameters in it": {
    lib: "export const rows: number[][] = [[1], [2]];",
    spec: `export class W { readonly #rows = lib.rows;\n@forward { flat } to this.#rows\n@forward once to this.#rows.flat with (1)\n}`,
    has: ["flat<D extends number = 1>(depth?: D): FlatArray<number[][], D>[]"],
    usage: `const all: number[][] = [new api.W().flat(), new api.W().once()]; assert.deepEqual(all, [[1, 2], [1, 2]]);`,
  },
  "a bound function gets its parameter types from each member": {
    lib: `export const api = {
      words(test: (word: string) => unknown): string[] { return ["a", ""].filter(test); },
      counts(test: (count: number) => unknown): number[] { return [1, 0].filter(test); } };`,
    spec: "@forward export * to lib.api with ((value) => Boolean(value), ...)",
    usage: `assert.deepEqual([api.words(), api.counts()], [["a"], [1]]);`,
  },
};

const folderOf = (title: string) => title.replace(/\W+/g, "-");
const squeezed = (text: string) => text.replace(/\s+/g, "").replace(/[,;](?=[)\]>}])/g, "");
const entries = Object.entries(CASES);

// The libraries are only here to be read, so they are held to no lint-like flag.
const options = { ...STRICT, isolatedDeclarations: false };
const project = workspace({
  "tsconfig.json": JSON.stringify({ compilerOptions: options }),
  ...Object.fromEntries(
    entries.flatMap(([title, { lib, spec, usage = "" }]) => [
      [`${folderOf(title)}/lib.ts`, `// @ts-nocheck\n\n${lib}\n`],
      [`${folderOf(title)}/api.args`, `import * as lib from "./lib.js";\n\n${spec}\n`],
      [
        `${folderOf(title)}/usage.ts`,
        `import assert from "node:assert/strict";\nimport * as api from "./api.gen.js";\n\nassert.ok(api);\n${usage}\n`,
      ],
    ]),
  ),
});

beforeAll(() => {
  project.install("@types/node");
  expect(project.report().diagnostics).toEqual([]);
});

test.each(COMPILERS)("every wrapper compiles with %s", (compiler) => {
  expect(compile(project, compiler)).toBe("");
});

test.each(entries)("%s", (title, { has = [], lacks = [], usage }) => {
  const output = squeezed(project.read(`${folderOf(title)}/api.gen.ts`));
  for (const text of has) expect(output).toContain(squeezed(text));
  for (const text of lacks) expect(output).not.toContain(text);
  if (usage) expect(project.node([`out/${folderOf(title)}/usage.js`])).toMatchObject({ status: 0, stderr: "" });
});
