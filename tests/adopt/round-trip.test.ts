import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { expandSpecs } from "../../engine/build.js";
import { memoryHost } from "../support/memory.js";
import { adopt, syntaxOf, withoutAdded } from "./adopting.js";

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

/** Not formatted, so that each rung has one line. */
async function expanded(file: string, text: string): Promise<string> {
  const jobs = await expandSpecs(memoryHost({ [file]: text }), [`/project/${file}`]);
  const { drafts, diagnostics } = jobs.of(`/project/${file}`).expansion;
  expect(diagnostics).toEqual([]);
  return drafts[0]!.text.replace(/^\/\/ @generated.*/, "");
}

function rungsOf({
  names,
  doc,
  variants,
  from,
  steps,
  descends,
}: typeof ladder extends fc.Arbitrary<infer It> ? It : never) {
  const range = `${from}..${from + steps - 1}`;
  const spec = `@define T(i) = ${names.type}
@define v(i) = ${names.value}
interface Host {
@overloads n in ${descends ? `reverse(${range})` : range} {
${variants.map((variant) => doc + variant).join("\n")}
}
}
`;
  return expanded("ladder.args", spec);
}

const runs = (usual: number) => ({ seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? usual) });

test("the rungs of a random template are adopted, and the directive gives them back", async () => {
  const property = fc.asyncProperty(ladder, async (ladder) => {
    const rungs = await rungsOf(ladder);
    const { text, findings } = await adopt(rungs);
    expect(findings).toMatchObject({ left: [], slips: [] });
    // The smallest step may cost the template more than it saves.
    const fewest = (ladder.steps - 1) * ladder.variants.length;
    expect(findings.ladders.reduce((sum, { rungs }) => sum + rungs, 0)).toBeGreaterThanOrEqual(fewest);

    expect(withoutAdded(text)).toBe(rungs);
    const emptied = text.replace(/(#region argsmith.*\n)[^]*?(.*#endregion)/g, "$1$2");
    expect(syntaxOf(await expanded("ladder.d.ts", emptied))).toEqual(syntaxOf(rungs));
    expect((await adopt(text)).text).toBe(text);
  });
  await fc.assert(property, runs(12));
});

test("a wrong name in an inner rung is reported, and kept", async () => {
  const longLadder = ladder.filter(({ steps }) => steps > 4);
  const property = fc.asyncProperty(longLadder, fc.nat(), fc.nat(), async (ladder, whichRung, whichName) => {
    const lines = (await rungsOf(ladder)).split("\n");
    const { length } = ladder.variants;
    const inner = [...lines.keys()].filter((at) => lines[at]!.includes("run<")).slice(length, -length);
    const at = inner[whichRung % inner.length]!;
    const names = [...lines[at]!.matchAll(/\b[A-Z]\w*/g)];
    const { index, 0: name } = names[whichName % names.length]!;
    lines[at] = `${lines[at]!.slice(0, index)}Wrong${lines[at]!.slice(index + name.length)}`;

    const { text, findings } = await adopt(lines.join("\n"));
    expect(findings.slips).toMatchObject([{ line: at + 1, message: `It has \`Wrong\` for \`${name}\`.` }]);
    expect(text).toContain(lines[at]);
  });
  await fc.assert(property, runs(10));
});
