import { raise } from "../base/diagnostics/diagnostics.js";
import { untagged } from "../base/import-tags.js";
import type { Span } from "../base/source.js";
import type { Template } from "../spec/syntax.js";
import { closerOf, codeTokens, type Token } from "../typescript/tokens.js";
import { joinPieces, pieceAt, piecesOf, type Piece } from "./code.js";
import { spendWork, type Context } from "./state/context.js";
import type { Written } from "./wrappers/directive.js";
import { renderWhole } from "./template/render.js";

/** The head of an `@args`, a `@forward` or an `@apply`, with its placeholders filled in, and a position in its tokens. */
export class Head {
  readonly tokens: readonly Token[];
  at = 0;
  private readonly pieces: readonly Piece[];
  private readonly text: string;

  constructor(
    template: Template,
    private readonly span: Span,
    context: Context,
  ) {
    this.pieces = piecesOf(renderWhole(template, span, context));
    this.text = joinPieces(this.pieces);
    spendWork(context, span, this.text.length);
    this.tokens = codeTokens(this.text);
  }

  textOf(tokens: readonly Token[]): string {
    return tokens.length > 0 ? this.text.slice(tokens[0]!.start, tokens.at(-1)!.end) : "";
  }

  /** Where the user wrote the tokens. With none, the end of the head. */
  spanOf(tokens: readonly Token[]): Span {
    const [start, end] = tokens.length > 0 ? [tokens[0]!.start, tokens.at(-1)!.end] : [this.text.length, Infinity];
    return pieceAt(this.pieces, start, end)?.origin ?? this.span;
  }

  written(tokens: readonly Token[]): Written {
    return { text: this.textOf(tokens), span: this.spanOf(tokens) };
  }

  peek(ahead = 0): string | undefined {
    return this.tokens[this.at + ahead]?.text;
  }

  eat(text: string): boolean {
    if (this.peek() !== text) return false;
    this.at++;
    return true;
  }

  take(count: number): Token[] {
    return this.tokens.slice(this.at, (this.at += count));
  }

  rest(): Token[] {
    return this.take(this.tokens.length - this.at);
  }

  word(what: string): Written {
    return this.tokens[this.at]?.kind === "word" ? this.written(this.take(1)) : this.expected(what);
  }

  /** The bracket pair that opens here, with its brackets, or nothing. */
  group(opener: string): Token[] {
    if (this.peek() !== opener) return [];
    const close = closerOf(this.tokens, this.at);
    return close < 0 ? raise(this.spanOf(this.take(1)), "unclosed", opener) : this.take(close + 1 - this.at);
  }

  expectEnd(): void {
    if (this.at < this.tokens.length) this.expected("the end of the directive");
  }

  expected(what: string, found: readonly Token[] = this.tokens.slice(this.at)): never {
    return raise(this.spanOf(found.slice(0, 1)), "expected", what, found[0] && untagged(found[0].text));
  }
}
