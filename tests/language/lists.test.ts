import { describe, expect, test } from "@jest/globals";
import { draftsOf, outputOf, shape } from "./expanding.js";

const LISTS = `
@args Point = (x: number, y: number)
@args Bare = (string, boolean)
@args Pair<K, V = K[]> = (key: K, values: V[], read: <K>(K: K) => { V: V })
@define TWO = 2
`;

describe("a list", () => {
  test.each([
    ["()", ""],
    ["(a: 1, Bare, Date?, ...Map<1, 2>[],)", "a: 1, _2: string, _3: boolean, _4?: Date, ..._5: Map<1, 2>[]"],
    [
      "(A extends B ? C : D, (a: 1, b: 2) => void, { a, b }: E)",
      "_1: A extends B ? C : D, _2: (a: 1, b: 2) => void, _3: E",
    ],
    ["(Point, Point, x2: 0)", "x: number, y: number, x3: number, y2: number, x2: 0"],
    ["(class: 1, _3: 2, 3)", "class_: 1, _3: 2, _3_2: 3"],
    ["(size: number = f<1, 2>(3, 4), next: boolean = a < b)", "size: number = f<1, 2>(3, 4), next: boolean = a < b"],
    ["reverse(concat(Bare, take(Point, 1)))", "x: number, _2: boolean, _3: string"],
    ["(drop(concat(Point, Bare), TWO), omit(Point, 'x'))", "_1: string, _2: boolean, y: number"],
    ["interlace((a: 1), (b: 2, c: 3, d: 4))", "a: 1, b: 2, c: 3, d: 4"],
    ['pick(Point, "y", "x")', "y: number, x: number"],
    ["Pair<1 | 2, () => void>", "key: 1 | 2, values: (() => void)[], read: <K>(K: K) => { V: () => void }"],
    ["Pair<1 | 2>", "key: 1 | 2, values: (1 | 2)[][], read: <K>(K: K) => { V: (1 | 2)[] }"],
    ["(#[p in Point](#{p.name}s: #p.type[]))", "xs: number[], ys: number[]"],
  ])("%s is (%s)", (list, parameters) => {
    expect(outputOf(`${LISTS}@args L = ${list}\n@expand { function f(#L) {} }`)).toBe(`function f(${parameters}) {}\n`);
  });

  test("is an array of parameters in an expression", () => {
    const spec = `@args L = (a: 1 | 2, b?: string, ...c: 3[])
      @expand p in L { x = [#p.index, "#p.param", #p.optional, #p.rest, #{p.type == "string"}, #p.arg] as #p.type[]; }`;
    expect(outputOf(spec)).toBe(
      [
        'x = [1, "a: 1 | 2", false, false, false, a] as (1 | 2)[];',
        'x = [2, "b?: string", true, false, true, b] as string[];',
        'x = [3, "...c: 3[]", false, true, false, ...c] as 3[][];\n',
      ].join("\n"),
    );
  });

  test("can be a macro's argument, by name or written out", () => {
    const macro = "@define wrap(name, list) {\n@forward #name(list): void to g\n}\n";
    const output = outputOf(`${LISTS}${macro}@use wrap(name: "a", list: Point)\n@use wrap(name: "b", list: (z: 1))`);
    expect(shape(output)).toContain(shape("function a(x: number, y: number): void"));
    expect(shape(output)).toContain(shape("function b(z: 1): void"));
  });

  test("in a template may have placeholders in its name", () => {
    expect(shape(outputOf("@expand 1..2 {\n@args export Row#n = (#(c#i: string))\n}"))).toBe(
      shape("export type Row1 = [c1: string]; export type Row2 = [c1: string, c2: string];"),
    );
  });
});

describe("a tuple type", () => {
  test("is written for an exported list, with its comment", () => {
    expect(outputOf("/** Two. */\n@args export L<T> = (a: T, b: 1 = 1)")).toBe(
      "/** Two. */\nexport type L<T> = [a: T, b?: 1];\n",
    );
  });

  test("is written where the name is used as a type, also by another list", () => {
    const spec =
      "@args A = (1, (() => void)?)\n@args B = (a: A)\n@args C = (c: 1)\nlet b: B;\nconst C = <C,>(c: C) => C;";
    expect(shape(outputOf(spec))).toBe(
      shape("type A = [1, (() => void)?]; type B = [a: A]; let b: B; const C = <C,>(c: C) => C;"),
    );
  });
});

describe("an included list", () => {
  const common = `import type { Id as Key } from "../ids.js";
    import * as geo from "geo";
    export interface Meta {}
    @args export Entry<T> = (key: Key, at: geo.Point, meta: Meta, value: T)
    @args Hidden = (key: Key)`;
  const including = (text: string) =>
    outputOf({ "src/a.args": `@include "./lib/common.args"\n${text}`, "src/lib/common.args": common });

  test("brings its imports, with their paths adjusted", () => {
    expect(shape(including("@expand { export function f(#{Entry}) {} }"))).toContain(
      shape(`import type { Id as Key } from "./ids.js"; import type * as geo from "geo";
        import type { Meta } from "./lib/common.gen.js"; export function f(key: Key, at: geo.Point, meta: Meta,`),
    );
  });

  test("shares an import that is there, and gives way to a name that is taken", () => {
    const spec =
      'import { type Id, other } from "./ids.js";\ninterface Meta {}\n@apply export f(Entry<Meta>)\nother();';
    const output = shape(including(spec));
    expect(output).toContain(shape('import { type Id, other } from "./ids.js";'));
    expect(output).toContain(shape('import type { Meta as Meta2 } from "./lib/common.gen.js";'));
    expect(output).toContain(shape("[key: Id, at: geo.Point, meta: Meta2, value: Meta]"));
  });

  test("is imported as a type where it is exported, and else written again", () => {
    expect(shape(including("export let a: Entry<1>, b: Hidden;"))).toBe(
      shape(`import type { Entry } from "./lib/common.gen.js"; import type { Id as Key } from "./ids.js";
        type Hidden = [key: Key]; export let a: Entry<1>, b: Hidden;`),
    );
  });

  test("keeps a script a script", () => {
    expect(shape(including("@expand { declare function f(#Hidden): void; }"))).toBe(
      shape('declare function f(key: import("./ids.js").Id): void;'),
    );
  });

  test("from a package names its types through the package", () => {
    const files = {
      "a.args": '@include "kit/specs/all.args"\n@apply export f(L)',
      "node_modules/kit/package.json": "{}",
      "node_modules/kit/specs/all.args": '@include "./l.args"',
      "node_modules/kit/specs/l.args": 'import type { T } from "../types.js";\n@args L = (t: T)',
    };
    expect(outputOf(files)).toContain('import type { T } from "kit/types.js";');
  });

  test("may be reached twice, and a macro brings the imports that its text uses", () => {
    const files = {
      "a.args": '@include "./x/b.args"\n@include "./x/c.args"\n@use logged()',
      "x/b.args": '@include "./c.args"',
      "x/c.args": 'import { log, other } from "./log.js";\n@define logged() { export const a = log(); }',
    };
    expect(draftsOf(files)).toEqual({ "a.gen.ts": 'import { log } from "./x/log.js";\n\nexport const a = log();\n' });
  });
});

test.each([
  ["(number, Map<string, 1>)", "_1: number, _2: Map<string, 1>"],
  ["(number,)", "_1: number"],
  ["(a in [1, 2])", "true"],
])("%s may be a macro's argument", (argument, text) => {
  const spec = `@define a = 1\n@define show(value) {\n  export const text = "#value";\n}\n@use show(value: ${argument})\n`;
  expect(outputOf(spec)).toContain(`"${text}"`);
});
