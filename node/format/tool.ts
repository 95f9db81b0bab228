// Chooses the formatter for a folder, and finds its config. Nothing here loads a formatter.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
import { ancestorsOf, entryOf } from "../../base/paths.js";
import type { Span } from "../../base/source.js";
import type { Config } from "../../engine/config.js";
import { findPackage, manifestOf } from "../../engine/packages.js";
import { OXFMT_CONFIGS, PRETTIER_CONFIGS, type TrackedFiles } from "../../engine/tracked-files.js";
import { ownPackage } from "../host/installation.js";

/** Plain data, so that it can go to a worker. */
export interface Tool {
  readonly name: "Prettier" | "oxfmt";
  /** The real folder of its package. */
  readonly folder: string;
  readonly major: number;
  /** The nearest config file and the nearest `.editorconfig`, where there are any. */
  readonly config: string | undefined;
  readonly editorconfig: string | undefined;
}

const YAML_KEY = /^["']?prettier["']?[ \t]*:/m;

/** The text of the file's config: all of the file, or the part under its `prettier` key. Undefined where it has none. */
export function configTextOf(files: TrackedFiles, folder: string, name: string): string | undefined {
  if (name === "package.json") return JSON.stringify(manifestOf(files, folder).prettier);
  const text = files.text(entryOf(folder, name));
  return name === "package.yaml" ? text?.split(YAML_KEY)[1]?.split(/^[^\s#]/m, 1)[0] : text;
}

/** By the digest of a `package.json`, which would otherwise be parsed again for each output. */
const majors = new Map<string | undefined, number>();

function majorOf(files: TrackedFiles, folder: string): number {
  const digest = files.summary(entryOf(folder, "package.json"))?.digest;
  return getOrAdd(majors, digest, () => parseInt(String(manifestOf(files, folder).version)));
}

function dependsOnPrettier(files: TrackedFiles, folder: string): boolean {
  const { dependencies, devDependencies } = manifestOf(files, folder);
  return "prettier" in { ...(dependencies as object), ...(devDependencies as object) };
}

function prettierFor(files: TrackedFiles, folder: string): string | undefined {
  const installed = findPackage(files, "prettier", folder);
  const major = installed ? majorOf(files, installed) : 0;
  // Other tools, such as Changesets, bring a Prettier 2 along, which the project itself doesn't format with.
  const isUsed = major >= 3 || (major === 2 && ancestorsOf(folder).some((at) => dependsOnPrettier(files, at)));
  return isUsed ? installed : findPackage(files, "prettier", ownPackage);
}

/** The formatter for the files in `folder`. It throws a `SpecError` at `blame` if that isn't installed. */
export function toolFor(files: TrackedFiles, { formatter }: Config, folder: string, blame: Span): Tool {
  const name = formatter === "oxfmt" ? "oxfmt" : "Prettier";
  const installed =
    (name === "oxfmt" ? findPackage(files, "oxfmt", folder) : prettierFor(files, folder)) ??
    raise(blame, "formatter-missing", name.toLowerCase());
  const settings = ancestorsOf(folder).flatMap((at) => files.settings(at).map((file) => ({ at, file })));
  const nearest = (names: readonly string[]): string | undefined => {
    const found = settings.find(({ at, file }) => names.includes(file) && configTextOf(files, at, file) !== undefined);
    return found && entryOf(found.at, found.file);
  };
  return {
    name,
    folder: files.realPath(installed),
    major: majorOf(files, installed),
    config: nearest(name === "oxfmt" ? OXFMT_CONFIGS : ["package.json", ...PRETTIER_CONFIGS]),
    editorconfig: nearest([".editorconfig"]),
  };
}
