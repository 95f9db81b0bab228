// Parses a user's file. What is broken only inside its regions does no harm, since those are written anew.
import type { File, Node } from "@babel/types";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { lineEnd, type Source } from "../../base/source.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { CONFLICT, MARKER, pairMarkers, type Lines } from "./markers.js";

export const isImport = ({ type }: Node): boolean =>
  type === "ImportDeclaration" || type === "TSImportEqualsDeclaration";

/** The text with spaces in place of the given ranges, so that every offset stays. */
export function blanked(text: string, ranges: readonly Lines[]): string {
  let [result, copied] = ["", 0];
  for (const { start, end } of ranges) {
    result += text.slice(copied, start) + text.slice(start, end).replace(/[^\n]/g, " ");
    copied = end;
  }
  return result + text.slice(copied);
}

export function parseOrRaise(source: Source, text: string, path = source.path): File {
  const parsed = parseTypeScript(text, path);
  if (parsed.kind === "tree") return parsed.tree;
  const span = { source, start: parsed.offset ?? 0, end: (parsed.offset ?? 0) + 1 };
  return parsed.kind === "error" ? raise(span, "syntax-error", parsed.reason) : raise(span, parsed.code);
}

/** Only a conflict that lies wholly inside one of the regions may be written over. */
function refuseConflicts(source: Source, contents: readonly Lines[]): void {
  const refuse = (start: number): never => raise({ source, start, end: lineEnd(source.text, start) }, "merge-conflict");
  for (const { index } of blanked(source.text, contents).matchAll(CONFLICT)) refuse(index);
  for (const { start, end } of contents) {
    const lines = [...source.text.slice(start, end).matchAll(CONFLICT)];
    if (!/^(?:<\|?=>)*$/.test(lines.map(([line]) => line[0]).join(""))) refuse(start + lines[0]!.index);
  }
}

function holdsImports(text: string): boolean {
  const parsed = /^[ \t]*import\b/m.test(text) && parseTypeScript(text, "imports.ts");
  return parsed && parsed.kind === "tree" && parsed.tree.program.body.some(isImport);
}

export function parseAroundRegions(source: Source): File {
  const { text } = source;
  const whole = parseTypeScript(text, source.path);
  if (whole.kind === "tree") return whole.tree;

  const lines = [...text.matchAll(/^([ \t]*)(\/\/.*)/gm)].filter((match) => MARKER.test(match[2]!));
  const markers = lines.map((match) => match.index + match[1]!.length);
  // A loose region holds the user's comments, which can't be told from its code until it parses.
  const contents = pairMarkers(source, markers).flatMap(({ isLoose, content }) => (isLoose ? [] : [content]));
  refuseConflicts(source, contents);
  // The import region may hold imports of the user's, so it is still read: both sides of a conflict, if it has one.
  const unmarked = text.replace(CONFLICT, (line) => " ".repeat(line.length));
  const unread = contents.filter(({ start, end }) => !holdsImports(unmarked.slice(start, end)));
  return parseOrRaise(source, blanked(unmarked, unread));
}
