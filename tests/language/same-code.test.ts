import { expect, test } from "@jest/globals";
import { isSameCode } from "../../typescript/same-code.js";

test.each([
  ["/** Old.\n * Gone. */\na(); b();", "/**\n * Old. Gone.\n */\na()\nb()"],
  ["f(a, // Why.\nb);", "f(\n  a, // Why.\n  b,\n);"],
  ["x = a && (b && c);", "x = a && b && c"],
  ["type A = (B | C) | (D);", "type A =\n  | B\n  | C\n  | D"],
  ["x = <p>a <b /> c</p>;", 'x = (\n  <p>\n    a{" "}\n    <b />{" "}\n    c\n  </p>\n);'],
  ["x = <p>a b</p>;", "x = <p>\n  a\n  b\n</p>;"],
  ["x = /a/ig;", "x = /a/gi;"],
])("%j is the same as %j", (a, b) => expect(isSameCode(a, b, "a.tsx")).toBe(true));

test.each([
  ["interface I { /** @deprecated */ a(): 1; b(): 1 }", "interface I { a(): 1; /** @deprecated */ b(): 1 }"],
  ["function f(/** Unused. */ a, b) {}", "function f(a, /** Unused. */ b) {}"],
  ["a(); // @ts-ignore\nb();", "a();\n// @ts-ignore\nb();"],
  ["/** @internal */ let a;", "/* @internal */ let a;"],
  ["x = <p>a <b /></p>;", "x = <p>a<b /></p>;"],
  ["x = <p><a /> <b /></p>;", "x = <p><a />\n<b /></p>;"],
  ["x = <p>a\u00a0b</p>;", "x = <p>a b</p>;"],
  ["x = (a || b) && c;", "x = a || (b && c);"],
  ["type A = { 1: 1 };", 'type A = { "1": 1 };'],
  ["a(", "a("],
])("%j differs from %j", (a, b) => expect(isSameCode(a, b, "a.tsx")).toBe(false));
