// Whatever a spec's output depends on is read through a `Reader`, which notes it as a fact. The cache and watch mode
// build a spec again exactly when one of its facts has changed.
import { entryOf } from "../base/paths.js";
import type { Disk, Entry, Kind } from "../node/host/disk.js";
import { decodeLoosely } from "./encoding.js";
import { digestOf, type Summary } from "./summary.js";

const CODE = ["js", "mjs", "cjs", "ts", "mts", "cts"];

export const PRETTIER_CONFIGS = [
  ...["", ".json", ".json5", ".yml", ".yaml", ".toml"].map((extension) => `.prettierrc${extension}`),
  ...CODE.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
  "package.yaml",
];
export const OXFMT_CONFIGS = [".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts"];
export const CONFIG_FILE = "argsmith.config.json";
const SETTINGS = ["package.json", CONFIG_FILE, ".editorconfig", ".git", ...PRETTIER_CONFIGS, ...OXFMT_CONFIGS];

/** A question about a path. `settings` asks for all of a folder's config files at once, to keep records short. */
export type Fact = `${"kind" | "text" | "list" | "real" | "contained" | "settings"} ${string}`;

const settingsIn = (disk: Disk, folder: string): string[] =>
  SETTINGS.filter((name) => disk.kind(entryOf(folder, name)) !== "missing");

/** A short text that changes whenever the answer to the fact's question does. */
export function answerTo(disk: Disk, fact: Fact): string {
  const space = fact.indexOf(" ");
  const path = fact.slice(space + 1);
  switch (fact.slice(0, space)) {
    case "kind":
      return disk.kind(path);
    case "text":
      return disk.summary(path)?.digest ?? "missing";
    case "list":
      return disk.listingDigest(path);
    case "real":
      return disk.realPath(path);
    case "contained":
      return String(disk.summary(path)?.selfContained);
    default: {
      const files = settingsIn(disk, path).map((name) => `${name} ${disk.summary(entryOf(path, name))?.digest}`);
      return files.length === 0 ? "none" : digestOf(files.join());
    }
  }
}

export interface TrackedFiles {
  /** What has been asked so far. */
  readonly facts: Set<Fact>;
  kind(path: string): Kind;
  summary(path: string): Summary | undefined;
  /** As in the summary, but an edit that leaves it so changes no fact. */
  isSelfContained(path: string): boolean;
  bytes(path: string): Buffer | undefined;
  /** Decoded loosely. */
  text(path: string): string | undefined;
  entries(folder: string): ReadonlyMap<string, Entry>;
  realPath(path: string): string;
  /** The names of the config files in a folder. Their content is noted too, as another program may read it. */
  settings(folder: string): readonly string[];
}

const knownSettings = new WeakMap<Disk, Map<string, readonly string[]>>();

export function trackFiles(disk: Disk): TrackedFiles {
  const facts = new Set<Fact>();
  const noted = <Value>(fact: Fact, look: () => Value): Value => {
    facts.add(fact);
    return look();
  };
  const bytes = (path: string): Buffer | undefined => noted(`text ${path}`, () => disk.bytes(path));
  const settings = knownSettings.get(disk) ?? new Map<string, readonly string[]>();
  knownSettings.set(disk, settings);
  return {
    facts,
    kind: (path) => noted(`kind ${path}`, () => disk.kind(path)),
    summary: (path) => noted(`text ${path}`, () => disk.summary(path)),
    isSelfContained: (path) => noted(`contained ${path}`, () => disk.summary(path)?.selfContained ?? false),
    bytes,
    text(path) {
      const content = bytes(path);
      return content && decodeLoosely(content);
    },
    entries: (folder) => noted(`list ${folder}`, () => disk.entries(folder)),
    realPath: (path) => noted(`real ${path}`, () => disk.realPath(path)),
    settings(folder) {
      facts.add(`settings ${folder}`);
      if (!settings.has(folder)) {
        // Asked before the formatter reads these files, so that an edit in between shows in the next run.
        answerTo(disk, `settings ${folder}`);
        settings.set(folder, settingsIn(disk, folder));
      }
      return settings.get(folder)!;
    },
  };
}
