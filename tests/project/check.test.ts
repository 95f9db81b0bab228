import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "@jest/globals";
import { BROKEN, header, ladder, withDirective } from "../support/specs.js";
import { workspace } from "../support/workspace.js";

test("every stale, missing and orphaned output is drift, and nothing is written", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "b.args": ladder("b"),
    "c.args": ladder("c"),
    "d.args": ladder("d"),
    "e.ts": withDirective(),
  });
  project.run();
  project.commit();
  project.remove("node_modules");
  project.write({ "a.args": ladder("a", 3), "e.ts": project.read("e.ts").replace("a2: string", "a2: number") });
  project.remove("b.gen.ts");
  project.remove("c.args");
  const before = project.snapshot();

  const { status, changes, outputs } = project.report("--check");
  expect(status).toBe(1);
  expect(changes).toEqual({ "a.gen.ts": "stale", "b.gen.ts": "missing", "c.gen.ts": "orphaned", "e.ts": "stale" });
  expect(outputs.at(-1)!.diff).toContain(
    "-  say(a1: string, a2: number): void;\n+  say(a1: string, a2: string): void;\n",
  );
  expect(outputs[1]!.diff).toMatch(/^--- \/dev\/null\n\+\+\+ b\/b.gen.ts\n@@ -0,0 \+1,4 @@\n/);
  expect(project.snapshot()).toEqual(before);
  expect(project.exists("node_modules")).toBe(false);

  project.run();
  expect(project.run("--check").status).toBe(0);
});

test("a check never opens the cache", () => {
  const project = workspace({
    "a.args": ladder("a"),
    "spy.cjs":
      'const fs = require("fs"), read = fs.readFileSync;\nfs.readFileSync = (path, ...rest) => (process.stderr.write(`${path}\\n`), read(path, ...rest));',
  });
  const reads = (...args: string[]) => project.runWith({ env: { NODE_OPTIONS: "-r ./spy.cjs" } }, ...args).stderr;
  expect(reads()).toContain("cache.json");
  const cache = fs.statSync(project.path("node_modules/.cache/argsmith/cache.json"));
  expect(reads("--check")).not.toContain("cache.json");
  expect(fs.statSync(project.path("node_modules/.cache/argsmith/cache.json")).ctimeMs).toBe(cache.ctimeMs);
});

test("an error in one spec hides neither the errors nor the drift of others", () => {
  const project = workspace({
    "a.args": BROKEN,
    "a.gen.ts": header("a.args"),
    "b.args": BROKEN,
    "c.args": ladder("c"),
  });
  const { status, diagnostics, changes } = project.report("--check");
  expect([status, diagnostics.map(({ file }) => file), changes]).toEqual([
    1,
    ["a.args", "b.args"],
    { "c.gen.ts": "missing" },
  ]);
});

test.each(["pretty", "json"])("a long %s report arrives whole through a slow pipe", async (reporter) => {
  const lines = Array.from({ length: 20_000 }, (_, index) => `export const line${index} = ${index};\n`);
  const project = workspace({ "gone.gen.ts": header("gone.args") + lines.join("") });
  const child = project.start("--check", "--reporter", reporter);
  const closed = once(child, "close");
  let text = "";
  for await (const chunk of child.stdout) {
    text += chunk;
    await sleep(30);
  }
  expect(text.match(/-export const line/g)).toHaveLength(lines.length);
  expect(text).toMatch(reporter === "json" ? /"diagnostics":\[\]\}\n$/ : /to mend the drift\.\n$/);
  expect((await closed)[0]).toBe(1);
});
