import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { BROKEN, header, ladder, printingPlugin, withDirective, withoutRegions } from "../support/specs.js";
import { workspace } from "../support/workspace.js";

test("an unchanged output is not rewritten, with or without the cache", () => {
  const project = workspace({ "a.args": ladder("a"), "b.ts": withDirective() });
  project.run();
  const stamps = () => ["a.gen.ts", "b.ts"].map((file) => fs.statSync(project.path(file)).ctimeMs);
  const before = stamps();
  project.run();
  project.remove("node_modules");
  project.run();
  expect(stamps()).toEqual(before);
});

test("a file without the header is never overwritten or deleted", () => {
  const files = {
    "a.gen.ts": "export const mine = 1;\n",
    "lone.gen.ts": `// Mine.\n${header("lone.args")}`,
    "built.js": header("gone.args"),
  };
  const project = workspace({ ...files, "a.args": ladder("a") });
  expect(project.report()).toMatchObject({ status: 1, codes: ["not-generated"], outputs: [] });
  expect(project.snapshot()).toMatchObject(files);
});

test("an orphan is deleted only if its spec is gone or no longer writes it", () => {
  const names = ["gone", "emptied", "broken", "excluded"];
  const project = workspace(Object.fromEntries(names.map((name) => [`${name}.args`, ladder(name)])));
  project.run();
  const good = project.read("broken.gen.ts");
  project.remove("gone.args");
  project.write({
    "emptied.args": "@define N = 1\n",
    "broken.args": BROKEN,
    "fresh.args": ladder("fresh"),
    "argsmith.config.json": '{ "exclude": ["excluded.args"] }',
    ".gitignore": "dist\n*.gen.ts\n",
    "dist/copy.gen.ts": header("copy.args"),
  });
  const { status, changes, outputs } = project.report();
  expect([status, changes]).toEqual([
    1,
    { "emptied.gen.ts": "deleted", "fresh.gen.ts": "written", "gone.gen.ts": "deleted" },
  ]);
  expect(outputs.filter(({ savedAs }) => savedAs)).toEqual([]);
  expect(project.read("broken.gen.ts")).toBe(good);
  expect(["gone.gen.ts", "excluded.gen.ts", "dist/copy.gen.ts"].map(project.exists)).toEqual([false, true, true]);
});

test("a write replaces the file, keeps its mode and follows a link", () => {
  const project = workspace({ "a.args": ladder("a"), "b.ts": withDirective(), "kept/other.txt": "" });
  fs.symlinkSync("kept/a.ts", project.path("a.gen.ts"));
  fs.chmodSync(project.path("b.ts"), 0o775);
  const { ino } = fs.statSync(project.path("b.ts"));
  project.run();
  project.write({ "a.args": ladder("a", 3) });
  expect(project.report().changes).toEqual({ "a.gen.ts": "written" });
  expect(fs.lstatSync(project.path("a.gen.ts")).isSymbolicLink()).toBe(true);
  expect(project.read("kept/a.ts")).toContain("T3");
  expect(fs.statSync(project.path("b.ts")).mode & 0o777).toBe(0o775);
  expect(fs.statSync(project.path("b.ts")).ino).not.toBe(ino);
});

test("the temporary files of dead runs are swept, and those of live ones are not", () => {
  const project = workspace({ "a.args": ladder("a") });
  const deadPid = project.node(["-p", "process.pid"]).stdout.trim();
  const [dead, live] = [`src/.argsmith-${deadPid}-x.tmp`, `src/.argsmith-${process.pid}-x.tmp`];
  project.write({ [dead]: "half", [live]: "half" });
  project.run("--check");
  expect(project.exists(dead)).toBe(true);
  project.run();
  expect([dead, live].map(project.exists)).toEqual([false, true]);
});

test("a full disk costs no file, leaves no temporary one, and ends with status 2", () => {
  const project = workspace({
    "b.ts": withDirective(),
    "full.cjs": `const fs = require("fs"), write = fs.writeFileSync;
      fs.writeFileSync = (path) => {
        write(path, "half");
        throw Object.assign(new Error("ENOSPC: no space left on device, write"), { code: "ENOSPC", syscall: "write" });
      };`,
  });
  const before = project.snapshot();
  const { status, stderr } = project.runWith({ env: { NODE_OPTIONS: "-r ./full.cjs" } });
  expect([status, stderr]).toEqual([2, expect.stringContaining("no space left on device")]);
  expect(project.snapshot()).toEqual(before);
});

test("runs at the same time don't trip each other", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 10 }, (_, index) => [
      [`a${index}.args`, ladder("a")],
      [`b${index}.ts`, withDirective()],
    ]).flat(),
  );
  const [alone, crowded] = [workspace(files), workspace(files)];
  alone.run();
  const ends = await Promise.all([1, 2, 3].map(() => once(crowded.start(), "close")));
  expect(ends.map(([status]) => status)).toEqual([0, 0, 0]);
  expect(crowded.snapshot()).toEqual(alone.snapshot());
});

test("a save during the run wins, and the run starts over for that file", () => {
  const project = workspace({
    "b.ts": withDirective(),
    // Prettier loads its config after argsmith has read the file, and before it writes.
    "prettier.config.cjs": `const fs = require("fs"), file = __dirname + "/b.ts";
      if (!fs.readFileSync(file, "utf8").includes("meanwhile")) fs.appendFileSync(file, "// saved meanwhile\\n");`,
  });
  expect(project.report().changes).toEqual({ "b.ts": "written" });
  expect(withoutRegions(project.read("b.ts"))).toBe(`${withDirective()}// saved meanwhile\n`);
  expect(project.read("b.ts")).toContain("say(a1: string): void;");
});

test("a result that has lost its header is not written", () => {
  const project = workspace({
    "a.args": ladder("a"),
    ".prettierrc": '{ "plugins": ["./strip.mjs"], "parser": "raw" }',
    "strip.mjs": printingPlugin('text.replace("// @generated", "//")'),
  });
  expect(project.report()).toMatchObject({ status: 1, codes: ["unsafe-write"], outputs: [] });
  expect(project.exists("a.gen.ts")).toBe(false);
});

test("a result that doesn't parse is not written", () => {
  const project = workspace({
    "b.ts": withDirective(),
    "a.args": ladder("a"),
    ".prettierrc": '{ "plugins": ["./break.mjs"], "parser": "raw" }',
    "break.mjs": printingPlugin('text.replace("a2:", "a2::")'),
  });
  const before = project.snapshot();
  expect(project.report()).toMatchObject({ status: 1, diagnostics: [{ code: "unsafe-write" }, { file: "b.ts" }] });
  expect(project.snapshot()).toEqual(before);
});

test("a named pipe in an output's place is refused, and stays", () => {
  const project = workspace({ "a.args": ladder("a") });
  execFileSync("mkfifo", [project.path("a.gen.ts")]);
  expect(project.report()).toMatchObject({ status: 2, codes: ["file-system"] });
  expect(fs.statSync(project.path("a.gen.ts")).isFIFO()).toBe(true);
});
