// Chooses the formatter for a file, and notes all that its result depends on. Nothing here loads a formatter.
import { createRequire } from "node:module";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { ancestorsOf, dirname, entryOf, isRelativeSpecifier, resolve } from "../../base/paths.js";
import type { Span } from "../../base/source.js";
import type { Config } from "../../engine/config.js";
import { findPackage, manifestOf, splitSpecifier } from "../../engine/packages.js";
import { ownPackage } from "../host/installation.js";
import { OXFMT_CONFIGS, PRETTIER_CONFIGS, type TrackedFiles } from "../../engine/tracked-files.js";

/** Plain data, so that it can go to a worker. */
export interface Tool {
  readonly name: "Prettier" | "oxfmt";
  /** The real folder of its package. */
  readonly folder: string;
  /** The nearest config file and the nearest `.editorconfig`, where there are any. */
  readonly config: string | undefined;
  readonly editorconfig: string | undefined;
  /** The digest of all that it may import. Node never imports a file twice, so a change needs a new thread. */
  readonly code: Readonly<Record<string, string>>;
}

const isCode = (path: string): boolean => /\.[cm]?[jt]s$/.test(path);

function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return resolve(createRequire(file).resolve(specifier));
  } catch {
    return undefined;
  }
}

/**
 * Notes the plugins and shared configs that a config may name, and what those of the project import in turn. Only
 * running a config would tell exactly, so every quoted word and YAML item that leads to a file counts.
 */
function noteImports(reader: TrackedFiles, file: string, text: string, code: Record<string, string>): void {
  const words = new Set(text.match(isCode(file) ? /(?<=["'`])[@\w.][\w@./-]*(?=["'`])/g : /[@\w.][\w@./-]*/g));
  // A config that is one word is the name of a shared one.
  const mayBePackage = (word: string): boolean =>
    isCode(file) || words.size === 1 || /prettier|oxfmt|config|^@/.test(word);
  for (const word of words) {
    const relative = isRelativeSpecifier(word);
    if (!relative && !mayBePackage(word)) continue;
    const folder = relative ? undefined : findPackage(reader, splitSpecifier(word).name, dirname(file));
    const manifest = folder && entryOf(folder, "package.json");
    const path = relative || folder ? resolveFrom(file, word) : undefined;
    const digest = relative || path ? reader.summary(path ?? resolve(dirname(file), word))?.digest : undefined;
    // A thread remembers an import that failed too, so a file's arrival is a change.
    code[`${file} ${word}`] = `${manifest && reader.summary(manifest)!.digest} ${digest}`;
    if (manifest && !path && !(manifest in code)) {
      // `require` can't resolve a package that exports only to `import`.
      code[manifest] = reader.summary(manifest)!.digest;
      const exported = JSON.stringify(manifestOf(reader, folder).exports ?? []);
      noteImports(reader, reader.realPath(manifest), exported, code);
    }
    if (!path || !digest || path in code) continue;
    code[path] = digest;
    if (isCode(path) && !path.includes("/node_modules/")) noteImports(reader, path, reader.text(path) ?? "", code);
  }
}

function packageFor(reader: TrackedFiles, config: Config, folder: string, blame: Span): string {
  if (config.formatter === "oxfmt") {
    return findPackage(reader, "oxfmt", folder) ?? raise(blame, "formatter-missing", "oxfmt");
  }
  const own = findPackage(reader, "prettier", folder);
  if (own && String(manifestOf(reader, own).version).startsWith("3.")) return own;
  return findPackage(reader, "prettier", ownPackage) ?? raise(blame, "formatter-missing", "prettier");
}

/** The formatter for the files in `folder`. It throws a `SpecError` at `blame` if that isn't installed. */
export function toolFor(reader: TrackedFiles, config: Config, folder: string, blame: Span): Tool {
  const isOxfmt = config.formatter === "oxfmt";
  const settings = ancestorsOf(folder).flatMap((at) => reader.settings(at).map((name) => ({ at, name })));
  const configText = ({ at, name }: { at: string; name: string }): string | undefined => {
    if ((isOxfmt ? OXFMT_CONFIGS : PRETTIER_CONFIGS).includes(name)) return reader.text(entryOf(at, name));
    return name === "package.json" && !isOxfmt ? JSON.stringify(manifestOf(reader, at).prettier) : undefined;
  };
  const nearest = settings.find((setting) => configText(setting) !== undefined);
  const editorconfig = settings.find(({ name }) => name === ".editorconfig");
  const home = packageFor(reader, config, folder, blame);
  const code = { [home]: reader.summary(entryOf(home, "package.json"))!.digest };
  const file = nearest && entryOf(nearest.at, nearest.name);
  if (file) {
    if (isCode(file)) code[file] = reader.summary(file)!.digest;
    noteImports(reader, file, configText(nearest)!, code);
  }
  return {
    name: isOxfmt ? "oxfmt" : "Prettier",
    folder: reader.realPath(home),
    config: file,
    editorconfig: editorconfig && entryOf(editorconfig.at, editorconfig.name),
    code,
  };
}
