import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { expansionOf, outputOf } from "./expanding.js";

const SETTINGS = { seed: 20261225, numRuns: Number(process.env.RUNS ?? 1500) };

const WORDS =
  `@args @forward @overloads @apply @expand @define @use @include @argsmith export async to with as of returns except
  A B f n i 0 1 9 1..3 .. ... _1 in if join from = == ? : , ; . * + | && < > => ( ) [ ] { } # ## #( #[ #{ #n #i #A #f( #if[ #else(
  #fold( #acc " ' \` \${ / // /* */ \\ "x" "a.ts" pipe take( letter( é 𝒳 ᐧ0ᐧ \uffff \u2028 \0`.split(/[ \n]+/);
const soup = fc
  .array(fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(" ", " ", "\n")), { maxLength: 30, size: "max" })
  .map((words) => words.join(""));

const VALID = [
  '@args export A<T> = (x: T, y?: 1, ...z: 2[])\n@apply export f<T>(A<T>)\n@forward g(take(A<1>, 1)): void to a.b["c"] with (_1, 2)',
  '@define f(a, b = 1) { #[k in a..b, join " | "](T#k) }\n@overloads 0..2, from 0 {\n/** #n */ function g<#(T#i)>(#(a#i: #f(i))): #if[n > 0](1)#else(2);\n}',
  'class C {\n@expand m in [{ name: "a" }], k in subsets(1..2) {\n#m.name#length(k)() { return `#{m.name}${#fold[j in k](0)(f(#acc))}`; }\n}\n@apply h 0..2\n}',
  '@use signal(name: "S", args: (a: 1))\n@expand k in 1..2 to "x/#k.ts" { export const a = #k; }',
  '@forward export * except { a } of B as "x#name" to c returns (P<#result>) {\nreturn #call;\n}',
];
const mutated = fc
  .tuple(
    fc.constantFrom(...VALID),
    fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom("", ...WORDS)), { minLength: 1, maxLength: 3 }),
  )
  .map(([spec, edits]) =>
    edits.reduce(
      (text, [at, length, word]) => text.slice(0, at % text.length) + word + text.slice((at % text.length) + length),
      spec,
    ),
  );

const asComments = (spec: string) =>
  `export {};\n${spec.replace(/^(@?)/gm, (_, at) => (at ? "// @argsmith " : "// "))}\n`;

test("any text gives an output, a question or a diagnostic inside the file", () => {
  const anyText = fc.oneof(
    soup,
    mutated,
    soup.map((text) => `@expand 0..2 {\n${text}\n}`),
    fc.string({ unit: "binary" }),
  );
  fc.assert(
    fc.property(anyText, fc.boolean(), (spec, inRegion) => {
      const text = inRegion ? asComments(spec) : spec;
      const expansion = expansionOf({ [inRegion ? "a.ts" : "a.args"]: text });
      for (const { file, line, message } of expansion.diagnostics) {
        expect(file).toMatch(/^\/p\/a\./);
        expect(line).toBeLessThanOrEqual(text.split("\n").length + 1);
        expect(message).not.toMatch(/undefined|\[object/);
      }
    }),
    SETTINGS,
  );
});

test("text outside directives survives, in its order", () => {
  const inner = fc.oneof(
    soup,
    soup.map((text) => `\n@expand { ${text} }\n`),
  );
  const statement = fc.oneof(
    inner.map((text) => `x = ${JSON.stringify(text)};`),
    inner.map((text) => `x = \`${text.replace(/[\\`$]/g, "\\$&")}\`;`),
    inner.map((text) => `/* ${text.replaceAll("*/", "")} */ x;`.replace(/(?<=.{3})\*\/(?! x;$)/gs, "")),
    inner.map((text) => `x; // ${text.replace(/[\n\u2028]/g, " ")}`),
    fc.constantFrom("x = /[`'\"]/;", "x = a! / b / `/`;", "class A { #a = this.#a; }", "x = <T>(y: T) => y;"),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(statement, fc.boolean()), { minLength: 1, maxLength: 6 }), (parts) => {
      const joined = (between: string) => parts.map(([text, more]) => `${text}\n${more ? between : ""}`).join("");
      expect(outputOf(joined("@expand { made; }\n"))).toBe(`${joined("made;\n").trim()}\n`);
    }),
    { ...SETTINGS, numRuns: SETTINGS.numRuns / 3 },
  );
});
