// A formatter runs code: its own, a config's, and that of plugins. Each such module has a version here, a text that changes
// whenever the module does. Finding it out notes the reads that make the spec build again when that happens.
import { basename, dirname, entryOf, isAbsolute, isRelativeSpecifier } from "../../base/paths.js";
import type { Files } from "../../engine/files.js";
import { findPackage, splitSpecifier } from "../../engine/packages.js";
import type { TrackedFiles } from "../../engine/tracked-files.js";
import { codeTokens } from "../../typescript/tokens.js";
import { evaluateOnce, type ModuleId } from "./evaluate.js";
import { locatePlugin } from "./plugins.js";
import { configTextOf, type Tool } from "./tool.js";

/** Each word by which code could reach something outside its own file. */
const REACHES_OUT = new Set("import from require process global globalThis fetch eval Function Date /".split(" "));

/** `export default { semi: false }` gives the same for as long as its text is the same, so it needn't be run. */
function isSelfContained(code: string): boolean {
  const tokens = codeTokens(code).map(({ text }) => text);
  return tokens.includes("{") && !tokens.some((token) => REACHES_OUT.has(token));
}

/** A config that is no more than `"@acme/prettier-config"` and comments, in JSON or YAML. */
const sharedConfigIn = (text: string): string | undefined =>
  /^["']?([^\n"':={}]+)["']?$/.exec(text.replace(/(?:^|\s)(?:#|\/\/).*|^---$/gm, "").trim())?.[1];

/** By a name for each module. `run` is the `Files` behind `files`, and `plugins` are those that the config lists. */
export function versionsOf(
  run: Files,
  files: TrackedFiles,
  tool: Tool,
  plugins: Iterable<string>,
): Map<string, string> {
  const digestOf = (path: string | undefined): string | undefined => path && files.summary(path)?.digest;
  const versions = new Map([[tool.folder, `${digestOf(entryOf(tool.folder, "package.json"))}`]]);
  const { config } = tool;
  if (config === undefined) return versions;

  const evaluate = (specifier: string): void => {
    const id: ModuleId = JSON.stringify([config, specifier]);
    const evaluation = evaluateOnce(run, id);
    files.reads.add(`exports ${id}`);
    versions.set(id, [evaluation.digest, ...evaluation.files.map(digestOf)].join());
  };

  const text = configTextOf(files, dirname(config), basename(config)) ?? "";
  if (/\.[cm]?[jt]s$/.test(config)) {
    versions.set(config, text);
    if (!isSelfContained(text)) evaluate(config);
  } else if (sharedConfigIn(text)) evaluate(sharedConfigIn(text)!);

  for (const plugin of plugins) {
    const isPath = isRelativeSpecifier(plugin) || isAbsolute(plugin);
    const folder = isPath ? undefined : findPackage(files, splitSpecifier(plugin).name, dirname(config));
    const isInstalled = (isPath ? plugin : folder && files.realPath(folder))?.includes("/node_modules/");
    // An installed plugin changes only with its package, and loading it would slow down every run.
    const paths = [folder && entryOf(folder, "package.json"), locatePlugin(plugin, config)];
    if (isInstalled) versions.set(`${config} ${plugin}`, paths.map(digestOf).join());
    else evaluate(plugin);
  }
  return versions;
}
