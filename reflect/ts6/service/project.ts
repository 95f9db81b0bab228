// The compiler's language service for one tsconfig, kept warm from one key to the next.
import { dirname } from "../../../base/paths.js";
import type { FileView } from "../../protocol/index.js";
import { bundledLibrary, ts, type TS } from "../compiler.js";
import { diskHostOf, Memory, textIn } from "../program/files.js";
import { libraryFor, withPathReferences, type Library } from "../program/library.js";
import { optionsOf, type Tsconfig } from "../program/tsconfig.js";

/** What the service is to see. */
export interface Contents {
  readonly tsconfig: Tsconfig;
  readonly files: FileView;
  readonly roots: readonly string[];
}

/** The options under which the user's own compiler would judge the output. */
function checkingOptions(tsconfig: Tsconfig): TS.CompilerOptions {
  // Only generated files are checked, and one of those may be a `.d.ts`.
  return { ...optionsOf(tsconfig), noImplicitThis: tsconfig.parsed.options.noImplicitThis, skipLibCheck: false };
}

export class ServiceProject {
  readonly service: TS.LanguageService;
  /** The service parses a file again when its version changes. */
  #versions = new Map<string, { readonly text: string | undefined; readonly version: number }>();
  #earlierVersions = this.#versions;
  #version = 0;
  #contents!: Contents;
  #options!: TS.CompilerOptions;
  #library!: Library;
  /** What the files said while imports were resolved. Once that changes, they are all resolved again. */
  #resolved = new Memory();
  #mustResolve = false;
  #disk = diskHostOf(this.#resolved.through(() => this.#contents.files));

  constructor(contents: Contents) {
    this.show(contents);
    const host: TS.LanguageServiceHost & {
      hasInvalidatedResolutions(): boolean;
      useSourceOfProjectReferenceRedirect(): boolean;
    } = {
      getProjectVersion: () => String(this.#version),
      getCompilationSettings: () => this.#options,
      getScriptFileNames: () => [...this.#contents.roots],
      getProjectReferences: () => this.#contents.tsconfig.parsed.projectReferences,
      getScriptVersion: (path) => String(this.#versionOf(path).version),
      getScriptSnapshot: (path) => {
        const { text } = this.#versionOf(path);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => dirname(this.#contents.tsconfig.path),
      getDefaultLibFileName: () => this.#library.defaultFile,
      useCaseSensitiveFileNames: () => true,
      fileExists: (path) => this.#disk.fileExists(path),
      readFile: (path) => this.#disk.readFile(path),
      directoryExists: (path) => this.#disk.directoryExists(path),
      getDirectories: (path) => this.#disk.getDirectories(path),
      realpath: (path) => this.#disk.realpath(path),
      readDirectory: (folder, extensions = [], excludes, includes = [], depth) => [
        ...this.#disk.readDirectory(folder, extensions, excludes, includes, depth),
      ],
      hasInvalidatedResolutions: () => this.#mustResolve,
      // A referenced project may not be built.
      useSourceOfProjectReferenceRedirect: () => true,
    };
    this.service = ts.createLanguageService(host);
  }

  /** Replaces what the service sees. */
  show(contents: Contents): void {
    const { tsconfig, files } = contents;
    this.#contents = contents;
    this.#options = checkingOptions(tsconfig);
    this.#library = libraryFor(dirname(tsconfig.path), this.#options, files);
    this.#version++;
    // Only the files of the last program are remembered, so that memory stays level.
    [this.#earlierVersions, this.#versions] = [this.#versions, new Map()];
    this.#mustResolve = !this.#resolved.holds(files);
    if (!this.#mustResolve) return;
    this.#resolved = new Memory();
    this.#disk = diskHostOf(this.#resolved.through(() => this.#contents.files));
  }

  #versionOf(path: string): { readonly text: string | undefined; readonly version: number } {
    if (!this.#versions.has(path)) {
      const saved = bundledLibrary(path) ?? textIn(this.#contents.files.read(path));
      const text = saved && dirname(path) === this.#library.folder ? withPathReferences(saved) : saved;
      const earlier = this.#earlierVersions.get(path);
      this.#versions.set(path, earlier && earlier.text === text ? earlier : { text, version: this.#version });
    }
    return this.#versions.get(path)!;
  }
}
