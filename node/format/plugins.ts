import { createRequire } from "node:module";
import { resolve } from "../../base/paths.js";

/** A plugin's file, as its config would find it. Prettier looks from the current folder, and no output may depend on that. */
export function locatePlugin(specifier: string, config: string): string | undefined {
  try {
    return resolve(createRequire(config).resolve(specifier));
  } catch {
    return undefined;
  }
}
