// Chooses the formatter for a file, and notes all that its result depends on. Nothing here loads a formatter.
import { createRequire } from "node:module";
import { raise } from "../../spec/diagnostics.js";
import { ancestorsOf, dirname, entryOf, isRelativeSpecifier, resolve } from "../../spec/paths.js";
import type { Span } from "../../spec/source.js";
import type { Config } from "../config.js";
import { findPackage, manifestOf, ownPackage, splitSpecifier } from "../packages.js";
import { OXFMT_CONFIGS, PRETTIER_CONFIGS, type Reader } from "../reader.js";

/** Plain data, so that it can go to a worker. */
export interface Tool {
  readonly name: "Prettier" | "oxfmt";
  /** The real folder of its package. */
  readonly folder: string;
  /** The nearest config file and the nearest `.editorconfig`, where there are any. */
  readonly config: string | undefined;
  readonly editorconfig: string | undefined;
  /** The digest of each file that it may import. Node never imports a file twice, so a change needs a new thread. */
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
function noteImports(reader: Reader, file: string, text: string, code: Record<string, string>): void {
  const words = isCode(file) ? /(?<=["'`])[@\w.][\w@./-]*(?=["'`])/g : /[@\w.][\w@./-]*/g;
  for (const word of new Set(text.match(words))) {
    const relative = isRelativeSpecifier(word);
    if (!relative && !/prettier|oxfmt|config|^@/.test(word)) continue;
    const folder = relative ? undefined : findPackage(reader, splitSpecifier(word).name, dirname(file));
    if (folder) code[folder] = reader.summary(entryOf(folder, "package.json"))!.digest;
    if (!relative && !folder) continue;
    const path = resolveFrom(file, word) ?? resolve(folder ?? dirname(file), word);
    const digest = reader.summary(path)?.digest;
    if (!digest || path in code) continue;
    code[path] = digest;
    if (isCode(path) && !path.includes("/node_modules/")) noteImports(reader, path, reader.text(path) ?? "", code);
  }
}

function packageFor(reader: Reader, config: Config, folder: string, blame: Span): string {
  if (config.formatter === "oxfmt") {
    return findPackage(reader, "oxfmt", folder) ?? raise(blame, "formatter-missing", "oxfmt");
  }
  const own = findPackage(reader, "prettier", folder);
  if (own && String(manifestOf(reader, own).version).startsWith("3.")) return own;
  return findPackage(reader, "prettier", ownPackage) ?? raise(blame, "formatter-missing", "prettier");
}

/** The formatter for the files in `folder`. It throws a `SpecError` at `blame` if that isn't installed. */
export function toolFor(reader: Reader, config: Config, folder: string, blame: Span): Tool {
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
