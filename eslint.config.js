import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Each source folder, and the folders that it may import. */
const LAYERS = {
  spec: [],
  reflect: ["spec"],
  generators: ["spec"],
  adopt: ["spec", "generators"],
  project: ["spec", "generators", "reflect", "adopt"],
  cli: ["spec", "adopt", "project"],
};

function importRule(layer, { paths = false } = {}) {
  const above = Object.keys(LAYERS).filter((other) => other !== layer && !LAYERS[layer].includes(other));
  const patterns = above.map((other) => ({
    regex: `^(\\.\\./)+${other}/`,
    allowTypeImports: other === "reflect",
    message: `${layer}/ may import only: ${LAYERS[layer].join(", ") || "itself"}.`,
  }));
  if (!paths) patterns.push({ regex: "^node:path", message: "Paths go through spec/paths.ts." });
  if (layer !== "reflect") patterns.push({ regex: "ts-morph", message: "Only reflect/ knows the compiler." });
  if (layer !== "project" && layer !== "cli") {
    patterns.push({ regex: "^node:fs", message: "Only project/ touches the disk." });
  }
  return { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] };
}

export default defineConfig(
  { ignores: ["dist*/", "coverage/", "snapshots/", "tests/fixtures/", "**/out/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["**/*.{js,mjs,cjs}"],
    languageOptions: {
      globals: { console: "readonly", process: "readonly", performance: "readonly", URL: "readonly" },
    },
  },
  {
    files: Object.keys(LAYERS).map((layer) => `${layer}/**/*.ts`),
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  Object.keys(LAYERS).map((layer) => ({ files: [`${layer}/**/*.ts`], rules: importRule(layer) })),
  { files: ["spec/paths.ts"], rules: importRule("spec", { paths: true }) },
  {
    files: ["{spec,reflect,generators,adopt,project}/**/*.ts"],
    rules: { "no-console": "error", "no-restricted-properties": ["error", { object: "process", property: "exit" }] },
  },
);
