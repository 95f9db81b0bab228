// Finishes a user's file: what each directive wrote becomes a region, and the imports that they need one more.
import type { File } from "@babel/types";
import { problem, SpecError } from "../../base/diagnostics/diagnostics.js";
import type { Edit } from "../../base/edits.js";
import { blanked, type Layout } from "../../spec/regions/layout.js";
import { REGION_END, REGION_START } from "../../spec/regions/markers.js";
import { importDeclarations, importsOf, printImports, type Import } from "../../typescript/imports.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { gapAt } from "../../typescript/places.js";
import { namesOf } from "../../typescript/scopes.js";
import { Finishing } from "../draft.js";
import type { ExpandState } from "../state/context.js";
import { report } from "../state/errors.js";
import { link, usesName } from "./link.js";
import { anchorsOf, rangesOf, type Output } from "./parse.js";

/** Editors add imports inside the import region. Those that the user's own code uses are the user's. */
export function keptImports({ sheet, tree, regions, importRegion }: Layout): { imports: Import[]; bare: string[] } {
  if (!importRegion) return { imports: [], bare: [] };
  const { text, path } = sheet.source;
  const inside = importDeclarations(tree).filter(
    ({ start }) => importRegion.start <= start! && start! < importRegion.end,
  );
  const parsed = parseTypeScript(blanked(text, regions), path);
  const own = parsed.kind === "tree" ? parsed.tree : tree;
  const names = namesOf(own);
  return {
    imports: inside
      .flatMap((declaration) => importsOf(declaration, text))
      .filter(({ local }) => usesName(own, names, local)),
    bare: inside.filter(({ specifiers }) => specifiers.length === 0).map(({ start, end }) => text.slice(start!, end!)),
  };
}

/** The user's file with markers around what each directive wrote, and with its import region. */
export function finishRegionFile(
  output: Output & { readonly tree: File },
  offered: readonly Import[],
  layout: Layout,
  state: ExpandState,
): Finishing {
  const { path, text, tree } = output;
  const kept = keptImports(layout);
  const linked = link(output, offered, kept.imports.length + kept.bare.length > 0, state);
  for (const { directive, begin, end } of rangesOf(output.pieces)) {
    const written = text.slice(begin.offset, end.offset);
    if (written.trim() === "") continue;
    const refuse = (reason: string): void =>
      report(state, new SpecError(directive.span, problem("misplaced-directive", reason)));
    if (!gapAt(tree, path, begin.offset) || !gapAt(tree, path, end.offset)) {
      refuse("A region can stand only where a statement, a member or a `case` may begin, and holds whole ones.");
    }
    const isOurs = ({ start, value }: { start?: number; value: string }): boolean =>
      start! >= begin.offset && start! < end.offset && /^[ \t]*(?:@|#(?:end)?region[ \t]+)argsmith\b/.test(value);
    if (written.includes("argsmith") && tree.comments?.some(isOurs))
      refuse("A region can't hold a directive or a marker of argsmith's.");
  }

  const file = new Finishing(output.pieces, text).edit(linked.edits);
  const pieces = file.editedPieces();
  const edits = rangesOf(pieces).flatMap(({ begin: { offset: start }, end: { offset: end } }): Edit[] => {
    const written = file.text.slice(start, end);
    if (written.trim() === "") return [{ start, end, text: "" }];
    return [
      { start, end: end - written.trimStart().length, text: `${REGION_START}\n` },
      { start: start + written.trimEnd().length, end, text: `\n${REGION_END}\n` },
    ];
  });
  const imports = [...kept.bare, ...printImports(linked.added)];
  if (linked.localTypes) imports.push(...(imports.length > 0 ? [""] : []), linked.localTypes);
  const { offset } = anchorsOf(pieces, "imports")[0]!;
  if (imports.length > 0)
    edits.push({ start: offset, end: offset, text: `${[REGION_START, ...imports, REGION_END].join("\n")}\n` });
  return file.edit(edits);
}
