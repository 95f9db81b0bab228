import { afterEach, expect, jest, test } from "@jest/globals";
import { startProgress } from "../../cli/progress.js";
import { BROKEN, header, ladder } from "../support/specs.js";
import { workspace } from "../support/workspace.js";

test("pretty shows a frame for an error, a diff for drift, and ends in one summary line", () => {
  const project = workspace({
    "my specs/a.args": "export const a = 1;\n",
    "my specs/a.gen.ts": `${header("a.args")}\nexport const a = 2;\n`,
    "my specs/b.args": BROKEN,
  });
  const { stdout, stderr } = project.run("--check", "my specs");
  expect(stderr).toMatch(/^my specs\/b\.args:2:\d+: error [a-z-]+: .*\n.*\n> 2 \| .*#nothing.*\n +\| +\^+\n/);
  expect(stdout).toContain("my specs/a.gen.ts:3:1: error stale: ");
  expect(stdout).toContain("-export const a = 2;\n+export const a = 1;\n");
  expect(stdout).toMatch(/\nargsmith: 1 error, 1 stale\. Run `npx argsmith 'my specs'` to mend the drift\.\n$/);
});

test("colour is for a terminal or FORCE_COLOR, and NO_COLOR turns it off", () => {
  const project = workspace();
  const hasColor = (env: Record<string, string>) => project.runWith({ env }).stdout.includes("\x1b[");
  expect([{ CI: "1" }, { FORCE_COLOR: "1", NO_COLOR: "" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(hasColor)).toEqual([
    false,
    true,
    false,
  ]);
});

test("a user's text can't break out of a GitHub annotation", () => {
  const project = workspace({
    "a,b\n::warning::c.args": ladder("a"),
    "d.args": '@expand {\n  #{fail("100%\\n::notice::mine")}\n}\n',
    "e.gen.ts": `${header("e.args")}::error::theirs\r::debug::\x1b[2J\n`,
  });
  const { status, stdout } = project.runWith(
    { env: { GITHUB_WORKSPACE: project.path("..") } },
    "--check",
    "--reporter=github",
  );
  expect(status).toBe(1);
  expect(stdout.split(/[\r\n]/).map((line) => line.split(/,line|: /)[0])).toEqual([
    "::error file=project/d.args",
    "::error file=project/a%2Cb%0A%3A%3Awarning%3A%3Ac.gen.ts",
    "::error file=project/e.gen.ts",
    "argsmith",
    "",
  ]);
  expect(stdout).toContain("100%25%0A::notice::mine");
  expect(stdout).not.toContain("\x1b");
});

const { isTTY } = process.stderr;
const { TERM } = process.env;
afterEach(() => {
  Object.assign(process.stderr, { isTTY });
  Object.assign(process.env, { TERM: TERM ?? "" });
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test("progress shows on a terminal once a run passes a second, and is wiped", () => {
  jest.useFakeTimers();
  const write = jest.spyOn(process.stderr, "write").mockReturnValue(true);
  process.stderr.isTTY = true;
  process.env.TERM = "xterm";
  const progress = startProgress()!;
  progress.update(1, 9);
  jest.advanceTimersByTime(900);
  expect(write).not.toHaveBeenCalled();
  jest.advanceTimersByTime(200);
  progress.stop();
  expect(write.mock.calls).toEqual([["\r\x1b[KBuilding specs: 1 of 9"], ["\r\x1b[K"]]);
});
