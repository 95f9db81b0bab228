// Under Yarn's Plug'n'Play there is no `node_modules`: Yarn tells Node where each package is, mostly inside a zip file,
// which it lets `node:fs` read. This shows such a project as pnpm would lay it out, with a `node_modules` of links in
// each package, so the compiler and the rest of argsmith need know nothing of Yarn.
import Module from "node:module";
import { getOrAdd } from "../../base/maps.js";
import { resolve } from "../../base/paths.js";
import type { FolderEntry, Files } from "../../engine/files.js";

/** What is used of https://yarnpkg.com/advanced/pnpapi */
interface PnpApi {
  findPackageLocator(path: string): object | null;
  getPackageInformation(locator: object): { packageLocation: string; packageDependencies: Map<string, unknown> };
  resolveToUnqualified(name: string, issuer: string | null, options?: { considerBuiltins: boolean }): string;
  resolveVirtual?(path: string): string | null;
}

const findApi = (Module as { findPnpApi?: (path: string) => PnpApi | null }).findPnpApi;

/** A `node_modules` in a path, with what follows it: nothing, a scope, or a package's name. */
const PACKAGE_STEP = /\/node_modules(?:\/(@[^/]+(?:\/[^/]+)?|[^/.][^/]*)|$)/g;

/** A path on the disk, or a folder that exists only here, with the names in it. */
type Place = string | { readonly names: readonly string[] };

function dependencyFolder(api: PnpApi, name: string, owner: string): string | undefined {
  try {
    const folder = api.resolveToUnqualified(name, `${owner}/`, { considerBuiltins: false });
    // A workspace with peer dependencies has an alias for each user. Its outputs are generated at its real path.
    return resolve((!folder.includes("node_modules") && api.resolveVirtual?.(folder)) || folder);
  } catch {
    return undefined;
  }
}

function placeOf(files: Files, path: string): Place {
  for (const { 0: step, 1: name, index } of path.matchAll(PACKAGE_STEP)) {
    const owner = path.slice(0, index);
    const api = findApi!(`${owner}/`);
    const locator = api?.findPackageLocator(`${owner}/`);
    const found = locator && api!.getPackageInformation(locator);
    if (!api || !found || resolve(found.packageLocation) !== owner) continue;
    // An install changes this file, so looking at it tells the cache and watch mode to look again.
    files.kind(resolve(api.resolveToUnqualified("pnpapi", null)));
    if (name === undefined || /^@[^/]+$/.test(name)) {
      const prefix = name ? `${name}/` : "";
      const inside = [...found.packageDependencies.keys()].filter((dependency) => dependency.startsWith(prefix));
      return { names: inside.map((dependency) => dependency.slice(prefix.length).split("/")[0]!) };
    }
    const folder = dependencyFolder(api, name, owner);
    // The rest may go on into the dependency's own `node_modules`.
    if (folder !== undefined) return placeOf(files, folder + path.slice(index + step.length));
  }
  return path;
}

type Answer<Name extends keyof Files> = ReturnType<Files[Name]>;

const LINKED_FOLDER: FolderEntry = { kind: "folder", link: true };
const views = new WeakMap<Files, Files>();

function withPackageLinks(files: Files): Files {
  /** `forFolder` answers for a `node_modules` or a scope in it, which the disk doesn't have. */
  const asking =
    <Name extends keyof Files>(name: Name, forFolder: (names: readonly string[], path: string) => Answer<Name>) =>
    (path: string): Answer<Name> => {
      const place = placeOf(files, path);
      return typeof place === "string" ? (files[name](place) as Answer<Name>) : forFolder(place.names, path);
    };
  return {
    kind: asking("kind", () => "folder"),
    size: asking("size", () => 0),
    bytes: asking("bytes", () => undefined),
    summary: asking("summary", () => undefined),
    entries: asking("entries", (names) => new Map(names.map((name) => [name, LINKED_FOLDER]))),
    realPath: asking("realPath", (_, path) => path),
  };
}

/** `files` itself, unless Yarn has started this process in a Plug'n'Play project. */
export const withPlugAndPlay = (files: Files): Files => (findApi ? getOrAdd(views, files, withPackageLinks) : files);
