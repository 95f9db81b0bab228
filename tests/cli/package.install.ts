// Installs argsmith as a user does. It needs git, and npm with its registry or a warm cache.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "@jest/globals";
import { ROOT, workspace } from "../support/workspace.js";

const MINUTES = 60_000;
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** A repository of the working tree, so that packing builds there and not under the other tests. */
const source = workspace({}, "argsmith source").root;

beforeAll(() => {
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((file) => file && fs.existsSync(path.join(ROOT, file)))) {
    fs.cpSync(path.join(ROOT, file), path.join(source, file));
  }
  run(source, "git", "init");
  run(source, "git", "add", ".");
  run(
    source,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "All",
  );
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(source, "node_modules"), "junction");
});

function packed(): string {
  return path.join(source, run(source, "npm", "pack", "--silent").trim());
}

const FILES = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [], noEmit: true },
  }),
  "src/inner.ts": "export function twice(count: number) {\n  return count * 2;\n}\n",
  "src/a.args": 'import { twice } from "./inner.js";\n@forward export double to twice\n@use pipe(max: 3)\n',
  "src/use.ts": `import { check, type Report } from "argsmith";
    import { double, pipe } from "./a.gen.js";
    export const four: number = pipe(1, double, double);
    export const report: Report = await check({ paths: ["src"] });`,
};

test.each([
  { from: "npm pack", specifier: packed, typescript: "typescript-7" },
  { from: "a git URL", specifier: () => `git+${pathToFileURL(source)}`, typescript: "typescript-5" },
])(
  "from $from, beside $typescript, in a path with spaces, it does its job",
  ({ specifier, typescript }) => {
    const project = workspace(FILES, "my project");
    const { version } = JSON.parse(
      fs.readFileSync(path.join(ROOT, "node_modules", typescript, "package.json"), "utf8"),
    );
    run(
      project.root,
      "npm",
      "install",
      "--prefer-offline",
      "--no-audit",
      "--no-fund",
      specifier(),
      `typescript@${version}`,
    );
    expect(fs.lstatSync(project.path("node_modules/.bin/argsmith")).isSymbolicLink()).toBe(true);

    expect(run(project.root, "npx", "--no", "argsmith")).toContain("1 written");
    expect(project.read("src/a.gen.ts")).toContain("double(count: number): number");
    expect(run(project.root, "npx", "--no", "tsc")).toBe("");
    expect(run(project.root, "npx", "--no", "--", "argsmith", "templates")).toContain("pipe");
    const script = 'console.log((await (await import("argsmith")).check()).ok)';
    expect(project.node(["--input-type=module", "-e", script]).output).toBe("true\n");
    expect(project.exists("node_modules/argsmith/config.schema.json")).toBe(true);
  },
  4 * MINUTES,
);
