// Packs the VS Code extension into `editor/vscode/argsmith.vsix`.
import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "rolldown";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = path.join(root, "editor/vscode");
const dist = path.join(folder, "dist");
const inFolder = { cwd: folder, stdio: "inherit" };
const modified = (file) => fs.statSync(path.join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// The extension has dependencies of its own, which no one else who works on argsmith needs.
if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  execSync("npm ci --ignore-scripts --no-audit --no-fund", inFolder);
}
execFileSync(process.execPath, [path.join(root, "node_modules/typescript-7/bin/tsc")], inFolder);

fs.rmSync(dist, { recursive: true, force: true });
const bundle = (input, file, format) =>
  build({ cwd: folder, input, platform: "node", external: ["vscode"], output: { file, format } });
await bundle("./extension.ts", "dist/extension.cjs", "cjs");

const grammarModule = path.join(dist, "grammar.mjs");
await bundle("./grammar.ts", grammarModule, "esm");
const { grammars } = await import(pathToFileURL(grammarModule));
fs.rmSync(grammarModule);
for (const grammar of grammars) fs.writeFileSync(path.join(dist, `${grammar.scopeName}.json`), JSON.stringify(grammar));

fs.copyFileSync(path.join(root, "LICENSE"), path.join(dist, "LICENSE"));
const flags = ["--no-dependencies", "--allow-missing-repository", "--skip-license", "--out", "argsmith.vsix"];
execFileSync(process.execPath, ["node_modules/@vscode/vsce/vsce", "package", ...flags], inFolder);
