// No run loses text that the user wrote.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { ancestorsOf } from "../../base/paths.js";
import { ladder, namedOutputs, withDirective, NO_CHANGES } from "../support/specs.js";
import { DIST, type Summary, type Workspace, workspace } from "../support/workspace.js";

const copiesOf = (project: Workspace, { outputs }: Summary) =>
  Object.fromEntries(outputs.flatMap(({ file, savedAs }) => (savedAs ? [[file, project.read(savedAs)]] : [])));

test("hand edits are saved aside where neither `npm ci` nor a commit takes them, and argsmith's own text is not", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "b.ts": withDirective(),
    "c.args": ladder("c"),
    "d.ts": withDirective(),
  });
  project.run();
  const edits = {
    "a.gen.ts": `${project.read("a.gen.ts")}// by hand\n`,
    "b.ts": project.read("b.ts").replace("a2: string", "byHand: string"),
  };
  project.write({
    ...edits,
    "c.args": ladder("c", 3),
    "d.ts": `// Mine.\n${project.read("d.ts").replace("1..2", "1..3")}`,
  });
  const report = project.report();
  project.remove("node_modules");
  expect([report.status, copiesOf(project, report)]).toEqual([0, edits]);
  project.commit();
  expect(project.git("ls-files")).not.toContain(".argsmith");
  expect(project.report()).toMatchObject({ status: 0, changes: NO_CHANGES, warned: [] });
});

test("text that git has, staged or committed and with any line ends, needs no copy", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "b.ts": withDirective(),
    "c.args": ladder("c"),
    "d.args": ladder("d"),
  });
  project.run();
  project.commit();
  project.write({ "c.gen.ts": `${project.read("c.gen.ts")}// staged\n` });
  project.git("add", "c.gen.ts");
  project.remove("node_modules");
  const edited = `${project.read("d.gen.ts")}// nowhere else\n`;
  project.write({
    "a.args": ladder("a", 3),
    "a.gen.ts": project.read("a.gen.ts").replaceAll("\n", "\r\n"),
    "b.ts": project.read("b.ts").replace("1..2", "1..3"),
    "d.gen.ts": edited,
  });
  const report = project.report();
  expect([Object.keys(report.changes).length, copiesOf(project, report)]).toEqual([4, { "d.gen.ts": edited }]);
});

test("a comment that a loose region loses is saved, although the region was up to date", () => {
  const project = workspace({ "b.ts": withDirective().replace("@argsmith", "@argsmith loose") });
  project.run();
  project.commit();
  project.write({ "b.ts": project.read("b.ts").replace("  say(a1: string, a2", "  // Mine.\n$&") });
  expect(project.report().changes).toEqual({});
  project.write({ "b.ts": project.read("b.ts").replace("1..2", "1..1") });
  expect(copiesOf(project, project.report())).toEqual({ "b.ts": expect.stringContaining("// Mine.") });
});

test("a hand edit stays in place if it can't be saved aside", () => {
  const project = workspace({ "a.args": ladder("a"), ".argsmith": "not a folder" });
  project.run();
  project.write({ "a.gen.ts": `${project.read("a.gen.ts")}// by hand\n` });
  expect(project.report()).toMatchObject({ status: 2, codes: ["file-system"] });
  expect(project.read("a.gen.ts")).toContain("by hand");
});

test("an orphan with unknown text stays, with a warning, and fails the check until git has it", () => {
  const project = workspace({ "a.args": ladder("a"), "b.args": ladder("b") });
  project.run();
  project.commit();
  project.write({
    "mine.ts": `${project.read("a.gen.ts")}// mine\n`,
    "b.gen.ts": `${project.read("b.gen.ts")}// mine\n`,
  });
  project.remove("b.args");
  expect(project.report()).toMatchObject({
    status: 0,
    changes: NO_CHANGES,
    warned: ["orphan-kept b.gen.ts", "orphan-kept mine.ts"],
  });
  expect(project.run().stderr).toMatch(/^mine\.ts:1:1: warning orphan-kept: /m);
  expect(project.run("--reporter", "github").stdout).toMatch(/^::warning file=mine\.ts,/m);
  expect(project.report("--check")).toMatchObject({
    status: 1,
    changes: { "b.gen.ts": "orphaned", "mine.ts": "orphaned" },
  });
  project.commit();
  expect(project.report().changes).toEqual({ "b.gen.ts": "deleted", "mine.ts": "deleted" });
});

test("in another package without specs, git's copy isn't enough", () => {
  const project = workspace({
    "vendor/package.json": "{}",
    "vendor/a.args": ladder("a"),
    "ours/package.json": "{}",
    "ours/a.args": ladder("a"),
    "ours/b.args": ladder("b"),
  });
  project.run();
  project.commit();
  for (const file of ["node_modules", "vendor/a.args", "ours/a.args"]) project.remove(file);
  expect(project.report()).toMatchObject({
    changes: { "ours/a.gen.ts": "deleted" },
    warned: ["orphan-kept vendor/a.gen.ts"],
  });
  project.remove("ours/b.args");
  expect(project.report().changes).toEqual({ "ours/b.gen.ts": "deleted" });
});

// Root may write any file, so its test runs argsmith as another user, who must be able to reach the build.
const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;
const canTestModes = !isRoot || ancestorsOf(DIST).every((folder) => fs.statSync(folder).mode & 0o001);

(canTestModes ? test : test.skip)("a read-only file is neither rewritten nor deleted", () => {
  const project = workspace({ "a.args": namedOutputs("x", "y"), "b.ts": withDirective(), "c.args": ladder("c") });
  project.run();
  if (isRoot) {
    execFileSync("chown", ["-R", String(NOBODY), project.path("..")]);
    project.preload(`process.setuid(${NOBODY});`);
  }
  for (const file of ["parts/y.ts", "c.gen.ts"]) fs.chmodSync(project.path(file), 0o444);
  expect(project.report().status).toBe(0);
  project.write({ "a.args": namedOutputs("x", "y").replace("number", "bigint"), "b.ts": withDirective(3) });
  fs.chmodSync(project.path("b.ts"), 0o444);
  project.remove("c.args");
  const before = project.snapshot();
  expect(project.report()).toMatchObject({
    status: 2,
    codes: ["read-only-file", "read-only-file"],
    warned: ["orphan-kept c.gen.ts"],
  });
  expect(project.snapshot()).toEqual(before);
});

test("an output that moves with its folder is still known as argsmith's own", () => {
  const project = workspace({ "src/a.args": ladder("a"), "src/b.args": ladder("b") });
  project.run();
  fs.renameSync(project.path("src"), project.path("lib"));
  project.write({ "lib/a.args": ladder("a", 3) });
  project.remove("lib/b.args");
  const report = project.report();
  expect([report.changes, copiesOf(project, report)]).toEqual([
    { "lib/a.gen.ts": "written", "lib/b.gen.ts": "deleted" },
    {},
  ]);
});
