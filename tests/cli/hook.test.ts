import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { ladder, namedOutputs, withDirective } from "../support/specs.js";
import { BIN, ROOT, workspace } from "../support/workspace.js";

test("the documented pre-commit hook refuses drift, and whatever a run changed that isn't staged", () => {
  const [, hook] = /^```sh\n(#!\/bin\/sh\n[^]*?)^```/m.exec(
    fs.readFileSync(path.join(ROOT, "docs/workflow.md"), "utf8"),
  )!;
  const project = workspace({ "log.ts": withDirective() });
  project.run();
  project.commit();
  project.write({ ".git/hooks/pre-commit": hook.replace("npx argsmith", `"${process.execPath}" "${BIN}"`) });
  fs.chmodSync(project.path(".git/hooks/pre-commit"), 0o755);
  const commit = () => project.git("commit", "--allow-empty", "--message", "Next");

  project.write({ "stale.args": ladder("a") });
  project.git("add", "stale.args");
  expect(commit).toThrow("missing");
  for (const [file, text, forgotten] of [
    ["stale.args", ladder("a"), "stale.gen.ts"],
    ["my parts.args", namedOutputs("x", "y"), "parts/x.ts"],
    ["my parts.args", namedOutputs("x"), "parts/y.ts"],
    ["log.ts", withDirective(3), "log.ts"],
  ]) {
    project.write({ [file]: text });
    project.git("add", file);
    project.run();
    expect(commit).toThrow(`Stage these too:\n${forgotten}`);
    project.git("add", "--all");
    commit();
  }
  project.write({ "unrelated.ts": "export {};\n" });
  expect(commit()).toContain("Next");
});
