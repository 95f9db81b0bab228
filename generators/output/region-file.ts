// Finishes a user's file: what each directive wrote becomes a region, and the imports that they need one more.
import type { Comment, File } from "@babel/types";
import { problem, SpecError } from "../../base/diagnostics/diagnostics.js";
import type { Edit } from "../../base/edits.js";
import type { Layout } from "../../spec/regions/layout.js";
import { contains, LOOSE_START, REGION_END, REGION_START } from "../../spec/regions/markers.js";
import { allImports, printImports } from "../../typescript/imports.js";
import { gapAt } from "../../typescript/places.js";
import { Finishing } from "../draft.js";
import type { ExpandState } from "../state/context.js";
import { report } from "../state/errors.js";
import type { CompleteOutput } from "./complete.js";
import { link } from "./link.js";
import { marksOf, rangesOf } from "./parse.js";

/** The user's file with markers around what each directive wrote, and with its import region. */
export function finishRegionFile(
  output: CompleteOutput & { readonly tree: File },
  layout: Layout,
  state: ExpandState,
): Finishing {
  const { path, text, tree, offered, kept } = output;
  const linked = link(output, offered, kept.length > 0, state);
  for (const { directive, start, end } of rangesOf(output.pieces)) {
    const written = text.slice(start, end);
    if (written.trim() === "") continue;
    const refuse = (reason: string): void =>
      report(state, new SpecError(directive.span, problem("misplaced-directive", reason)));
    if (!gapAt(tree, path, start) || !gapAt(tree, path, end)) {
      refuse("A region can stand only where a statement, a member or a `case` may begin, and holds whole ones.");
    }
    const isOurs = (comment: Comment): boolean =>
      contains({ start, end }, comment.start!) && /^[ \t]*(?:@|#(?:end)?region[ \t]+)argsmith\b/.test(comment.value);
    if (written.includes("argsmith") && tree.comments?.some(isOurs))
      refuse("A region can't hold a directive or a marker of argsmith's.");
  }

  const file = new Finishing(output.pieces, text).edit(linked.edits);
  const pieces = file.editedPieces();
  const loose = new Set(layout.directives.filter(({ isLoose }) => isLoose).map(({ span }) => span.start));
  const edits = rangesOf(pieces).flatMap(({ directive, start, end }): Edit[] => {
    const written = file.text.slice(start, end);
    if (written.trim() === "") return [{ start, end, text: "" }];
    const opening = loose.has(directive.span.start) ? LOOSE_START : REGION_START;
    return [
      { start, end: end - written.trimStart().length, text: `${opening}\n` },
      { start: start + written.trimEnd().length, end, text: `\n${REGION_END}\n` },
    ];
  });
  // An import that only a directive uses, as its target, is needed for the next run.
  const present = new Set([...allImports(tree, text), ...linked.added].map(({ local }) => local));
  const imports = printImports([...linked.added, ...kept.filter(({ local }) => !present.has(local))]);
  if (linked.localTypes) imports.push(...(imports.length > 0 ? [""] : []), linked.localTypes);
  const { offset } = marksOf(pieces, "imports")[0]!;
  if (imports.length > 0)
    edits.push({ start: offset, end: offset, text: `${[REGION_START, ...imports, REGION_END].join("\n")}\n` });
  return file.edit(edits);
}
