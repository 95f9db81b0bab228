// What expansion may know of the world outside its spec: the config's constants, included specs and stock macros.
import { exports as resolveExports } from "resolve.exports";
import { raise } from "../base/diagnostics/diagnostics.js";
import { dirname, entryOf, isRelativeSpecifier, isSpecFile, resolve } from "../base/paths.js";
import type { Source } from "../base/source.js";
import type { Environment } from "../generators/environment.js";
import type { Config } from "./config.js";
import { decode } from "./encoding.js";
import { startOf } from "./errors.js";
import type { Host } from "./host.js";
import { findPackage, importEndingAt, manifestOf, splitSpecifier, stockMacroNames } from "./packages.js";
import { isOversizedSpec } from "./summary.js";
import type { TrackedFiles } from "./tracked-files.js";

/** Throws a `SpecError` for a spec that is too large or can't be decoded. */
export function readSpec(files: TrackedFiles, path: string): Source | undefined {
  if (isOversizedSpec(path, files.size(path))) raise(startOf({ path, text: "" }), "spec-too-large");
  const bytes = files.bytes(path);
  const text = bytes && decode(path, bytes).text;
  return text === undefined ? undefined : { path, text };
}

/** The spec that a package's `exports` give for `subpath`. There is no condition for specs, so each one counts. */
function exportedSpec(exports: unknown, name: string, subpath: string): string | undefined {
  const conditions: string[] = [];
  const keepSpecs = (key: string, entry: unknown): unknown => {
    conditions.push(key);
    const mayBeSpec =
      typeof entry === "string" ? isSpecFile(entry) || entry.endsWith("*") : Object.keys(entry ?? {})[0];
    return mayBeSpec ? entry : undefined;
  };
  try {
    const manifest = { name, exports: JSON.parse(JSON.stringify(exports ?? null), keepSpecs) };
    return resolveExports(manifest, subpath ? `./${subpath}` : ".", { conditions })?.[0];
  } catch {
    return undefined;
  }
}

/** A spec that a package ships but doesn't list in `exports` is found too: those lists are written for Node. */
function resolveInclude(files: TrackedFiles, specifier: string, from: string): string | undefined {
  if (isRelativeSpecifier(specifier)) return resolve(dirname(from), specifier);
  const { name, subpath } = splitSpecifier(specifier);
  const folder =
    name && (findPackage(files, name, dirname(from)) ?? findPackage(files, name, files.realPath(dirname(from))));
  // The path goes through `node_modules`, links and all, so that an import in the spec can keep the package's name.
  return folder
    ? resolve(folder, exportedSpec(manifestOf(files, folder).exports, name, subpath) ?? subpath)
    : undefined;
}

export function environmentOf(host: Host, files: TrackedFiles, config: Config): Environment {
  const macroNames = (): string[] => stockMacroNames(files, host.stockMacroFolder);
  return {
    constants: config.define ?? {},
    banner: config.banner,
    include(specifier, from) {
      const path = resolveInclude(files, specifier, from);
      return path === undefined ? undefined : readSpec(files, path);
    },
    stockMacroNames: macroNames,
    stockMacro: (name) =>
      macroNames().includes(name) ? readSpec(files, entryOf(host.stockMacroFolder, `${name}.args`)) : undefined,
    importEnding: (folder) => importEndingAt(files, folder, config.tsconfig),
    replies: new Map(),
    ...host.environment,
  };
}
