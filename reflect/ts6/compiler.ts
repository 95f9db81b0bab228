// Loads the compiler that ts-morph bundles, from where ts-morph itself would find it. Nothing else of ts-morph is used.
import { createRequire } from "node:module";
import type { ts as TS } from "ts-morph";

const requireBundled = createRequire(createRequire(import.meta.url).resolve("ts-morph"));

export type { TS };
export const ts = requireBundled("@ts-morph/common/dist/typescript.js") as typeof TS;

/** Where the compiler's own `lib.*.d.ts` files seem to be. It exists on no disk. */
export const LIBRARY_FOLDER = "/argsmith:lib";

let libraries: ReadonlyMap<string, string> | undefined;

/** The text of a file in `LIBRARY_FOLDER`. They load on demand, since most projects have a TypeScript with its own. */
export function bundledLibrary(path: string): string | undefined {
  if (!path.startsWith(LIBRARY_FOLDER)) return undefined;
  const bundle = requireBundled("@ts-morph/common") as { getLibFiles(): { fileName: string; text: string }[] };
  libraries ??= new Map(bundle.getLibFiles().map(({ fileName, text }) => [`${LIBRARY_FOLDER}/${fileName}`, text]));
  return libraries.get(path);
}
