import type { TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import type { Compilation } from "../program/program.js";

/** The place in an output for which types are printed. It decides which names are in scope, and what an import says. */
export interface Site {
  readonly compilation: Compilation;
  readonly checker: Checker;
  readonly file: TS.SourceFile;
  /** Names are looked up from this node. */
  readonly scope: TS.Node;
  /** The class, interface, object or block that the text goes into. */
  readonly container: TS.Node;
  /** Whether a type parameter that is not in scope may be printed: `members(Box)` speaks of `Box`'s own `T`. */
  readonly allowsFreeTypeParameters: boolean;
  /** The declarations that the printed text needs in the output, by their tagged names. See print/local-types.ts. */
  readonly localTypes: Map<string, string>;
  /** Is told of each declaration whose printed type the compiler inferred, since pending directives may change it. */
  onInferred(declaration: TS.Node | undefined): void;
}
