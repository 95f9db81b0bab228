// The package that a file belongs to, and the specifiers that its `exports` offer.
import { getOrAdd } from "../../../base/maps.js";
import {
  ancestorsOf,
  basename,
  dirname,
  isDeclarationFile,
  relative,
  resolve,
  runtimePath,
} from "../../../base/paths.js";
import { ts } from "../compiler.js";
import { textIn } from "../program/files.js";
import type { Compilation } from "../program/program.js";

export interface Package {
  readonly folder: string;
  /** As an import writes it: `ws` for `@types/ws`. */
  readonly name: string;
  /** The `exports` of its package.json that begin with "./". */
  readonly subpaths: readonly (readonly [key: string, target: unknown])[];
}

function readPackage({ files }: Compilation, folder: string): Package | undefined {
  const path = resolve(folder, "package.json");
  const text = files.isFile(path) ? textIn(files.read(path)) : undefined;
  const { name, exports } = (text ? ts.parseConfigFileTextToJson(path, text).config : undefined) ?? {};
  // The folder's name counts, since a package may be installed under another name than its own.
  const installed = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(folder)?.[1];
  if (typeof name !== "string" || (installed === undefined && folder.includes("/node_modules/"))) return undefined;
  return {
    folder,
    name: (installed ?? name).replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : "")),
    subpaths: Object.entries(exports ?? {}).filter(([key]) => key.startsWith("./")),
  };
}

const packagesByFolder = new WeakMap<Compilation, Map<string, Package | undefined>>();

export function packageHolding(compilation: Compilation, file: string): Package | undefined {
  const known = getOrAdd(packagesByFolder, compilation, () => new Map());
  for (const folder of ancestorsOf(dirname(file))) {
    const found = getOrAdd(known, folder, () => readPackage(compilation, folder));
    if (found) return found;
  }
  return undefined;
}

/** `rxjs/operators` and `rxjs/ajax`: the entries that are listed one by one. */
export const listedEntries = ({ name, subpaths }: Package): string[] =>
  subpaths.filter(([key]) => !key.includes("*")).map(([key]) => name + key.slice(1));

/** The paths of an `exports` entry under all its conditions. */
const pathsOf = (target: unknown): string[] =>
  typeof target === "string" ? [target] : Object.values(target ?? {}).flatMap(pathsOf);

/** What `*` must stand for to make `pattern` give `path`. */
function starOf(pattern: string, path: string): string[] {
  const [head = "", tail] = pattern.split("*");
  const matches = tail !== undefined && path.startsWith(head) && path.endsWith(tail);
  return matches ? [path.slice(head.length, path.length - tail.length)] : [];
}

/**
 * The entries that a pattern may offer for `file`, or for an index file above it: with `"./*": "./dist/*.js"`,
 * `dist/Option.d.ts` gives `effect/Option`. They are guesses, for the compiler's resolution to confirm.
 */
export function patternEntries({ folder, name, subpaths }: Package, file: string): string[] {
  const extension = /(?:\.d)?\.[^./]+$/.exec(file)?.[0] ?? "";
  const inner = ancestorsOf(dirname(file)).filter((it) => it.length > folder.length);
  const files = [file, ...inner.map((it) => `${it}/index${extension}`)].map((it) => `./${relative(folder, it)}`);
  // "./core/*" comes before "./core/*.js".
  const patterns = subpaths.filter(([key]) => key.includes("*")).sort(([a], [b]) => a.length - b.length);
  const matched = files.flatMap((path) =>
    patterns.flatMap(([key, target]) => {
      const stars = pathsOf(target).flatMap((it) => [...starOf(it, runtimePath(path)), ...starOf(it, path)]);
      return stars.map((star) => key.replace("*", () => star));
    }),
  );
  // In a workspace, `file` may be the source of what the pattern names.
  const byName = patterns.map(([key]) => key.replace("*", () => basename(file).slice(0, -extension.length)));
  return [...new Set([...matched, ...byName])].filter((it) => !isDeclarationFile(it)).map((it) => name + it.slice(1));
}

/** `rxjs/internal/types` resolves, but its authors don't mean it to be imported. */
export const looksPrivate = (owner: Package, specifier: string): boolean =>
  /\/(?:internals?|private|dist|build|src|_[^/]*)(?:\/|$)/.test(specifier.slice(owner.name.length));
