// Moves regions from a formatted draft into the user's file. Prettier's range formatting would touch bytes outside them.
import type { File, Node } from "@babel/types";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { importDeclarations, importsOf } from "../../typescript/imports.js";
import { importRegionOffset, layoutOf, type Layout, type Lines, type Region } from "./layout.js";
import { lineEnd, withLineFeeds, type Source } from "../../base/source.js";
import { eachChild } from "../../typescript/parse.js";
import { editedText, type Edit } from "../../base/edits.js";

const indentAt = (text: string, start: number): string => /^[ \t]*/.exec(text.slice(start, lineEnd(text, start)))![0];

/** The text of template literals, whose blank space is part of their value. */
function literalStretches(tree: File, { start, end }: Lines): Lines[] {
  const found: Lines[] = [];
  const visit = (node: Node): void => {
    if (node.type === "TemplateElement") found.push({ start: node.start!, end: node.end! });
    else if (node.start! < end && node.end! > start) eachChild(node, visit);
  };
  visit(tree.program);
  return found;
}

/** A region's lines, moved from the indent `from` to the indent `to`. */
function reindented({ sheet, tree }: Layout, region: Region, from: string, to: string): string {
  const text = sheet.source.text.slice(region.start, region.end).replace(/\n?$/, "\n");
  if (from === to) return text;
  // Where the user indents with tabs and the formatter with spaces, the deeper levels get tabs too.
  const level = /^\t+$/.test(to) && /^ +$/.test(from) ? " ".repeat(from.length / to.length) : "";
  const literals = text.includes("`") ? literalStretches(tree, region) : [];
  return text.replace(/(?<=^|\n)[ \t]*(?=[^\n])/g, (indent, at: number) => {
    if (literals.some(({ start, end }) => start < region.start + at && region.start + at <= end)) return indent;
    if (indent.length < from.length) return to.slice(0, Math.max(0, to.length - from.length + indent.length));
    return to + (level ? indent.slice(from.length).replaceAll(level, "\t") : indent.slice(from.length));
  });
}

/** What the import region brings in, whatever its order, quotes and layout. Undefined if it holds more than imports. */
function importsIn({ sheet, tree, importRegion }: Layout): string | undefined {
  const { text } = sheet.source;
  if (!importRegion || /^<{7}/m.test(text.slice(importRegion.start, importRegion.end))) return undefined;
  const inside = tree.program.body.filter(({ start }) => importRegion.start <= start! && start! < importRegion.end);
  const declarations = importDeclarations(tree).filter((declaration) => inside.includes(declaration));
  if (inside.length > declarations.length) return undefined;
  const entries = declarations.flatMap((declaration) => {
    const imports = importsOf(declaration, text).map(({ local, imported, from, typeOnly }) =>
      [local, imported, from, typeOnly].join(),
    );
    return imports.length > 0 ? imports : [declaration.source.value];
  });
  return JSON.stringify(entries.sort());
}

/** The user's text and a last line end, since a region is whole lines. `restore` takes that line end off again. */
function withLastLineEnd({ path, text }: Source): { source: Source; restore: (edited: string) => string } {
  if (text.endsWith("\n") || text === "") return { source: { path, text }, restore: (edited) => edited };
  const added = /\r\n/.test(text) ? "\r\n" : "\n";
  return { source: { path, text: text + added }, restore: (edited) => edited.replace(/\r?\n$/, "") };
}

/** The user's text with the regions of `formatted`, each indented like its directive and with that line's line end. */
export function spliceRegions(original: Source, formatted: string): string {
  const { source, restore } = withLastLineEnd(original);
  const { text } = source;
  const [old, fresh] = [layoutOf(source), layoutOf({ path: source.path, text: withLineFeeds(formatted) })];
  const placed = fresh.directives.filter(({ region }) => region).length + (fresh.importRegion ? 1 : 0);
  if (fresh.directives.length !== old.directives.length || placed !== fresh.regions.length) {
    raise(
      old.directives[0]?.span ?? { source, start: 0, end: 0 },
      "misplaced-directive",
      "The formatter moves a directive away from its region.",
    );
  }

  const insert = (start: number, lines: string): Edit => {
    const lineFeed = start > 0 ? start - 1 : text.indexOf("\n");
    return { start, end: start, text: text[lineFeed - 1] === "\r" ? lines.replaceAll("\n", "\r\n") : lines };
  };
  const keepsImports = importsIn(old) !== undefined && importsIn(old) === importsIn(fresh);
  const edits: Edit[] = old.regions.flatMap((region) =>
    keepsImports && region === old.importRegion ? [] : [{ ...region, text: "" }],
  );
  old.directives.forEach((directive, index) => {
    const { start, region } = fresh.directives[index]!;
    if (!region) return;
    const lines = reindented(fresh, region, indentAt(fresh.sheet.source.text, start), indentAt(text, directive.start));
    edits.push(insert(directive.region?.start ?? directive.end, lines));
  });
  if (fresh.importRegion && !keepsImports)
    edits.push(insert(importRegionOffset(old), reindented(fresh, fresh.importRegion, "", "")));
  return restore(editedText(text, edits));
}

/** Every byte of the user's own. */
export function outsideRegions(original: Source): string {
  const { source, restore } = withLastLineEnd(original);
  return restore(
    editedText(
      source.text,
      layoutOf(source).regions.map((region) => ({ ...region, text: "" })),
    ),
  );
}

/** The text between the markers of each region. */
export function regionTexts(source: Source): string[] {
  return layoutOf(source).regions.map(({ content }) => source.text.slice(content.start, content.end));
}
