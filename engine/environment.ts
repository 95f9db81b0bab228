import type { Environment } from "../generators/expansion.js";
import { raise } from "../base/diagnostics/diagnostics.js";
import { dirname, isRelativeSpecifier, isSpecFile, resolve } from "../base/paths.js";
import type { Source } from "../base/source.js";
import type { Config } from "./config.js";
import type { Disk } from "../node/host/disk.js";
import { decode } from "./encoding.js";
import { startOf } from "./failures.js";
import { findPackage, manifestOf, splitSpecifier } from "./packages.js";
import type { TrackedFiles } from "./tracked-files.js";
import { stockMacroNames, stockMacroPath } from "../node/commands/templates.js";

/** Throws a `SpecError` for a spec that is too large or can't be decoded. */
export function readSpec(disk: Disk, reader: TrackedFiles, path: string): Source | undefined {
  if (disk.isOversizedSpec(path) && reader.summary(path)) raise(startOf({ path, text: "" }), "spec-too-large");
  const bytes = reader.bytes(path);
  const text = bytes && decode(path, bytes).text;
  // A lone carriage return ends a line for TypeScript too. A user's own file must keep it.
  return text === undefined ? undefined : { path, text: isSpecFile(path) ? text.replace(/\r(?!\n)/g, "\n") : text };
}

/** The first path of an `exports` entry, whatever its conditions. */
function targetOf(entry: unknown): string | undefined {
  if (typeof entry === "string") return entry.endsWith(".args") || entry.endsWith("*") ? entry : undefined;
  return Object.values(entry ?? {})
    .map(targetOf)
    .find(Boolean);
}

/** What a package's `exports` give for `subpath`. */
function exportedPath(exports: unknown, subpath: string): string | undefined {
  const key = subpath ? `./${subpath}` : ".";
  const isMap = Object.keys(exports ?? {}).some((name) => name.startsWith("."));
  const entries: Record<string, unknown> = isMap ? { ...(exports as object) } : { ".": exports };
  if (key in entries) return targetOf(entries[key]);
  for (const [pattern, entry] of Object.entries(entries)) {
    const [head = "", tail] = pattern.split("*");
    if (tail === undefined || !key.startsWith(head) || !key.endsWith(tail)) continue;
    const target = targetOf(entry);
    if (target) return target.replaceAll("*", key.slice(head.length, key.length - tail.length));
  }
  return undefined;
}

/** A spec that a package ships but doesn't list in `exports` is found too: those lists are written for Node. */
function resolveInclude(reader: TrackedFiles, specifier: string, from: string): string | undefined {
  if (isRelativeSpecifier(specifier)) return resolve(dirname(from), specifier);
  const { name, subpath } = splitSpecifier(specifier);
  const folder =
    name && (findPackage(reader, name, dirname(from)) ?? findPackage(reader, name, reader.realPath(dirname(from))));
  // The path goes through `node_modules`, links and all, so that an import of the spec can keep the package's name.
  return folder ? resolve(folder, exportedPath(manifestOf(reader, folder).exports, subpath) ?? subpath) : undefined;
}

export function environmentOf(
  disk: Disk,
  reader: TrackedFiles,
  config: Config,
  replies: Environment["replies"],
): Environment {
  const read = (path: string | undefined): Source | undefined =>
    path === undefined ? undefined : readSpec(disk, reader, path);
  return {
    constants: config.define ?? {},
    banner: config.banner,
    include: (specifier, from) => read(resolveInclude(reader, specifier, from)),
    stockMacroNames: () => stockMacroNames(reader),
    stockMacro: (name) => read(stockMacroPath(reader, name)),
    replies,
  };
}
