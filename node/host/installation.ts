// Where this copy of argsmith is installed.
import { fileURLToPath } from "node:url";
import { basename, dirname, entryOf, resolve } from "../../base/paths.js";

/** The folder of the running code: `dist`, or this file's own folder when a test runs the source. */
export const codeFolder = dirname(resolve(fileURLToPath(import.meta.url)));
export const ownPackage = resolve(codeFolder, basename(import.meta.url) === "installation.ts" ? "../.." : "..");
export const stockMacroFolder = entryOf(ownPackage, "templates");
