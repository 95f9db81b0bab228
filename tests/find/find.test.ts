import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { ladder, withDirective } from "../support/specs.js";
import { workspace } from "../support/workspace.js";

const specsAt = (...paths: string[]) => Object.fromEntries(paths.map((path) => [`${path}.args`, ladder("f")]));
const filesOf = ({ outputs }: { outputs: readonly { file: string }[] }) =>
  outputs.map(({ file }) => file.replace(".gen.ts", ""));

test("node_modules and what git ignores are skipped, unless they are named", () => {
  const project = workspace({
    ...specsAt("a", "node_modules/x/a", "build/a", "src/draft", "src/kept", "src/local", ".hidden/a", "._a"),
    ".gitignore": "build/\r\nsrc/*.args\r\n",
    "src/.gitignore": "!kept.args\n",
    ".git/info/exclude": "/a.args\n",
  });
  fs.symlinkSync(project.root, project.path("src/loop"));
  expect(filesOf(project.report())).toEqual([".hidden/a", "src/kept"]);
  expect(filesOf(project.report("src"))).toEqual(["src/kept"]);
  expect(filesOf(project.report("build", "src/draft.args"))).toEqual(["build/a", "src/draft"]);
});

test("a path that exists is a path, and any other is tried as a pattern", () => {
  const project = workspace(specsAt("app/[id]/(shop)/a", "app/i/shop/a", "app/[id]/b", "007/a"));
  expect(filesOf(project.report("app/[id]/(shop)"))).toEqual(["app/[id]/(shop)/a"]);
  expect(filesOf(project.report("app/[id]/*.args"))).toEqual(["app/[id]/b"]);
  expect(filesOf(project.report("**/shop", "007"))).toEqual(["007/a", "app/i/shop/a"]);
});

test("a path that matches no spec is an error, also beside one that does", () => {
  const project = workspace({
    ...specsAt("src/a"),
    "lib/plain.ts": 'export const text = "// @argsmith use pipe()";\n',
  });
  for (const flags of [[], ["--check"]]) {
    const { status, codes, diagnostics } = project.report(...flags, "src", "scr", "lib", "lib/plain.ts", "*.args");
    expect([status, codes]).toEqual([2, Array(4).fill("no-spec-found")]);
    expect(diagnostics.at(-1)!.fix).toBe("Did you mean `src`?");
  }
  expect(project.run("--watch", "scr").status).toBe(2);
});

test("an output stands for its spec, whether or not it exists yet", () => {
  const project = workspace(specsAt("a", "b"));
  expect(project.report("a.gen.ts").changes).toEqual({ "a.gen.ts": "written" });
  project.write({ "a.args": ladder("g") });
  expect(project.report("--check", "a.gen.ts").changes).toEqual({ "a.gen.ts": "stale" });
});

test("a file that is reached twice is built once", () => {
  const project = workspace({ "src/log.ts": withDirective() });
  fs.symlinkSync("src/log.ts", project.path("alias.ts"));
  expect(project.report(".", "src", "alias.ts").changes).toEqual({ "src/log.ts": "written" });
});

test("a video with the extension .ts is passed over", () => {
  const project = workspace({ "a.args": ladder("a"), "clip.ts": "" });
  fs.truncateSync(project.path("clip.ts"), 3 * 2 ** 30);
  expect(project.report()).toMatchObject({ status: 0, changes: { "a.gen.ts": "written" } });
});

test.each(["true", "false", "help"])("a folder named %s is a path", (name) => {
  const project = workspace({ [`${name}/a.args`]: ladder("a") });
  expect(project.report("--check", name).changes).toEqual({ [`${name}/a.gen.ts`]: "missing" });
});

test("an include list that names only missing folders fails the check", () => {
  const project = workspace({ "src/a.ts": "", "argsmith.config.json": '{ "include": ["scr/**"] }' });
  expect(project.report("--check")).toMatchObject({ status: 2, codes: ["no-spec-found"] });
  project.write({ "argsmith.config.json": '{ "include": ["src/**", "later"] }' });
  expect(project.report("--check").status).toBe(0);
});
