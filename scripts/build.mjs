// Bundles argsmith into `dist`, or into the folder that `--out` names. That folder must stand beside `templates`.
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import ts from "typescript";

const root = fileURLToPath(new URL("..", import.meta.url));
const { values } = parseArgs({ options: { out: { type: "string", default: "dist" } } });
const outdir = path.resolve(root, values.out);

const { dependencies } = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
const shared = {
  absWorkingDir: root,
  outdir,
  bundle: true,
  platform: "node",
  target: "node20.19",
  // The small packages that every run needs are bundled, since finding their many files takes longer than running them.
  external: Object.keys(dependencies).filter(
    (name) => !["ignore", "jsonc-parser", "picocolors", "picomatch"].includes(name),
  ),
  mainFields: ["module", "main"],
  write: false,
};

const results = await Promise.all([
  // CommonJS starts sooner than a module. What is imported dynamically stays unevaluated until then.
  build({
    ...shared,
    entryPoints: { argsmith: "cli/main.ts", worker: "project/format/worker.ts" },
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "importMetaUrl" },
    banner: { js: '"use strict";\nconst importMetaUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
  build({ ...shared, entryPoints: ["index.ts"], format: "esm", splitting: true }),
]).catch(() => process.exit(1));

const files = results.flatMap(({ outputFiles }) => outputFiles);
fs.mkdirSync(outdir, { recursive: true });
for (const name of fs.readdirSync(outdir)) if (/\.(?:c?js|d\.ts)$/.test(name)) fs.rmSync(path.join(outdir, name));
for (const { path: file, contents, text } of files) {
  fs.writeFileSync(file, contents, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
// A cache that another build of argsmith wrote is not trusted.
fs.writeFileSync(path.join(outdir, "build-id"), hash("sha1", files.map(({ text }) => text).join("")));

// The API's types. These two files name no type from any other.
for (const file of ["index.ts", "project/report.ts"]) {
  const { outputText } = ts.transpileDeclaration(fs.readFileSync(path.join(root, file), "utf8"), { fileName: file });
  const target = path.join(outdir, file.replace(/\.ts$/, ".d.ts"));
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, outputText);
}
