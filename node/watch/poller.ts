import { linkStatOf, stampOf } from "../host/stat.js";

const POLL_MS = 500;

/** Looks twice a second at the paths that no watcher covers, and tells only of those that have changed. */
export class Poller {
  #stamps = new Map<string, string>();
  #listed: ReadonlySet<string> = new Set();
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (path: string) => void) {}

  /** A new entry in a folder counts as a change only if the folder is among `listed`. */
  follow(paths: readonly string[], listed: ReadonlySet<string>): void {
    this.#listed = listed;
    // A new path gets a stamp that nothing has, since it may have changed between the run's look and now.
    this.#stamps = new Map(paths.map((path) => [path, this.#stamps.get(path) ?? ""]));
    clearInterval(this.#timer);
    if (paths.length > 0) this.#timer = setInterval(() => this.#look(), POLL_MS);
  }

  #look(): void {
    for (const [path, before] of this.#stamps) {
      const stats = linkStatOf(path);
      const isPlainFolder = stats?.isDirectory() && !this.#listed.has(path);
      const stamp = !stats ? "missing" : isPlainFolder ? `folder ${stats.ino}` : stampOf(stats);
      this.#stamps.set(path, stamp);
      if (stamp !== before) this.onChange(path);
    }
  }
}
