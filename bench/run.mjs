// Measures the built argsmith against the scripts that it replaces, and prints a Markdown table.
//   npm run bench -- [--pairs N] [--dist FOLDER] [part of a row's name…]
import assert from "node:assert/strict";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { editorSide } from "./editor.mjs";
import { compare, processSide, watchSide } from "./measure.mjs";
import {
  classOf,
  createProject,
  ladders,
  ladderSpec,
  ROOT,
  sources,
  subjectWith,
  TRACED_CLIENT,
  wrapper,
  wrappersOfSources,
} from "./projects.mjs";

const { values, positionals } = parseArgs({
  options: { pairs: { type: "string" }, dist: { type: "string", default: "dist" } },
  allowPositionals: true,
});
const bin = path.resolve(ROOT, values.dist, "argsmith.cjs");
const peer = (project, name, ...args) => processSide(project, [path.join(ROOT, "bench/peers", name), ...args]);
const cold = (project) => processSide(project, [bin], project.clean);

function mustHaveSameLadders(project, count) {
  for (let index = 1; index <= count; index++) {
    const ours = project.read(`src/pipes/pipe${index}.gen.ts`).replace(/^.*\n\n/, "");
    assert.equal(ours, project.read(`script/pipe${index}.ts`));
  }
}

/** The script copies no doc comments and writes no setters, so only the members' names can be compared. */
function mustHaveSameMembers(project, count = 1) {
  const names = (file) => new Set(project.read(file).match(/(?<=this\.inner\.)\w+/g));
  for (let index = 1; index <= count; index++) {
    assert.deepEqual(names(`src/wrapper${index}.gen.ts`), names(`script/wrapper${index}.ts`));
  }
}

function subjectRow(script) {
  const project = createProject(wrapper("Subject", "rxjs"));
  return { ours: cold(project), theirs: peer(project, script, "1"), verify: () => mustHaveSameMembers(project) };
}

function ladderRow(count, formatter, check = false) {
  const project = createProject({ ...ladders(count), "argsmith.config.json": JSON.stringify({ formatter }) });
  if (check) cold(project).time();
  return {
    ours: check ? processSide(project, [bin, "--check"]) : cold(project),
    theirs: peer(project, "ladders.mjs", formatter, String(count)),
    verify: () => mustHaveSameLadders(project, count),
  };
}

const scaleRow = (count, filesFor) => ({
  ours: cold(createProject(filesFor(count))),
  theirs: cold(createProject(filesFor(count / 10))),
});

const ROWS = [
  {
    name: "Nothing changed: 100 ladders, a wrapper, 1,000 other files",
    against: "an empty Node process",
    target: 2,
    pairs: 21,
    setUp() {
      const project = createProject({ ...ladders(100), ...wrapper("Subject", "rxjs"), ...sources(1000) });
      cold(project).time();
      return { ours: processSide(project, [bin]), theirs: peer(project, "empty.cjs") };
    },
  },
  {
    name: "Watch mode: saving one of 100 specs",
    against: "the script, for one file",
    target: 0.15,
    pairs: 11,
    async setUp() {
      const project = createProject(ladders(100));
      const save = (name) => project.write("src/pipes/pipe50.args", ladderSpec(name));
      return {
        ours: await watchSide(project, bin, "src/pipes/pipe50.gen.ts", save),
        theirs: peer(project, "ladders.mjs", "prettier", "1"),
        verify: () => mustHaveSameLadders(project, 1),
      };
    },
  },
  {
    name: "Watch mode: saving a forwarded target",
    against: "a ts-morph script",
    target: 0.2,
    pairs: 7,
    async setUp() {
      const project = createProject({ ...wrapper("Target", "./target.js"), "src/target.ts": subjectWith("first") });
      const save = (name) => project.write("src/target.ts", subjectWith(name));
      return {
        ours: await watchSide(project, bin, "src/wrapper1.gen.ts", save),
        theirs: peer(project, "wrapper.mjs", "1"),
        verify: () => mustHaveSameMembers(project),
      };
    },
  },
  {
    name: "Editor: from a key in a 20-rung template to its type error",
    against: "the script, for one file",
    target: 0.4,
    pairs: 11,
    async setUp() {
      const project = createProject(ladders(100));
      return { ours: await editorSide(project, bin), theirs: peer(project, "ladders.mjs", "prettier", "1") };
    },
  },
  {
    name: "One ladder, no cache",
    against: "the script",
    target: 0.9,
    pairs: 11,
    setUp: () => ladderRow(1, "prettier"),
  },
  {
    name: "200 ladders, no cache",
    against: "the script",
    target: 0.6,
    pairs: 4,
    setUp: () => ladderRow(200, "prettier"),
  },
  {
    name: "200 ladders, `--check`",
    against: "the script",
    target: 0.6,
    pairs: 3,
    setUp: () => ladderRow(200, "prettier", true),
  },
  {
    name: "200 ladders with oxfmt, no cache",
    against: "the script with oxfmt",
    target: 2,
    pairs: 21,
    setUp: () => ladderRow(200, "oxfmt"),
  },
  {
    name: "200 ladders with oxfmt, `--check`",
    against: "the script with oxfmt",
    target: 2,
    pairs: 21,
    setUp: () => ladderRow(200, "oxfmt", true),
  },
  {
    name: "`@forward *` of an rxjs `Subject`, no cache",
    against: "a ts-morph script",
    target: 0.45,
    pairs: 7,
    setUp: () => subjectRow("wrapper.mjs"),
  },
  {
    name: "The same `Subject`, against the native compiler",
    against: "a script on TypeScript 7.1",
    target: 1.8,
    pairs: 9,
    setUp: () => subjectRow("wrapper-native.mjs"),
  },
  {
    name: "Ten wrappers among 1,000 files, `--check`",
    against: "a ts-morph script",
    target: 0.45,
    pairs: 5,
    setUp() {
      const project = createProject({ ...sources(1000), ...wrappersOfSources(10) });
      cold(project).time();
      return {
        ours: processSide(project, [bin, "--check"]),
        theirs: peer(project, "wrapper.mjs", "10"),
        verify: () => mustHaveSameMembers(project, 10),
      };
    },
  },
  {
    name: "`@forward **` of the whole OpenAI client, no cache",
    against: "Prettier alone, on that output",
    pairs: 1,
    setUp() {
      const project = createProject({ "src/traced.args": TRACED_CLIENT });
      const prettier = path.join(ROOT, "node_modules/prettier/bin/prettier.cjs");
      return { ours: cold(project), theirs: processSide(project, [prettier, "--check", "src/traced.gen.ts"]) };
    },
  },
  { name: "2,000 specs", against: "200 specs", target: 10, pairs: 1, setUp: () => scaleRow(2000, ladders) },
  {
    name: "A class of 1,000 methods",
    against: "100 methods",
    target: 10,
    pairs: 3,
    setUp: () => scaleRow(1000, (count) => ({ ...wrapper("Target", "./target.js"), "src/target.ts": classOf(count) })),
  },
];

const cell = (milliseconds, peak) => `${Math.round(milliseconds)} ms, ${Math.round(peak)} MB`;

console.log(`Node ${process.version}, ${os.type()}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}\n`);
console.log("| Run | argsmith | Against | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- | --- |");
for (const { name, against, target, pairs, setUp } of ROWS) {
  if (positionals.length > 0 && !positionals.some((part) => name.includes(part))) continue;
  const sides = await setUp();
  const { ours, theirs, ratio, ourPeak, theirPeak } = await compare(sides, Number(values.pairs ?? pairs));
  sides.verify?.();
  const verdict = target === undefined ? "None" : `${target}×${ratio > target ? ", missed" : ""}`;
  console.log(
    `| ${name} | ${cell(ours, ourPeak)} | ${against} | ${cell(theirs, theirPeak)} | ${ratio.toFixed(2)}× | ${verdict} |`,
  );
}
