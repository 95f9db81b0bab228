import { fileURLToPath } from "node:url";
import { ancestorsOf, dirname, entryOf, resolve } from "../base/paths.js";
import type { TrackedFiles } from "./tracked-files.js";

/** The folder of the running code. Like this source file, a bundle stands one folder below argsmith's package. */
export const codeFolder = dirname(resolve(fileURLToPath(import.meta.url)));
export const ownPackage = dirname(codeFolder);

export const cacheFolderOf = (home: string): string => entryOf(home, "node_modules/.cache/argsmith");

type Finding = Pick<TrackedFiles, "kind">;

function nearestWith(reader: Finding, name: string, folder: string): string | undefined {
  return ancestorsOf(folder).find((ancestor) => reader.kind(entryOf(ancestor, name)) !== "missing");
}

export const repositoryOf = (reader: Finding, folder: string): string | undefined =>
  nearestWith(reader, ".git", folder);

/** The folder of the nearest `package.json`; without one, the repository, or else `folder` itself. */
export function packageOf(reader: Finding, folder: string): string {
  return nearestWith(reader, "package.json", folder) ?? repositoryOf(reader, folder) ?? folder;
}

/** The folder of the package `name`, as code in `folder` finds it. */
export function findPackage(reader: TrackedFiles, name: string, folder: string): string | undefined {
  return ancestorsOf(folder)
    .map((ancestor) => entryOf(ancestor, `node_modules/${name}`))
    .find((candidate) => reader.summary(`${candidate}/package.json`));
}

/** Empty where the package has no `package.json`, or a broken one. */
export function manifestOf(reader: TrackedFiles, folder: string): Readonly<Record<string, unknown>> {
  try {
    return { ...JSON.parse(reader.text(entryOf(folder, "package.json")) ?? "{}") };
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
