// Makes the same random changes to two projects. One is generated after each change, with its cache, and the other is
// watched. Both must end up as a run from scratch leaves a new folder that holds only the inputs.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import type * as Api from "../../index.js";
import type { Report } from "../../index.js";
import { BROKEN, ladder, namedOutputs, withDirective, withoutRegions } from "../support/specs.js";
import { until, watching } from "../support/watching.js";
import { DIST, type Workspace, workspace } from "../support/workspace.js";

// The build, since only it has the files that its threads run.
const { check, generate }: typeof Api = createRequire(import.meta.url)(path.join(DIST, "api.cjs"));

const SEED = Number(process.env.ARGSMITH_SEED ?? 1);
const STEPS = Number(process.env.ARGSMITH_RUNS ?? 40);

const tsconfig = (strict: boolean) => JSON.stringify({ compilerOptions: { lib: ["es5"], types: [], strict } });
const target = (type: string) => `export function inner(value: ${type}) {\n  return value || null;\n}\n`;
const forwarding = (name: string, from: string) =>
  `import { inner } from "${from}";\n@forward export ${name} to inner\n`;
const SPECS = [
  ladder("f"),
  ladder("g", 3),
  BROKEN,
  "@define NOTHING = 1\n",
  '@include "../shared.args"\n@overloads 1..TOP {\n  export declare function h(#(a#i: "x")): void;\n}\n',
  forwarding("outer", "../target.js"),
  forwarding("outermost", "../made.gen.js"),
];

/** What each file may hold. The first text is there at the start. Undefined deletes the file. */
const INPUTS: Record<string, (string | undefined)[]> = {
  "one/a.args": [...SPECS.toReversed(), undefined],
  "one/b.args": [undefined, ...SPECS],
  "two/a.args": [...SPECS.slice(4), ...SPECS.slice(0, 4), undefined],
  "two/named.args": [namedOutputs("x", "y"), namedOutputs("y", "z"), ladder("n"), undefined],
  "two/log.ts": [withDirective(), withDirective(3), "export {};\n", undefined],
  "made.args": [
    forwarding("inner", "./target.js").replace("{ inner }", "{ inner as f }").replace("to inner", "to f"),
    target("boolean"),
    undefined,
  ],
  "target.ts": [target("string"), target("number"), target("Known")],
  "known.d.ts": ["type Known = string;\n", "interface Known {}\n"],
  "shared.args": ["@define TOP = 2\n", "@define TOP = 3\n", undefined],
  "tsconfig.json": [tsconfig(true), tsconfig(false)],
  ".prettierrc": [undefined, '{ "semi": false }', '{ "singleQuote": true }'],
  "one/.editorconfig": [undefined, "[*]\nindent_style = tab\n"],
  "argsmith.config.json": [
    undefined,
    '{ "banner": "// Ours." }',
    '{ "exclude": ["two"] }',
    '{ "include": ["one", "*.args"] }',
  ],
  ".gitignore": ["", "one\n", "a.args\n", "parts/\n*.gen.ts\n", undefined],
  "two/.gitignore": [undefined, "!a.args\n", "log.ts\n"],
};
const RENAMES = [
  ["one", "three"],
  ["two", "four"],
  ["one/a.args", "one/c.args"],
  ["one/b.args", "two/b.args"],
  ["two/named.args", "two/renamed.args"],
];

type Change = { file: string; text: string | undefined } | { swap: string[] };

const change: fc.Arbitrary<Change> = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.constantFrom(
      ...Object.entries(INPUTS).flatMap(([file, texts]) => texts.map((text) => ({ file, text }))),
    ),
  },
  { weight: 1, arbitrary: fc.record({ swap: fc.constantFrom(...RENAMES) }) },
);

function apply(project: Workspace, step: Change): void {
  if ("swap" in step) {
    const [from, to] = project.exists(step.swap[0]) ? step.swap : step.swap.toReversed();
    const canMove = project.exists(from) && !project.exists(to) && project.exists(path.dirname(to));
    if (canMove) fs.renameSync(project.path(from), project.path(to));
  } else if (step.text !== undefined) project.write({ [step.file]: step.text });
  else if (project.exists(step.file)) project.remove(step.file);
}

/** What a run has to say, and the text of each output that it vouches for. */
const outcomeOf = (project: Workspace, { outputs, diagnostics }: Report) => ({
  errors: diagnostics.map(({ file, code }) => `${file} ${code}`),
  texts: Object.fromEntries(
    outputs.filter(({ status }) => status !== "deleted").map(({ file }) => [file, project.read(file)]),
  ),
});

function inputsOf(project: Workspace): Record<string, string> {
  const files = Object.entries(project.snapshot()).filter(([, text]) => !text.startsWith("// @generated"));
  return Object.fromEntries(files.map(([file, text]) => [file, withoutRegions(text)]));
}

test(
  `over ${STEPS} random changes, the cached run and watch mode equal a run from scratch`,
  async () => {
    const start = Object.entries(INPUTS).map(([file, [text]]) => ({ file, text }));
    const [cached, watched] = [workspace(), workspace()];
    for (const step of start) for (const project of [cached, watched]) apply(project, step);
    await generate({ cwd: cached.root });
    const { stop } = await watching(watched);

    const seen = new Set<string>();
    for (const [index, step] of fc.sample(change, { seed: SEED, numRuns: STEPS, unbiased: true }).entries()) {
      const at = `step ${index}: ${JSON.stringify(step)}`;
      for (const project of [cached, watched]) apply(project, step);
      const report = await generate({ cwd: cached.root });
      for (const { status } of report.outputs) seen.add(status);

      const fresh = workspace(inputsOf(cached));
      const expected = outcomeOf(fresh, await generate({ cwd: fresh.root }));
      expect({ at, ...outcomeOf(cached, report) }).toEqual({ at, ...expected });
      const drift = (await check({ cwd: cached.root })).outputs.filter(({ status }) => status !== "unchanged");
      expect({ at, drift, warnings: report.warnings }).toEqual({ at, drift: [] });

      const snapshot = cached.snapshot();
      await until(() => isDeepStrictEqual(watched.snapshot(), snapshot), `watch mode catching up with ${at}`);
      // Files that have been at rest for a moment are remembered by their stamps, and the next run may be an idle one.
      if (index % 3 === 0) await sleep(60).then(() => generate({ cwd: cached.root }));
    }
    expect(await stop()).toBe(0);
    expect([...seen].sort()).toEqual(["deleted", "unchanged", "written"]);
  },
  60_000 + STEPS * 5_000,
);
