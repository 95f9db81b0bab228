// Shows the files of a run to the compiler.
import { bundledLibrary, type TS } from "../compiler.js";
import type { FileView, PartialDraft } from "../../protocol/index.js";
import { hidden } from "../internals.js";

/** Adds each path that the view is asked about to `paths`. */
export function noting(view: FileView, paths: Set<string>): FileView {
  const noted =
    <Result>(ask: (path: string) => Result) =>
    (path: string): Result => {
      paths.add(path);
      return ask(path);
    };
  return {
    read: noted((path) => view.read(path)),
    isFile: noted((path) => view.isFile(path)),
    isFolder: noted((path) => view.isFolder(path)),
    list: noted((path) => view.list(path)),
    realPath: noted((path) => view.realPath(path)),
    stub: noted((path) => view.stub(path)),
  };
}

export const textIn = (file: string | PartialDraft | undefined): string | undefined =>
  typeof file === "object" ? file.text : file;

/** What the compiler needs to find the file behind an import. */
type SearchView = Omit<FileView, "stub">;

export type DiskHost = Required<Pick<TS.ModuleResolutionHost, "directoryExists" | "getDirectories" | "realpath">> &
  TS.ParseConfigHost;

export function diskHostOf(view: SearchView): DiskHost {
  const entries = (folder: string): { files: readonly string[]; directories: readonly string[] } => {
    const { files, folders } = view.list(folder);
    return { files, directories: folders };
  };
  return {
    useCaseSensitiveFileNames: true,
    fileExists: (path) => bundledLibrary(path) !== undefined || view.isFile(path),
    readFile: (path) => textIn(view.read(path)),
    directoryExists: (path) => view.isFolder(path.replace(/(?<=[^/:])\/$/, "")),
    getDirectories: (path) => [...view.list(path).folders],
    realpath: (path) => view.realPath(path),
    readDirectory: (folder, extensions, excludes, includes, depth) =>
      hidden.matchFiles(folder, extensions, excludes, includes, true, folder, depth, entries, view.realPath),
  };
}

/** Each look at the disk that went into resolving imports. In watch mode, imports lead where they did while all still hold. */
export class Memory {
  readonly #checks = new Map<string, (view: FileView) => boolean>();

  /** `current` gives the view of the round in progress. */
  through(current: () => FileView): SearchView {
    const kept =
      <Result>(name: string, ask: (view: FileView, path: string) => Result, comparable: (result: Result) => unknown) =>
      (path: string): Result => {
        const result = ask(current(), path);
        const known = comparable(result);
        this.#checks.set(`${name} ${path}`, (view) => comparable(ask(view, path)) === known);
        return result;
      };
    const itself = (result: unknown): unknown => result;
    return {
      read: kept("read", (view, path) => view.read(path), textIn),
      isFile: kept("isFile", (view, path) => view.isFile(path), itself),
      isFolder: kept("isFolder", (view, path) => view.isFolder(path), itself),
      list: kept("list", (view, path) => view.list(path), JSON.stringify),
      realPath: kept("realPath", (view, path) => view.realPath(path), itself),
    };
  }

  holds(view: FileView): boolean {
    for (const holds of this.#checks.values()) if (!holds(view)) return false;
    return true;
  }
}
