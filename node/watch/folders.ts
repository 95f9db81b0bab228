// Hears of changes to the paths that a run looked at, with one of the system's watchers for each folder. A library such
// as chokidar adds what is not wanted here: it holds a second save back, and judges a change by the file's times.
import fs from "node:fs";
import { basename, dirname, entryOf, isInside } from "../../base/paths.js";
import { isOutOfReach, type Touched } from "../host/disk.js";
import { isTemporary } from "../write/write.js";

const POLL_MS = 500;

interface Event {
  readonly path: string;
  /** It may have appeared or gone, rather than changed. */
  readonly moved: boolean;
}

export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();
  #paths = new Set<string>();
  #listed: ReadonlySet<string> = new Set();
  #held: Event[] | undefined;
  #poll: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (path: string) => void) {}

  /** Holds events until `follow`, since only the run that is starting will tell which of them matter. */
  hold(): void {
    this.#held = [];
  }

  /** By default, what it followed before. */
  follow({ paths, listed }: Touched = { paths: this.#paths, listed: this.#listed }): void {
    // Each folder on the way counts too: it may be renamed, or not exist yet.
    this.#paths = new Set();
    const folders = new Set(listed);
    for (let path of [...paths, ...listed]) {
      for (; !this.#paths.has(path); path = dirname(path)) {
        this.#paths.add(path);
        folders.add(dirname(path));
      }
    }
    this.#listed = listed;
    this.#unwatch((folder) => !folders.has(folder));
    clearTimeout(this.#poll);
    for (const folder of folders) if (!this.#watchers.has(folder)) this.#watch(folder);
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const event of held) this.#hear(event);
  }

  close(): void {
    clearTimeout(this.#poll);
    this.#unwatch(() => true);
  }

  #watch(folder: string): void {
    if (!fs.existsSync(folder)) return;
    try {
      const watcher = fs.watch(folder, (kind, name) => {
        const event = { path: name ? entryOf(folder, name) : folder, moved: kind === "rename" };
        // A watcher stays with a folder that is moved or deleted, and misses the one that takes its name.
        if (event.moved && this.#watchers.has(event.path)) this.#unwatch((other) => isInside(event.path, other));
        if (this.#held) this.#held.push(event);
        else this.#hear(event);
      });
      watcher.on("error", () => {
        this.#unwatch((other) => other === folder);
        this.onChange(folder);
      });
      this.#watchers.set(folder, watcher);
      // It may have changed between the run's look and now.
      this.onChange(folder);
    } catch (error) {
      if (isOutOfReach(error)) return;
      // The system has no watcher to spare.
      clearTimeout(this.#poll);
      this.#poll = setTimeout(() => this.onChange(folder), POLL_MS);
    }
  }

  #hear({ path, moved }: Event): void {
    const changesListing = moved && this.#listed.has(dirname(path)) && !isTemporary(basename(path));
    if (changesListing || this.#paths.has(path)) this.onChange(path);
  }

  #unwatch(test: (folder: string) => boolean): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!test(folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }
}
