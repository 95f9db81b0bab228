import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const ENGINE = ["base", "typescript", "spec", "reflect/protocol", "generators"];

/** Each source folder, and the folders that it may import. */
const LAYERS = {
  base: [],
  typescript: ["base"],
  spec: ["base", "typescript"],
  reflect: ["base", "typescript"],
  generators: ["base", "typescript", "spec", "reflect/protocol"],
  engine: ENGINE,
  adopt: [...ENGINE, "engine"],
  node: [...ENGINE, "reflect", "engine", "adopt"],
  editor: [...ENGINE, "reflect", "engine", "adopt", "node"],
  cli: ["base", "node", "editor"],
};

/** The others get their files through a `Host`, so that an editor or a test can run them on text in memory. */
const USES_NODE = ["node", "editor", "cli"];

function importRule(layer) {
  const allowed = [layer, ...LAYERS[layer]];
  const patterns = [
    {
      regex: `^(\\.\\./)+(?!(${allowed.join("|")})/)(${Object.keys(LAYERS).join("|")})/`,
      message: `${layer}/ may import only: ${allowed.join(", ")}.`,
    },
  ];
  if (!USES_NODE.includes(layer)) patterns.push({ regex: "^node:", message: "Ask the `Host` for it." });
  if (layer !== "reflect") patterns.push({ regex: "ts-morph", message: "Only reflect/ loads the compiler." });
  return { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] };
}

const sourcesOf = (layers) => layers.map((layer) => `${layer}/**/*.ts`);

export default defineConfig(
  { ignores: ["**/dist*/", "coverage/", "snapshots/", "tests/fixtures/", "**/out/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["**/*.{js,mjs,cjs}"],
    languageOptions: {
      globals: { console: "readonly", process: "readonly", performance: "readonly", URL: "readonly" },
    },
  },
  {
    files: sourcesOf(Object.keys(LAYERS)),
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.keys(LAYERS).map((layer) => ({ files: sourcesOf([layer]), rules: importRule(layer) })),
  // The compiler is a dependency of ts-morph, and only `createRequire` finds a package from where another one stands.
  { files: ["reflect/ts6/compiler.ts"], rules: { "@typescript-eslint/no-restricted-imports": "off" } },
  {
    files: sourcesOf(Object.keys(LAYERS).filter((layer) => layer !== "cli")),
    rules: { "no-console": "error", "no-restricted-properties": ["error", { object: "process", property: "exit" }] },
  },
  {
    files: sourcesOf(Object.keys(LAYERS).filter((layer) => !USES_NODE.includes(layer))),
    rules: { "no-restricted-globals": ["error", "Buffer", "process"] },
  },
);
