// An editor adds the user's imports to the import region, and a formatter that sorts imports moves them there.
import { contains } from "../../spec/regions/markers.js";
import { blanked } from "../../spec/regions/tree.js";
import { importedNamesOf } from "../../spec/regions/import-region.js";
import type { RegionFile } from "../../spec/regions/parse.js";
import type { Import } from "../../typescript/imports.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { namesOf } from "../../typescript/scopes.js";
import { codeTokens } from "../../typescript/tokens.js";
import type { ExpandState } from "../state/context.js";
import { offeredTo, usesName } from "./link.js";
import { rangesOf, type ParsedOutput } from "./parse.js";

/** The words of the file's directives that may name an import, such as `queue` in `forward * to queue.jobs`. */
function wordsInDirectives({ layout: { input, directives } }: RegionFile): Set<string> {
  const words = new Set<string>();
  for (const { span } of directives.filter(({ word }) => word !== "import")) {
    const tokens = codeTokens(input.text.slice(span.start, span.end));
    tokens.forEach(({ text }, index) => tokens[index - 1]?.text !== "." && words.add(text));
  }
  return words;
}

/** The imports of the import region that the user's own code or directives use. */
export function keptImports(regionFile: RegionFile): Import[] {
  const { input, tree, regions } = regionFile.layout;
  const imported = importedNamesOf(regionFile.layout);
  if (imported.length === 0) return [];
  const parsed = parseTypeScript(blanked(input.source.text, regions), input.source.path);
  const own = parsed.kind === "tree" ? parsed.tree : tree;
  const [names, words] = [namesOf(own), wordsInDirectives(regionFile)];
  return imported.flatMap((entry) => {
    const { local, typeOnly } = entry;
    const declared = regionFile.imports.find((other) => other.local === local);
    if (!declared)
      return usesName(own, names, local) || (words.has(local) && !names.declared.has(local)) ? [entry] : [];
    // `// @argsmith import` says where the name comes from. The user's code may need its value as well as its type.
    const needsValue = !typeOnly && names.free.get(local)?.some(({ inType }) => !inType);
    return needsValue ? [{ ...declared, typeOnly: false }] : [];
  });
}

/**
 * What the spec's own output may import; of two imports of one name, the first counts. Where a region uses `f`, an
 * included spec may now import it from elsewhere, so that import goes before the one that the import region has.
 */
export function offeredWith(kept: readonly Import[], { pieces, tree }: ParsedOutput, state: ExpandState): Import[] {
  const offered = offeredTo(state.path, state);
  const isKept = (entry: Import): boolean => kept.some(({ local }) => local === entry.local);
  if (!tree || !offered.some(isKept)) return [...offered, ...kept];

  const { free } = namesOf(tree);
  const written = rangesOf(pieces);
  const replacesKept = ({ local, typeOnly, from }: Import): boolean =>
    !kept.some((old) => old.local === local && old.from === from && typeOnly && !old.typeOnly) &&
    (state.offered.some((entry) => entry.local === local) ||
      (free.get(local) ?? []).some(({ start }) => written.some((range) => contains(range, start))));
  return [...offered.filter((entry) => !isKept(entry) || replacesKept(entry)), ...kept];
}
