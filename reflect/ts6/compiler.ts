// Loads the compiler that ts-morph bundles. Its wrappers aren't used, so only the package that holds the compiler and its
// library files is read, from where ts-morph itself would find it.
import { createRequire } from "node:module";
import type { ts as TS } from "ts-morph";

interface Bundle {
  readonly ts: typeof TS;
  getLibFiles(): readonly { readonly fileName: string; readonly text: string }[];
}

const bundle = createRequire(createRequire(import.meta.url).resolve("ts-morph"))("@ts-morph/common") as Bundle;

export type { TS };
export const { ts } = bundle;

/** A folder that exists on no disk. */
export const LIBRARY_FOLDER = "/argsmith:lib";

export const libraryFiles: ReadonlyMap<string, string> = new Map(
  bundle.getLibFiles().map(({ fileName, text }) => [`${LIBRARY_FOLDER}/${fileName}`, text]),
);
