// Hears of changes to the paths that a run looked at. It uses `fs.watch` directly: chokidar holds a second save back and
// locks folders on Windows, and @parcel/watcher needs a native binary and can't follow single files outside its tree.
import fs from "node:fs";
import { basename, dirname, isInside, resolve } from "../../base/paths.js";
import type { Touched } from "../host/disk.js";
import { hasCode } from "../host/stat.js";
import { isTemporary } from "../write/write.js";
import { Poller } from "./poller.js";

interface Event {
  readonly path: string;
  /** It may have appeared or gone, rather than changed. */
  readonly moved: boolean;
}

/** A disk that ignores case may report `Foo.ts` for the `foo.ts` that was read. Hearing too much does no harm. */
const folded = (paths: Iterable<string>): Set<string> => new Set([...paths].map((path) => path.toLowerCase()));

export class FolderWatcher {
  /** These systems watch a whole tree with one handle. On Windows, one for each folder would stop the user renaming it. */
  readonly #watchesTree = process.platform === "win32" || process.platform === "darwin";
  readonly #watchers = new Map<string, fs.FSWatcher>();
  /** The folders whose watcher has failed, as when the system has none to spare. */
  readonly #failed = new Set<string>();
  readonly #poller: Poller;
  #touched: Touched = { paths: new Set(), listed: new Set() };
  #wanted = { paths: new Set<string>(), listed: new Set<string>() };
  #held: Event[] | undefined;

  constructor(
    /** The project's top folder. */
    private readonly root: string,
    private readonly onChange: (path: string) => void,
  ) {
    this.#poller = new Poller(onChange);
  }

  /** Holds events until `follow`, since only the run that is starting will tell which of them matter. */
  hold(): void {
    this.#held = [];
  }

  /** From now on, hears of changes to these paths. Without any, it goes on with those that it had. */
  follow(touched = this.#touched): void {
    this.#touched = touched;
    this.#wanted = { paths: folded(touched.paths), listed: folded(touched.listed) };
    const folders = new Set([...touched.listed, ...[...touched.paths].map(dirname)]);
    const watched = new Set([...folders].map((folder) => this.#watchedFor(folder)));
    this.#unwatch((folder) => !watched.has(folder));
    for (const folder of watched) if (!this.#watchers.has(folder) && !this.#mustPoll(folder)) this.#watch(folder);

    const polled = new Set([...folders].filter((folder) => this.#mustPoll(this.#watchedFor(folder))));
    const isPolled = (path: string): boolean => polled.has(path) || polled.has(dirname(path));
    this.#poller.follow(polled.size > 0 ? [...touched.paths].filter(isPolled) : [], touched.listed);

    const held = this.#held ?? [];
    this.#held = undefined;
    for (const event of held) this.#hear(event);
  }

  close(): void {
    this.#poller.follow([], new Set());
    this.#unwatch(() => true);
  }

  /** The folder whose watcher hears of changes in `folder`. */
  #watchedFor(folder: string): string {
    return this.#watchesTree && isInside(this.root, folder) ? this.root : folder;
  }

  /** On Windows, a watcher would lock a folder beside the project too. */
  #mustPoll(folder: string): boolean {
    return this.#failed.has(folder) || (process.platform === "win32" && !isInside(folder, this.root));
  }

  #watch(folder: string): void {
    if (!fs.existsSync(folder)) return;
    try {
      const watcher = fs.watch(folder, { recursive: this.#watchesTree && folder === this.root }, (kind, name) => {
        const event = { path: name ? resolve(folder, name) : folder, moved: kind === "rename" };
        // A watcher stays with a folder that is moved or deleted, and misses the one that takes its name.
        if (event.moved && this.#watchers.has(event.path)) this.#unwatch((other) => isInside(event.path, other));
        if (this.#held) this.#held.push(event);
        else this.#hear(event);
      });
      // macOS reports EMFILE only after the watcher has started.
      watcher.on("error", () => {
        this.#unwatch((other) => other === folder);
        this.#failed.add(folder);
        this.onChange(folder);
      });
      this.#watchers.set(folder, watcher);
    } catch (error) {
      if (!hasCode(error, "ENOENT")) this.#failed.add(folder);
    }
    // It may have changed between the run's look and now.
    this.onChange(folder);
  }

  #hear({ path, moved }: Event): void {
    const key = path.toLowerCase();
    const changesListing = moved && this.#wanted.listed.has(dirname(key)) && !isTemporary(basename(path));
    if (changesListing || this.#wanted.paths.has(key)) this.onChange(path);
  }

  #unwatch(test: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!test(folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }
}
