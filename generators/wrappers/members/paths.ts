import type { WrapperPath } from "../directive.js";

/** The wrappers written so far, each with its author. `chat` and `chat.create` clash, and two in `chat` don't. */
export class PathMap<Author> {
  private readonly wrappers = new Map<string, Author>();
  private readonly namespaces = new Map<string, Author>();

  add(path: WrapperPath, author: Author): void {
    const keys = keysOf(path);
    this.wrappers.set(keys.pop()!, author);
    for (const key of keys) this.namespaces.set(key, author);
  }

  /** The author of a wrapper that has this path, or the start of it. */
  wrapperOn(path: WrapperPath): Author | undefined {
    return keysOf(path)
      .map((key) => this.wrappers.get(key))
      .find((author) => author !== undefined);
  }

  clashWith(path: WrapperPath): Author | undefined {
    return this.wrapperOn(path) ?? this.namespaces.get(JSON.stringify(path));
  }
}

/** One key for each namespace on the path, and one for the whole. A name may hold a dot, so dots can't part them. */
const keysOf = (path: WrapperPath): string[] => path.map((_, index) => JSON.stringify(path.slice(0, index + 1)));
