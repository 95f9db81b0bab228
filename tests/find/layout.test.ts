import { expect, test } from "@jest/globals";
import { trackFiles } from "../../engine/tracked-files.js";
import { sourceFolderOf } from "../../node/find/layout.js";
import { memoryHost } from "../support/memory.js";

const json = JSON.stringify;

test.each<[string, Record<string, string>]>([
  ["", { "index.ts": "" }],
  ["/src", { "src/style.css": "", "lib/a.ts": "" }],
  ["/lib", { "lib/a.ts": "", "test/a.ts": "" }],
  ["", { "lib/a.d.ts": "", "a.ts": "" }],
  ["", { "lib/a.ts": "", ".gitignore": "lib" }],
  ["/code", { "src/notes.txt": "", "tsconfig.json": '{ // Ours.\n "compilerOptions": { "rootDir": "./code" }, }' }],
  ["/src", { "tsconfig.json": json({ include: ["bench", "src/**/*"], compilerOptions: { rootDir: "." } }) }],
  ["/ts/main", { "tsconfig.json": json({ include: ["types", "vite.config.ts", "tests/**", "ts/main/*.ts"] }) }],
  ["/code", { "tsconfig.json": json({ files: ["code/index.ts"] }) }],
  ["/app", { "tsconfig.json": json({ include: ["env.d.ts", "**/*.ts", ".next/types/**/*.ts"] }), "app/page.tsx": "" }],
  ["/web", { "tsconfig.json": json({ files: [], references: [] }), "tsconfig.app.json": json({ include: ["web"] }) }],
  [
    "/code",
    {
      "tsconfig.json": json({ extends: "./config/base" }),
      "config/base.json": json({ include: ["${configDir}/code"] }),
    },
  ],
  ["", { "tsconfig.json": json({ extends: "./tsconfig.json" }) }],
  ["", { "tsconfig.json": json({ include: ["../shared"] }) }],
])("the source folder is %j with %j", (folder, files) => {
  const host = memoryHost({ "package.json": "{}", ...files });
  expect(sourceFolderOf(trackFiles(host.files), "/project")).toBe(`/project${folder}`);
});
