import fs from "node:fs";
import { getOrAdd } from "../../base/maps.js";
import { ancestorsOf, basename, dirname, entryOf, isSpecFile, resolve } from "../../base/paths.js";
import type { FolderEntry, Files, Kind } from "../../engine/files.js";
import { isOversizedSpec, summarize, type Summary } from "../../engine/summary.js";
import { digestOf } from "./digest.js";
import { hasCode, isTooNew, linkTargetOf, MAX_LINKS, realPathOf, stampOf, type Stamps, statOf } from "./stat.js";

/** A summary from an earlier run. It holds for as long as the file has the same stamp. */
export interface Stamped extends Summary {
  readonly stamp: string;
}

/** All that a run has looked at, which is all that a watcher must hear about. */
export interface Touched {
  /** Each file, folder and link on the way to what was read, as an entry of a real folder. */
  readonly paths: ReadonlySet<string>;
  /** Real folders, in which any new entry matters too. */
  readonly listed: ReadonlySet<string>;
}

/** A larger `.ts` file is no source. Videos have that extension too. */
const MAX_SOURCE_BYTES = 100 * 1024 * 1024;

const kindOf = (stats: fs.Stats | fs.Dirent | undefined): Kind =>
  stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "missing";

/** The file's bytes as they are now, or undefined if there is no such file. */
export function readNow(path: string): Buffer | undefined {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    if (hasCode(error, "ENOENT", "ENOTDIR")) return undefined;
    throw error;
  }
}

/** The disk as one run sees it. Each question is put once, so its answer stands until the run itself writes. */
export class Disk implements Files {
  readonly #stats = new Map<string, fs.Stats | undefined>();
  readonly #bytes = new Map<string, Uint8Array | undefined>();
  readonly #summaries = new Map<string, Summary | undefined>();
  readonly #listings = new Map<string, Map<string, FolderEntry>>();
  readonly #realPaths = new Map<string, string>();
  readonly #started = Date.now();
  /** The summaries that a later run may trust. */
  readonly stamped = new Map<string, Stamped>();

  constructor(private readonly earlier: ReadonlyMap<string, Stamped> = new Map()) {}

  #stat(path: string): fs.Stats | undefined {
    return getOrAdd(this.#stats, path, () => statOf(path));
  }

  kind(path: string): Kind {
    return this.#bytes.get(path) ? "file" : kindOf(this.#stat(path));
  }

  size(path: string): number {
    return this.#stat(path)?.size ?? 0;
  }

  bytes(path: string): Uint8Array | undefined {
    return getOrAdd(this.#bytes, path, () => {
      const stats = this.#stat(path);
      const isStampReliable = stats !== undefined && !isTooNew(stats);
      const bytes = stats?.isFile() ? readNow(path) : undefined;
      const summary = bytes && summarize(path, bytes, digestOf(bytes));
      this.#summaries.set(path, summary);
      if (summary && isStampReliable) this.stamped.set(path, { ...summary, stamp: stampOf(stats) });
      return bytes;
    });
  }

  summary(path: string): Summary | undefined {
    return getOrAdd(this.#summaries, path, () => {
      const stats = this.#stat(path);
      if (!stats?.isFile()) return undefined;
      const earlier = this.earlier.get(path);
      if (earlier?.stamp === stampOf(stats)) return getOrAdd(this.stamped, path, () => earlier);
      if (stats.size > MAX_SOURCE_BYTES && !isSpecFile(path)) return { digest: stampOf(stats) };
      try {
        if (!isOversizedSpec(path, stats.size)) return this.bytes(path) && this.#summaries.get(path);
      } catch {
        // A file that can't be read might hold regions. As a spec, it gets an error of its own.
      }
      return { digest: "unread", isSpec: true };
    });
  }

  entries(folder: string): ReadonlyMap<string, FolderEntry> {
    return getOrAdd(this.#listings, folder, () => {
      // The stamp is taken first, so that an entry which appears meanwhile changes it.
      this.#stat(folder);
      const entries = new Map<string, FolderEntry>();
      try {
        for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
          const link = entry.isSymbolicLink();
          entries.set(entry.name, { kind: link ? this.kind(entryOf(folder, entry.name)) : kindOf(entry), link });
        }
      } catch (error) {
        // A folder that isn't there, or may not be listed, has no entries. The search for specs reports the latter.
        if (!hasCode(error, "ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP")) throw error;
      }
      return entries;
    });
  }

  realPath(path: string): string {
    return getOrAdd(this.#realPaths, path, () =>
      this.#isListedAsNoLink(path) ? entryOf(this.realPath(dirname(path)), basename(path)) : realPathOf(path),
    );
  }

  /** If so, the system needn't be asked, and the stamp of the folder vouches for the answer. */
  #isListedAsNoLink(path: string): boolean {
    return this.#listings.get(dirname(path))?.get(basename(path))?.link === false;
  }

  /** Notes that this run has written or deleted a file. What others did meanwhile stays unseen. */
  changed(path: string, bytes: Uint8Array | undefined): void {
    this.#stats.set(path, undefined);
    this.stamped.delete(path);
    this.#bytes.set(path, bytes);
    this.#summaries.set(path, bytes && summarize(path, bytes, digestOf(bytes)));
    if (!bytes) this.#listings.get(dirname(path))?.delete(basename(path));
    // Writing may have made folders too.
    for (const at of bytes ? ancestorsOf(path).slice(0, -1) : []) {
      const kind = at === path ? "file" : "folder";
      const listing = this.#listings.get(dirname(at));
      if (listing && !listing.has(basename(at))) listing.set(basename(at), { kind, link: false });
      if (kind === "folder" && !this.#stats.get(at)) this.#stats.delete(at);
    }
  }

  /** What must stay as it is for every answer so far to hold. Undefined while a file is too new for its stamp to tell. */
  stamps(): Stamps | undefined {
    const stamps: Stamps["stamps"] = [];
    for (const [path, stats] of this.#stats) {
      // A folder's stamp changes with each new entry, which matters only if the run has listed it.
      const needsStamp = stats !== undefined && (!stats.isDirectory() || this.#listings.has(path));
      if (needsStamp && isTooNew(stats, this.#started)) return undefined;
      stamps.push([path, needsStamp ? stampOf(stats) : stats ? "folder" : "missing"]);
    }
    return { stamps, realPaths: [...this.#realPaths].filter(([path]) => !this.#isListedAsNoLink(path)) };
  }

  touched(): Touched {
    const paths = new Set<string>();
    const reals = new Map<string, string>();
    // Any link of a chain may be pointed elsewhere, and any folder on the way may be renamed, or not exist yet.
    const follow = (path: string, linksLeft = MAX_LINKS): string =>
      getOrAdd(reals, path, () => {
        if (dirname(path) === path) return path;
        const entry = entryOf(follow(dirname(path), linksLeft), basename(path));
        paths.add(entry);
        const target = linksLeft === 0 || this.#isListedAsNoLink(path) ? undefined : linkTargetOf(entry);
        return target === undefined ? entry : follow(resolve(dirname(entry), target), linksLeft - 1);
      });
    for (const path of [...this.#stats.keys(), ...this.#realPaths.keys()]) follow(path);
    return { paths, listed: new Set([...this.#listings.keys()].map((folder) => follow(folder))) };
  }
}
