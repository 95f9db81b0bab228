// Wraps classes and modules of published packages with `@forward *`, and counts those that come out right: written with
// no `except`, compiled with declarations, and agreeing with the target in every member.
//   npm run sweep                     all of packages.json
//   npm run sweep -- stripe zod       only the packages with one of these words in their name
//   npm run sweep -- --full-program   an output must also be the same when argsmith parses every file of the program
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import ts from "typescript";
import { targetsOf } from "./targets.mjs";

const inRepository = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));
const PACKAGES = JSON.parse(fs.readFileSync(inRepository("bench/sweep/packages.json"), "utf8"));
const FOLDER = process.env.SWEEP_FOLDER ?? path.join(os.tmpdir(), "argsmith-sweep");
const { values: flags, positionals: words } = parseArgs({
  options: { "full-program": { type: "boolean" } },
  allowPositionals: true,
});

/** The modules to import, for packages where that isn't just the package's name. */
const ENTRIES = {
  "@types/node": ["node:http", "node:net", "node:sqlite", "node:stream"],
  effect: ["effect/Chunk", "effect/Duration", "effect/Option", "effect/Ref"],
  mysql2: ["mysql2/promise"],
};

const COMPILER_OPTIONS = {
  target: "es2022",
  lib: ["esnext", "dom"],
  module: "nodenext",
  types: ["node"],
  strict: true,
  declaration: true,
  noEmit: true,
  skipLibCheck: true,
};

function install() {
  const manifest = JSON.stringify({ private: true, type: "module", dependencies: PACKAGES }, null, 2);
  const done = path.join(FOLDER, "installed.json");
  if (fs.existsSync(done) && fs.readFileSync(done, "utf8") === manifest) return;
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(path.join(FOLDER, "package.json"), manifest);
  const command = "npm install --ignore-scripts --legacy-peer-deps --no-audit --no-fund";
  if (spawnSync(command, { cwd: FOLDER, shell: true, stdio: "inherit" }).status !== 0) process.exit(1);
  fs.writeFileSync(done, manifest);
}

const angled = (names) => (names.length > 0 ? `<${names.join(", ")}>` : "");

function specOf(module, { type, typeParameters }) {
  const inner = type + angled(typeParameters);
  return `import type * as lib from "${module}";

export class Wrapper${angled(typeParameters)} {
  readonly #inner: ${inner};

  constructor(inner: ${inner}) {
    this.#inner = inner;
  }

  @forward * to this.#inner
}
`;
}

const FIRST_CLAIM_LINE = 6;

/** One line for each member, so that a compiler error's line names the member. */
function claimsOf(module, { name, type, typeParameters }, members, relation) {
  const typeArguments = angled(typeParameters.map(() => "string"));
  const claims = members
    .map((member) => JSON.stringify(member))
    .map((key, index) => `export type Claim${index} = Holds<${relation}<Mine[${key}], Theirs[${key}]>>;`);
  return `import type * as lib from "${module}";
import type { ${relation}, Holds } from "./agree.js";
import type { Wrapper } from "./${name}.gen.js";
type Mine = Wrapper${typeArguments};
type Theirs = ${type}${typeArguments};
${claims.join("\n")}
`;
}

function run(root, script, args = [], variables = {}) {
  const options = { cwd: root, env: { ...process.env, ...variables }, encoding: "utf8", maxBuffer: 2 ** 28 };
  return spawnSync(process.execPath, [inRepository(script), ...args], options);
}

/** Gives a function that lists what `--check` says against a target's output when no file of the program is skipped. */
function checkWithFullProgram(root) {
  const args = ["--check", "--reporter", "json"];
  const { stdout, stderr } = run(root, "dist/argsmith.cjs", args, { ARGSMITH_FULL_PROGRAM: "1" });
  if (!stdout) return () => [`with the full program: ${stderr.trim()}`];
  const { outputs, diagnostics } = JSON.parse(stdout);
  return ({ name }) => {
    const refused = diagnostics.filter(({ file }) => file === `${name}.args`).map(({ message }) => message);
    const status = outputs.find(({ file }) => file === `${name}.gen.ts`)?.status;
    const drift = status === "unchanged" ? [] : [`${name}.gen.ts drifts`];
    return [...refused, ...drift].map((fault) => `with the full program: ${fault}`);
  };
}

/** Gives a function that tells which of a target's members fail the claim, and what other errors its files have. */
function compile(root, module, targets, membersOf, relation) {
  for (const target of targets)
    fs.writeFileSync(
      path.join(root, `${target.name}.claims.ts`),
      claimsOf(module, target, membersOf(target), relation),
    );
  const all = [...run(root, "node_modules/typescript/bin/tsc").stdout.matchAll(/^(\S+)\((\d+),\d+\): (.*)/gm)];
  return (target) => {
    const own = all.filter(([, file]) => [`${target.name}.gen.ts`, `${target.name}.claims.ts`].includes(file));
    const claims = own.filter(([, file, line]) => file.endsWith(".claims.ts") && line >= FIRST_CLAIM_LINE);
    return {
      differing: [...new Set(claims.map(([, , line]) => membersOf(target)[line - FIRST_CLAIM_LINE]))],
      errors: own.filter((error) => !claims.includes(error)).map(([text]) => text),
    };
  };
}

/** Each module gets a project of its own, since packages may add to the global scope. */
function sweep(module) {
  const root = path.join(FOLDER, "projects", module.replace(/\W+/g, "-").replace(/^-/, ""));
  const write = (file, text) => fs.writeFileSync(path.join(root, file), text);
  fs.rmSync(root, { recursive: true, force: true });
  fs.mkdirSync(root, { recursive: true });
  write("package.json", '{ "type": "module" }');
  write("tsconfig.json", JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  write("agree.ts", fs.readFileSync(inRepository("tests/support/agree.ts")));
  write("entry.ts", `import type * as lib from "${module}";\n`);

  const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, root, path.join(root, "tsconfig.json"));
  const targets = targetsOf(path.join(root, "entry.ts"), options);
  for (const target of targets) write(`${target.name}.args`, specOf(module, target));
  const generated = run(root, "dist/argsmith.cjs", ["--reporter", "json"]);
  if (!generated.stdout) return targets.map((target) => ({ ...target, faults: [generated.stderr.trim()] }));
  const driftOf = flags["full-program"] ? checkWithFullProgram(root) : () => [];

  const first = compile(root, module, targets, (target) => target.members, "Agree");
  // `Agree` first asks whether the two are identical, on which the compiler gives up for ajv's recursive `JTDDataType`.
  const hasDoubts = targets.some((target) => first(target).errors.length === 0 && first(target).differing.length > 0);
  const second = hasDoubts ? compile(root, module, targets, (target) => first(target).differing, "Equivalent") : first;
  const refusals = JSON.parse(generated.stdout).diagnostics;
  return targets.map((target) => {
    const refused = refusals.filter(({ file }) => file === `${target.name}.args`).map(({ message }) => message);
    const differing = second(target).differing.map((member) => `\`${member}\` differs from its target`);
    return {
      ...target,
      faults: refused.length > 0 ? refused : [...driftOf(target), ...first(target).errors, ...differing],
    };
  });
}

install();
const names = Object.keys(PACKAGES).filter((name) => words.length === 0 || words.some((word) => name.includes(word)));
const results = [];
for (const module of names.flatMap((name) => ENTRIES[name] ?? [name.replace("@types/", "")])) {
  for (const result of sweep(module)) {
    const { name, members, faults } = result;
    console.log(`${faults.length > 0 ? "FAIL" : "ok  "} ${module} ${name}: ${members.length} members`);
    for (const fault of faults.slice(0, 5)) console.log(`       ${fault.replace(/\s+/g, " ").slice(0, 300)}`);
    results.push(result);
  }
}
const right = results.filter(({ faults }) => faults.length === 0);
const members = right.reduce((sum, result) => sum + result.members.length, 0);
console.log(`${right.length} of ${results.length} targets from ${names.length} packages, with ${members} members`);
console.log(`The projects are in ${path.join(FOLDER, "projects")}`);
