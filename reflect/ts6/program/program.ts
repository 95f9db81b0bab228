// One compiler program for a tsconfig. It holds the open skeletons, what they import, and the ambient declarations.
import { dirname } from "../../../base/paths.js";
import { libraryFiles, ts, type TS } from "../compiler.js";
import { diskHostOf, Memory, noting, type DiskHost } from "./files.js";
import type { FileView, PartialDraft } from "../../protocol/index.js";
import type { Checker } from "../internals.js";
import { libraryFor, type Library, withPathReferences } from "./library.js";
import { withProbes, type Probe, type Probed } from "../probes.js";
import { builtView, type BuiltView } from "./references.js";
import { ambientFiles, optionsOf, type Tsconfig, type Tsconfigs } from "./tsconfig.js";

export interface OpenFile {
  readonly partial: PartialDraft;
  readonly probes: readonly Probe[];
}

export interface Compilation {
  readonly program: TS.Program;
  readonly checker: Checker;
  readonly files: FileView;
  /** Each skeleton that the program holds. */
  readonly open: ReadonlyMap<TS.SourceFile, OpenFile>;
  /** Grows while questions are answered. */
  readonly reads: ReadonlySet<string>;
  /** The path of the file that an import in `importer` would lead to. */
  resolve(specifier: string, importer: TS.SourceFile): string | undefined;
  /**
   * A second program of just these files and what they import, to see what a module exports that `program` doesn't
   * hold. Where both hold a file, they share its syntax tree.
   */
  sideProgram(paths: readonly string[]): TS.Program;
}

/** Module resolutions, and what the disk said while they were made. */
interface Resolver {
  readonly memory: Memory;
  readonly host: DiskHost;
  readonly cache: TS.ModuleResolutionCache;
}

/** What is kept from one round, or one run, for the next. */
export class Project {
  readonly #sources = new Map<string, { readonly settings: string; readonly file: TS.SourceFile }>();
  #settings = "";
  #resolver: Resolver | undefined;
  #program: TS.Program | undefined;
  #view: FileView | undefined;

  /** Gives whether the last program's resolutions still hold. */
  #refresh(tsconfig: Tsconfig, options: TS.CompilerOptions, library: Library, view: FileView): boolean {
    this.#view = view;
    const settings = JSON.stringify([options, library, tsconfig.parsed.projectReferences]);
    if (settings !== this.#settings) {
      this.#sources.clear();
      [this.#settings, this.#resolver, this.#program] = [settings, undefined, undefined];
    }
    if (this.#resolver?.memory.holds(view)) return true;
    const memory = new Memory();
    const cache = ts.createModuleResolutionCache(dirname(tsconfig.path), (path) => path, options);
    this.#resolver = { memory, cache, host: diskHostOf(memory.through(() => this.#view!)) };
    return false;
  }

  #source(path: string, text: string, how: TS.ScriptTarget | TS.CreateSourceFileOptions): TS.SourceFile {
    const options = typeof how === "object" ? how : { languageVersion: how };
    const settings = `${options.languageVersion} ${options.impliedNodeFormat}`;
    const kept = this.#sources.get(path);
    if (kept?.settings === settings && kept.file.text === text) return kept.file;
    // Doc comments are copied as text, so parsing them would be wasted.
    const file = ts.createSourceFile(path, text, {
      ...options,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    });
    this.#sources.set(path, { settings, file });
    return file;
  }

  compile(tsconfig: Tsconfig, tsconfigs: Tsconfigs, partials: readonly PartialDraft[], view: FileView): Compilation {
    const reads = new Set(tsconfig.reads);
    const files = noting(view, reads);
    const options = optionsOf(tsconfig);
    const library = libraryFor(dirname(tsconfig.path), options, files);
    const isFresh = this.#refresh(tsconfig, options, library, files);
    const { cache, host: disk } = this.#resolver!;
    const given = new Map(partials.map((partial) => [partial.path, partial]));
    const probed = new Map<string, Probed & { readonly partial: PartialDraft }>();

    const textOf = (path: string): string | undefined => {
      const file = libraryFiles.get(path) ?? given.get(path) ?? files.read(path);
      if (typeof file !== "object") return file && dirname(path) === library.folder ? withPathReferences(file) : file;
      if (!probed.has(path)) probed.set(path, { ...withProbes(file), partial: file });
      return probed.get(path)!.text;
    };
    const host: TS.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...disk,
      readDirectory: (...parts) => [...disk.readDirectory(parts[0], parts[1], parts[2], parts[3], parts[4])],
      getSourceFile: (path, how) => {
        const text = textOf(path);
        return text === undefined ? undefined : this.#source(path, text, how);
      },
      getParsedCommandLine: (path) => {
        const referenced = tsconfigs.at(path);
        for (const read of referenced.reads) reads.add(read);
        return referenced.parsed.options.configFile ? referenced.parsed : undefined;
      },
      // A referenced project may not be built yet, and its sources may be this run's outputs.
      useSourceOfProjectReferenceRedirect: () => true,
      getModuleResolutionCache: () => cache,
      hasInvalidatedResolutions: () => !isFresh,
      getDefaultLibLocation: () => library.folder,
      getDefaultLibFileName: () => library.defaultFile,
      getCurrentDirectory: () => dirname(tsconfig.path),
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => {},
    };

    const rootNames = [...new Set([...ambientFiles(tsconfig, files), ...[...given.keys()].sort()])];
    const { projectReferences = [] } = tsconfig.parsed;
    const oldProgram = isFresh && projectReferences.length === 0 ? this.#program : undefined;
    const program = ts.createProgram({
      rootNames,
      options,
      host,
      projectReferences,
      ...(oldProgram && { oldProgram }),
    });
    this.#program = program;
    // Making the checker binds the files, which gives each node its parent.
    const checker = program.getTypeChecker() as Checker;

    const open = new Map<TS.SourceFile, OpenFile>();
    for (const [path, { partial, locate }] of probed) {
      const file = program.getSourceFile(path);
      if (file) open.set(file, { partial, probes: locate(file) });
    }
    let built: BuiltView | undefined;
    const resolve = (specifier: string, importer: TS.SourceFile): string | undefined => {
      const kind = options.moduleResolution;
      const isNode = options.module! >= ts.ModuleKind.Node16 && options.module! <= ts.ModuleKind.NodeNext;
      const mode = isNode && kind !== ts.ModuleResolutionKind.Bundler ? importer.impliedNodeFormat : undefined;
      if (projectReferences.length > 0) built ??= builtView(program, disk);
      const [through, kept] = built ? [built.host, undefined] : [host, cache];
      const found = ts.resolveModuleName(specifier, importer.fileName, options, through, kept, undefined, mode);
      const path = found.resolvedModule?.resolvedFileName;
      return path && (built?.sourceOf(path)?.fileName ?? path);
    };
    const sideProgram = (rootNames: readonly string[]): TS.Program =>
      ts.createProgram({ rootNames, options: { ...options, noLib: true, types: [] }, host, projectReferences });
    return { program, checker, files, open, reads, resolve, sideProgram };
  }
}
