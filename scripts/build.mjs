// Bundles argsmith into `dist`, or into the folder that `--out` names. That folder must stand beside `templates`.
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, transform } from "esbuild";
import ts from "typescript";

/** Finding the many files of these small packages would take longer than running them. */
const BUNDLED = ["ignore", "jsonc-parser", "picocolors", "picomatch"];

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");
const { values } = parseArgs({ options: { out: { type: "string", default: "dist" } } });
const outdir = path.resolve(root, values.out);

// What is imported dynamically gets a file of its own, so a run parses only the code that it needs.
const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: { argsmith: "cli/main.ts", api: "index.ts", worker: "node/format/worker.ts" },
  outdir,
  outExtension: { ".js": ".cjs" },
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: Object.keys(JSON.parse(read("package.json")).dependencies).filter((name) => !BUNDLED.includes(name)),
  mainFields: ["module", "main"],
  write: false,
}).catch(() => process.exit(1));

/** Node starts CommonJS sooner than modules, and esbuild splits only modules. */
async function asCommonJs(text) {
  const lazy = text.replace(/\bimport\(("\.\/[\w-]+\.cjs")\)/g, "Promise.resolve().then(() => require($1))");
  const url = text.includes("import.meta.url")
    ? 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;'
    : "";
  const options = { format: "cjs", platform: "node", define: { "import.meta.url": "moduleUrl" } };
  return (await transform(lazy, { ...options, banner: `"use strict";${url}` })).code;
}

const files = {};
for (const { path: file, text } of outputFiles) files[path.basename(file)] = await asCommonJs(text);
// A cache that another build of argsmith wrote is not trusted.
files["build-id"] = hash("sha1", Object.values(files).join(""));
files["index.js"] = 'export { check, generate, watch } from "./api.cjs";\n';
// The API's types. These two files name no type from any other.
for (const fileName of ["index.ts", "engine/report.ts"]) {
  files[fileName.replace(/\.ts$/, ".d.ts")] = ts.transpileDeclaration(read(fileName), { fileName }).outputText;
}

for (const name of fs.existsSync(path.join(outdir, "build-id")) ? fs.readdirSync(outdir) : []) {
  fs.rmSync(path.join(outdir, name), { recursive: true });
}
for (const [name, text] of Object.entries(files)) {
  fs.mkdirSync(path.dirname(path.join(outdir, name)), { recursive: true });
  fs.writeFileSync(path.join(outdir, name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
