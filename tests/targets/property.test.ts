// Forwards to random classes, and has the compiler confirm that each wrapper agrees with its target.
// For a long run: SEED=7 TARGETS=1000 npm run jest -- tests/targets
import fs from "node:fs";
import path from "node:path";
import { beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { compile, STRICT } from "../support/compile.js";
import { ROOT, workspace, type Summary } from "../support/workspace.js";
import { targets, type Member, type Target } from "./grammar.js";

const samples = fc.sample(targets, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.TARGETS ?? 40) });

function specOf({ members, typeArguments, field, style }: Target) {
  const name = field.split(" ").at(-1);
  const methods = members.filter(({ kind }) => kind !== "property").map((member) => member.name);
  const selection = `{ ${methods.join(", ")} } to this.${name}`;
  const directives = {
    plain: "",
    body: `@forward ${selection} {\n    void "#name";\n    return #call;\n  }`,
    async: `@forward async ${selection}`,
  };
  return `import type { Target } from "./target.js";

export class Wrapper<A> {
  ${field}: Target<${typeArguments}>;

  constructor(inner: Target<${typeArguments}>) {
    this.${name} = inner;
  }

  ${methods.length > 0 ? directives[style] : ""}

  @forward * to this.${name}
}
`;
}

/** An `async` wrapper has another result, and so has that of an optional method, which is always present. */
function claimsAbout({ name, kind, isGeneric }: Member, isAsync: boolean, wrapper: string, target: string) {
  const uses = isGeneric ? [name, `${name}<"x" | "y">`] : [name];
  if (kind === "optional method" || (isAsync && kind === "method")) {
    const parameters = (owner: string, use: string) => `Parameters<NonNullable<typeof ${owner}.${use}>>`;
    return uses.map((use) => `Agree<${parameters(wrapper, use)}, ${parameters(target, use)}>`);
  }
  return [
    ...uses.map((use) => `Agree<typeof ${wrapper}.${use}, typeof ${target}.${use}>`),
    `Agree<IsReadonly<typeof ${wrapper}, "${name}">, IsReadonly<typeof ${target}, "${name}">>`,
  ];
}

/** One line for each claim, so that an error's line names the member and the type argument. */
function claimsOf({ members, typeArguments, style }: Target) {
  const claims = ["string", "number[] | boolean", "{ readonly id?: 1 }"].flatMap((argument, index) => {
    const [wrapper, target] = [`wrapper${index}`, `target${index}`];
    const types = members.flatMap((member) => claimsAbout(member, style === "async", wrapper, target));
    return [
      `declare const ${wrapper}: Wrapper<${argument}>, ${target}: Inner<${argument}>;`,
      ...types.map((type, count) => `export type Claim${index}_${count} = Holds<${type}>;`),
    ];
  });
  return `import type { Agree, Holds, IsReadonly } from "../agree.js";
import type { Target } from "./target.js";
import type { Wrapper } from "./wrapper.gen.js";
type Inner<A> = Target<${typeArguments}>;
${claims.join("\n")}
`;
}

// The grammar declares types and type parameters that it may never use.
const compilerOptions = { ...STRICT, types: [], noUnusedLocals: false, noUnusedParameters: false, noEmit: true };
const project = workspace({
  "tsconfig.json": JSON.stringify({ compilerOptions }),
  "argsmith.config.json": '{ "formatter": "oxfmt" }',
  "agree.ts": fs.readFileSync(path.join(ROOT, "tests/support/agree.ts")),
  ...Object.fromEntries(
    samples.flatMap((target, index) => [
      [`${index}/target.ts`, target.module],
      [`${index}/wrapper.args`, specOf(target)],
      [`${index}/claims.ts`, claimsOf(target)],
    ]),
  ),
});
let report: Summary;

beforeAll(() => {
  project.install("oxfmt");
  report = project.report();
  // KEEP=folder leaves the project there, to look into a failure.
  if (process.env.KEEP) fs.cpSync(project.root, process.env.KEEP, { recursive: true });
});

test("every target can be wrapped whole", () => {
  expect(report.diagnostics.map(({ file, message }) => `${file}: ${message}`)).toEqual([]);
  expect(report.outputs).toHaveLength(samples.length);
});

test("no wrapper has `any`, since no target has", () => {
  expect(report.outputs.map(({ file }) => file).filter((file) => /\bany\b/.test(project.read(file)))).toEqual([]);
});

test("each wrapper compiles, and agrees with its target at three type arguments", () => {
  const errors = compile(project, "typescript-7").replace(/^(\S+)\((\d+),\d+\).*/gm, (error, file, line) => {
    return `${error}\n  ${project.read(file).split("\n")[line - 1].trim()}`;
  });
  expect(errors).toBe("");
});
