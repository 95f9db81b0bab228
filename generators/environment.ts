import type { Source } from "../base/source.js";
import type { Reply } from "../reflect/protocol/index.js";
import type { Placeholder } from "../spec/syntax.js";
import type { ImportEnding } from "../typescript/import-endings.js";
import type { Step } from "./code.js";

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
  /** How relative imports end in the project around `folder`, for a spec that has none of its own to go by. */
  importEnding?(folder: string): ImportEnding;
  /** What the compiler has replied so far, by question key. */
  readonly replies: ReadonlyMap<string, Reply>;
  /** Hears what each placeholder gives in each step, for an editor to show. Ladders take longer with it. */
  readonly observe?: ((placeholder: Placeholder, text: string, step: Step | undefined) => void) | undefined;
}
