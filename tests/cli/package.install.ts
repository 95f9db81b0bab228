// Installs argsmith as users do. It needs git and a registry, so it is not part of `npm test`: run `npm run test:install`.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "@jest/globals";
import { ROOT, workspace } from "../support/workspace.js";

const MINUTES = 60_000;
const ENVIRONMENT = {
  ...process.env,
  // Yarn doesn't read npm's config, and in CI it refuses to write a lock file.
  YARN_NPM_REGISTRY_SERVER: execFileSync("npm", ["config", "get", "registry"], { encoding: "utf8" }).trim(),
  YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
  YARN_ENABLE_TELEMETRY: "0",
};
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", env: ENVIRONMENT });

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

let tarball: string | undefined;
const packed = (): string => (tarball ??= path.join(source, run(source, "npm", "pack", "--silent").trim()));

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

/** `app` forwards to a package of the workspace, to the output of a spec there, and to an installed package. */
function monorepo(link: string) {
  const compilerOptions = { strict: true, module: "nodenext", types: ["node"], noEmit: true, skipLibCheck: true };
  const devDependencies = { argsmith: `file:${packed()}`, typescript: "5.9", "@types/node": "20" };
  return {
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    "pnpm-workspace.yaml": "packages: [packages/*]\n",
    "packages/lib/package.json": JSON.stringify({
      name: "lib",
      version: "1.0.0",
      type: "module",
      exports: "./index.ts",
    }),
    "packages/lib/index.ts": 'export interface Job { id: number }\nexport * from "./queue.gen.js";\n',
    "packages/lib/queue.args": 'import type { Job } from "./index.js";\nexport function add(job: Job): void {}\n',
    "packages/lib/sizes.args": "@define MOST = 2\n",
    "packages/app/package.json": JSON.stringify({
      name: "app",
      type: "module",
      scripts: { generate: "argsmith ../..", check: "argsmith --check ../..", compile: "tsc" },
      dependencies: { lib: link, rxjs: "7.8.2" },
      devDependencies,
    }),
    "packages/app/tsconfig.json": JSON.stringify({ compilerOptions }),
    "packages/app/a.args": `@include "lib/sizes.args"
      import { readFileSync } from "node:fs";
      import { add } from "lib";
      import { Subject } from "rxjs";
      @use pipe(max: MOST)
      @forward export enqueue to add
      @forward export read to readFileSync
      export class Events {
        private inner = new Subject<string>();
        @forward { asObservable } to this.inner
      }`,
  };
}

test.each([
  { name: "npm", link: "*" },
  { name: "pnpm", tool: "pnpm@10", link: "workspace:*" },
  { name: "yarn", tool: "@yarnpkg/cli-dist@4", link: "workspace:*" },
])(
  "in a workspace of $name, it forwards to other packages by their names",
  ({ name, tool, link }) => {
    const project = workspace({ ...monorepo(link), "../tools/package.json": "{}" });
    if (tool) run(project.path("../tools"), "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", tool);
    const command = tool ? project.path(`../tools/node_modules/.bin/${name}`) : name;
    run(project.root, command, "install");
    // Yarn's default is Plug'n'Play.
    expect(project.exists(".pnp.cjs")).toBe(name === "yarn");
    const script = (script: string) => run(project.path("packages/app"), command, "run", script);

    script("generate");
    const output = project.read("packages/app/a.gen.ts");
    expect(output).toContain("enqueue(job: Job): void");
    expect(output).toMatch(/Job[^;]* from "lib"/);
    expect(output).toMatch(/Observable[^;]* from "rxjs"/);
    script("compile");
    script("check");

    project.write({ "packages/lib/queue.args": "export function add(job: string): void {}\n" });
    script("generate");
    expect(project.read("packages/app/a.gen.ts")).toContain("enqueue(job: string): void");
  },
  4 * MINUTES,
);
