// A spec reads all that its outputs depend on through `TrackedFiles`, which lists each read. The cache and watch mode
// build the spec again exactly when one of those reads would give something else.
import { getOrAdd } from "../base/maps.js";
import { entryOf } from "../base/paths.js";
import type { Stub } from "../typescript/stub.js";
import { decodeLoosely } from "./encoding.js";
import type { Files } from "./files.js";

const CODE = ["js", "mjs", "cjs", "ts", "mts", "cts"];

export const PRETTIER_CONFIGS = [
  ...["", ".json", ".json5", ".yml", ".yaml", ".toml"].map((extension) => `.prettierrc${extension}`),
  ...CODE.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
  "package.yaml",
];
export const OXFMT_CONFIGS = [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts"];
export const CONFIG_FILE = "argsmith.config.json";
const SETTINGS = ["package.json", CONFIG_FILE, ".editorconfig", ".git", ...PRETTIER_CONFIGS, ...OXFMT_CONFIGS];

/** `exports` is added by a host that runs a formatter's config, and takes a module in place of a path. */
export type ReadKind = "kind" | "text" | "list" | "real" | "stub" | "settings" | "exports";

/** What was asked about which path, as in `text /app/src/a.args`. */
export type Read = `${ReadKind} ${string}`;

export interface TrackedFiles extends Files {
  readonly reads: Set<Read>;
  /** A byte that can't be decoded becomes U+FFFD. */
  text(path: string): string | undefined;
  /** As in the file's summary. An edit that leaves the stub as it is doesn't make the spec build again. */
  stub(path: string): Stub | undefined;
  /** The names of the config files in a folder. It is one read, which covers their text too, in place of thirty. */
  settings(folder: string): readonly string[];
}

/** Every spec asks for the settings of each folder above it. */
const settingsByFolder = new WeakMap<Files, Map<string, readonly string[]>>();

export function findSettings(files: Files, folder: string): string[] {
  // The summary is taken now, before the formatter opens the file, so that an edit in between shows in the next run.
  const exists = (path: string): boolean => files.summary(path) !== undefined || files.kind(path) === "folder";
  return SETTINGS.filter((name) => exists(entryOf(folder, name)));
}

export function trackFiles(files: Files): TrackedFiles {
  const reads = new Set<Read>();
  const tracked =
    <Result>(kind: ReadKind, read: (path: string) => Result) =>
    (path: string): Result => {
      reads.add(`${kind} ${path}`);
      return read(path);
    };
  const settings = getOrAdd(settingsByFolder, files, () => new Map());
  return {
    reads,
    kind: tracked("kind", (path) => files.kind(path)),
    size: tracked("text", (path) => files.size(path)),
    bytes: tracked("text", (path) => files.bytes(path)),
    summary: tracked("text", (path) => files.summary(path)),
    entries: tracked("list", (folder) => files.entries(folder)),
    realPath: tracked("real", (path) => files.realPath(path)),
    text: tracked("text", (path) => fileText(files, path)),
    stub: tracked("stub", (path) => files.summary(path)?.stub),
    settings: tracked("settings", (folder) => getOrAdd(settings, folder, () => findSettings(files, folder))),
  };
}

export function fileText(files: Files, path: string): string | undefined {
  const bytes = files.bytes(path);
  return bytes && decodeLoosely(bytes);
}
