import { ancestorsOf, entryOf, isSpecFile } from "../base/paths.js";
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
