// Bundles argsmith into `dist`, or into the folder that `--out` names. That folder must stand beside `templates`.
import { hash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "rolldown";
import { isolatedDeclarationSync } from "rolldown/experimental";
import { parseSync } from "rolldown/utils";

const ENTRIES = {
  argsmith: "cli/main.ts",
  api: "index.ts",
  worker: "node/format/worker.ts",
  evaluator: "node/format/evaluator.ts",
};

/** Finding the many files of these small packages would take longer than running them. */
const BUNDLED = ["ignore", "jsonc-parser", "picocolors", "picomatch", "resolve.exports"];

/** The files that declare the API's types. They name no type from any other file. */
const DECLARED = ["index.ts", "node/report/types.ts"];

const root = fileURLToPath(new URL("..", import.meta.url));
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");
const { values } = parseArgs({ options: { out: { type: "string", default: "dist" } } });
const outdir = path.resolve(root, values.out);
const external = Object.keys(JSON.parse(read("package.json")).dependencies).filter((name) => !BUNDLED.includes(name));

/**
 * The source imports Babel's parser in the usual way, since its callers can't wait for an `import()`. A run of plain
 * ladders never calls it, so the bundle puts off loading it until the first call.
 */
const lazyBabel = {
  name: "lazy-babel",
  resolveId: {
    filter: { id: /^@babel\/parser$/ },
    handler: (id, importer) => (importer === "\0babel" ? { id, external: true } : "\0babel"),
  },
  load: {
    filter: { id: /^\0babel$/ },
    handler: () => `
      let babel;
      const load = () => (babel ??= require("@babel/parser"));
      export const parse = (text, options) => load().parse(text, options);
      export const parseExpression = (text, options) => load().parseExpression(text, options);`,
  },
};

// What is imported with `import()` gets a file of its own, so a run reads only the code that it needs.
const { output } = await build({
  cwd: root,
  input: ENTRIES,
  platform: "node",
  external: (id) => id !== "@babel/parser" && external.some((name) => id === name || id.startsWith(`${name}/`)),
  resolve: { mainFields: ["module", "main"] },
  transform: { target: "node20.19" },
  plugins: [lazyBabel],
  checks: { pluginTimings: false },
  // Node starts CommonJS sooner than it starts modules.
  output: {
    format: "cjs",
    strict: true,
    comments: { jsdoc: false },
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name]-[hash].cjs",
  },
  write: false,
}).catch((error) => {
  console.error(error.message);
  process.exit(1);
});

/** Code from V8's cache can't call `import()`. This last line tells node/cache/code-cache.ts that a file never does. */
function markedIfCacheable(name, code) {
  const callsImport = code.includes("import(") && parseSync(name, code).module.dynamicImports.length > 0;
  return callsImport ? code : `${code}\n// cacheable\n`;
}

const files = Object.fromEntries(output.map(({ fileName, code }) => [fileName, markedIfCacheable(fileName, code)]));
// A cache that another build of argsmith wrote is not trusted.
files["build-id"] = hash("sha1", Object.values(files).join(""));
files["index.js"] = 'export { check, generate, watch } from "./api.cjs";\n';
for (const file of DECLARED) files[file.replace(/\.ts$/, ".d.ts")] = isolatedDeclarationSync(file, read(file)).code;

// Only a folder that holds an earlier build is emptied, in case `--out` names another by mistake.
if (fs.existsSync(path.join(outdir, "build-id"))) fs.rmSync(outdir, { recursive: true });
for (const [name, text] of Object.entries(files)) {
  fs.mkdirSync(path.dirname(path.join(outdir, name)), { recursive: true });
  fs.writeFileSync(path.join(outdir, name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
