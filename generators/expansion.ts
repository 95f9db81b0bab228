import type { Reply, PartialDraft } from "../reflect/protocol/index.js";
import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import type { Source, Span } from "../base/source.js";

/** All that expansion may know of the world outside one spec. */
export interface Environment {
  /** The config's `define`: integers, strings, booleans, and arrays and records of them. */
  readonly constants: Readonly<Record<string, unknown>>;
  /** The config's `banner`. */
  readonly banner: string | undefined;
  /** Reads the spec that `@include "specifier"` names in the file `from`. It may throw a `SpecError`. */
  include(specifier: string, from: string): Source | undefined;
  stockMacroNames(): readonly string[];
  stockMacro(name: string): Source | undefined;
  /** What reflect/ has replied so far, by question key. */
  readonly replies: ReadonlyMap<string, Reply>;
}

/** A whole file, with line feeds, and not yet formatted. */
export type Draft =
  /** A file of argsmith's own, header included. `namedAt` is the `to "PATH"` of a named output. */
  | { readonly kind: "file"; readonly path: string; readonly text: string; readonly namedAt?: Span }
  /** The user's file with its regions written anew. Once it is formatted, `spliceRegions` takes them from it. */
  | { readonly kind: "regions"; readonly path: string; readonly text: string };

export type Expansion =
  /** No draft for a spec with nothing to write, nor for a TypeScript file with no directive and no region. */
  | { readonly kind: "done"; readonly drafts: readonly Draft[]; readonly isUnparsed?: boolean }
  /**
   * Expand again once there are more replies. `namesOutputs` says that it may yet write files other than its own, and
   * `named` has the skeletons of those among them that wait for replies themselves.
   */
  | {
      readonly kind: "open";
      readonly partial: PartialDraft;
      readonly named: readonly PartialDraft[];
      readonly namesOutputs: boolean;
    }
  | { readonly kind: "failed"; readonly diagnostics: readonly Diagnostic[] };
