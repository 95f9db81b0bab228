// A wrapper calls its target, which `import type { client }` doesn't allow. So the output imports it as a value.
import type { Edit } from "../../base/edits.js";
import type { Import } from "../../typescript/imports.js";
import { VALUE, type Names, type Use } from "../../typescript/scopes.js";
import { marksOf, type Output } from "./parse.js";

/** The imports of types alone that a wrapper uses as values, with those uses. */
export function calledImports({ pieces }: Output, names: Names, imports: readonly Import[]): Map<Import, Use[]> {
  const isValue = ({ inType, meaning }: Use): boolean => !inType && meaning === VALUE;
  const suspects = imports.filter(({ typeOnly, local }) => typeOnly && names.free.get(local)?.some(isValue));
  if (suspects.length === 0) return new Map();
  const bounds = marksOf(pieces, "wrappers-begin", "wrappers-end");
  const depthAt = (start: number): number =>
    bounds.reduce((sum, it) => (it.offset > start ? sum : sum + (it.mark.kind === "wrappers-begin" ? 1 : -1)), 0);
  const entries = suspects.map(
    (entry) => [entry, names.free.get(entry.local)!.filter((use) => isValue(use) && depthAt(use.start) > 0)] as const,
  );
  return new Map(entries.filter(([, uses]) => uses.length > 0));
}

/** For a user's file, whose own imports stay as they are: the wrappers use a second import, named `local`. */
export function renamedUses(entry: Import, uses: readonly Use[], local: string): Edit[] {
  return uses.map(({ start, path }) => {
    const parent = path.parent?.node;
    const isShorthand = parent?.type === "ObjectProperty" && parent.shorthand;
    return { start, end: start + entry.local.length, text: isShorthand ? `${entry.local}: ${local}` : local };
  });
}
