// The project's own TypeScript. argsmith never runs it, but reads code as it would: with its defaults, and with its
// `lib.*.d.ts` files, which the output is compiled against and which have the doc comments that the bundled ones lack.
import { ancestorsOf, resolve } from "../../../base/paths.js";
import type { FileView } from "../../protocol/index.js";
import { LIBRARY_FOLDER, ts, type TS } from "../compiler.js";
import { hidden } from "../internals.js";
import { textIn } from "./files.js";

export interface Library {
  readonly folder: string;
  /** The one that a tsconfig without `lib` gets. */
  readonly defaultFile: string;
}

/** The real folder of the `typescript` package that code in `start` would find. */
function installedTypeScript(start: string, files: FileView): string | undefined {
  const candidates = ancestorsOf(start).map((folder) => resolve(folder, "node_modules/typescript"));
  const installed = candidates.find((folder) => files.isFolder(folder));
  return installed && files.realPath(installed);
}

/** Undefined where the project has no TypeScript. */
export function majorVersionIn(projectFolder: string, files: FileView): number | undefined {
  const installed = installedTypeScript(projectFolder, files);
  const manifest = installed && textIn(files.read(resolve(installed, "package.json")));
  const version: unknown = manifest && ts.parseConfigFileTextToJson("package.json", manifest).config?.version;
  return typeof version === "string" ? parseInt(version) : undefined;
}

function libraryFolderOf(installed: string, files: FileView): string | undefined {
  const holdsLibrary = (folder: string): boolean => files.isFile(resolve(folder, "lib.es5.d.ts"));
  if (holdsLibrary(resolve(installed, "lib"))) return resolve(installed, "lib");
  // TypeScript 7 keeps them beside its executable, in a package such as `@typescript/typescript-linux-x64`.
  return [resolve(installed, "node_modules/@typescript"), resolve(installed, "../@typescript")]
    .flatMap((scope) => files.list(scope).folders.map((name) => resolve(scope, name, "lib")))
    .find((folder) => folder.includes("/@typescript/typescript-") && holdsLibrary(folder));
}

export function libraryFor(projectFolder: string, options: TS.CompilerOptions, files: FileView): Library {
  const name = ts.getDefaultLibFileName(options);
  const installed = installedTypeScript(projectFolder, files);
  const folder = installed && libraryFolderOf(installed, files);
  if (folder === undefined) return { folder: LIBRARY_FOLDER, defaultFile: `${LIBRARY_FOLDER}/${name}` };
  const wanted = resolve(folder, name);
  return { folder, defaultFile: files.isFile(wanted) ? wanted : resolve(folder, "lib.esnext.full.d.ts") };
}

/** `lib.es2022.array.d.ts` and its like are small, and nearly every answer uses some of them. */
export const isLanguageLibrary = ({ folder }: Library, path: string): boolean => path.startsWith(`${folder}/lib.es`);

/** A newer TypeScript's files may say `<reference lib="es2027" />`. This compiler finds a name that it doesn't know only as a path. */
export function withPathReferences(text: string): string {
  if (!text.includes("<reference lib=")) return text;
  return text.replace(/^\/\/\/ <reference lib="([\w.]+)" \/>/gm, (whole, name: string) =>
    hidden.libMap.has(name) ? whole : `/// <reference path="lib.${name}.d.ts" />`,
  );
}
