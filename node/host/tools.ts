import { setImmediate as nextTurn } from "node:timers/promises";
import { dirname, entryOf } from "../../base/paths.js";
import { configOf } from "../../engine/config.js";
import { startOf } from "../../engine/errors.js";
import type { Files } from "../../engine/files.js";
import type { Host, TextToFormat } from "../../engine/host.js";
import { reasonOf } from "../report/report.js";
import { trackFiles } from "../../engine/tracked-files.js";
import type { Reflector } from "../../reflect/protocol/index.js";
import { findSpecsOfPackage } from "../find/find.js";
import { Formatter } from "../format/formatter.js";
import { stockMacroFolder } from "./installation.js";
import { withPlugAndPlay } from "./plug-and-play.js";

async function loadReflector(): Promise<Reflector> {
  try {
    const { createReflector } = await import("../../reflect/ts6/index.js");
    return createReflector({ fullProgram: process.env.ARGSMITH_FULL_PROGRAM === "1" });
  } catch (cause) {
    throw new Error(`The compiler could not be loaded: ${reasonOf(cause).split("\n")[0]}`, { cause });
  }
}

/** Enough of a wrapper that formatting it loads and runs the code that a real one needs. */
const SAMPLE = `import type { A } from "a";
export class B<T> {
  /** Doc. */
  b<U extends A>(a: T, b?: (c: U[]) => void): Promise<T | undefined>;
  b(...args: unknown[]): unknown { return (this.a.b as (...args: unknown[]) => unknown)(...args); }
  get c(): string { if (this.a === undefined) return ""; return this.a.c; }
}`;

/** A request to format `SAMPLE` beside `spec`, if Prettier formats there. oxfmt needs no help from workers. */
function sampleFor(run: Files, spec: string | undefined): TextToFormat | undefined {
  if (spec === undefined) return undefined;
  try {
    const [files, path] = [trackFiles(withPlugAndPlay(run)), entryOf(dirname(spec), "sample.ts")];
    const config = configOf(files, dirname(spec));
    return config.formatter === "oxfmt"
      ? undefined
      : { path, text: SAMPLE, config, files, blame: startOf({ path, text: "" }) };
  } catch {
    // Building the spec will report its broken config.
    return undefined;
  }
}

/** The compiler and the formatter, which stay loaded from one run to the next. Close it when done. */
export class Tools {
  readonly #formatter = new Formatter();
  #reflector: Promise<Reflector> | undefined;

  /** The host for one run. With the `specs` that the run will build, the formatter can start its threads early. */
  hostFor(files: Files, specs: readonly string[] = []): Host {
    const sample = sampleFor(files, specs[0]);
    this.#formatter.prepare(sample ? specs.length : 0);
    return {
      files: withPlugAndPlay(files),
      stockMacroFolder,
      findSpecs: (folder) => findSpecsOfPackage(trackFiles(files), folder),
      format: (request) => this.#formatter.format(files, request),
      reflector: () => {
        if (sample && !this.#reflector) this.#formatter.warmUp(files, sample);
        return (this.#reflector ??= loadReflector());
      },
      pause: () => nextTurn(),
    };
  }

  close(): Promise<void> {
    return this.#formatter.close();
  }
}
