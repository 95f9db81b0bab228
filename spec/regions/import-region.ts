// The region that holds the imports which the other regions need. Editors and formatters put the user's imports there too.
import type { Comment, Node } from "@babel/types";
import { lineStart, pastLine } from "../../base/source.js";
import { importsOf, type Import } from "../../typescript/imports.js";
import { codeOf } from "../../typescript/same-code.js";
import { commentsIn, declarationsIn, excerptOf, nodesIn } from "./declarations.js";
import { layoutOf, type Layout, type Lines } from "./layout.js";
import { isImport } from "./tree.js";
import { CONFLICT, contains, LOCAL_TYPES, NO_IMPORTS_START, REGION_END, REGION_START } from "./markers.js";

/** Formats a text that stands for the whole file. */
export type Format = (text: string) => Promise<string>;

/** Comments that only work above all code. */
const PRAGMA = /^\/\s*<|@(?:ts-nocheck|ts-check|jsx|license|file|module|packageDocumentation|\w+-environment)|^!/;

/** Where the import region stands: where it is, else after the file's imports, else before its first statement. */
export function importRegionOffset({ input, tree, directives, regions, importRegion }: Layout): number {
  if (importRegion) return importRegion.start;
  const { text } = input.source;
  const isOwn = ({ start }: { start?: number | null }): boolean => !regions.some((region) => contains(region, start!));
  const comments = (tree.comments ?? []).filter(isOwn);
  const statements = tree.program.body.filter(isOwn);
  const last = statements.findLast(({ type }) => type === "ImportDeclaration") ?? tree.program.directives.at(-1);
  if (last) {
    // In `import a from "a"; /* why`, the comment goes on below the line, and the region must not split it.
    let end = pastLine(text, last.end!);
    for (const part of [...statements, ...comments].sort((a, b) => a.start! - b.start!)) {
      if (part.start! < end && part.end! > end) end = pastLine(text, part.end!);
    }
    return end;
  }
  let start = lineStart(text, Math.min(statements[0]?.start ?? text.length, directives[0]?.start ?? text.length));
  for (const comment of comments.toReversed()) {
    if (comment.start! >= start) continue;
    if (pastLine(text, comment.end!) < start || (PRAGMA.test(comment.value) && comment.end! < start)) break;
    start = lineStart(text, comment.start!);
  }
  return start;
}

/** `import "./polyfill.js"` or `import fs = require("fs")`. argsmith writes neither, so they always stay. */
const isUsersImport = (node: Node): boolean =>
  node.type === "TSImportEqualsDeclaration" || (node.type === "ImportDeclaration" && node.specifiers.length === 0);

const statementsOf = ({ tree, importRegion }: Layout): Node[] =>
  importRegion ? nodesIn(tree.program, importRegion.content) : [];

export const usersImportsOf = (layout: Layout): Node[] => statementsOf(layout).filter(isUsersImport);

const namesIn = ({ input }: Layout, nodes: readonly Node[]): Import[] =>
  nodes.flatMap((node) => (node.type === "ImportDeclaration" ? importsOf(node, input.source.text) : []));

/** The names that the import region brings in. */
export const importedNamesOf = (layout: Layout): Import[] => namesIn(layout, statementsOf(layout));

/** What the statements bring in, whatever tsuccessor order, quotes and layout. */
export function importKeys(layout: Layout, nodes: readonly Node[]): string {
  const keys = namesIn(layout, nodes).map(({ local, imported, from, typeOnly, attributes }) =>
    JSON.stringify([local, imported, from, typeOnly, attributes.replace(/[\s"',;]/g, "")]),
  );
  return keys.sort().join();
}

/** The region's lines of imports, and those of the copied types below them. */
export function sectionsOf(layout: Layout): { imports: Lines; types: Lines } {
  const { start, end } = layout.importRegion?.content ?? { start: 0, end: 0 };
  const heading = commentsIn(layout, { start, end }).find(({ value }) => `//${value}` === LOCAL_TYPES);
  const middle = heading ? lineStart(layout.input.source.text, heading.start!) : end;
  return { imports: { start, end: middle }, types: { start: middle, end } };
}

const textOf = ({ input }: Layout, { start, end }: Lines | Node | Comment): string =>
  input.source.text.slice(start!, end!);
const moduleOf = (node: Node): string | false => node.type === "ImportDeclaration" && node.source.value;

function asLines(text: string): string {
  const trimmed = text.replace(CONFLICT, "").trim();
  return trimmed && `${trimmed}\n`;
}

/** The fresh imports with the comments of the old ones, and with the lines that only the user can have written. */
function withUsersLines(old: Layout, fresh: Layout, lines: Lines): string {
  const before = declarationsIn(excerptOf(old, sectionsOf(old).imports));
  const now = declarationsIn(excerptOf(fresh, lines));
  const imports = now.list.map((one) => ({ ...one, below: "" }));
  const blankLine = imports.length > 0 && now.rest.startsWith("\n") ? "\n" : "";
  // The user's lines stay below the import that they followed, since a side effect may depend on it.
  const top = { below: "" };
  let previous = top;
  for (const one of before.list.filter(({ node }) => isImport(node))) {
    const { node, above, code, after } = one;
    if (isUsersImport(node)) {
      previous.below += asLines(above) + asLines(code + after);
      continue;
    }
    // An import with a comment inside its braces stays as it is written, or else has that comment put above it.
    const inside = commentsIn(old, { start: node.start!, end: node.end! });
    const same = inside.length > 0 ? imports.find((other) => codeOf(other.node) === codeOf(node)) : undefined;
    const successor = same ?? imports.find((other) => moduleOf(other.node) === moduleOf(node));
    const lifted = same ? [] : inside.map((part) => asLines(textOf(old, part)));
    const comments = asLines(above) + lifted.join("");
    if (same) same.code = code;
    if (successor) [successor.above, previous] = [successor.above + comments, successor];
    else previous.below += comments;
    if (successor?.after === "\n") successor.after = after || "\n";
    else previous.below += asLines(after);
  }
  const belowTypes = nodesIn(old.tree.program, sectionsOf(old).types).filter(isUsersImport);
  previous.below += belowTypes.map((part) => asLines(textOf(old, part))).join("");
  const written = imports.map(({ gap, above, code, after, below }) => gap + above + code + after + below).join("");
  return top.below + written + blankLine + asLines(before.rest);
}

/** The order of imports is the order in which modules run, so those that the old region has keep theirs. */
function inOldOrder(old: Layout, imports: readonly Node[]): Node[] {
  const modules = statementsOf(old).map(moduleOf);
  const placeOf = (node: Node): number => modules.indexOf(moduleOf(node));
  const known = imports.filter((node) => placeOf(node) >= 0).sort((a, b) => placeOf(a) - placeOf(b));
  return imports.map((node) => (placeOf(node) >= 0 ? known.shift()! : node));
}

/** The draft's imports alone, formatted. A formatter that sorts imports would mix them up with the user's own. */
async function formatImports(old: Layout, draft: Layout, format: Format): Promise<string> {
  const wanted = statementsOf(draft).filter((node) => node.type === "ImportDeclaration" && !isUsersImport(node));
  const declarations = inOldOrder(old, wanted).map((node) => textOf(draft, node));
  // Some formatters drop the imports that nothing uses. The comment stands for the end marker: those that sort imports
  // want a blank line before it.
  const locals = namesIn(draft, wanted).map(({ local }) => local);
  const text = `${declarations.join("\n")}\n// End.\nexport { ${locals.join(", ")} };\n`;
  const { path } = draft.input.source;
  const formatted = layoutOf({ path, text: wanted.length > 0 ? await format(text) : text });
  const isIntact = importKeys(formatted, formatted.tree.program.body) === importKeys(draft, wanted);
  const fresh = isIntact ? formatted : layoutOf({ path, text });
  return withUsersLines(old, fresh, { start: 0, end: fresh.tree.program.body.at(-1)!.start! });
}

/** The import region as it must be, with its markers, or empty. Imports that are right stay as they are written. */
export async function importRegionFor(old: Layout, draft: Layout, format: Format): Promise<string> {
  const [oldLines, oldNodes] = [sectionsOf(old).imports, nodesIn(old.tree.program, sectionsOf(old).imports)];
  const isRight =
    oldNodes.length > 0 &&
    oldNodes.every(isImport) &&
    statementsOf(old).filter(isImport).length === oldNodes.length &&
    importKeys(old, oldNodes) === importKeys(draft, statementsOf(draft)) &&
    textOf(old, oldLines).search(CONFLICT) < 0;
  const copies = textOf(draft, sectionsOf(draft).types);
  if (isRight && copies === "" && textOf(old, sectionsOf(old).types) === "") return textOf(old, old.importRegion!);

  const imports = isRight ? asLines(textOf(old, oldLines)) : await formatImports(old, draft, format);
  const content = copies ? [imports, await format(copies)].map(asLines).filter(Boolean).join("\n") : imports;
  if (content === "") return "";
  const hasCode = copies !== "" || statementsOf(draft).length + usersImportsOf(old).length > 0;
  return `${hasCode ? REGION_START : NO_IMPORTS_START}\n${content}${REGION_END}\n`;
}
