// The standard library's declarations. The project's own TypeScript has the ones that the output is compiled against, and
// their doc comments; the bundled ones, which have few comments, serve where it has none. Only text is read from it.
import { ancestorsOf, resolve } from "../../../base/paths.js";
import { LIBRARY_FOLDER, libraryFiles, ts, type TS } from "../compiler.js";
import type { FileView } from "../../protocol/index.js";

export interface Library {
  readonly folder: string;
  readonly defaultFile: string;
}

function installedFolder(start: string, files: FileView): string | undefined {
  for (const folder of ancestorsOf(start)) {
    const installed = resolve(folder, "node_modules/typescript");
    if (!files.isFolder(installed)) continue;
    const real = files.realPath(installed);
    // TypeScript 7 keeps them beside its executable, in a package for each platform.
    const native = `@typescript/typescript-${process.platform}-${process.arch}/lib`;
    const candidates = [resolve(real, "lib"), resolve(real, "node_modules", native), resolve(real, "..", native)];
    return candidates.find((candidate) => files.isFile(resolve(candidate, "lib.es5.d.ts")));
  }
  return undefined;
}

export function libraryFor(projectFolder: string, options: TS.CompilerOptions, files: FileView): Library {
  const name = ts.getDefaultLibFileName(options);
  const folder = installedFolder(projectFolder, files);
  if (folder === undefined) return { folder: LIBRARY_FOLDER, defaultFile: `${LIBRARY_FOLDER}/${name}` };
  const wanted = resolve(folder, name);
  return { folder, defaultFile: files.isFile(wanted) ? wanted : resolve(folder, "lib.esnext.full.d.ts") };
}

/** `lib.es2022.array.d.ts` and its like are small, and nearly every answer uses some of them. */
export const isLanguageLibrary = ({ folder }: Library, path: string): boolean => path.startsWith(`${folder}/lib.es`);

/** A newer version's files may refer to a library by a name that this compiler doesn't know. */
export function withPathReferences(text: string): string {
  if (!text.includes("<reference lib=")) return text;
  return text.replace(/^\/\/\/ <reference lib="([\w.]+)" \/>/gm, (whole, name: string) =>
    libraryFiles.has(`${LIBRARY_FOLDER}/lib.${name}.d.ts`) ? whole : `/// <reference path="lib.${name}.d.ts" />`,
  );
}
