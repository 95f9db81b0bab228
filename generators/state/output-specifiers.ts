// Until an output is linked, its imports of other outputs all end in `.js`. Then they get the project's own ending.
import { getOrAdd } from "../../base/maps.js";
import {
  dirname,
  isRelativeSpecifier,
  isSpecFile,
  outputOf,
  resolve,
  runtimePath,
  specifierOf,
} from "../../base/paths.js";
import { blanked } from "../../spec/regions/tree.js";
import { endingIn, specifiersFor, specifiersIn, type ImportEnding } from "../../typescript/import-endings.js";
import type { ExpandState } from "./context.js";

const endings = new WeakMap<ExpandState, ImportEnding>();

/** Imports inside a region don't count: argsmith wrote them, and a run from scratch would not see them. */
function endingOf({ source, spec, environment }: ExpandState): ImportEnding {
  const own = specifiersIn(blanked(source.text, spec.regionFile?.layout.regions ?? []));
  const offered = spec.regionFile?.imports.map(({ from }) => from) ?? [];
  return endingIn([...own, ...offered]) ?? environment.importEnding?.(dirname(source.path)) ?? "js";
}

/** The specifier as the file `importer` should write it. Only one that names this spec's output, or an included one's, changes. */
export function inProjectStyle(specifier: string, importer: string, state: ExpandState): string {
  if (!isRelativeSpecifier(specifier)) return specifier;
  const outputs = [...state.included.keys()].map((path) => (isSpecFile(path) ? outputOf(path) : path));
  const output = outputs.find((path) => runtimePath(path) === resolve(dirname(importer), specifier));
  if (!output) return specifier;
  const ending = getOrAdd(endings, state, endingOf);
  // Node finds no file without its extension from an ES module, even in a CommonJS package.
  return specifiersFor(
    specifierOf(output, importer),
    ending === "none" && importer.endsWith(".mts") ? "js" : ending,
  )[0];
}
