// Where a package keeps its sources and its builds, as far as its tsconfig files and the usual names tell.
import { parse } from "jsonc-parser";
import picomatch from "picomatch";
import {
  dirname,
  entryOf,
  isDeclarationFile,
  isInside,
  isRelativeSpecifier,
  relative,
  resolve,
} from "../../base/paths.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import { walk } from "./walk.js";

type Setting = "include" | "files" | "rootDir" | "outDir" | "declarationDir";

const stringsIn = (value: unknown): string[] => [value].flat().filter((item) => typeof item === "string");

/** The paths that a tsconfig gives for one setting: its own, or else those of a file of the project that it extends. */
function pathsIn(files: TrackedFiles, tsconfig: string, setting: Setting, home: string, depth = 0): string[] {
  const json = parse(files.text(tsconfig) ?? "");
  const own = stringsIn(json?.[setting] ?? json?.compilerOptions?.[setting]);
  if (own.length > 0 || depth > 8)
    return own.map((way) => resolve(dirname(tsconfig), way.replace("${configDir}", home)));
  return stringsIn(json?.extends)
    .filter(isRelativeSpecifier)
    .flatMap((way) =>
      pathsIn(files, resolve(dirname(tsconfig), way.replace(/(?<!\.json)$/, ".json")), setting, home, depth + 1),
    );
}

/** From all `tsconfig*.json` of the package, since the main one may only list the others. The main one's are first. */
function pathsFor(files: TrackedFiles, home: string, settings: readonly Setting[]): string[] {
  const others = [...files.entries(home).keys()].filter((name) => /^tsconfig.+\.json$/.test(name)).sort();
  return ["tsconfig.json", ...others].flatMap((name) =>
    settings.flatMap((setting) => pathsIn(files, entryOf(home, name), setting, home)),
  );
}

export function buildFoldersOf(files: TrackedFiles, home: string): string[] {
  const usual = ["dist", "build", "out"].map((name) => entryOf(home, name));
  return [...usual, ...pathsFor(files, home, ["outDir", "declarationDir"])];
}

const HOLDS_NO_SOURCE = /(?:^|\/)(?:\.|(?:_*tests?_*|spec|e2e|scripts|examples|@?types|typings|node_modules)(?:\/|$))/;

/** `home` itself where nothing shows another folder. */
export function sourceFolderOf(files: TrackedFiles, home: string): string {
  const named = pathsFor(files, home, ["include", "rootDir", "files"])
    .filter((path) => isInside(home, path))
    .map((path) => resolve(home, picomatch.scan(relative(home, path)).base))
    .map((path) => (/\.(?:[cm]?[jt]sx?|json)$/.test(path) ? dirname(path) : path))
    .filter((folder) => folder !== home && !HOLDS_NO_SOURCE.test(relative(home, folder)));
  const src = entryOf(home, "src");
  if (named.length > 0) return named.includes(src) ? src : named[0]!;
  if (files.kind(src) === "folder") return src;
  // `lib` is as often a build's folder, which holds only declarations or is ignored.
  const sources = walk(files, home).files.filter(({ path }) => !isDeclarationFile(path));
  const usual = ["source", "lib", "app"].map((name) => entryOf(home, name));
  return usual.find((folder) => sources.some(({ path }) => isInside(folder, path))) ?? home;
}
