import { describe, expect, test } from "@jest/globals";
import { outputOf, shape } from "./expanding.js";

const at = (n: number, template: string, definitions = "") =>
  outputOf(`${definitions}\n@expand n in [${n}] {\n${template}\n}\n`).trim();

describe("an expression", () => {
  test.each([
    ["1 + 2 * 3 - 8 / 3 % 2", "7"],
    ["-7 / 2", "-3"],
    ['"T" + 1 + 1', "T11"],
    ["1..n - 1", "1, 2"],
    ["length(3..1)", "0"],
    ["2 in 1..n && !(9 in 1..n)", "true"],
    ['"a" in { a: 1 } ? { a: { "b-c": [4, 5] } }.a["b-c"][1] : 0', "5"],
    ['"constructor" in {}', "false"],
    ['false && fail("x") || true || fail("y")', "true"],
    ['[1, [2]] == [1, [2]] && { a: 1 } != { a: 2 } && 1 != "1" && "a" < "b"', "true"],
    ["[letter(1), letter(26), letter(27), letter(703)]", "A, Z, AA, AAA"],
    [
      "[ordinal(1), ordinal(12), ordinal(20), ordinal(43), ordinal(102), ordinal(111)]",
      "first, twelfth, twentieth, forty-third, 102nd, 111th",
    ],
    ['[lower("ÄB"), upper("äb"), capitalize("äb c")]', "äb, ÄB, Äb c"],
    ["[first(2..4), last(2..4), min(3, 1, 2), max([3, 9])]", "2, 4, 1, 9"],
    ["without(reverse(1..5), [2, 4])", "5, 3, 1"],
    ["subsets(1..2) == [[], [1], [2], [1, 2]] && subsets(1..3)[4] == [3]", "true"],
    ["concat(take(1..9, 2), drop(1..9, 8), interlace([1], [7, 8]))", "1, 2, 9, 1, 7, 8"],
    ["'\\u00e9\\x41\\''", "éA'"],
  ])("%s is %s", (expression, text) => {
    expect(at(3, `/* #{${expression}} */ x;`)).toBe(`/* ${text} */ x;`);
  });
});

describe("an empty repeat", () => {
  test.each([
    ["f<#(T#i)>(#(a#i), done);", "f(done);"],
    ["f(first, #(a#i), last);", "f(first, last);"],
    ["f(#(a#i), #(b#i), #(c#i));", "f();"],
    ["f(a, /* why */ #(b#i) // more\n);", "f(a);"],
    ["type A<#if[n > 0](T)> = B<#(T#i), #(U#i)>;", "type A = B;"],
    ["type A<#(T#i)>= 1;", "type A = 1;"],
    ['type A = B<#[join " | "](T#i)>;', "type A = B<never>;"],
    ['type A = B<#[join " | "](T#i) | C>;', "type A = B<C>;"],
    ['type A = B|#[join "|"](T#i)|C;', "type A = B | C;"],
    ['type A = | #[join " | "](T#i);', "type A = | never;"],
    ['type A = B & #[join " | "](T#i) | C;', "type A = B & never | C;"],
    ['type A = B | #[join " & "](T#i);', "type A = B | unknown;"],
    ['type A = B | #[join " | "](T#i)[];', "type A = B | never[];"],
    ['type A = keyof #[join " | "](T#i) | B;', "type A = keyof never | B;"],
    ['type A = #[join " | "](T#i) | #[join " | "](U#i);', "type A = never;"],
    ['ok && #[join "||"](a#i) || b;', "ok && false || b;"],
    ['a || #[join "||"](a#i) && b;', "a || false && b;"],
    ['a || #[join "&&"](a#i);', "a || true;"],
    ['!#[join "&&"](a#i) && b;', "!true && b;"],
    ['x = 1 + #[join " + "](a#i);', "x = 1;"],
    ['x = a.#[join "."](b#i);', "x = a;"],
    ['type A = #[join " => "]((a#i: T)) => R;', "type A = R;"],
    ['a(); #[join ";"](b#i()); c();', "a(); c();"],
    ['x = f#[join ""]((a#i));', "x = f;"],
    ["x = #fold(seed)(f#i(#acc));", "x = seed;"],
    ['f("a,", #(b#i), `${c}, #(d#i), `);', 'f("a,", `${c}, , `);'],
  ])("%s gives %s", (template, code) => {
    expect(shape(at(0, template))).toBe(shape(code));
  });

  test("cleans up through macros, choices and empty lists", () => {
    const definitions = "@define each(n) { #if[true](#(a#i)) }\n@args None = ()";
    expect(shape(at(0, "f(#each(n), x, #None);", definitions))).toBe(shape("f(x);"));
  });
});

describe("a placeholder", () => {
  test.each([
    ["x = [#[k in 0..n, if k != 1, join ' + '](c#k)];", "x = [c0 + c2];"],
    ["x = [#[a in 1..2, b in a..2](#a#b)];", "x = [11, 12, 22];"],
    ["x = [#[if i > 1](#i), #[from 0](#i)];", "x = [2, 0, 1];"],
    ["x = #if[n == 1](one)\n  #else(#if[n == 2](two)#else(many));", "x = two;"],
    ["x = #fold[k in reverse(1..n)](0)(f#k(#acc));", "x = f1(f2(0));"],
    ["x = f#n(1).g#n.length + #{n}e1;", "x = f2(1).g2.length + 2e1;"],
    [
      "class A { ##n = this.#n + this?.#n; m#n() { return [...#{'a'}, ...#n, this.#{'m' + n}]; } }",
      "class A { #n = this.#n + this?.#n; m2() { return [...a, ...2, this.m2]; } }",
    ],
    ["x = \"#n, #fff, #1, a.#n, ##n, #first, #upper('a'), # (\";", 'x = "2, #fff, #1, a.2, #n, #first, A, # (";'],
    ["x = `#n ${this.#n + #n} #[join ' '](${a#i})`;", "x = `2 ${this.#n + 2} ${a1} ${a2}`;"],
    ['x = /[#{"("}]\\/\'/;', "x = /[(]\\/'/;"],
    ["/** Don't #if[n > 1](mind, it's #n). */ x;", "/** Don't mind, it's 2. */ x;"],
  ])("%s gives %s", (template, text) => {
    expect(at(2, template)).toBe(text);
  });

  test("that gives nothing takes its line with it", () => {
    expect(at(1, "a();\n#if[n > 1](b();)\nc();")).toBe("a();\nc();");
  });

  test.each(['"', "'", "\\", "`", "${x}", "$", "*/", "*", "a\nb", "a\r\nb", "\u2028", "\\u"])(
    "keeps %j as text",
    (value) => {
      const code = at(
        1,
        "/* *#V/ #V */ // #V\nx = [\"#V\", '#V', `#V{1}$#V`];",
        `@define V = ${JSON.stringify(value)}`,
      );
      expect(new Function(`let x; ${code}; return x;`)()).toEqual([value, value, `${value}{1}$${value}`]);
    },
  );
});

describe("a definition", () => {
  test("is visible before its line, and the innermost wins", () => {
    const spec = "@expand {\n@define B = 3\nx = [#A, #B];\n}\n@define A = B + 1\n@define B = 1\n";
    expect(outputOf(spec)).toBe("x = [2, 3];\n");
  });

  test("may hide a built-in, and a config constant", () => {
    const spec = "@define letter(i) = i\n@define MAX = 2\n@expand { x = [#letter(1), #MAX, #LIMITS.low]; }";
    expect(outputOf(spec, { define: { MAX: 9, LIMITS: { low: 5 } } })).toBe("x = [1, 2, 5];\n");
  });

  test("of a macro takes defaults, names and recursion", () => {
    const spec =
      "@define sum(n, step = n / n) = n <= 0 ? 0 : n + sum(n - step, step: step)\n@expand { x = [#sum(4), #sum(4, 2)]; }";
    expect(outputOf(spec)).toBe("x = [10, 6];\n");
  });

  test("takes the comments directly above it away", () => {
    expect(outputOf("// stays\n\n// goes\n/* too */\n@define A = 1\nx;\n")).toBe("// stays\n\nx;\n");
  });

  test("that ends in a line comment swallows nothing", () => {
    expect(shape(outputOf("@define ONE {\n1 // one\n}\n@expand { x = #ONE + 1; }"))).toBe(shape("x = 1 + 1;"));
  });
});

describe("a directive's header", () => {
  test.each([
    ["@expand 1..2, from 0 { f(#(#i)); }", "f(0);\nf(0, 1);"],
    ['x = [\n@expand k in 1..2, join ", " { #k }\n];', "x = [\n1, 2\n];"],
    ["@expand from in [1], to in [2] { f(#from, #to); }", "f(1, 2);"],
    ["@expand if false { a; }\n@expand k in [] { b; }\nc;", "c;"],
    ["@expand 1..2 {\nfunction f#n() {\n}\n}", "function f1() {\n}\n\nfunction f2() {\n}"],
  ])("%s", (spec, text) => {
    expect(outputOf(spec).trim()).toBe(text);
  });

  test("never scans output again", () => {
    expect(outputOf('@define A = "#n\\n@use x()"\n@expand 1..1 { x = `#A`; }')).toBe("x = `#n\n@use x()`;\n");
  });
});

test.each([
  ["[cardinal(k) for k in [0, 3, 19, 40, 99, 100]]", "zero, three, nineteen, forty, ninety-nine, 100"],
  ["[p.name for p in (a: 1, b?: 2, c?: 3), if p.optional]", "b, c"],
  ["[p for p in (a: 1, b?: 2), if !p.optional]", "a: 1"],
  ["[a + b for a in ['x', 'y'], b in 1..2]", "x1, x2, y1, y2"],
  ["[i for if i != 1, from 0]", "0, 2"],
  ["length([k for k in 1..0])", "0"],
  ["['b' in 'abc', 'ac' in 'abc', '' in 'a', 'Date' in (a: Date[])[0].type]", "true, false, true, true"],
])("%s gives %s", (expression, text) => {
  expect(outputOf(`@expand 3..3 { x = "#{${expression}}"; }`)).toBe(`x = "${text}";\n`);
});
