import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { VERBATIM, type Draft } from "../../generators/draft.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { asComments, expansionOf, outputOf, ROOT } from "./expanding.js";
import { validList, validSpec } from "./grammar.js";

const SETTINGS = { seed: 20261225, numRuns: Number(process.env.RUNS ?? 300) };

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

const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom("", ...WORDS)), { minLength: 1, maxLength: 3 });
const edited = (spec: string, changes: [number, number, string][]) =>
  changes.reduce(
    (text, [at, length, word]) => text.slice(0, at % text.length) + word + text.slice((at % text.length) + length),
    spec,
  );

/** The spec as a spec file or in a user's file, with either line end. */
const savedAs = fc.tuple(fc.boolean(), fc.constantFrom("\n", "\r\n")).map(([inRegion, lineEnd]) => (spec: string) => ({
  [inRegion ? "a.ts" : "a.args"]: (inRegion ? asComments(spec) : spec).toWellFormed().replaceAll("\n", lineEnd),
}));

/** The segments that overlap the one before, leave their file, or claim a text to be copied that isn't. */
function wrongSegments({ text, map }: Draft, files: Record<string, string>) {
  return map.filter(([draftStart, draftLength, specStart, specLength, kind, file], index) => {
    const saved = files[file.slice(ROOT.length)];
    if (index > 0 && draftStart < map[index - 1][0] + map[index - 1][1]) return true;
    if (saved === undefined) return !file.startsWith("/stock/");
    if (kind === VERBATIM) return text.substr(draftStart, draftLength) !== saved.substr(specStart, specLength);
    return draftStart + draftLength > text.length || specStart > saved.length;
  });
}

test("the output of a valid spec gives, when it is run, what the spec means", () => {
  fc.assert(
    fc.property(fc.gen(), savedAs, fc.context(), (gen, save, context) => {
      const { spec, rows } = validSpec(gen);
      context.log(spec);
      const { drafts, diagnostics } = expansionOf(save(spec));
      expect(diagnostics).toEqual([]);
      const seen: unknown[] = [];
      new Function("row", drafts[0].text)((...row: unknown[]) => seen.push(row));
      expect(JSON.stringify(seen)).toBe(JSON.stringify(rows));
      expect(wrongSegments(drafts[0], save(spec))).toEqual([]);
    }),
    SETTINGS,
  );
});

test("a list that is built by any calls has the items that they mean", () => {
  fc.assert(
    fc.property(fc.gen(), (gen) => {
      const { text, types } = validList(gen);
      const output = outputOf(`@args Pair<T> = (T, T[])\n@args export L = ${text}`);
      expect(output).toBe(`export type L = [${types.join(", ")}];\n`);
    }),
    { ...SETTINGS, numRuns: SETTINGS.numRuns / 3 },
  );
});

test("any text gives drafts that parse, or errors inside the file, and a true map", () => {
  const outcomes = { clean: 0, draftDespiteErrors: 0 };
  const anyText = fc.oneof(
    soup,
    soup.map((text) => `@expand 0..2 {\n${text}\n}`),
    fc.string({ unit: "binary" }),
    {
      weight: 3,
      arbitrary: fc.tuple(fc.constantFrom(...VALID), edits).map(([spec, changes]) => edited(spec, changes)),
    },
  );
  const numRuns = SETTINGS.numRuns * 4;
  fc.assert(
    fc.property(anyText, savedAs, (spec, save) => {
      const files = save(spec);
      const { drafts, diagnostics, queries } = expansionOf(files);
      expect(drafts.flatMap((draft) => wrongSegments(draft, files))).toEqual([]);
      for (const { code, file, line, endLine = line, message } of diagnostics) {
        expect(`${code} ${message}`).not.toMatch(/internal-error|undefined|\[object/);
        expect(file).toBe(ROOT + Object.keys(files)[0]);
        expect(line <= endLine && endLine <= spec.split(/[\r\n]/).length + 1).toBe(true);
      }
      if (drafts.length === 0 || queries.length > 0) return;
      outcomes[diagnostics.length > 0 ? "draftDespiteErrors" : "clean"]++;
      if (diagnostics.length === 0)
        for (const { text, path } of drafts) expect(parseTypeScript(text, path).kind).toBe("tree");
    }),
    { ...SETTINGS, numRuns },
  );
  expect(outcomes.clean).toBeGreaterThan(numRuns / 50);
  expect(outcomes.draftDespiteErrors).toBeGreaterThan(numRuns / 3);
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
