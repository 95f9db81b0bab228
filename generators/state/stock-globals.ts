// A stock macro that writes `Promise` means the language's own, also in a file that has a `Promise` of its own.
import type { File } from "@babel/types";
import type { Edit } from "../../base/edits.js";
import type { Import } from "../../typescript/imports.js";
import { eachName, type Names } from "../../typescript/scopes.js";
import { pieceAt, type Piece } from "../code.js";
import type { ExpandState } from "./context.js";

/** The globals that the files in templates/ may use. A test holds them to it. */
export const STOCK_GLOBALS = [
  "Array",
  "Awaited",
  "BigInt",
  "Error",
  "Math",
  "Number",
  "Promise",
  "PromiseLike",
  "String",
  "SyntaxError",
];

const DECLARES_ONE = new RegExp(
  `(?:\\b(?:class|interface|type|enum|namespace|function|const|let|var)|[{,<])\\s*(?:${STOCK_GLOBALS.join("|")})\\b`,
);

/** A quick test that spares most ladders a syntax tree. It says yes to some specs that hide nothing. */
export const mayHideGlobal = ({ included, source }: ExpandState): boolean =>
  included.size > 1 && DECLARES_ONE.test(source.text);

/** Puts `globalThis.` before each global that a stock macro wrote and that the file hides. */
export function hiddenGlobalEdits(
  { tree, pieces }: { readonly tree: File; readonly pieces: readonly Piece[] },
  { declared, innerTypes }: Names,
  imports: readonly Import[],
  { included }: ExpandState,
): Edit[] {
  const isHidden = (name: string): boolean =>
    declared.has(name) || innerTypes.has(name) || imports.some(({ local }) => local === name);
  const hidden = STOCK_GLOBALS.filter(isHidden);
  if (hidden.length === 0 || included.size === 1) return [];
  const edits: Edit[] = [];
  eachName(tree.program, (name, { start }) => {
    const piece = hidden.includes(name) ? pieceAt(pieces, start) : undefined;
    const source = piece?.origin?.source;
    // A placeholder gives the user's text, unless the macro has the name in a string of its own.
    if (source && included.has(`stock:${source.path}`) && (piece.verbatim || source.text.includes(`"${name}"`)))
      edits.push({ start, end: start + name.length, text: `globalThis.${name}` });
  });
  return edits;
}
