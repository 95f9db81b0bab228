import { parse } from "jsonc-parser";
import {
  ancestorsOf,
  dirname,
  entryOf,
  isDeclarationFile,
  isRelativeSpecifier,
  isSpecFile,
  isTypeScriptFile,
  resolve,
} from "../base/paths.js";
import { endingFor, endingIn, specifiersIn, type ImportEnding } from "../typescript/import-endings.js";
import type { Files } from "./files.js";
import type { TrackedFiles } from "./tracked-files.js";

function nearestWith(files: Pick<Files, "kind">, name: string, folder: string): string | undefined {
  return ancestorsOf(folder).find((ancestor) => files.kind(entryOf(ancestor, name)) !== "missing");
}

export const repositoryOf = (files: Pick<Files, "kind">, folder: string): string | undefined =>
  nearestWith(files, ".git", folder);

/** The folder of the nearest `package.json`; without one, the repository, or else `folder` itself. */
export function packageOf(files: Pick<Files, "kind">, folder: string): string {
  return nearestWith(files, "package.json", folder) ?? repositoryOf(files, folder) ?? folder;
}

/** The folder of the package `name`, as code in `folder` finds it. */
export function findPackage(files: TrackedFiles, name: string, folder: string): string | undefined {
  return ancestorsOf(folder)
    .map((ancestor) => entryOf(ancestor, `node_modules/${name}`))
    .find((candidate) => files.summary(`${candidate}/package.json`));
}

/** Empty where the package has no `package.json`, or a broken one. */
export function manifestOf(files: TrackedFiles, folder: string): Readonly<Record<string, unknown>> {
  try {
    return { ...JSON.parse(files.text(entryOf(folder, "package.json")) ?? "{}") };
  } catch {
    return {};
  }
}

/** `@scope/name/lists.args` gives `@scope/name` and `lists.args`. */
export function splitSpecifier(specifier: string): { readonly name: string; readonly subpath: string } {
  const parts = specifier.split("/");
  const length = specifier.startsWith("@") ? 2 : 1;
  return { name: parts.slice(0, length).join("/"), subpath: parts.slice(length).join("/") };
}

export function stockMacroNames(files: Files, folder: string): string[] {
  const names = [...files.entries(folder).keys()].filter(isSpecFile);
  return names.map((name) => name.replace(/\.args$/, "")).sort();
}

export interface TsconfigFile {
  readonly path: string;
  /** As it is written, so any value may be of any type. */
  readonly json: Readonly<Record<string, unknown>> & { readonly compilerOptions?: Readonly<Record<string, unknown>> };
}

/** A tsconfig and those that it extends, read without the compiler. A later one overrides an earlier one. */
export function tsconfigChain(files: TrackedFiles, path: string, depth = 0): TsconfigFile[] {
  const json: TsconfigFile["json"] = Object(parse(files.text(path) ?? "{}"));
  const bases = (depth < 10 ? [json.extends ?? []].flat() : []).map(String).flatMap((base) => {
    const { name, subpath } = splitSpecifier(base);
    const folder = isRelativeSpecifier(base) ? undefined : findPackage(files, name, dirname(path));
    const named = folder ? resolve(folder, subpath) : resolve(dirname(path), base);
    const found = [named, `${named}.json`, `${named}/tsconfig.json`].find((it) => files.kind(it) === "file");
    return found ? tsconfigChain(files, found, depth + 1) : [];
  });
  return [...bases, { path, json }];
}

/** So many files of a folder are opened in search of a relative import. */
const MOST_SAMPLES = 20;

/** As in the hand-written files of `folder` and of those above it in its package, or else as its tsconfig suggests. */
export function importEndingAt(files: TrackedFiles, folder: string, tsconfig: string | undefined): ImportEnding {
  const top = packageOf(files, folder);
  for (const above of ancestorsOf(folder).filter(({ length }) => length >= top.length)) {
    const isSource = (name: string): boolean =>
      isTypeScriptFile(name) && !isDeclarationFile(name) && !/\.(?:gen|config)\./.test(name);
    const paths = [...files.entries(above).keys()]
      .filter(isSource)
      .sort()
      .map((name) => entryOf(above, name));
    let samples = 0;
    for (const path of paths) {
      const summary = files.summary(path);
      if (!summary || summary.isSpec || summary.writer !== undefined) continue;
      const ending = endingIn(specifiersIn(files.text(path)!));
      if (ending) return ending;
      if (++samples === MOST_SAMPLES) break;
    }
  }
  if (["deno.json", "deno.jsonc"].some((name) => files.kind(entryOf(top, name)) === "file")) return "ts";
  const nearest = nearestWith(files, "tsconfig.json", folder);
  const path = tsconfig ?? (nearest && entryOf(nearest, "tsconfig.json"));
  const chain = path ? tsconfigChain(files, path) : [];
  const options: Record<string, unknown> = Object.assign({}, ...chain.map(({ json }) => json.compilerOptions));
  const isBundled =
    /^bundler$/i.test(`${options.moduleResolution}`) || /^(?:preserve|commonjs)$/i.test(`${options.module}`);
  return isBundled && endingFor(options) === "js" ? "none" : endingFor(options);
}
