// Moves regions from a formatted draft into the user's file. Prettier's range formatting would touch bytes outside them.
import type { File, Node } from "@babel/types";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { importDeclarations } from "../../typescript/imports.js";
import { importKeys, importRegionFor, importRegionOffset, sectionsOf, type Format } from "./import-region.js";
import { layoutOf, type DirectiveLines, type Layout, type Lines, type Region } from "./layout.js";
import { marginAt, savedOffset, type Source } from "../../base/source.js";
import { eachChild } from "../../typescript/parse.js";
import { codeOf } from "../../typescript/same-code.js";
import { commentsIn, excerptOf, nodesIn } from "./declarations.js";
import { mergeLoose } from "./loose.js";
import { contains, LOOSE_START } from "./markers.js";
import { editedText, type Edit } from "../../base/edits.js";

/** The text of template literals, whose blank space is part of their value. */
function literalRanges(tree: File, { start, end }: Lines): Lines[] {
  const found: Lines[] = [];
  const visit = (node: Node): void => {
    if (node.type === "TemplateElement") found.push({ start: node.start!, end: node.end! });
    else if (node.start! < end && node.end! > start) eachChild(node, visit);
  };
  visit(tree.program);
  return found;
}

/** A region's lines, moved from the indent `from` to the indent `to`. */
function reindented({ input, tree }: Layout, region: Region, from: string, to: string): string {
  const text = input.source.text.slice(region.start, region.end);
  if (from === to) return text;
  // Where the user indents with tabs and the formatter with spaces, the deeper levels get tabs too.
  const level = /^\t+$/.test(to) && /^ +$/.test(from) ? " ".repeat(from.length / to.length) : "";
  const literals = text.includes("`") ? literalRanges(tree, region) : [];
  return text.replace(/(?<=^|\n)[ \t]*(?=[^\n])/g, (indent, at: number) => {
    if (literals.some(({ start, end }) => start < region.start + at && region.start + at <= end)) return indent;
    if (indent.length < from.length) return to.slice(0, Math.max(0, to.length - from.length + indent.length));
    return to + (level ? indent.slice(from.length).replaceAll(level, "\t") : indent.slice(from.length));
  });
}

/** Applies edits that are in a layout's offsets. New lines end as the line before them does. */
function editSaved(saved: Source, { input: { source } }: Layout, edits: readonly Edit[]): string {
  const lineEndAt = (offset: number): string | undefined => /^(?:\r\n?|\n)/.exec(saved.text.substr(offset, 2))?.[0];
  const first = lineEndAt(saved.text.search(/[\r\n]/)) ?? "\n";
  // The layout's text has a last line end. If the saved text has none, it is added for the edits and then taken off.
  const added = /^[\r\n]?$/.test(saved.text.slice(-1)) ? "" : first;
  const moved = (offset: number): number =>
    offset === source.text.length ? saved.text.length + added.length : savedOffset(source, offset);
  const edited = editedText(
    saved.text + added,
    edits.map(({ start, end, text }) => {
      const lineEnd = (start > 0 && lineEndAt(savedOffset(source, start - 1))) || first;
      return { start: moved(start), end: moved(end), text: text.replaceAll("\n", lineEnd) };
    }),
  );
  return added ? edited.slice(0, edited.endsWith("\r\n") ? -2 : -1) : edited;
}

/** The directives that may have a region. Every version of the file has them, in the same order. */
const writersOf = ({ directives }: Layout): DirectiveLines[] => directives.filter(({ word }) => word !== "import");

/** The top-level imports that directives have written, as in `expand { import … }`. */
const importsInRegions = (layout: Layout): string[] =>
  writersOf(layout).map(({ region }) => importKeys(layout, region ? nodesIn(layout.tree.program, region.content) : []));

/** Formats the draft without its imports. A formatter that sorts them would carry markers and directives along. */
async function formatRegions(draft: Layout, format: Format): Promise<Layout | undefined> {
  const { path, text } = draft.input.source;
  const own = importDeclarations(draft.tree).filter(
    ({ start }) => !draft.regions.some((region) => contains(region, start!)),
  );
  const edits = own.map(({ start, end }) => ({ start: start!, end: end!, text: "void 0;" }));
  if (draft.importRegion) edits.push({ ...draft.importRegion, text: "" });
  const fresh = layoutOf({ path, text: await format(editedText(text, edits)) });
  const placed = fresh.directives.filter(({ region }) => region).length;
  const isIntact =
    placed === fresh.regions.length && importsInRegions(fresh).join("\n") === importsInRegions(draft).join("\n");
  return isIntact && writersOf(fresh).length === writersOf(draft).length ? fresh : undefined;
}

/** Edits that put the regions of `fresh` in the place of the old ones, each indented like its directive. */
function regionEdits(old: Layout, fresh: Layout, importRegion: string): Edit[] {
  const insert = (start: number, text: string): Edit => ({ start, end: start, text });
  const edits: Edit[] = old.regions.map((region) => ({ ...region, text: "" }));
  const now = writersOf(fresh);
  writersOf(old).forEach((directive, index) => {
    const { span, region } = now[index]!;
    if (!region) return;
    const [from, to] = [marginAt(span.source.text, span.start), marginAt(old.input.source.text, directive.span.start)];
    edits.push(insert(directive.region?.start ?? directive.end, reindented(fresh, region, from, to)));
  });
  return importRegion ? [...edits, insert(importRegionOffset(old), importRegion)] : edits;
}

/** Gives the user's comments and layout back to the loose regions of `written`. */
function looseEdits(old: Layout, written: Layout): Edit[] {
  const oldText = old.input.source.text;
  const regions = writersOf(written).map(({ region }) => region);
  return writersOf(old).flatMap(({ isLoose, region: before }, index): Edit[] => {
    const now = regions[index];
    if (!isLoose || !before || !now) return [];
    // An ordinary region that is only now to be loose was not read if it, or another one, doesn't parse.
    if (!before.isLoose && nodesIn(old.tree.program, before.content).length === 0) return [];
    const content = mergeLoose(excerptOf(old, before.content), excerptOf(written, now.content));
    const opening = oldText.slice(before.start, before.content.start);
    const lines = content + oldText.slice(before.content.end, before.end);
    if (opening.trim() === LOOSE_START) return [{ ...now, text: opening + lines }];
    return [{ start: now.content.start, end: now.end, text: lines }];
  });
}

/** The user's text with the regions of its draft, formatted. */
export async function spliceRegions(saved: Source, draftText: string, format: Format): Promise<string> {
  const { path } = saved;
  const [old, draft] = [layoutOf(saved), layoutOf({ path, text: draftText })];
  const [fresh, importRegion] = await Promise.all([formatRegions(draft, format), importRegionFor(old, draft, format)]);
  if (!fresh) {
    const span = old.directives[0]?.span ?? { source: saved, start: 0, end: 0 };
    const reason = "The formatter moves a directive, or an import that it writes, away from its region.";
    raise(span, "misplaced-directive", reason);
  }
  const text = editSaved(saved, old, regionEdits(old, fresh, importRegion));
  if (text === saved.text || !old.directives.some(({ isLoose, region }) => isLoose && region)) return text;
  const written = { path, text };
  return editSaved(written, layoutOf(written), looseEdits(old, layoutOf(written)));
}

/** Every byte of the user's own. */
export function outsideRegions(saved: Source): string {
  const layout = layoutOf(saved);
  const edits = layout.regions.map((region) => ({ ...region, text: "" }));
  return editSaved(saved, layout, edits);
}

/** What argsmith wrote in each region: its text, or only its code if it is loose. */
export function regionTexts(saved: Source): string[] {
  const { input, tree, regions } = layoutOf(saved);
  return regions.map(({ content, isLoose }) =>
    isLoose ? nodesIn(tree.program, content).map(codeOf).join() : input.source.text.slice(content.start, content.end),
  );
}

/** Whether a comment that the user may have written, in a loose region or among the imports, is in no region of `next`. */
export function dropsComments(saved: Source, next: Source): boolean {
  const textsIn = (layout: Layout, parts: readonly Lines[]): string[] =>
    parts.flatMap((lines) => commentsIn(layout, lines).map(({ value }) => value.replace(/\s+/g, " ")));
  const [old, now] = [layoutOf(saved), layoutOf(next)];
  const left = new Map<string, number>();
  for (const text of textsIn(now, now.regions)) left.set(text, (left.get(text) ?? 0) + 1);
  const loose = old.regions.filter(({ isLoose }) => isLoose).map(({ content }) => content);
  for (const text of textsIn(old, [...loose, sectionsOf(old).imports])) left.set(text, (left.get(text) ?? 0) - 1);
  return [...left.values()].some((count) => count < 0);
}
