import { describe, expect, test } from "@jest/globals";
import { memoryProject } from "../support/memory.js";
import { NO_CHANGES } from "../support/specs.js";
import { adoptIn, withoutAdded } from "./adopting.js";

const STORE = `export interface Options { fresh?: boolean; limit?: number }
export declare class Store {
  readonly size: number;
  label: string;
  get(key: string, options?: Options): Promise<string | undefined>;
  put(key: string, value: string | number): void;
  load<T>(key: string): Promise<T>;
  pick(key: string): string;
  pick(keys: string[]): string[];
  tag(key: string, ...tags: string[]): number;
  /** @deprecated Use put. */
  add(key: string): void;
  close(): void;
}
export declare function hash(text: string, rounds?: number): string;
`;
const TSCONFIG = '{ "compilerOptions": { "strict": true, "module": "preserve", "lib": ["es2020"], "types": [] } }';

const inClass = (members: string, head = "") => `import { Store, type Options } from "./store.js";
export class Cache ${head}{
  constructor(readonly store: Store, readonly prefix: string) {}
${members}
}
`;
const filesWith = (text: string) => ({ "cache.ts": text, "store.ts": STORE, "tsconfig.json": TSCONFIG });
const look = (text: string) => adoptIn(filesWith(text), { forwarders: true });

const GET = "get(key: string, options?: Options): Promise<string | undefined> { return this.store.get(key, options); }";
const PUT = "put(key: string, value: string | number): void { this.store.put(key, value); }";
const TAG = "tag(key: string, ...tags: string[]): number { return this.store.tag(key, ...tags); }";

describe("drift", () => {
  test.each([
    ["get(key: string) { return this.store.get(key); }", "It lacks the parameter `options`."],
    [GET.replace("options?", "options"), "It requires `options`, which the target doesn't."],
    [GET.replace("(key, options)", "(key)"), "It takes `options`, and doesn't pass it on."],
    [PUT.replace(" | number", ""), "The type of `value` is narrower than the target's."],
    [PUT.replace("string | number", "any"), "The type of `value` is looser than the target's."],
    [PUT.replace("value: string", "value: Date | string").replace("value)", "value as string)"), "is looser"],
    ["put(key: string): void { (this.store as any).put(key); }", "It lacks the required parameter `value`."],
    [
      "close(force: boolean) { (this.store.close as any)(force); }",
      "It passes `force`, which the target doesn't take.",
    ],
    [GET.replace("Promise<string | undefined>", "Promise<any>"), "Its result is looser than the target's."],
    ["async load(key: string): Promise<unknown> { return await this.store.load(key); }", "the type parameter `T`."],
    ["load<T extends object>(key: string): Promise<T> { return this.store.load<T>(key); }", "`T` is narrower"],
    ["pick(key: string): string { return this.store.pick(key); }", "It has 1 signature, and the target has 2."],
    ["pick(a: any) { const s = this.store; return Reflect.apply(s.pick, s, arguments); }", "the target has 2."],
    ["add(key: string): void { this.store.add(key); }", "The target is `@deprecated`, and it isn't."],
    ["put(value: string): void { this.store.put(this.prefix, value); }", "`value` is narrower"],
    ["get size(): number | undefined { return this.store.size; }", "Its result is looser than the target's."],
    ["tag(key: string, tag: string): number { return this.store.tag(key, tag); }", "`tag` is narrower"],
    [GET.replace("?: Options", "?: { fresh?: boolean }"), "`options` is narrower"],
    ["get size(): any { return this.store.size; }", "Its result is looser than the target's."],
    ['set label(value: "a") { this.store.label = value; }', "`value` is narrower"],
  ])("%s", async (member, message) => {
    const source = inClass(member);
    const { text, findings } = await look(source);
    expect(findings.drift).toMatchObject([{ line: 4, message: expect.stringContaining(message) }]);
    expect(text).toBe(source);
  });

  test("is shown beside the target", async () => {
    const { findings } = await look(inClass(PUT.replace(" | number", "")));
    expect(findings.drift).toMatchObject([
      {
        name: "put",
        target: "this.store.put",
        written: "put(key: string, value: string): void",
        expected: "put(key: string, value: string | number): void",
      },
    ]);
  });

  test("a function counts under the name that its target is exported by", async () => {
    const source = 'import { hash as inner } from "./store.js";\nexport const hash = (text: string) => inner(text);\n';
    expect((await look(source)).findings.drift).toMatchObject([{ name: "hash", target: "inner" }]);
  });

  test("another name counts if the parameters have the target's names", async () => {
    const source = 'import { hash } from "./store.js";\nexport function digest(text: string) { return hash(text); }\n';
    expect((await look(source)).findings.drift).toMatchObject([{ name: "digest", target: "hash" }]);
    expect((await look(source.replace("export ", ""))).findings.drift).toEqual([]);
  });

  test.each([
    ["replaces a deprecated target", "/** @deprecated */\nexport function hash(text: string) { return text; }"],
    ["leaves a default value alone", "export function hash(text: string, depth = 1) { return text + depth; }"],
  ])("another name doesn't count if it %s", async (_, target) => {
    const source = 'import { hash } from "./store.js";\nexport function digest(text: string) { return hash(text); }\n';
    const { findings } = await adoptIn({ ...filesWith(source), "store.ts": target }, { forwarders: true });
    expect(findings.drift).toEqual([]);
  });

  test("another name doesn't count for a target that is named as internal", async () => {
    const source = 'import { _hash } from "./store.js";\nexport function hash(text: string) { return _hash(text); }\n';
    const target = "export function _hash(text: string | number) { return text; }";
    const { findings } = await adoptIn({ ...filesWith(source), "store.ts": target }, { forwarders: true });
    expect(findings.drift).toEqual([]);
  });

  test("with other names for those too, it counts only in a class that wraps the target", async () => {
    const renamed = "read(id: string) { return this.store.get(id); }";
    expect((await look(inClass(renamed))).findings.drift).toEqual([]);
    expect((await look(inClass([GET, PUT, TAG, renamed].join("\n")))).findings.drift).toMatchObject([{ name: "read" }]);
  });
});

test.each([
  ["a use of the platform", "keys = new Map<unknown, 1>();\nhas(key: string) { return this.keys.has(key); }"],
  ["a private method", "private get(key: string) { return this.store.get(key); }"],
  ["a changed argument", "get(key: string) { return this.store.get(this.prefix + key); }"],
  ["the `undefined` of an optional chain", "get size(): number | undefined { return this.store?.size; }"],
  ["a result that is cast", GET.replace(" | undefined", "").replace("options);", "options) as Promise<string>;")],
  ["the same options in other words", GET.replace("?: Options", "?: { limit?: number; fresh?: boolean }")],
  ["other names for type parameters", "load<Row>(id: string): Promise<Row> { return this.store.load(id); }"],
  ["a deprecation that is repeated", "/** @deprecated */\nadd(key: string): void { this.store.add(key); }"],
  ["a spread of the target's parameters", 'get(...args: Parameters<Store["get"]>) { return this.store.get(...args); }'],
  [
    "overloads in another order",
    "pick(keys: string[]): string[];\npick(key: string): string;\npick(key: any): any { return this.store.pick(key); }",
  ],
])("%s is no drift", async (_, member) => {
  expect((await look(inClass(member))).findings).toMatchObject({ drift: [], notCompared: [] });
});

test("a signature that an interface dictates is no drift", async () => {
  const source = inClass("get(key: string) { return this.store.get(key); }", "implements Reader ");
  expect((await look(`${source}interface Reader { get(key: string): unknown }\n`)).findings.drift).toEqual([]);
});

test("with nothing installed, what can't be resolved is not compared, and the rest is", async () => {
  const source = `import { Client, type Query } from "not-installed";
import { hash as inner } from "./store.js";
declare const client: Client;
declare const local: { find(query: Query): void };
export function send(text: string) { return client.send(text); }
export function find(query: Query): void { local.find(query); }
export function hash(text: string) { return inner(text); }
`;
  const files = { ...filesWith(source), "tsconfig.json": '{ "extends": "not-installed/base.json" }' };
  expect((await adoptIn(files, { forwarders: true })).findings).toMatchObject({
    notCompared: [{ name: "send" }, { name: "find", message: expect.stringContaining("`Query`") }],
    drift: [{ name: "hash" }],
    forwarders: [],
  });
});

test("a class that forwards most of a target gets a hint of the rest", async () => {
  const close = "close(): void { this.store.close(); }";
  const { findings } = await look(inClass([GET, PUT, TAG, close].join("\n")));
  expect(findings).toMatchObject({ drift: [], hints: [{ name: "Cache", members: ["load", "pick"] }] });
});

describe("--write", () => {
  test("neighbours share a directive, a drifted one splits them, and the region then follows the target", async () => {
    const drifted = "load(key: string) { return this.store.load(key); }";
    const source = inClass(["/** Reads. */", GET, "", PUT, drifted, TAG].join("\n"));
    const { text, findings } = await look(source);
    expect(findings.forwarders.map(({ name }) => name)).toEqual(["get", "put", "tag"]);
    expect(text.match(/@argsmith.*/g)).toEqual([
      "@argsmith loose forward plain { get, put } to this.store",
      "@argsmith loose forward plain { tag } to this.store",
    ]);
    expect(withoutAdded(text)).toBe(source);
    expect((await look(text)).text).toBe(text);

    const project = memoryProject(filesWith(text));
    expect(await project.generate()).toMatchObject({ codes: [], changes: NO_CHANGES });
    project.write({ "store.ts": STORE.replace("value: string | number", "value: string, ttl?: number") });
    await project.generate();
    expect(project.read("cache.ts")).toContain("this.store.put(key, value, ttl)");
  });

  test.each([
    ["put(value: string | number): void { this.store.put(this.prefix, value); }", "with (this.prefix, ...)"],
    ["store2(key: string, value: string | number): void { this.store.put(key, value); }", "{ put as store2 }"],
    [GET.replace(" | undefined", "").replace("options);", "options) as Promise<string>;"), "returns (Promise<string>)"],
    [TAG.replace("number { return", "void {"), "returns (void)"],
    ["keys = new Set<string>();\nhas(value: string): boolean { return this.keys.has(value); }", "{ has } to this.keys"],
    ["close(): void { return this.store.close(); }", "forward { close } to this.store"],
    [
      "declare log: { flush(all?: boolean): void };\nflush(all?: boolean): void { return this.log.flush(all); }",
      "{ return this.log.#{name}(",
    ],
    [`async ${GET.replace("return", "return await")}`, "async plain { get }"],
    ["load<T>(key: string): Promise<T> { return this.store.load<T>(key); }", "{ load }"],
    ["load<T>(key: string): Promise<T> { return this.store.load(key); }", "this.store.#{name}(#[p in params](#p.arg))"],
    ["static close(store: Store): void { store.close(); }", "static plain { close } given (store: Store) to store"],
    ["get size(): number { return this.store.size; }", "forward { size } to this.store"],
    [
      "get label(): string { return this.store.label; }\nset label(value: string) { this.store.label = value; }",
      "forward { label } to this.store",
    ],
  ])("%s", async (member, part) => {
    expect((await look(inClass(member))).findings).toMatchObject({
      leftForwarders: [],
      forwarders: [{ directive: expect.stringContaining(part) }],
    });
  });

  test("a class's own type parameter is passed to a generic target", async () => {
    const source = `declare const db: { rows<Row>(table: string | (new () => Row), filter?: Partial<Row>): Row[] };
export class Table<Row> {
  name = "t";
  rows(filter?: Partial<Row>): Row[] { return db.rows(this.name, filter); }
}
`;
    expect((await look(source)).findings.forwarders).toMatchObject([
      { directive: expect.stringContaining("with <Row>(") },
    ]);
  });

  test("a forwarder whose target no directive gives is still adopted", async () => {
    const inner = PUT.replaceAll("key", "id");
    const outer = `export class Front {\n  declare cache: Cache;\n  ${inner.replace("store", "cache")}\n}\n`;
    const { findings } = await look(inClass(inner) + outer);
    expect(findings).toMatchObject({ forwarders: [{ target: "this.cache.put" }], leftForwarders: [{ line: 4 }] });
  });

  test("one that no directive gives is left, with what differs", async () => {
    const { findings } = await look(inClass(PUT.replaceAll("key", "id")));
    expect(findings.leftForwarders).toMatchObject([
      { name: "put", message: expect.stringContaining("`id` for `key`") },
    ]);
  });

  test("a getter with no setter is left, since the target's property can be set", async () => {
    const { findings } = await look(inClass("get label(): string { return this.store.label; }"));
    expect(findings.leftForwarders).toMatchObject([{ message: expect.stringContaining("set label(") }]);
  });

  test("a `*` that the file already has is not broken", async () => {
    const project = memoryProject(filesWith(inClass(`${PUT}\n// @argsmith forward * to this.store`)));
    await project.generate();
    const { text } = await look(project.read("cache.ts"));
    project.write({ "cache.ts": text });
    expect(await project.generate()).toMatchObject({ codes: [], changes: NO_CHANGES });
  });
});

test("a constraint that names a bound type parameter is no drift", async () => {
  const source = `type Some<T> = T | Partial<T>;
declare const db: { save<Row, T extends Some<Row>>(table: string, row: T): T };
export class Table<Row extends object> {
  save<T extends Some<Row>>(row: T): T { return db.save<Row, T>("t", row); }
}
`;
  expect((await look(source)).findings).toMatchObject({ drift: [], notCompared: [] });
});
