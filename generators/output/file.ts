// Finishes a file of argsmith's own: its imports, its header and its banner.
import type { File } from "@babel/types";
import type { Edit } from "../../base/edits.js";
import { headerFor } from "../../spec/header.js";
import type { Import } from "../../typescript/imports.js";
import { tokenize } from "../../typescript/tokens.js";
import { Finishing } from "../draft.js";
import type { ExpandState } from "../state/context.js";
import { importEdits } from "./import-edits.js";
import { link } from "./link.js";
import type { ParsedOutput } from "./parse.js";

/** A banner that is written as comments stays as it is. Any other text is made into line comments. */
function bannerComment(banner: string): string {
  const text = banner.replace(/\r\n?|[\u2028\u2029]/g, "\n").trim();
  const isComment = tokenize(text).every(
    (token) => token.kind === "comment" && /^\/\/|^\/\*[^]*\*\/$/.test(token.text),
  );
  return isComment ? text : text.replace(/^/gm, "// ").replace(/ +$/gm, "");
}

/** Puts the header on top, below a `#!` line, and trims the blank space around the code. */
export function headerEdits(text: string, path: string, state: ExpandState): Edit[] {
  const top = /^#!.*\n/.exec(text)?.[0].length ?? 0;
  const start = text.length - text.slice(top).trimStart().length;
  const { banner } = state.environment;
  const opening = [headerFor(state.source.path, path), ...(banner?.trim() ? [bannerComment(banner)] : [])].join("\n");
  return [
    { start: Math.max(start, text.trimEnd().length), end: text.length, text: "\n" },
    { start: top, end: start, text: `${opening}\n\n` },
  ];
}

/** Undefined where there is nothing to write. */
export function finishFile(
  output: ParsedOutput & { readonly tree: File },
  offered: readonly Import[],
  state: ExpandState,
): Finishing | undefined {
  const { path, pieces, text, tree } = output;
  const { body, directives } = tree.program;
  const writes = body.some((statement) => statement.type !== "ImportDeclaration" || statement.specifiers.length === 0);
  if (!writes && directives.length === 0) return undefined;

  const linked = link(output, offered, path !== state.path, state);
  const edits = [...linked.edits, ...importEdits(tree, text, linked)];
  const file = new Finishing(pieces, text).edit(edits);
  return file.edit(headerEdits(file.text, path, state));
}
