// Programs written against release 0.1.0 keep working: its commands, flags, exit codes, report fields and exports.
// These tests pass on that release too. Fields may be added to a report, so they match only those that it had.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { catalogue } from "../../base/diagnostics/catalogue/index.js";
import { compile } from "../support/compile.js";
import { BROKEN, header, ladder, withDirective } from "../support/specs.js";
import { watching } from "../support/watching.js";
import { DIST, ROOT, workspace } from "../support/workspace.js";

const text = expect.any(String);

test("checking and generating give the same report fields and exit codes", () => {
  const project = workspace({ "a.args": ladder("a"), "b.ts": withDirective(), "gone.args": ladder("gone") });
  project.run("gone.args");
  project.remove("gone.args");
  expect(project.report("--check")).toMatchObject({
    status: 1,
    version: 1,
    ok: false,
    outputs: [
      {
        file: "a.gen.ts",
        spec: "a.args",
        status: "missing",
        diff: expect.stringMatching(/^--- \/dev\/null\n\+\+\+ b\/a/),
      },
      { file: "b.ts", spec: "b.ts", status: "stale", diff: text },
      { file: "gone.gen.ts", spec: "gone.args", status: "orphaned", diff: text },
    ],
    diagnostics: [],
  });
  expect(project.run("--check", "--reporter", "github").stdout).toMatch(/^::error file=a\.gen\.ts,line=1,col=1,title=/);
  expect(project.report()).toMatchObject({
    status: 0,
    ok: true,
    outputs: ["written", "written", "deleted"].map((status) => ({ status })),
  });

  project.write({ "a.gen.ts": `${header("a.args")}// by hand\n`, "c.args": BROKEN });
  expect(project.report()).toMatchObject({
    status: 1,
    outputs: [{ status: "written", savedAs: text }, { status: "unchanged" }],
    diagnostics: [
      { code: "unknown-name", message: text, file: "c.args", line: 2, column: expect.any(Number), frame: text },
    ],
  });
  expect(project.run("--reporter", "pretty").stderr).toMatch(/^c\.args:2:\d+: error unknown-name: /);
  expect(project.report("nowhere")).toMatchObject({ status: 2, diagnostics: [{ code: "no-spec-found", fix: text }] });
  expect(project.run("--no-such-flag").status).toBe(2);
});

test("the other commands and flags still answer", async () => {
  const project = workspace();
  const printed = (...args: string[]) => {
    const { status, stdout } = project.run(...args);
    expect([args, status]).toEqual([args, 0]);
    return stdout;
  };
  expect(printed("--version")).toMatch(/^\d+\.\d+\.\d+/);
  for (const flag of ["--help", "-h"]) expect(printed(flag)).toContain("--check");
  const macros = "compose curry flow inOrder parser partial pipe pipeAsync signal tuples uncurry zip".split(" ");
  expect(printed("templates").match(/^\w+/gm)).toEqual(expect.arrayContaining(macros));
  expect(printed("templates", "zip")).toContain("@define zip");
  printed("init");
  expect(Object.keys(JSON.parse(project.read("package.json")).scripts)).toEqual([
    "prebuild",
    "argsmith:check",
    "argsmith:watch",
  ]);
  expect(printed("--stdout", "example.args")).toBe(project.read("example.gen.ts"));
  const { reports, stop } = await watching(project);
  expect([reports[0].ok, await stop()]).toEqual([true, 0]);
});

test("adopt gives the same report fields", () => {
  const rung = (name: string, count: number, last = "number") =>
    `export declare function ${name}(${Array.from({ length: count }, (_, at) => `a${at + 1}: ${at === count - 1 ? last : "number"}`).join(", ")}): void;\n`;
  const slipped = [1, 2, 3, 4, 5, 6].map((count) => rung("g", count, count === 4 ? "string" : "number"));
  const project = workspace({
    "a.ts": [1, 2, 3, 4, 5].map((count) => rung("f", count)).join(""),
    "b.ts": slipped.join(""),
  });
  const adopt = (...args: string[]) => JSON.parse(project.run("adopt", "--reporter", "json", ...args).stdout);
  const number = expect.any(Number);
  expect(adopt(".")).toMatchObject({
    version: 1,
    ok: true,
    written: false,
    ladders: expect.arrayContaining([
      expect.objectContaining({
        file: "a.ts",
        line: 1,
        name: "f",
        rungs: 5,
        before: number,
        after: number,
        directive: text,
      }),
    ]),
    left: [{ file: "b.ts", line: number, name: "g", rungs: number, message: text }],
    slips: [{ file: "b.ts", line: 4, name: "g", message: text, written: text, expected: text }],
    diagnostics: [],
  });
  expect(adopt("a.ts", "--write").written).toBe(true);
  expect(project.report("--check", "a.ts")).toMatchObject({ status: 0, outputs: [{ status: "unchanged" }] });
});

test("a program that uses every export compiles and runs", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, module: "nodenext", types: [] },
      files: ["use.ts"],
    }),
    "use.ts": `import { check, generate, watch } from "argsmith";
      import type { Diagnostic, Options, Output, Report, Watcher, WatchOptions } from "argsmith";
      const options: Options = { cwd: ".", paths: ["a.args"] };
      const output: Output = { file: "", spec: "", status: "stale", diff: "", savedAs: "" };
      const diagnostic: Diagnostic = { code: "", message: "", fix: "", file: "", line: 1, column: 1, frame: "" };
      const reports: Report[] = [{ version: 1, ok: false, outputs: [output], diagnostics: [diagnostic] }];
      reports.push(await check(options), await generate());
      let watcher!: Watcher;
      reports.push(await new Promise((onReport) => (watcher = watch({ ...options, onReport } satisfies WatchOptions))));
      await watcher.close();
      console.log(reports.map(({ outputs }) => outputs[0].status).join());`,
  });
  fs.mkdirSync(project.path("node_modules/argsmith"), { recursive: true });
  fs.copyFileSync(path.join(DIST, "../package.json"), project.path("node_modules/argsmith/package.json"));
  fs.symlinkSync(DIST, project.path("node_modules/argsmith/dist"));
  expect(compile(project)).toBe("");
  expect(project.node(["use.js"]).output).toBe("stale,missing,written,unchanged\n");
  const { bin, exports } = JSON.parse(project.read("node_modules/argsmith/package.json"));
  expect([bin, exports]).toMatchObject([{ argsmith: text }, { "./config.schema.json": text, "./package.json": text }]);
});

test("no error code has gone", () => {
  const codes = fs
    .readFileSync(path.join(ROOT, "tests/fixtures/release-0.1.0/error-codes.txt"), "utf8")
    .trim()
    .split("\n");
  expect(codes.filter((code) => !(code in catalogue))).toEqual([]);
});
