// Finds the tsconfig.json that covers a file, and what it says.
import { problem, type Problem } from "../../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../../base/maps.js";
import { ancestorsOf, basename, dirname, resolve } from "../../../base/paths.js";
import type { FileView } from "../../protocol/index.js";
import { ts, type TS } from "../compiler.js";
import { withDefaults } from "./defaults.js";
import { diskHostOf, noting, textIn } from "./files.js";
import { majorVersionIn } from "./library.js";

export interface Tsconfig {
  /** For a project without a tsconfig, where one would be. */
  readonly path: string;
  readonly parsed: TS.ParsedCommandLine;
  readonly problem: Problem | undefined;
  /** The files and folders that were looked at to read it. */
  readonly reads: ReadonlySet<string>;
}

/** Syntax errors, and an `extends` that is missing or circular. An unknown option may belong to a newer compiler. */
const isFatal = ({ code }: TS.Diagnostic): boolean => code < 2000 || [5083, 5092, 6053, 18000].includes(code);

const WITHOUT_TSCONFIG = { compilerOptions: { target: "esnext", module: "preserve", jsx: "preserve" }, files: [] };

function parse(path: string, view: FileView, isRequired: boolean): Tsconfig {
  const reads = new Set<string>();
  const files = noting(view, reads);
  const host = diskHostOf(files);
  const text = textIn(files.read(path));
  const parsed =
    text === undefined
      ? ts.parseJsonConfigFileContent(WITHOUT_TSCONFIG, host, dirname(path), undefined, path)
      : ts.parseJsonSourceFileConfigFileContent(ts.parseJsonText(path, text), host, dirname(path), undefined, path);
  const major = text === undefined ? undefined : majorVersionIn(dirname(path), files);
  Object.assign(parsed.options, withDefaults(parsed.options, major));
  const error = ts.getConfigFileParsingDiagnostics(parsed).find(isFatal);
  const missing = text === undefined && isRequired ? "it doesn't exist." : undefined;
  const reason = error ? ts.flattenDiagnosticMessageText(error.messageText, " ") : missing;
  return { path, parsed, reads, problem: reason ? problem("broken-tsconfig", basename(path), reason) : undefined };
}

/** The tsconfig files of one round, each read once. */
export class Tsconfigs {
  readonly #known = new Map<string, Tsconfig>();

  constructor(private readonly view: FileView) {}

  at(path: string, isRequired = false): Tsconfig {
    return getOrAdd(this.#known, path, () => parse(path, this.view, isRequired));
  }

  /** The project that includes `file`: `start`, or one that it refers to. The search ends at a broken one. */
  #covering(start: Tsconfig, file: string, reads: Set<string>): Tsconfig | undefined {
    const projects = new Set([start]);
    for (const project of projects) {
      for (const path of project.reads) reads.add(path);
      if (project.problem || project.parsed.fileNames.includes(file)) return project;
      for (const reference of project.parsed.projectReferences ?? []) {
        projects.add(this.at(ts.resolveProjectReferencePath(reference)));
      }
    }
    return undefined;
  }

  /** The nearest tsconfig that includes `file`, else the nearest. `chosen` is the one that argsmith's config names. */
  of(file: string, chosen: string | undefined, reads: Set<string>): Tsconfig {
    if (chosen !== undefined) return this.#covering(this.at(chosen, true), file, reads) ?? this.at(chosen);
    const files = noting(this.view, reads);
    let nearest: Tsconfig | undefined;
    let root: string | undefined;
    for (const folder of ancestorsOf(dirname(file))) {
      const path = resolve(folder, "tsconfig.json");
      if (files.isFile(path)) {
        const covering = this.#covering(this.at(path), file, reads);
        if (covering) return covering.problem && nearest ? nearest : covering;
        nearest ??= this.at(path);
      }
      if (root === undefined && files.isFile(resolve(folder, "package.json"))) root = folder;
    }
    return nearest ?? this.at(resolve(root ?? dirname(file), "tsconfig.json"));
  }
}

/** The parser drops a `lib` entry that only a newer compiler knows. */
const isUnknownLibrary = ({ code, messageText }: TS.Diagnostic): boolean =>
  code === 6046 && ts.flattenDiagnosticMessageText(messageText, " ").includes("'--lib'");

export function optionsOf({ parsed: { options, errors } }: Tsconfig): TS.CompilerOptions {
  return {
    ...options,
    ...(options.lib && errors.some(isUnknownLibrary) && { lib: [...options.lib.filter(Boolean), "lib.esnext.d.ts"] }),
    // Without this, the order of a union depends on what the checker happened to see first.
    stableTypeOrdering: true,
    // Gives `this` a type in the methods of an object literal.
    noImplicitThis: true,
    noEmit: true,
  };
}
