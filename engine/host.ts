// All that the engine needs from the outside. The command line supplies the disk (node/host/), an editor adds its unsaved
// buffers, and a test may keep a whole project in memory.
import type { Span } from "../base/source.js";
import type { Environment } from "../generators/environment.js";
import type { Reflector } from "../reflect/protocol/index.js";
import type { Config } from "./config.js";
import type { LineEnd } from "./encoding.js";
import type { Files } from "./files.js";
import type { TrackedFiles } from "./tracked-files.js";

export interface Host {
  readonly files: Files;
  /** The folder, among `files`, that holds `pipe.args` and the other stock macros. */
  readonly stockMacroFolder: string;
  /** The spec files and files with regions of the package in `folder`, whether or not they are being built. */
  findSpecs(folder: string): readonly string[];
  /** Rejects with a `SpecError` at `request.blame` if the formatter is missing or fails. */
  format(request: TextToFormat): Promise<Formatted>;
  /** Called only if a spec asks about types, since the compiler is slow to load. */
  reflector(): Promise<Reflector>;
  /** Awaited between two specs, so that a formatter on other threads can be handed more work. */
  pause(): Promise<void>;
  /** Added to the environment of each expansion, as an editor adds its hooks. */
  readonly environment?: Partial<Environment>;
}

export interface TextToFormat {
  readonly path: string;
  readonly text: string;
  readonly config: Config;
  /** The formatter's config is read through these, so that the spec is built again when it changes. */
  readonly files: TrackedFiles;
  readonly blame: Span;
  /** Format exactly as the formatter's own command would, with no short cut. */
  readonly exact?: boolean;
}

export interface Formatted {
  /** With line feeds. */
  readonly text: string;
  /** What the formatter's config asks for in a new file. */
  readonly lineEnd: LineEnd;
  readonly printWidth: number;
  /** The formatter would have refused a syntax error. Prettier's `typescript` parser lets many pass. */
  readonly isStrict: boolean;
}
