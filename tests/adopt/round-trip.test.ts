import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { expand } from "../../generators/expand.js";
import { adopt, environment, syntaxOf } from "./adopting.js";

const pick = fc.constantFrom;

/** The definitions of `T` and `v`, which name types and values. */
const names = fc.record({
  type: pick(
    '"T" + i',
    '"In" + (i + 1) + "Out"',
    "letter(i + 1)",
    'i == 0 ? "Own" : letter(i)',
    'i == 0 ? "S" : "S" + i',
  ),
  value: pick(
    '"arg" + i',
    '"x" + (i - 1)',
    "lower(letter(i))",
    'i == 1 ? "input" : "input" + i',
    '"the" + capitalize(ordinal(i))',
  ),
});

const item = pick(
  "#T(i)",
  "Box<#T(i)>",
  "#T(i)[]",
  "(from: #T(i - 1)) => #T(i)",
  "#T(i) | null",
  "{ value: #T(i); at: #i }",
);
const whole = pick(
  "#T(n)",
  "[#(#T(i))]",
  'Set<#[join " | "](#T(i))>',
  'Base & #[join " & "](#T(i))',
  "Of#n<#[i in reverse(1..n)](#T(i))>",
  'Root#[join ""]([#T(i)])',
  "#fold(Nil)(Cons<#acc, #T(i)>)",
  "#fold[i in reverse(1..n)](Done)(Next<#T(i), #acc>)",
  "(#(#v(i): #T(i))) => void",
);

const signature = fc
  .tuple(
    pick("", "Key extends string, "),
    pick("", " extends object", " = never", " extends keyof #T(i - 1)"),
    pick("", "this: Host, ", 'kind: "a##b", '),
    item,
    pick("#(", "#[i in reverse(1..n)]("),
    fc.option(whole),
    whole,
  )
  .map(([first, bound, lead, item, repeat, last, result]) => {
    return `run<${first}#(#T(i)${bound})>(${lead}${repeat}#v(i): ${item})${last ? `, last?: ${last}` : ""}): ${result};`;
  });

const doc = pick(
  "",
  "/** Runs. */\n",
  "/** Takes #n of them. */\n",
  '/**\n * Runs.\n * #[join "\\n * "](@param #v(i) The #ordinal(i) one.)\n */\n',
);

const ladder = fc.record({
  names,
  doc,
  variants: fc.uniqueArray(signature, { minLength: 1, maxLength: 3 }),
  from: fc.integer({ min: 1, max: 3 }),
  steps: fc.integer({ min: 4, max: 7 }),
  descends: fc.boolean(),
});

function expanded(path: string, text: string): string {
  const expansion = expand({ path, text }, environment);
  if (expansion.kind !== "done") throw new Error(JSON.stringify(expansion));
  return expansion.drafts[0]!.text.replace(/^\/\/ @generated.*/, "");
}

test("the rungs of a random template are adopted, and the directive gives them back", async () => {
  const property = fc.asyncProperty(ladder, async ({ names, doc, variants, from, steps, descends }) => {
    const range = `${from}..${from + steps - 1}`;
    const rungs = expanded(
      "/project/ladder.args",
      `@define T(i) = ${names.type}\n@define v(i) = ${names.value}
interface Host {\n@overloads n in ${descends ? `reverse(${range})` : range} {\n${variants.map((it) => doc + it).join("\n")}\n}\n}\n`,
    );
    const { text, findings } = await adopt(rungs);
    expect(findings).toMatchObject({ left: [], slips: [] });
    // The smallest step may cost the template more than it saves.
    expect(findings.ladders.reduce((sum, { rungs }) => sum + rungs, 0)).toBeGreaterThanOrEqual(
      (steps - 1) * variants.length,
    );

    const emptied = text.replace(/(#region argsmith.*\n)[^]*?(.*#endregion)/g, "$1$2");
    expect(syntaxOf(expanded("/project/ladder.d.ts", emptied))).toEqual(syntaxOf(rungs));
    expect((await adopt(text)).text).toBe(text);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 40) });
});
