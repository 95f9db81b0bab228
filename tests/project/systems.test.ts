// What Windows and macOS do differently, imitated by patching `node:fs` in the running argsmith.
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { ladder, namedOutputs, withDirective, NO_CHANGES } from "../support/specs.js";
import { watching } from "../support/watching.js";
import { workspace } from "../support/workspace.js";

const onSystem = (name: string) =>
  `process.env.TEMP = require("node:os").tmpdir();\nObject.defineProperty(process, "platform", { value: "${name}" });`;

/** The first `failures` calls that would change a `.ts` file fail, as under a virus scanner. `meanwhile` runs at each. */
const heldFiles = (failures: number, meanwhile = "") => `${onSystem("win32")}
  for (const name of ["renameSync", "rmSync"]) {
    let real = fs[name], left = ${failures};
    fs[name] = (...args) => {
      if (!args.some((path) => /\\.ts$/.test(path)) || left-- <= 0) return real(...args);
      ${meanwhile};
      throw Object.assign(new Error("EPERM: operation not permitted, rename"), { code: "EPERM", syscall: "rename" });
    };
  }`;

test("Windows: a rename or a deletion that fails for a moment is tried again", () => {
  const project = workspace({ "a.args": ladder("a") });
  project.run();
  fs.renameSync(project.path("a.args"), project.path("b.args"));
  project.preload(heldFiles(3));
  expect(project.report()).toMatchObject({ status: 0, changes: { "a.gen.ts": "deleted", "b.gen.ts": "written" } });
});

test("Windows: a save between two tries wins", () => {
  const project = workspace({ "b.ts": withDirective() });
  project.preload(heldFiles(1, 'fs.appendFileSync("b.ts", "// saved\\n")'));
  expect(project.run().status).toBe(0);
  expect(project.read("b.ts")).toMatch(/#region[^]*\/\/ saved/);
});

test("Windows: a file that stays held is an error, and leaves no temporary file", () => {
  const project = workspace({ "a.args": ladder("a") });
  project.preload(heldFiles(Infinity));
  expect(project.report()).toMatchObject({ status: 2, codes: ["file-system"] });
  expect(Object.keys(project.snapshot())).toEqual(["a.args", "package.json"]);
});

test("Windows: watching holds no folder inside or beside the project, and still sees changes there", async () => {
  const project = workspace({
    "src/deep/a.args": '@include "../../../lists/n.args"\n@expand {\n  export const n = #N;\n}\n',
    "../lists/n.args": "@define N = 1\n",
    "../logs/watched": "",
  });
  project.preload(`${onSystem("win32")}
    const watch = fs.watch;
    fs.watch = (folder, options, listener) => {
      // On Linux, Node imitates a recursive watcher by calling this function for each entry.
      if ("recursive" in options) fs.appendFileSync("../logs/watched", folder + "\\n");
      return watch(folder, options, listener);
    };`);
  const { sees, stop } = await watching(project);
  project.write({ "src/deep/b.args": ladder("b") });
  await sees("src/deep/b.gen.ts", "function b");
  project.write({ "../lists/n.args": "@define N = 2\n" });
  await sees("src/deep/a.gen.ts", "n = 2");
  await stop();
  const watched = project.read("../logs/watched").trim().split("\n");
  expect(watched.filter((folder) => !project.root.startsWith(folder))).toEqual([]);
  expect(watched).toContain(project.root);
});

test("macOS: watchers that fail late are not started again, and changes are still seen", async () => {
  const project = workspace({ "a.args": ladder("a"), "../logs/watched": "" });
  project.preload(`${onSystem("darwin")}
    fs.watch = (folder) => {
      fs.appendFileSync("../logs/watched", folder + "\\n");
      const watcher = Object.assign(new (require("node:events"))(), { close() {} });
      setImmediate(() => watcher.emit("error", Object.assign(new Error("EMFILE"), { code: "EMFILE" })));
      return watcher;
    };`);
  const { sees, stop } = await watching(project);
  await sleep(600);
  project.write({ "a.args": ladder("edited") });
  await sees("a.gen.ts", "edited");
  project.write({ "new/b.args": ladder("b") });
  await sees("new/b.gen.ts", "function b");
  expect(await stop()).toBe(0);
  const watched = project.read("../logs/watched").trim().split("\n");
  expect(watched).toEqual([...new Set(watched)]);
});

/** A name finds the entry that differs only in case, and a rename onto that entry keeps the entry's name. */
const IGNORES_CASE = `const { dirname, basename, join } = require("node:path"), { readdirSync, existsSync, renameSync } = fs;
  const stored = (path) => {
    if (!String(path).startsWith(process.cwd() + "/") || !existsSync(dirname(path))) return path;
    const name = readdirSync(dirname(path)).find((name) => name.toLowerCase() === basename(path).toLowerCase());
    return name ? join(dirname(path), name) : path;
  };
  for (const [owner, name] of [...["statSync", "lstatSync", "readFileSync", "existsSync", "rmSync"].map((name) => [fs, name]), [fs.realpathSync, "native"]]) {
    const real = owner[name];
    owner[name] = (path, ...rest) => real(stored(path), ...rest);
  }
  fs.renameSync = (from, to) => renameSync(stored(from), stored(from) === stored(to) ? to : stored(to));`;

test("macOS: when only the case of a spec's or an output's name changes, the output follows", () => {
  const project = workspace({ "Foo.args": ladder("f"), "b.args": namedOutputs("One") });
  project.preload(IGNORES_CASE);
  project.run();
  fs.renameSync(project.path("Foo.args"), project.path("foo.args"));
  project.write({ "b.args": namedOutputs("One").replace("#{name}.ts", "one.ts") });
  expect(project.report("--check").changes).toEqual({ "foo.gen.ts": "stale", "parts/one.ts": "stale" });
  expect(project.report()).toMatchObject({
    status: 0,
    changes: { "foo.gen.ts": "written", "parts/one.ts": "written" },
  });
  expect(Object.keys(project.snapshot())).toEqual(["b.args", "foo.args", "foo.gen.ts", "package.json", "parts/one.ts"]);
  expect(project.report("--check", ".", "FOO.args")).toMatchObject({ status: 0, changes: NO_CHANGES });
});
