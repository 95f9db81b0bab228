// Tries the built argsmith in Neovim and in VS Code, and first installs whichever of them is missing.
//   npm run test:editors -- [neovim] [vscode] [--screenshots FOLDER]
//
// Neovim and code-server come from conda-forge, into ARGSMITH_EDITORS or else ~/.cache/argsmith-editors. The browser is
// CHROMIUM, or else the one on the PATH, or else Debian's.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { tryNeovim } from "../tests/editor/real/neovim.mjs";
import { createProject } from "../tests/editor/real/project.mjs";
import { tryVsCode } from "../tests/editor/real/vscode.mjs";

const VERSIONS = { nvim: "0.12", "code-server": "4.114" };

const root = fileURLToPath(new URL("..", import.meta.url));
const prefix = path.resolve(process.env.ARGSMITH_EDITORS ?? path.join(os.homedir(), ".cache/argsmith-editors"), "env");
const run = (program, ...args) => execFileSync(program, args, { cwd: root, stdio: "inherit" });

function findOnPath(...names) {
  const folders = process.env.PATH.split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
}

/** Gives the path of each program. */
function installFromCondaForge(names) {
  const records = fs.existsSync(path.join(prefix, "conda-meta"))
    ? fs.readdirSync(path.join(prefix, "conda-meta"))
    : undefined;
  const missing = names.filter((name) => !records?.some((record) => record.startsWith(`${name}-${VERSIONS[name]}.`)));
  if (missing.length > 0) {
    const installer = findOnPath("micromamba", "mamba", "conda");
    if (!installer)
      throw new Error(`Installing ${missing.join(" and ")} takes micromamba, mamba or conda on the PATH.`);
    const flags = ["--yes", "--quiet", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
    run(installer, records ? "install" : "create", ...flags, ...missing.map((name) => `${name}=${VERSIONS[name]}`));
  }
  return Object.fromEntries(names.map((name) => [name, path.join(prefix, "bin", name)]));
}

function installChromium() {
  const find = () => process.env.CHROMIUM ?? findOnPath("chromium", "chromium-browser", "google-chrome");
  if (find()) return find();
  if (!findOnPath("apt-get")) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  const aptGet = [
    ...(process.getuid() === 0 ? [] : ["sudo"]),
    "env",
    "DEBIAN_FRONTEND=noninteractive",
    "apt-get",
    "-qq",
  ];
  run(...aptGet, "update");
  run(...aptGet, "install", "--yes", "--no-install-recommends", "chromium", "fonts-dejavu-core");
  return find();
}

const { values, positionals } = parseArgs({ options: { screenshots: { type: "string" } }, allowPositionals: true });
const PROGRAMS = { neovim: "nvim", vscode: "code-server" };
const editors = positionals.length > 0 ? positionals : Object.keys(PROGRAMS);
if (!editors.every((editor) => editor in PROGRAMS)) throw new Error("The editors are neovim and vscode.");

const programs = installFromCondaForge(editors.map((editor) => PROGRAMS[editor]));
run(process.execPath, "scripts/build.mjs");
const temporary = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "argsmith-editors-")));
try {
  if (editors.includes("neovim")) tryNeovim({ nvim: programs.nvim, ...createProject(path.join(temporary, "neovim")) });
  if (editors.includes("vscode")) {
    const chromium = installChromium();
    run(process.execPath, "scripts/vsix.mjs");
    await tryVsCode({
      codeServer: programs["code-server"],
      chromium,
      vsix: path.join(root, "editor/vscode/argsmith.vsix"),
      screenshots: values.screenshots,
      ...createProject(path.join(temporary, "vscode")),
    });
  }
} finally {
  fs.rmSync(temporary, { recursive: true, force: true, maxRetries: 5 });
}
