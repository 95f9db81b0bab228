// The files that are searched are those that git would show, and none is passed over in silence.
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { walk } from "../../node/find/walk.js";
import { Disk } from "../../node/host/disk.js";
import { ladder, namedOutputs, NO_CHANGES } from "../support/specs.js";
import { type Workspace, workspace } from "../support/workspace.js";

const specsAt = (...paths: string[]) => Object.fromEntries(paths.map((path) => [`${path}.args`, ladder("f")]));
const searched = (project: Workspace) => project.report("--check").outputs.map(({ spec }) => spec.replace(".args", ""));

test("under random ignore files and tracked files, the search finds what git shows", () => {
  const folders = ["", "lib/", "src/", "src/lib/", "src/lib/lib/", "src/[id]/", "src/[id]/lib/"];
  const specs = folders.flatMap((folder) => [`${folder}a.args`, `${folder}b.args`]);
  const project = workspace(Object.fromEntries(specs.map((spec) => [spec, ""])));
  project.git("init");
  const pattern = fc.constantFrom(
    "lib",
    "lib/",
    "/lib",
    "src/lib",
    "**/lib/*",
    "a.args",
    "*.args",
    "/*",
    "*/",
    "\\[id\\]",
    "LIB",
  );
  const lines = fc.array(
    fc.tuple(fc.constantFrom("", "!"), pattern).map((parts) => parts.join("")),
    { maxLength: 2 },
  );
  const places = [".git/info/exclude", ".gitignore", "src/.gitignore", "src/lib/.gitignore", "src/[id]/.gitignore"];
  fc.assert(
    fc.property(fc.tuple(...places.map(() => lines)), fc.subarray(specs, { maxLength: 2 }), (texts, tracked) => {
      project.write(Object.fromEntries(places.map((place, index) => [place, texts[index].join("\n")])));
      fs.rmSync(project.path(".git/index"), { force: true });
      if (tracked.length > 0) project.git("update-index", "--add", ...tracked);
      const shown = project.git("ls-files", "--cached", "--others", "--exclude-standard", "*.args").split("\n");
      const found = walk(new Disk(), project.root).files.filter((file) => !file.isIgnored());
      expect(found.map(({ path }) => path.slice(project.root.length + 1)).sort()).toEqual(shown.filter(Boolean).sort());
    }),
    { seed: 12, numRuns: Number(process.env.ARGSMITH_RUNS ?? 100) },
  );
});

test("the global ignore file counts, in its usual place or where git's config names it", () => {
  const project = workspace({ ...specsAt("a", "b", "c"), "../git/ignore": "a.args\n", "../mine": "B.args\n" });
  expect(searched(project)).toEqual(["a", "b", "c"]);
  project.git("init");
  expect(searched(project)).toEqual(["b", "c"]);
  project.git("config", "--global", "core.excludesFile", project.path("../mine"));
  project.git("config", "core.ignoreCase", "true");
  expect(searched(project)).toEqual(["a", "c"]);
});

test("a worktree follows its repository's exclude file, and is no part of the project around it", () => {
  const project = workspace(specsAt("a"));
  project.commit();
  project.git("worktree", "add", "trees/next");
  project.write({ ...specsAt("trees/next/b", "trees/next/c"), ".git/info/exclude": "[ab].args\n" });
  expect(searched(project)).toEqual(["a"]);
  const { outputs } = project.report("--check", "trees/next");
  expect(outputs.map(({ spec }) => spec)).toEqual(["trees/next/a.args", "trees/next/c.args"]);
});

test("a submodule or a clone inside a repository is another project, and a folder of clones is searched", () => {
  const project = workspace({ ...specsAt("a", "clone/a", "clone/b", "module/a"), "clone/.gitignore": "b.args\n" });
  project.git("init", "clone");
  project.git("init", "--separate-git-dir", "../module.git", "module");
  expect(searched(project)).toEqual(["a", "clone/a"]);
  project.git("init");
  expect(searched(project)).toEqual(["a"]);
});

test("a tracked spec counts even after its folder has got a `.git` of its own", () => {
  const project = workspace(specsAt("inner/a"));
  project.commit();
  project.git("init", "inner");
  project.write(specsAt("inner/b"));
  expect(searched(project)).toEqual(["inner/a"]);
});

test("after idle runs, a spec that git has begun to track is seen", async () => {
  const project = workspace({ ...specsAt("a", "local/b"), ".gitignore": "local\n" });
  project.commit();
  while (project.run().status === 0 && !project.exists("node_modules/.cache/argsmith/idle.json")) await sleep(100);
  project.git("add", "--force", "local/b.args");
  expect(project.report().changes).toEqual({ "local/b.gen.ts": "written" });
});

test("without git, the ignore files still count, and a warning says what is missed", () => {
  const project = workspace({ ...specsAt("a", "local/b"), ".gitignore": "local\n" });
  project.commit();
  const { status, stdout, stderr } = project.runWith({ env: { PATH: project.path("nowhere") } });
  expect([status, stdout.match(/^wrote .*/gm)]).toEqual([0, ["wrote a.gen.ts"]]);
  expect(stderr).toMatch(/warning git-failed: .* it isn't installed/);
});

test("a folder that can't be read fails the run unless it is left out, and its specs aren't gone", () => {
  const project = workspace({ "src/a.args": ladder("a"), "closed/b.args": namedOutputs("x").replace("parts/", "../") });
  project.run();
  // File modes don't hold root back, so the refusal is imitated.
  project.preload(`for (const name of ["readdirSync", "opendirSync", "statSync", "lstatSync"]) {
    const real = fs[name], barred = name.includes("dir") ? /\\/closed$/ : /\\/closed\\//;
    fs[name] = (path, ...rest) => {
      if (barred.test(path)) throw Object.assign(new Error("EACCES"), { code: "EACCES" });
      return real(path, ...rest);
    };
  }`);
  for (const flags of [[], ["--check"]]) {
    expect(project.report(...flags)).toMatchObject({
      status: 2,
      diagnostics: [{ code: "not-searched", file: "closed" }],
      changes: NO_CHANGES,
    });
  }
  expect(project.report("--check", "src").status).toBe(0);
  for (const config of ['{ "include": ["src/**"] }', '{ "exclude": ["closed"] }']) {
    project.write({ "argsmith.config.json": config });
    expect(project.report().status).toBe(0);
  }
  expect(project.exists("x.ts")).toBe(true);
});

(process.platform === "linux" ? test : test.skip)(
  "a name that isn't UTF-8 and a link that leads nowhere are errors",
  () => {
    const project = workspace({ ".gitignore": "*.old.args\n" });
    const latin1 = (name: string) => Buffer.concat([Buffer.from(`${project.root}/`), Buffer.from(name, "latin1")]);
    fs.mkdirSync(latin1("größe"));
    for (const name of ["größe/a.args", "café.args", "café.old.args", "café.txt"])
      fs.writeFileSync(latin1(name), ladder("f"));
    for (const name of ["link.args", ".#lock.args"]) fs.symlinkSync("nowhere", project.path(name));
    const { status, diagnostics } = project.report("--check");
    expect([status, diagnostics.map(({ message }) => message)]).toEqual([
      2,
      [/^`caf.\.args`.*UTF-8/, /^`gr..e`.*UTF-8/, /^`link\.args`.*nowhere/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    ]);
  },
);
