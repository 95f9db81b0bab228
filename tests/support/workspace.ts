// Real projects in temporary folders, and the built bin to run in them. ARGSMITH_DIST picks the build's folder.
import { type ChildProcessWithoutNullStreams, execFileSync, spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "@jest/globals";
import type { Report } from "../../index.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = path.resolve(ROOT, process.env.ARGSMITH_DIST ?? "dist");
export const BIN = path.join(DIST, "argsmith.cjs");

export type Files = Readonly<Record<string, string | Buffer>>;

export interface Result {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Both streams. */
  readonly output: string;
}

export interface Summary extends Report {
  readonly status: number | null;
  /** The code of each diagnostic. */
  readonly codes: readonly string[];
  /** The code and the file of each warning. */
  readonly warned: readonly string[];
  /** The status of each output that isn't `unchanged`, by file. */
  readonly changes: Readonly<Record<string, string>>;
}

export interface RunOptions {
  /** Relative to the project. */
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string>>;
}

export interface Workspace {
  readonly root: string;
  path(file: string): string;
  write(files: Files): void;
  read(file: string): string;
  bytes(file: string): Buffer;
  exists(file: string): boolean;
  remove(file: string): void;
  /** Every file outside `node_modules` and `.git`, with its text. */
  snapshot(): Record<string, string>;
  /** Makes packages of argsmith's own `node_modules` look installed in the project. */
  install(...packages: string[]): void;
  /** Runs argsmith. */
  run(...args: string[]): Result;
  runWith(options: RunOptions, ...args: string[]): Result;
  /** Runs argsmith with the JSON reporter. */
  report(...args: string[]): Summary;
  /** Runs git, and gives its output. It throws if git fails. */
  git(...args: string[]): string;
  /** Commits all files, in a new repository if there is none yet. */
  commit(): void;
  /** Runs Node. */
  node(args: readonly string[], options?: RunOptions): Result;
  /** Has each later run start with this CommonJS code, in which `fs` may be patched to imitate another system. */
  preload(code: string): void;
  /** Starts argsmith. It is killed after the tests of the file, if it is still running. */
  start(...args: string[]): ChildProcessWithoutNullStreams;
}

const folders: string[] = [];
const children: ChildProcessWithoutNullStreams[] = [];

afterAll(() => {
  for (const child of children) child.kill("SIGKILL");
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** Git's global config and ignore file are `../git/config` and `../git/ignore`, as seen from a project. */
const environment = (parent: string, extra?: RunOptions["env"]) => ({
  ...process.env,
  XDG_CONFIG_HOME: parent,
  GIT_CONFIG_GLOBAL: path.join(parent, "git/config"),
  GIT_CONFIG_NOSYSTEM: "1",
  FORCE_COLOR: undefined,
  GITHUB_WORKSPACE: undefined,
  ...extra,
});

/** A project with these files, and a `package.json` unless they hold one. Its parent folder is its own too. */
export function workspace(files: Files = {}, name = "project"): Workspace {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "argsmith-test-")));
  folders.push(parent);
  const root = path.join(parent, name);
  const at = (file: string) => path.join(root, file);
  const filesBelow = (folder: string): string[] =>
    fs.readdirSync(at(folder), { withFileTypes: true }).flatMap((entry) => {
      const file = path.posix.join(folder, entry.name);
      return ["node_modules", ".git"].includes(entry.name)
        ? []
        : entry.isDirectory()
          ? filesBelow(file)
          : entry.isFile()
            ? [file]
            : [];
    });

  const preloads: string[] = [];
  const project: Workspace = {
    root,
    path: at,
    write(files) {
      for (const [file, content] of Object.entries(files)) {
        fs.mkdirSync(path.dirname(at(file)), { recursive: true });
        fs.writeFileSync(at(file), content);
      }
    },
    read: (file) => fs.readFileSync(at(file), "utf8"),
    bytes: (file) => fs.readFileSync(at(file)),
    exists: (file) => fs.existsSync(at(file)),
    remove: (file) => fs.rmSync(at(file), { recursive: true }),
    snapshot: () => Object.fromEntries(filesBelow(".").map((file) => [file, project.read(file)])),
    install(...packages) {
      for (const name of packages) {
        fs.mkdirSync(path.dirname(at(`node_modules/${name}`)), { recursive: true });
        fs.symlinkSync(path.join(ROOT, "node_modules", name), at(`node_modules/${name}`), "junction");
      }
    },
    run: (...args) => project.runWith({}, ...args),
    runWith: (options, ...args) => project.node([...preloads, BIN, ...args], options),
    report(...args) {
      const { status, stdout, stderr } = project.run("--reporter", "json", ...args);
      if (!stdout) throw new Error(`No report: ${stderr}`);
      const report: Report = JSON.parse(stdout);
      const changes = report.outputs.flatMap(({ file, status }) => (status === "unchanged" ? [] : [[file, status]]));
      return {
        ...report,
        status,
        codes: report.diagnostics.map(({ code }) => code),
        warned: report.warnings?.map(({ code, file }) => `${code} ${file}`) ?? [],
        changes: Object.fromEntries(changes),
      };
    },
    git: (...args) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
        cwd: root,
        env: environment(parent),
        encoding: "utf8",
        stdio: "pipe",
      }),
    commit() {
      project.git("init");
      project.write({ ".git/info/exclude": "node_modules\n" });
      project.git("add", "--all");
      project.git("commit", "--allow-empty", "--message", "All");
    },
    node(args, { cwd = ".", env } = {}) {
      const options = {
        cwd: at(cwd),
        env: environment(parent, env),
        encoding: "utf8",
        timeout: 100_000,
        maxBuffer: 2 ** 28,
      } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
      return { status, stdout, stderr, output: stdout + stderr };
    },
    preload(code) {
      project.write({ "../preload.cjs": `const fs = require("node:fs");\n${code}` });
      preloads.push("--require", at("../preload.cjs"));
    },
    start(...args) {
      const child = spawn(process.execPath, [...preloads, BIN, ...args], { cwd: root, env: environment(parent) });
      children.push(child);
      return child;
    },
  };
  project.write({ "package.json": '{ "type": "module" }\n', ...files });
  return project;
}
