import { setImmediate as nextTurn } from "node:timers/promises";
import { dirname } from "../../base/paths.js";
import { configOf } from "../../engine/config.js";
import type { Files } from "../../engine/files.js";
import type { Host } from "../../engine/host.js";
import { reasonOf } from "../report/report.js";
import { trackFiles } from "../../engine/tracked-files.js";
import type { Reflector } from "../../reflect/protocol/index.js";
import { findSpecsOfPackage } from "../find/find.js";
import { Formatter } from "../format/formatter.js";
import { toolFor } from "../format/tool.js";
import { stockMacroFolder } from "./installation.js";

async function loadReflector(): Promise<Reflector> {
  try {
    const { createReflector } = await import("../../reflect/ts6/index.js");
    return createReflector({ fullProgram: process.env.ARGSMITH_FULL_PROGRAM === "1" });
  } catch (cause) {
    throw new Error(`The compiler could not be loaded: ${reasonOf(cause).split("\n")[0]}`, { cause });
  }
}

function usesOxfmt(files: Files, spec: string): boolean {
  try {
    return configOf(trackFiles(files), dirname(spec)).formatter === "oxfmt";
  } catch {
    // Building the spec will report its broken config.
    return false;
  }
}

/** The compiler and the formatter, which stay loaded from one run to the next. Close it when done. */
export class Tools {
  readonly #formatter = new Formatter();
  #reflector: Promise<Reflector> | undefined;

  /** The host for one run. With the `specs` that the run will build, the formatter can start its threads early. */
  hostFor(files: Files, specs: readonly string[] = []): Host {
    this.#formatter.prepare(specs[0] && usesOxfmt(files, specs[0]) ? 0 : specs.length);
    return {
      files,
      stockMacroFolder,
      findSpecs: (folder) => findSpecsOfPackage(trackFiles(files), folder),
      format: async ({ path, text, config, files, blame, exact }) =>
        this.#formatter.format(toolFor(files, config, dirname(path), blame), path, text, blame, exact),
      reflector: () => (this.#reflector ??= loadReflector()),
      pause: () => nextTurn(),
    };
  }

  close(): Promise<void> {
    return this.#formatter.close();
  }
}
