import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { BROKEN, header, ladder, withDirective } from "../support/specs.js";
import { ROOT, workspace } from "../support/workspace.js";

test("--help and --version print, and write nothing", () => {
  const project = workspace({ "a.args": ladder("a") });
  const { version } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
  expect(project.run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  const { status, stdout } = project.run("--help");
  expect(status).toBe(0);
  for (const word of ["--check", "--watch", "--stdout", "--reporter", "init", "templates"])
    expect(stdout).toContain(word);
  expect(project.exists("a.gen.ts")).toBe(false);
});

test.each(["--chek", "--check --watch", "--stdout", "--reporter xml", "init now", "--check=maybe"])(
  "`argsmith %s` is a wrong call",
  (call) => {
    const project = workspace({ "a.args": ladder("a") });
    const before = project.snapshot();
    expect(project.run(...call.split(" "))).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^argsmith: /),
    });
    expect(project.snapshot()).toEqual(before);
  },
);

test("a folder named like a command or a flag is reached as a path", () => {
  const project = workspace({ "templates/a.args": ladder("a"), "-x/a.args": ladder("a"), "b.args": ladder("b") });
  expect(project.report("./templates", "--", "-x").changes).toEqual({
    "-x/a.gen.ts": "written",
    "templates/a.gen.ts": "written",
  });
});

test("--stdout prints what would be written, or only errors", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "b.ts": withDirective(),
    "c.args": BROKEN,
    "d.args": "@define N = 1\n",
  });
  const before = project.snapshot();
  const printed = ["a.args", "b.ts"].map((file) => project.run("--stdout", file).output);
  expect(project.run("--stdout", "c.args")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("c.args:2:"),
  });
  expect(project.run("--stdout", "d.args")).toMatchObject({ status: 0, output: "" });
  expect([project.snapshot(), project.exists("node_modules")]).toEqual([before, false]);
  project.run();
  expect(printed).toEqual([project.read("a.gen.ts"), project.read("b.ts")]);
});

test("a reader that leaves early causes no stack trace", async () => {
  const child = workspace({ "a.gen.ts": header("a.args") + "// line\n".repeat(50_000) }).start("--check");
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += chunk));
  child.stdout.destroy();
  expect([(await once(child, "close"))[0], errors]).toEqual([1, ""]);
});

test("init adds a spec and the scripts, keeps the file's layout, and changes nothing the second time", () => {
  const project = workspace({
    "package.json": '{\r\n\t"files": ["a", "b"],\r\n\t"scripts": {\r\n\t\t"prebuild": "rimraf dist"\r\n\t}\r\n}',
    "src/index.ts": "",
  });
  expect(project.run("init").status).toBe(0);
  expect(project.read("package.json")).toBe(
    '{\r\n\t"files": ["a", "b"],\r\n\t"scripts": {\r\n\t\t"prebuild": "rimraf dist && argsmith",\r\n\t\t"argsmith:check": "argsmith --check",\r\n\t\t"argsmith:watch": "argsmith --watch"\r\n\t}\r\n}',
  );
  expect(project.read("src/example.gen.ts")).toContain("all<T1, T2>(");
  const once = project.snapshot();
  expect(project.run("init").status).toBe(0);
  expect(project.snapshot()).toEqual(once);
});

test("init puts its spec in the folder that the tsconfig names", () => {
  const project = workspace({ "tsconfig.json": '{ "include": ["test", "code/**/*.ts"] }' });
  expect(project.run("init").stdout).toContain("wrote code/example.gen.ts");
});

test("init adds no spec beside others, and refuses a broken package.json", () => {
  const project = workspace({ "package.json": "{}", "a.args": ladder("a") });
  project.run("init");
  expect([JSON.parse(project.read("package.json")).scripts.prebuild, project.exists("example.args")]).toEqual([
    "argsmith",
    false,
  ]);
  project.write({ "package.json": "{" });
  expect([project.run("init").status, project.read("package.json")]).toEqual([2, "{"]);
});

test("templates lists the stock macros, and prints one", () => {
  const project = workspace();
  expect(project.run("templates").stdout).toMatch(/^pipe +\S/m);
  expect(project.run("templates", "pipe").stdout).toBe(fs.readFileSync(path.join(ROOT, "templates/pipe.args"), "utf8"));
  expect(project.run("templates", "pip")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean `pipe`?"),
  });
});
