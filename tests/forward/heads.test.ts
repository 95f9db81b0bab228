import { expect, test } from "@jest/globals";
import { typedHead } from "../../spec/heads/head.js";
import { parseApplyHead, parseForwardHead } from "../../spec/heads/parse.js";

const headOf = (text: string) => typedHead({ source: { path: "/a.args", text }, start: 0, end: text.length });

/** The parts of a head, each as the text that its span covers. */
function partsOf(text: string) {
  const at = (part) => part && text.slice((part.span ?? part).start, (part.span ?? part).end);
  const { modifiers, what, as, where, given, target, returns, body, error, ...rest } = parseForwardHead(headOf(text));
  const parts = {
    modifiers: [...modifiers.keys()].join(" "),
    what: what?.kind === "members" ? what.paths.map(at).join(" ") : at(what?.name),
    except: what?.kind === "members" && what.except.map(at).join(" "),
    type: what?.kind === "members" ? at(what.of) : what?.kind === "list" && at(what.result),
    as: at(as?.value),
    where: at(where?.value),
    given: at(given?.list),
    target: at(target),
    with: rest.with?.items.map(({ kind }) => kind).join(" "),
    returns: at(returns?.value),
    body: at(body),
    error: error?.problem.code,
  };
  return Object.fromEntries(Object.entries(parts).filter(([, part]) => part));
}

test("every part has its place", () => {
  const text = `export dual { a.b as c, d.*, e.** } except { d.x } as "#name" where (kind == "value") given <T>(t: T)
    to t.of<T>() with (_1, 2, ..., key: k) returns (R<#result>) { return #call; }`;
  expect(partsOf(text)).toEqual({
    modifiers: "export dual",
    what: "a.b d.* e.**",
    except: "d.x",
    as: '"#name"',
    where: '(kind == "value")',
    given: "(t: T)",
    target: "t.of<T>()",
    with: "mark expression rest named",
    returns: "(R<#result>)",
    body: "{ return #call; }",
  });
});

test.each([
  ["plain to f", { what: "plain" }],
  ["plain to to", { what: "plain", target: "to" }],
  ["plain to to f", { modifiers: "plain", what: "to" }],
  ["plain to (f) { const to = 1; }", { what: "plain", target: "(f)", body: "{ const to = 1; }" }],
  ["promisify(a: number) to f", { what: "promisify" }],
  ["dual dual to f", { modifiers: "dual", what: "dual" }],
  ["where(a: number) to f", { what: "where" }],
  ["export given<T>(a: T): T to f", { modifiers: "export", what: "given", type: "T" }],
  ["plan given (a: A) to f", { what: "plan", given: "(a: A)" }],
  ["* of where to f", { what: "*", type: "where" }],
  ["** of Reader where (true) to f", { what: "**", type: "Reader", where: "(true)" }],
  ["#modifier where(name: string) to f", { what: "where", error: "unknown-modifier" }],
  ['#one where (kind == "value") to f', { what: "#one", where: '(kind == "value")' }],
  ["get#{n} to f #if[c](with (1)) {}", { what: "get#{n}", body: "{}", error: "expected" }],
])("the words of `%s` keep their meaning", (text, parts) => {
  expect(partsOf(text)).toEqual({ target: "f", ...parts });
});

test.each([
  ["", {}],
  ["async * ", { modifiers: "async", what: "*" }],
  ["{ a, chat. } to client", { what: "a chat.", target: "client" }],
  ["* to this.", { what: "*", target: "this." }],
  ["* wher to f { go(); }", { what: "*", target: "f", body: "{ go(); }" }],
  ["f to g with (1, , 2)", { what: "f", target: "g", with: "expression expression" }],
])("the half-typed `%s` gives what it has", (text, parts) => {
  expect(partsOf(text)).toEqual({ error: "expected", ...parts });
});

test("a head that is cut anywhere gives a tree, or an error inside its text", () => {
  const whole = `static #if[a](async) { a.b as c, "d".**, [Symbol.iterator] } except { e } of F<G> as "x#name"
    where (kind == "value") given <T>(this: T) to this.#{at}<T>() with <H>(_1, ..., i: j) returns (K) { l(); }`;
  for (let end = 0; end <= whole.length; end++) {
    const { target, error } = parseForwardHead(headOf(whole.slice(0, end)));
    expect(error ?? target).toBeDefined();
    expect((error ?? target)!.span.end).toBeLessThanOrEqual(end);
  }
});

test("@apply has three forms", () => {
  const forms = ["f<T>(x: T)", "public f to a.b", "f 0..8"].map((text) => parseApplyHead(headOf(text)));
  expect(forms.map(({ form, error }) => error ?? form?.kind)).toEqual(["list", "target", "lengths"]);
});
