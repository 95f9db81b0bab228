import fs from "node:fs";
import { basename, dirname, entryOf, isSpecFile } from "../../base/paths.js";
import type { Entry, Files, Kind } from "../../engine/files.js";
import { digestOf } from "./digest.js";
import { isRacy, realPathOf, type Stamps, stampOf, statOf } from "./stat.js";
import { isOversizedSpec, summarize, type Summary } from "../../engine/summary.js";

/** A summary from an earlier run. It holds for as long as the file has the same stamp. */
export interface Stamped extends Summary {
  readonly stamp: string;
}

/** All that a run has looked at, which is all that a watcher must hear about. */
export interface Touched {
  readonly paths: ReadonlySet<string>;
  readonly listed: ReadonlySet<string>;
}

/** A larger `.ts` file is no source. Videos have that extension too. */
const MAX_SOURCE_BYTES = 100 * 1024 * 1024;

/** Whether the system says that a folder isn't there, or isn't ours to look into. */
export const isOutOfReach = (error: unknown): boolean =>
  ["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "");

const kindOf = (stats: fs.Stats | fs.Dirent | undefined): Kind =>
  stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : "missing";

/** The file's bytes as they are now, or undefined if there is no such file. */
export function readNow(path: string): Buffer | undefined {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

function remembered<Value>(memo: Map<string, Value>, path: string, look: () => Value): Value {
  if (!memo.has(path)) memo.set(path, look());
  return memo.get(path) as Value;
}

/** The disk as one run sees it. Each question is put once, so its answer stands until the run itself writes. */
export class Disk implements Files {
  readonly #stats = new Map<string, fs.Stats | undefined>();
  readonly #bytes = new Map<string, Uint8Array | undefined>();
  readonly #summaries = new Map<string, Summary | undefined>();
  readonly #listings = new Map<string, Map<string, Entry>>();
  readonly #realPaths = new Map<string, string>();
  readonly #started = Date.now();
  /** The summaries that a later run may trust. */
  readonly stamped = new Map<string, Stamped>();

  constructor(private readonly earlier: ReadonlyMap<string, Stamped> = new Map()) {}

  #stat(path: string): fs.Stats | undefined {
    return remembered(this.#stats, path, () => statOf(path));
  }

  kind(path: string): Kind {
    return this.#bytes.get(path) ? "file" : kindOf(this.#stat(path));
  }

  size(path: string): number {
    return this.#stat(path)?.size ?? 0;
  }

  bytes(path: string): Uint8Array | undefined {
    return remembered(this.#bytes, path, () => {
      const stats = this.#stat(path);
      const trusted = stats !== undefined && !isRacy(stats);
      const bytes = stats?.isFile() ? readNow(path) : undefined;
      const summary = bytes && summarize(path, bytes, digestOf(bytes));
      this.#summaries.set(path, summary);
      if (summary && trusted) this.stamped.set(path, { ...summary, stamp: stampOf(stats) });
      return bytes;
    });
  }

  summary(path: string): Summary | undefined {
    return remembered(this.#summaries, path, () => {
      const stats = this.#stat(path);
      if (!stats?.isFile()) return undefined;
      const earlier = this.earlier.get(path);
      if (earlier?.stamp === stampOf(stats)) return this.stamped.set(path, earlier).get(path);
      if (stats.size > MAX_SOURCE_BYTES && !isSpecFile(path)) return { digest: stampOf(stats) };
      try {
        if (!isOversizedSpec(path, stats.size)) return this.bytes(path) && this.#summaries.get(path);
      } catch {
        // A file that can't be read might hold regions. As a spec, it gets an error of its own.
      }
      return { digest: "unread", isSpec: true };
    });
  }

  /** Empty for a folder that is missing or can't be read. */
  entries(folder: string): ReadonlyMap<string, Entry> {
    return remembered(this.#listings, folder, () => {
      // Before the listing, so that its stamp can't be newer.
      this.#stat(folder);
      const entries = new Map<string, Entry>();
      try {
        for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
          const link = entry.isSymbolicLink();
          entries.set(entry.name, { kind: link ? this.kind(entryOf(folder, entry.name)) : kindOf(entry), link });
        }
      } catch (error) {
        if (!isOutOfReach(error)) throw error;
      }
      return entries;
    });
  }

  realPath(path: string): string {
    return remembered(this.#realPaths, path, () => {
      const [folder, name] = [dirname(path), basename(path)];
      const isPlain = this.#listings.get(folder)?.get(name)?.link === false;
      return isPlain ? entryOf(this.realPath(folder), name) : realPathOf(path);
    });
  }

  /** Takes in a write or a deletion by this run, and nothing that others did meanwhile. */
  changed(path: string, bytes: Uint8Array | undefined): void {
    this.#stats.set(path, undefined);
    this.stamped.delete(path);
    this.#bytes.set(path, bytes);
    this.#summaries.set(path, bytes && summarize(path, bytes, digestOf(bytes)));
    if (!bytes) this.#listings.get(dirname(path))?.delete(basename(path));
    for (let [at, kind]: [string, Kind] = [path, "file"]; bytes && dirname(at) !== at; at = dirname(at)) {
      const listing = this.#listings.get(dirname(at));
      if (listing && !listing.has(basename(at))) listing.set(basename(at), { kind, link: false });
      if (kind === "folder" && !this.#stats.get(at)) this.#stats.delete(at);
      kind = "folder";
    }
  }

  /** What must stay as it is for every answer so far to hold. Undefined while a file is too new for its stamp to tell. */
  stamps(): Stamps | undefined {
    const stamps: Stamps["stamps"] = [];
    for (const [path, stats] of this.#stats) {
      const counts = stats !== undefined && (!stats.isDirectory() || this.#listings.has(path));
      if (counts && isRacy(stats, this.#started)) return undefined;
      stamps.push([path, counts ? stampOf(stats) : stats ? "folder" : "missing"]);
    }
    return { stamps, realPaths: [...this.#realPaths] };
  }

  touched(): Touched {
    const mayBeLink = (path: string): boolean => this.#listings.get(dirname(path))?.get(basename(path))?.link ?? true;
    const files = [...this.#summaries].flatMap(([path, summary]) => (summary && mayBeLink(path) ? [path] : []));
    return {
      paths: new Set([...this.#stats.keys(), ...files.map((path) => this.realPath(path))]),
      listed: new Set(this.#listings.keys()),
    };
  }
}
