import fs from "node:fs";
import { basename, dirname, entryOf, isSpecFile, resolve } from "../spec/paths.js";
import { digestOf, MAX_SPEC_BYTES, summarize, type Summary } from "./summary.js";

export type Kind = "file" | "folder" | "missing";

export interface Entry {
  /** For a link, that of what it leads to. */
  readonly kind: Kind;
  readonly link: boolean;
}

/** A summary from an earlier run. It holds for as long as the file has the same stamp. */
export interface Stamped extends Summary {
  readonly stamp: string;
}

/** All that a run has looked at, which is all that a watcher must hear about. */
export interface Touched {
  readonly paths: ReadonlySet<string>;
  readonly listed: ReadonlySet<string>;
}

const CODE_FILE = /\.(?:args|[cm]?[jt]sx?|json)$/;

/** Whether the system says that a folder isn't there, or isn't ours to look into. */
export const isOutOfReach = (error: unknown): boolean =>
  ["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "");

/** Unlike the size and the modification time, the change time and the inode can't be put back by a program. */
const stampOf = (stats: fs.Stats): string => `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}`;

/** Whether one more write, in the same tick of the file system's clock, could leave the stamp as it is. */
function isRacy({ ctimeMs, mtimeMs }: fs.Stats): boolean {
  const tick = ctimeMs % 1000 === 0 || mtimeMs % 1000 === 0 ? 2000 : 50;
  return ctimeMs > Date.now() - tick;
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isMissingOrEmpty = (path: string): boolean => !statOf(path)?.size;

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

/** Follows every link on the way, also one that leads to a file that doesn't exist yet. */
export function realPathOf(path: string, linksLeft = 40): string {
  try {
    return resolve(fs.realpathSync.native(path));
  } catch {
    if (dirname(path) === path || linksLeft === 0) return path;
    const place = entryOf(realPathOf(dirname(path), linksLeft), basename(path));
    try {
      return realPathOf(resolve(dirname(place), fs.readlinkSync(place)), linksLeft - 1);
    } catch {
      return place;
    }
  }
}

function remembered<Value>(memo: Map<string, Value>, path: string, look: () => Value): Value {
  if (!memo.has(path)) memo.set(path, look());
  return memo.get(path) as Value;
}

/** The disk as one run sees it. Each question is put once, so its answer stands until the run itself writes. */
export class Disk {
  readonly #stats = new Map<string, fs.Stats | undefined>();
  readonly #bytes = new Map<string, Buffer | undefined>();
  readonly #summaries = new Map<string, Summary | undefined>();
  readonly #listings = new Map<string, Map<string, Entry>>();
  readonly #realPaths = new Map<string, string>();
  /** The summaries that a later run may trust. */
  readonly stamped = new Map<string, Stamped>();

  constructor(private readonly earlier: ReadonlyMap<string, Stamped> = new Map()) {}

  #stat(path: string): fs.Stats | undefined {
    return remembered(this.#stats, path, () => statOf(path));
  }

  kind(path: string): Kind {
    return this.#bytes.get(path) ? "file" : kindOf(this.#stat(path));
  }

  /** UTF-16 takes two bytes a character. Below twice the limit, it is the expansion that measures the text. */
  isOversizedSpec(path: string): boolean {
    return isSpecFile(path) && (this.#stat(path)?.size ?? 0) > 2 * MAX_SPEC_BYTES;
  }

  bytes(path: string): Buffer | undefined {
    return remembered(this.#bytes, path, () => {
      const stats = this.#stat(path);
      const trusted = stats !== undefined && !isRacy(stats);
      const bytes = stats?.isFile() ? readNow(path) : undefined;
      const summary = bytes && summarize(path, bytes);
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
      try {
        if (!this.isOversizedSpec(path)) return this.bytes(path) && this.#summaries.get(path);
      } catch {
        // A file that can't be read might hold regions. As a spec, it gets an error of its own.
      }
      return { digest: "unread", role: "spec" };
    });
  }

  /** Empty for a folder that is missing or can't be read. */
  entries(folder: string): ReadonlyMap<string, Entry> {
    return remembered(this.#listings, folder, () => {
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
    return remembered(this.#realPaths, path, () => realPathOf(path));
  }

  /** Files that hold no code are left out: editors and other tools keep making them. */
  listingDigest(folder: string): string {
    const entries = [...this.entries(folder)].filter(
      ([name, { kind }]) => kind === "folder" || (kind === "file" && CODE_FILE.test(name)),
    );
    return digestOf(
      entries
        .map(([name, { kind }]) => `${kind} ${name}`)
        .sort()
        .join("/"),
    );
  }

  /** Takes in a write or a deletion by this run, and nothing that others did meanwhile. */
  changed(path: string, bytes: Buffer | undefined): void {
    this.#stats.set(path, undefined);
    this.stamped.delete(path);
    this.#bytes.set(path, bytes);
    this.#summaries.set(path, bytes && summarize(path, bytes));
    if (!bytes) this.#listings.get(dirname(path))?.delete(basename(path));
    for (let [at, kind]: [string, Kind] = [path, "file"]; bytes && dirname(at) !== at; at = dirname(at)) {
      const listing = this.#listings.get(dirname(at));
      if (listing && !listing.has(basename(at))) listing.set(basename(at), { kind, link: false });
      if (kind === "folder" && !this.#stats.get(at)) this.#stats.delete(at);
      kind = "folder";
    }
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
