// Where a package keeps its sources and its builds, as far as its tsconfig files and the usual names tell.
import picomatch from "picomatch";
import { dirname, entryOf, isDeclarationFile, isInside, relative, resolve } from "../../base/paths.js";
import { tsconfigChain } from "../../engine/packages.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import { walk } from "./walk.js";

type Setting = "include" | "files" | "rootDir" | "outDir" | "declarationDir";

/** The paths that a tsconfig gives for one setting, itself or through a file that it extends. */
function pathsIn(files: TrackedFiles, tsconfig: string, setting: Setting): string[] {
  for (const { path, json } of tsconfigChain(files, tsconfig).reverse()) {
    const ways = [json[setting] ?? json.compilerOptions?.[setting]].flat().filter((way) => typeof way === "string");
    if (ways.length > 0)
      return ways.map((way) => resolve(dirname(path), way.replace("${configDir}", dirname(tsconfig))));
  }
  return [];
}

/** From all `tsconfig*.json` of the package, since the main one may only list the others. The main one's are first. */
function pathsFor(files: TrackedFiles, home: string, settings: readonly Setting[]): string[] {
  const others = [...files.entries(home).keys()].filter((name) => /^tsconfig.+\.json$/.test(name)).sort();
  return ["tsconfig.json", ...others].flatMap((name) =>
    settings.flatMap((setting) => pathsIn(files, entryOf(home, name), setting)),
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
