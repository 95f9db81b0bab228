import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@jest/globals";
import { BROKEN, ladder } from "../support/specs.js";
import { DIST, workspace } from "../support/workspace.js";

test("the API returns data, prints nothing, and lets the process end", () => {
  const project = workspace({
    "src/a.args": ladder("a"),
    "src/b.args": BROKEN,
    "use.mjs": `import fs from "node:fs";
      import * as api from "${pathToFileURL(path.join(DIST, "index.js"))}";
      const options = { cwd: "src" };
      const reports = [await api.check(options), await api.generate(options), await api.check({ ...options, paths: ["a.args"] })];
      const watcher = api.watch({ ...options, async onReport(report) {
        if (reports.push(report) === 4) return fs.renameSync("src/a.args", "src/b.args");
        await watcher.close();
        fs.writeFileSync("seen.json", JSON.stringify({ names: Object.keys(api), reports }));
      } });`,
  });
  expect(project.node(["use.mjs"])).toMatchObject({ status: 0, output: "" });
  const a = { file: "a.gen.ts", spec: "a.args" };
  expect(JSON.parse(project.read("seen.json"))).toMatchObject({
    names: ["check", "generate", "watch"],
    reports: [
      { version: 1, ok: false, outputs: [{ ...a, status: "missing" }], diagnostics: [{ file: "b.args", line: 2 }] },
      { ok: false, outputs: [{ ...a, status: "written" }] },
      { ok: true, outputs: [{ ...a, status: "unchanged" }], diagnostics: [] },
      { ok: false },
      {
        ok: true,
        outputs: [
          { ...a, status: "deleted" },
          { file: "b.gen.ts", status: "written" },
        ],
      },
    ],
  });
});

test("the API refuses a folder that doesn't exist, and paths that are no array", () => {
  const project = workspace({
    "use.mjs": `import { check } from "${pathToFileURL(path.join(DIST, "index.js"))}";
      console.log((await check({ cwd: "nowhere" })).diagnostics[0].code);
      console.log(await check({ paths: "src" }).catch((error) => error.message));`,
  });
  expect(project.node(["use.mjs"]).output).toBe("no-spec-found\n`paths` must be an array of strings.\n");
});
