import type { Span } from "../base/source.js";
import { Head } from "../spec/heads/head.js";
import type { Template } from "../spec/syntax.js";
import { joinPieces, pieceAt, piecesOf } from "./code.js";
import { spendWork, type Context } from "./state/context.js";
import { renderWhole } from "./template/render.js";

/** The head of an `@args`, a `@forward` or an `@apply`, with its placeholders filled in. */
export function renderHead(template: Template, span: Span, context: Context): Head {
  const pieces = piecesOf(renderWhole(template, span, context));
  const text = joinPieces(pieces);
  spendWork(context, span, text.length);
  return new Head(text, (start, end) => pieceAt(pieces, start, end)?.origin ?? span);
}
