import fs from "node:fs";
import { expect, test } from "@jest/globals";
import { BROKEN, ladder, withDirective } from "../support/specs.js";
import { until, watching } from "../support/watching.js";
import { workspace } from "../support/workspace.js";

test("it survives a typo, a deleted spec, a renamed folder, a swapped tree and a save by rename", async () => {
  const project = workspace({ "src/a.args": ladder("a"), "src/b.args": ladder("b") });
  const rename = (from: string, to: string) => fs.renameSync(project.path(from), project.path(to));
  const { reports, sees, stop } = await watching(project);

  project.write({ "src/a.args": BROKEN });
  await until(() => reports.at(-1)!.diagnostics.length > 0);
  for (const name of ["first", "second"]) {
    project.write({ "src/a.args~": ladder(name) });
    rename("src/a.args~", "src/a.args");
    await sees("src/a.gen.ts", name);
  }
  project.remove("src/b.args");
  await until(() => !project.exists("src/b.gen.ts"));

  rename("src", "lib");
  project.write({ "lib/a.args": ladder("moved") });
  await sees("lib/a.gen.ts", "moved");
  project.remove("lib");
  project.write({ "lib/a.args": ladder("branch"), "lib/new/deep/log.ts": withDirective() });
  await sees("lib/new/deep/log.ts", "#region");
  project.write({ "lib/a.args": ladder("later") });
  await sees("lib/a.gen.ts", "later");
  project.remove("lib/a.gen.ts");
  await sees("lib/a.gen.ts", "later");

  expect(await stop()).toBe(0);
  expect(project.run("--check").status).toBe(0);
});

test("its own writes and other files start no rebuild, and many changes make one", async () => {
  const project = workspace({ "a.args": ladder("a"), "log.ts": withDirective() });
  const { reports, stop } = await watching(project);
  project.write({
    "notes.txt": "",
    "plain.ts": "export {};\n",
    "../next/b.args": ladder("b"),
    "../next/c.args": ladder("c"),
  });
  fs.renameSync(project.path("../next"), project.path("next"));
  await until(() => reports.length > 1);
  project.write({ "log.ts": project.read("log.ts").replace("1..2", "1..3") });
  await until(() => reports.length > 2);
  expect(await stop("SIGTERM")).toBe(0);
  const written = reports.map(({ outputs }) =>
    outputs.filter(({ status }) => status === "written").map(({ file }) => file),
  );
  expect(written).toEqual([["a.gen.ts", "log.ts"], ["next/b.gen.ts", "next/c.gen.ts"], ["log.ts"]]);
});

test("it follows configs, also one that is code or is broken for a while", async () => {
  const project = workspace({ "a.args": ladder("a"), "prettier.config.js": "export default {};" });
  const { reports, sees, stop } = await watching(project);
  project.write({ "prettier.config.js": "export default { singleQuote: true };" });
  await sees("a.gen.ts", "'done';");
  project.write({ "prettier.config.js": "export default { semi: false };" });
  await sees("a.gen.ts", '"done"\n');
  project.write({ "prettier.config.js": 'export { default } from "./base.js";' });
  await until(() => !reports.at(-1)!.ok);
  project.write({ "base.js": "export default { singleQuote: true };" });
  await sees("a.gen.ts", "'done';");
  for (const [width, text] of [
    ["20", "a<\n"],
    ["99", "a<T1>(a1"],
  ] as const) {
    project.write({ ".editorconfig": `[*]\nmax_line_length = ${width}\n` });
    await sees("a.gen.ts", text);
  }
  project.write({ "argsmith.config.json": "{" });
  await until(() => !reports.at(-1)!.ok);
  project.write({ "argsmith.config.json": '{ "banner": "// Ours." }' });
  await sees("a.gen.ts", "// Ours.");
  expect(await stop()).toBe(0);
});

test("it follows included specs and targets outside its folder, and equals a cold run", async () => {
  const target = (type: string) => `export function inner(value: ${type}) {\n  return value;\n}\n`;
  const project = workspace({
    "a.args": '@include "../lists/n.args"\n@expand {\n  export const n = #N;\n}\n',
    "b.args": 'import { inner } from "../common/inner.js";\n@forward export outer to inner\n',
    "../common/inner.ts": target('"b" | "a"'),
  });
  const { sees, stop } = await watching(project);
  for (const value of [1, 2]) {
    project.write({ "../lists/n.args": `@define N = ${value}\n` });
    await sees("a.gen.ts", `n = ${value}`);
  }
  project.write({ "../common/inner.ts": target('"c" | "a" | "b"') });
  await sees("b.gen.ts", 'value: "c" | "a" | "b"');
  await stop();
  expect(project.run("--check").status).toBe(0);
});

test("it follows each link of a chain, and a link on the command line", async () => {
  const project = workspace({
    "../one/n.args": "@define N = 1\n",
    "../two/n.args": "@define N = 2\n",
    "../hops/keep.txt": "",
    "first/a.args": '@include "../n.args"\n@expand {\n  export const n = #N;\n}\n',
    "second/b.args": ladder("b"),
  });
  const link = (path: string, target: string) => {
    fs.symlinkSync(target, project.path("../new-link"));
    fs.renameSync(project.path("../new-link"), project.path(path));
  };
  link("../hops/current", "../one");
  link("../hops/n.args", "current/n.args");
  link("n.args", "../hops/n.args");
  link("../specs", "project/first");
  const { sees, stop } = await watching(project, "../specs");
  link("../hops/current", "../two");
  await sees("first/a.gen.ts", "n = 2");
  link("../hops/n.args", "../three/n.args");
  project.write({ "../three/n.args": "@define N = 3\n" });
  await sees("first/a.gen.ts", "n = 3");
  link("../specs", "project/second");
  await sees("second/b.gen.ts", "function b");
  expect(await stop()).toBe(0);
});

test("it follows a file and a pattern on the command line, also where git ignores them", async () => {
  const project = workspace({ ".gitignore": "local\n", "local/a.args": ladder("a"), "src/b.args": ladder("b") });
  const { sees, stop } = await watching(project, "local/a.args", "src/**/*.args");
  project.write({ "src/new/c.args": ladder("c"), "other.args": ladder("other") });
  await sees("src/new/c.gen.ts", "function c");
  project.remove("src/b.args");
  await until(() => !project.exists("src/b.gen.ts"));
  project.remove("local");
  project.write({ "local/a.args": ladder("back") });
  await sees("local/a.gen.ts", "back");
  expect([await stop(), project.exists("other.gen.ts")]).toEqual([0, false]);
});
