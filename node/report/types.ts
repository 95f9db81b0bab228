// What the API returns and `--reporter json` prints. Fields may be added to it, and none may change.

export interface Report {
  /** The version of this shape. */
  readonly version: 1;
  /** No error and no drift. */
  readonly ok: boolean;
  /** Sorted by file. A spec with an error has none. */
  readonly outputs: readonly Output[];
  /** Sorted by place. */
  readonly diagnostics: readonly Diagnostic[];
  /** What is worth knowing but fails nothing, such as an orphan that was kept. Left out where there is none. */
  readonly warnings?: readonly Diagnostic[];
}

/** A generated file, or a file with regions. Paths are relative to the working folder, with forward slashes. */
export interface Output {
  readonly file: string;
  /** The same as `file` for a file with regions. */
  readonly spec: string;
  /** Generating gives `written` and `deleted`. Checking gives the drift: `stale`, `missing` and `orphaned`. */
  readonly status: "unchanged" | "written" | "deleted" | "stale" | "missing" | "orphaned";
  /** For drift: a unified diff from what is on disk to what belongs there. */
  readonly diff?: string;
  /** Where the old file was saved, if it may have held a hand edit. */
  readonly savedAs?: string;
}

export interface Diagnostic {
  /** Such as `two-writers`. A code never changes. */
  readonly code: string;
  readonly message: string;
  /** What to do about it, where that is known. */
  readonly fix?: string | undefined;
  readonly file: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  /** Just past the last character that is wrong. An error about a whole file or path has no end. */
  readonly endLine?: number;
  readonly endColumn?: number;
  /** The lines around the place, with the place marked. Empty for an error about a whole file or path. */
  readonly frame: string;
}
