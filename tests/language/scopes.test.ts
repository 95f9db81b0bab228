import { expect, test } from "@jest/globals";
import { namesIn, renamedIn } from "../../typescript/snippets.js";
import { replaceNames, unionOf } from "../../typescript/type-text.js";

test.each([
  ["return /a'/.test(b) ? c.d : { e: f, g, [h]: 1 };", "b c f g h return"],
  ["const a = 1; try { a; } catch (b) { b; c; } label: for (const d of e) break label;", "c e"],
  ["`${a} b`; 'c'; // d", "a"],
  ["yield this.a; function f() { return this; } const g = function* () { yield b; };", "b this yield"],
  ["const f = () => { return this; };", "this"],
  ["<Row a={b}><div /></Row>;", "Row b"],
])("the free names of `%s`", (text, names) => {
  expect([...namesIn(text, "statements")!.free.keys()].sort().join(" ")).toBe(names);
});

test("renaming keeps keys, members, inner variables and types", () => {
  const renamed = renamedIn("{ a, b: a.a, c: (a) => a, d: x as a, e: /a/ }", "expressions", new Map([["a", "z"]]));
  expect(renamed).toBe("{ a: z, b: z.a, c: (a) => a, d: x as a, e: /a/ }");
  expect(renamedIn("a is typeof a", "type", new Map([["a", "z"]]))).toBe("z is typeof z");
});

test("a type's names are replaced only where nothing inside it declares them", () => {
  const filled = (type: string) => replaceNames(type, (name) => (name === "T" ? "A | B" : undefined));
  expect(filled("[T[], <T>(x: T) => T, { T: X.T }]")).toBe("[(A | B)[], <T>(x: T) => T, { T: X.T }]");
  expect(filled("[{ [T in K]: T }, T]")).toBe("[{ [T in K]: T }, A | B]");
});

test("a union has each member once", () => {
  expect(unionOf(["A | B", "B | Map<A | C, D>", "() => A | B"])).toBe("A | B | Map<A | C, D> | (() => A | B)");
  expect(unionOf(["A", "unknown"])).toBe("unknown");
});
