import { expect, test } from "@jest/globals";
import { memoryProject } from "../support/memory.js";

const LIBRARY = `export declare const db: {
  table: string;
  read(table: string): Promise<string>;
  count(table: string): number;
  rows: { add(row: object): void; drop(id: number): Promise<void> };
};
export declare const other: { count(): number };
`;

const classWith = (lines: string) => `import { db, other } from "./lib.js";\nexport class A {\n${lines}\n}\n`;

async function generate(spec: string) {
  const project = memoryProject({ "lib.ts": LIBRARY, "a.args": spec });
  const { codes } = await project.generate();
  return { codes, text: codes.length > 0 ? "" : project.read("a.gen.ts") };
}

test("a later `*` skips names only for the same target and the same side", async () => {
  const { text } = await generate(classWith("@forward { count } to db\n@forward static * to db\n@forward * to db"));
  expect(text.match(/^\s*(?:static )?count\(/gm)?.map((line) => line.trim())).toEqual(["count(", "static count("]);
  expect((await generate(classWith("@forward * to other\n@forward * to db"))).codes).toEqual(["wrapper-named-twice"]);
});

test("a namespace that is named after `*` has written it as data is an error", async () => {
  const { codes } = await generate(classWith("@forward * to db\n@forward { rows.* } to db"));
  expect(codes).toEqual(["wrapper-named-twice"]);
});

test("`with` may use what a later `*` to the same target writes", async () => {
  const { text } = await generate(classWith('@forward * to db with (this.table, ...)\n@forward * of "table" to db'));
  expect(text).toContain("db.count(this.table)");
});

test("a nested wrapper that two directives share can be a target", async () => {
  const lines = '@forward drop to this.rows.drop\n@forward ** where (kind == "value") to db\n@forward ** to db';
  expect((await generate(classWith(lines))).text).toContain("return this.rows.drop(id);");
});

test("a body may call its own wrapper, by `#name` or by the directive's one name", async () => {
  const { codes } = await generate(`import { db } from "./lib.js";
    @forward export { count } to db { return #call || #name(""); }
    @forward export again to db.count { return #call || again(""); }`);
  expect(codes).toEqual([]);
  const global =
    'import { db } from "./lib.js";\n@forward export parseInt to db.count { return parseInt("1") + #call; }';
  expect((await generate(global)).codes).toEqual(["wrapper-hides-name"]);
});

test("a quoted `#call` is escaped, beside one that runs", async () => {
  const { text } = await generate(
    classWith('@forward { count } to db with ("a") { console.log("#call"); return #call; }'),
  );
  expect(text).toContain(`console.log('db.count("a")');\n    return db.count("a");`);
});

test("nested wrappers in regions come out the same on a second run", async () => {
  const lines = '// @argsmith forward ** where (kind == "promise") to db\n// @argsmith forward ** to db';
  const project = memoryProject({ "lib.ts": LIBRARY, "a.ts": classWith(lines).replaceAll("\n", "\r\n") });
  expect((await project.generate()).codes).toEqual([]);
  expect(project.read("a.ts").match(/readonly rows/g)).toHaveLength(1);
  expect((await project.generate()).changes).toEqual({});
});

test("an async wrapper names a generic result that has no name through its promise", async () => {
  const project = memoryProject({
    "lib.ts": `class Secret { #id = 1; }
      type Tagged<T> = T extends object ? T & Secret : T;
      export interface Reply<T> extends Promise<Tagged<T>> {}
      export declare function get<T>(path: string): Reply<T>;`,
    "a.args": 'import { get } from "./lib.js";\n@forward export async load to get',
  });
  await project.generate();
  expect(project.read("a.gen.ts")).toContain("Promise<Reply<T> extends PromiseLike<infer Value> ? Value : never>");
});

test("a cursor, whose `next` gives a row, is no iterator", async () => {
  const { text } = await generate(`declare const store: {
      find(): { next(): Promise<{ id: number } | null>; [Symbol.asyncIterator](): AsyncGenerator<{ id: number }> };
      watch(): AsyncIterableIterator<number>;
    };
    @forward export * to store { console.log("#name: #{kind}"); return #call; }`);
  expect(text.match(/(?<=log\(").*(?=")/g)).toEqual(["find: value", "watch: asyncIterator"]);
});

test("`where` chooses among the overloads of a property that holds a function", async () => {
  const { text } = await generate(`declare const store: { get: { (id: 1): Promise<1>; (id: 2): 2 } };
    export interface A {
      @forward * where (kind == "promise") to store
    }`);
  expect(text).toContain("interface A {\n  get(id: 1): Promise<1>;\n}");
});

test("in a module, data can stand in a nested object, but not at the top", async () => {
  const store = "declare const store: { rows: { size: number; clear(): void } };\n";
  expect((await generate(`${store}@forward export ** to store`)).text).toContain("return store.rows.size;");
  expect((await generate(`${store}@forward export { rows.size as size } to store`)).codes).toEqual([
    "unwritable-wrapper",
  ]);
});

test("`promisify` takes any first parameter that is named as an error and may be empty", async () => {
  const { text } = await generate(`declare const store: {
      load(done: (err: { code: number } | null, size: number) => void): void;
      each(visit: (row: string | null, index: number) => void): void;
    };
    @forward export promisify * to store`);
  expect(text.match(/(?<=function ).*(?= {)/g)).toEqual(["load(): Promise<number>"]);
});

test.each([
  ['@forward * where (kind == "Promise") to db', "unknown-kind"],
  ['@forward * where (name != "a" && !(kind in ["value", "generator"])) to db', "unknown-kind"],
  ['@forward * to db where (kind == "promise")', "misplaced-clause"],
])("%s is an error", async (line, code) => {
  expect((await generate(classWith(line))).codes).toEqual([code]);
});

test("a private field whose import is broken is blamed on that import", async () => {
  const spec = 'import { Db } from "./gone.js";\nexport class A {\n#db = new Db();\n@forward * to this.#db\n}';
  expect((await generate(spec)).codes).toEqual(["unresolved-module"]);
});

test("a generator can't stand for an iterator that has more members, unless `returns` says so", async () => {
  const lexer =
    "declare function scan(): IterableIterator<string> & { peek(): string };\n@forward export words to scan";
  expect((await generate(`${lexer} { yield* #call; }`)).codes).toEqual(["unwritable-wrapper"]);
  expect((await generate(`${lexer} returns (Generator<string>) { yield* #call; }`)).codes).toEqual([]);
});
