// Makes the compiler's program for one tsconfig, with the drafts in place of their files.
import { dirname } from "../../../base/paths.js";
import type { FileView, PartialDraft } from "../../protocol/index.js";
import { ts, type TS } from "../compiler.js";
import { ofNode, type Checker } from "../internals.js";
import type { Probe } from "../probes.js";
import { diskHostOf, Memory, noting, type DiskHost } from "./files.js";
import { libraryFor, type Library } from "./library.js";
import { resolverFor } from "./resolver.js";
import { ambientFiles } from "./roots.js";
import { ParsedFiles } from "./sources.js";
import { retryingOnStubs, withoutStubs, WrongStub } from "./stubs.js";
import { optionsOf, type Tsconfig, type Tsconfigs } from "./tsconfig.js";

export interface OpenFile {
  readonly partial: PartialDraft;
  readonly probes: readonly Probe[];
}

export interface Compilation {
  readonly program: TS.Program;
  readonly checker: Checker;
  readonly files: FileView;
  /** Each draft that the program holds. */
  readonly open: ReadonlyMap<TS.SourceFile, OpenFile>;
  /** The path of the file that an import in `importer` would lead to. */
  resolve(specifier: string, importer: TS.SourceFile): string | undefined;
  /**
   * A second program of just these files and what they import, to see what a module exports that `program` doesn't
   * hold. Where both hold a file, they share its syntax tree.
   */
  sideProgram(paths: readonly string[]): TS.Program;
}

export interface CompileRequest {
  readonly tsconfig: Tsconfig;
  /** For the projects that `tsconfig` refers to. */
  readonly tsconfigs: Tsconfigs;
  readonly partials: readonly PartialDraft[];
  readonly view: FileView;
  /** Takes each path that the result depends on. */
  readonly reads: Set<string>;
}

/** Where imports lead, and what the files said while that was worked out. */
interface Resolutions {
  readonly memory: Memory;
  readonly disk: DiskHost;
  readonly cache: TS.ModuleResolutionCache;
}

/** Keeps parsed files and resolved imports from one round, or one run, for the next. */
export class Project {
  #parsed: ParsedFiles | undefined;
  #settings = "";
  #resolutions: Resolutions | undefined;
  #program: TS.Program | undefined;
  #view: FileView | undefined;

  /** Without `usesStubs`, every file that `tsc` would read is parsed at once. That gives the same answers, more slowly. */
  constructor(private readonly usesStubs: boolean) {}

  /** `work` may be stopped and called again, each time with a new compilation. */
  compile<Result>(request: CompileRequest, work: (compilation: Compilation) => Result): Result {
    for (;;) {
      try {
        return this.#compileOnce(request, work);
      } catch (error) {
        if (!(error instanceof WrongStub)) throw error;
        this.#parsed!.wrongStubs.add(error.path);
      }
    }
  }

  /** Forgets what no longer holds. Gives whether imports still lead where they led in the last program. */
  #refresh(tsconfig: Tsconfig, options: TS.CompilerOptions, library: Library, view: FileView): boolean {
    // The tsconfig has listed its files already. To ask again about an output would make its spec a dependency.
    const listed = new Set(tsconfig.parsed.fileNames);
    this.#view = { ...view, isFile: (path) => listed.has(path) || view.isFile(path) };
    const settings = JSON.stringify([options, library, tsconfig.parsed.projectReferences]);
    if (settings !== this.#settings) {
      this.#parsed = new ParsedFiles(library, this.usesStubs);
      [this.#settings, this.#resolutions, this.#program] = [settings, undefined, undefined];
    }
    if (this.#resolutions?.memory.holds(this.#view)) return true;
    const memory = new Memory();
    const cache = ts.createModuleResolutionCache(dirname(tsconfig.path), (path) => path, options);
    this.#resolutions = { memory, cache, disk: diskHostOf(memory.through(() => this.#view!)) };
    return false;
  }

  #compileOnce<Result>(request: CompileRequest, work: (compilation: Compilation) => Result): Result {
    const { tsconfig, tsconfigs, partials, reads } = request;
    for (const read of tsconfig.reads) reads.add(read);
    const files = noting(request.view, reads);
    const options = optionsOf(tsconfig);
    const library = libraryFor(dirname(tsconfig.path), options, files);
    const isFresh = this.#refresh(tsconfig, options, library, files);
    const { cache, disk } = this.#resolutions!;
    const { getSourceFile, parseStubbed, drafts } = this.#parsed!.sourcesFor(partials, files);
    const host: TS.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...disk,
      readDirectory: (...parts) => [...disk.readDirectory(parts[0], parts[1], parts[2], parts[3], parts[4])],
      getSourceFile,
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

    const { fileNames, projectReferences = [] } = tsconfig.parsed;
    const unrelated = this.usesStubs ? [] : fileNames.filter((path) => !path.endsWith(".json"));
    const asking = partials.map(({ path }) => path).sort();
    const rootNames = [...new Set([...ambientFiles(tsconfig, files), ...asking, ...unrelated])];
    const oldProgram = isFresh && projectReferences.length === 0 ? this.#program : undefined;
    const stubbed = ts.createProgram({
      rootNames,
      options,
      host,
      projectReferences,
      ...(oldProgram && { oldProgram }),
    });
    this.#program = stubbed;

    const resolve = resolverFor(stubbed, disk, cache);
    const sideProgram = (rootNames: readonly string[]): TS.Program => {
      const bare = { ...options, noLib: true, types: [] };
      return withoutStubs(ts.createProgram({ rootNames, options: bare, host, projectReferences }), parseStubbed);
    };

    const held = [...drafts].flatMap(([path, draft]) => {
      const file = stubbed.getSourceFile(path);
      return file ? { file, ...draft } : [];
    });
    const declaresGlobals = held.some(({ file }) => !ts.isExternalModule(file) || ofNode(file).moduleAugmentations![0]);
    return retryingOnStubs(stubbed, parseStubbed, declaresGlobals, (program) => {
      // Making the checker binds the files, which gives each node the parent that `locate` needs.
      const checker = program.getTypeChecker() as Checker;
      const open = new Map(held.map(({ file, partial, locate }) => [file, { partial, probes: locate(file) }]));
      return work({ program, checker, files, open, resolve, sideProgram });
    });
  }
}
