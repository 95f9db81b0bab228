import { getOrAdd } from "../base/maps.js";
import { ancestorsOf, basename, dirname, entryOf } from "../base/paths.js";
import { encode } from "./encoding.js";
import { summarize, type Summary } from "./summary.js";

export type Kind = "file" | "folder" | "missing";

export interface FolderEntry {
  /** For a link, the kind of what it leads to. */
  readonly kind: Kind;
  readonly link: boolean;
}

/** A file system, as one run sees it: the same question always gets the same answer. */
export interface Files {
  kind(path: string): Kind;
  /** In bytes. 0 for a missing file. */
  size(path: string): number;
  /** Undefined for a missing file. It throws for one that can't be read. */
  bytes(path: string): Uint8Array | undefined;
  /** Cheaper than `bytes`, since the host may remember it from an earlier run. */
  summary(path: string): Summary | undefined;
  /** By name. Empty for a folder that is missing or can't be read. */
  entries(folder: string): ReadonlyMap<string, FolderEntry>;
  /** With every link followed. The path needn't exist. */
  realPath(path: string): string;
}

/** `files`, as they would be if each of `texts` were saved at its path: an editor's buffers, or an edit to try out. */
export function withTexts(files: Files, texts: ReadonlyMap<string, string>): Files {
  const added = new Map<string, { bytes: Uint8Array; summary: Summary }>();
  const listings = new Map<string, Map<string, FolderEntry>>();
  for (const [path, text] of texts) {
    const bytes = encode({ text, encoding: "utf-8" });
    added.set(path, { bytes, summary: summarize(path, bytes, text) });
    for (const entry of ancestorsOf(path).slice(0, -1)) {
      const listing = getOrAdd(listings, dirname(entry), () => new Map());
      listing.set(basename(entry), { kind: entry === path ? "file" : "folder", link: false });
    }
  }
  // Only a path with the name of one of the texts can lead to it through a linked folder, as a workspace package does.
  const names = new Set([...texts.keys()].map(basename));
  const addedAt = (path: string): { bytes: Uint8Array; summary: Summary } | undefined =>
    added.get(path) ??
    (names.has(basename(path)) ? added.get(entryOf(files.realPath(dirname(path)), basename(path))) : undefined);
  return {
    kind: (path) => (addedAt(path) ? "file" : listings.has(path) ? "folder" : files.kind(path)),
    size: (path) => addedAt(path)?.bytes.length ?? files.size(path),
    bytes: (path) => addedAt(path)?.bytes ?? files.bytes(path),
    summary: (path) => addedAt(path)?.summary ?? files.summary(path),
    entries(folder) {
      const listing = listings.get(folder);
      return listing ? new Map([...listing, ...files.entries(folder)]) : files.entries(folder);
    },
    realPath: (path) => files.realPath(path),
  };
}

/** On a disk that ignores case, as on macOS and Windows, `foo.ts` also finds `Foo.ts`. This gives the path of the latter. */
export function otherCaseOf(files: Pick<Files, "realPath">, path: string): string | undefined {
  const real = files.realPath(path);
  const [asked, stored] = [basename(path).normalize(), basename(real).normalize()];
  const isOtherCase = asked !== stored && asked.toLowerCase() === stored.toLowerCase();
  return isOtherCase && dirname(real) === files.realPath(dirname(path)) ? real : undefined;
}
