// A user's file as a spec: its own text passes through, and what each directive writes becomes a region.
import type { File } from "@babel/types";
import { problem, raise, SpecError } from "../../base/diagnostics/diagnostics.js";
import { readDirective } from "../../spec/parse/directive.js";
import { allImports, importDeclarations, importsOf, printImports, type Import } from "../../typescript/imports.js";
import { REGION_END, REGION_START } from "../../spec/regions/markers.js";
import { gapAt } from "../../typescript/places.js";
import { PAD, Cursor } from "../../spec/parse/cursor.js";
import { blanked, importRegionOffset, type DirectiveLines, type Layout } from "../../spec/regions/layout.js";
import { namesOf } from "../../typescript/scopes.js";
import type { Directive, Template, TemplateNode } from "../../spec/syntax.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { editedText, type Edit } from "../../base/edits.js";
import { applyEdits, joinPieces } from "../code.js";
import type { ExpandState } from "../state/context.js";
import { asSpecError, report } from "../state/errors.js";
import { link, usesName } from "./link.js";
import { anchorsOf, stretchesOf, type Output } from "./parse.js";

// // @argsmith import { f } from "./f.js"
function readImport({ sheet }: Layout, { span }: DirectiveLines): Import[] {
  const text = sheet.text.slice(span.start + 1, span.end).replaceAll(PAD, " ");
  const parsed = parseTypeScript(text, "import.ts");
  const offset = span.start + 1 + (parsed.kind === "error" ? parsed.offset : 0);
  const imports = parsed.kind === "tree" && parsed.tree.program.body.length === 1 ? allImports(parsed.tree, text) : [];
  if (imports.length > 0) return imports;
  return raise(
    { ...span, start: offset, end: offset + 1 },
    "syntax-error",
    parsed.kind === "error" ? parsed.reason : "Expected one import of names",
  );
}

function readLines({ sheet, tree }: Layout, { start, span }: DirectiveLines): Directive {
  return readDirective(new Cursor(sheet, span.start, span.end), (wanted): Template => {
    const above = wanted === "doc" ? tree.comments?.findLast(({ end }) => end! <= start) : undefined;
    if (
      above?.type !== "CommentBlock" ||
      !above.value.startsWith("*") ||
      !/^[ \t]*\n$/.test(sheet.text.slice(above.end!, start))
    )
      return [];
    return [{ kind: "text", text: `/*${above.value}*/`, span: { ...span, start: above.start!, end: above.end! } }];
  });
}

/** Editors add imports inside the import region. Those that the user's own code uses are the user's. */
function keptImports({ sheet, tree, regions, importRegion }: Layout): { imports: Import[]; bare: string[] } {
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

export interface RegionFile {
  /** The user's text without its regions, and each directive after its own lines. */
  readonly nodes: Template;
  /** The node, with no text, that stands where the import region goes. */
  readonly importsAt: TemplateNode;
  /** The import region holds imports that are the user's own, and these among them bring in no name. */
  readonly keepsImports: boolean;
  readonly bareImports: readonly string[];
}

export function readRegionFile(layout: Layout, state: ExpandState): RegionFile {
  const { source } = layout.sheet;
  const kept = keptImports(layout);
  state.offered.push(...kept.imports);
  for (const error of layout.errors) report(state, error);

  const at = importRegionOffset(layout);
  const importsAt: TemplateNode = { kind: "text", text: "", span: { source, start: at, end: at } };
  const stops: { start: number; end: number; node?: TemplateNode }[] = [...layout.regions];
  for (const lines of layout.directives) {
    try {
      if (lines.word === "import") state.offered.push(...readImport(layout, lines));
      else stops.push({ start: lines.end, end: lines.end, node: readLines(layout, lines) });
    } catch (error) {
      report(state, asSpecError(error, lines.span));
    }
  }
  stops.push({ start: at, end: at, node: importsAt });

  const nodes: TemplateNode[] = [];
  let copied = 0;
  const copyTo = (end: number): void => {
    if (copied < end)
      nodes.push({ kind: "text", text: source.text.slice(copied, end), span: { source, start: copied, end } });
  };
  for (const { start, end, node } of stops.sort((a, b) => a.start - b.start || a.end - b.end)) {
    copyTo(start);
    copied = Math.max(copied, end);
    if (node) nodes.push(node);
  }
  copyTo(source.text.length);
  return { nodes, importsAt, keepsImports: kept.imports.length + kept.bare.length > 0, bareImports: kept.bare };
}

/** The user's file with markers around what each directive wrote, and with its import region. */
export function finishRegionFile(
  output: Output & { readonly tree: File },
  offered: readonly Import[],
  host: RegionFile,
  state: ExpandState,
): string {
  const { path, text, tree } = output;
  const linked = link(output, offered, host.keepsImports, state);
  const marked = [...output.pieces];
  for (const { begin, end } of stretchesOf(marked)) {
    const written = text.slice(begin.offset, end.offset);
    if (written.trim() === "") continue;
    const refuse = (reason: string): void =>
      report(state, new SpecError(begin.anchor.directive.span, problem("misplaced-directive", reason)));
    if (!gapAt(tree, path, begin.offset) || !gapAt(tree, path, end.offset)) {
      refuse("A region can stand only where a statement, a member or a `case` may begin, and holds whole ones.");
    }
    const isOurs = ({ start, value }: { start?: number; value: string }): boolean =>
      start! >= begin.offset && start! < end.offset && /^[ \t]*(?:@|#(?:end)?region[ \t]+)argsmith\b/.test(value);
    if (written.includes("argsmith") && tree.comments?.some(isOurs))
      refuse("A region can't hold a directive or a marker of argsmith's.");
  }

  const pieces = applyEdits(marked, linked.edits);
  const whole = joinPieces(pieces);
  const edits = stretchesOf(pieces).map(({ begin, end }): Edit => {
    const written = whole.slice(begin.offset, end.offset).trim();
    return { start: begin.offset, end: end.offset, text: written && `${REGION_START}\n${written}\n${REGION_END}\n` };
  });
  const imports = [...host.bareImports, ...printImports(linked.added)];
  const { offset } = anchorsOf(pieces, "imports")[0]!;
  if (imports.length > 0)
    edits.push({ start: offset, end: offset, text: `${[REGION_START, ...imports, REGION_END].join("\n")}\n` });
  return editedText(
    whole,
    edits.filter(({ start, end, text }) => start < end || text),
  );
}
