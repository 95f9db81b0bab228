import { raise, resultOrError, SpecError } from "../../base/diagnostics/diagnostics.js";
import { untagged } from "../../base/import-tags.js";
import type { Span } from "../../base/source.js";
import { closerOf, codeTokens, type Token } from "../../typescript/tokens.js";
import type { Phrase } from "./syntax.js";

/** The tokens of what follows `@args`, `@forward` or `@apply`, and a position in them. */
export class Head {
  at = 0;
  /** The first error that `attempt` met. */
  error: SpecError | undefined;
  /** The words that begin the clauses read so far, such as `to`, also where nothing follows them yet. */
  readonly keywords: Token[] = [];

  constructor(
    private readonly text: string,
    /** Where the user wrote a range of `text`. */
    private readonly spanAt: (start: number, end: number) => Span,
    readonly tokens: readonly Token[] = codeTokens(text),
  ) {}

  textOf(tokens: readonly Token[]): string {
    return tokens.length > 0 ? this.text.slice(tokens[0]!.start, tokens.at(-1)!.end) : "";
  }

  /** Where the user wrote the tokens. With none, the end of the head. */
  spanOf(tokens: readonly Token[]): Span {
    return this.spanAt(tokens[0]?.start ?? this.text.length, tokens.at(-1)?.end ?? this.text.length);
  }

  phrase(tokens: readonly Token[]): Phrase {
    return { text: this.textOf(tokens), span: this.spanOf(tokens), tokens };
  }

  /** All that was read from the token `start` on. */
  since(start: number): Phrase {
    return this.phrase(this.tokens.slice(start, this.at));
  }

  peek(ahead = 0): string | undefined {
    return this.tokens[this.at + ahead]?.text;
  }

  kind(ahead = 0): Token["kind"] | undefined {
    return this.tokens[this.at + ahead]?.kind;
  }

  /** Looks past the pair of brackets that `opener` opens `ahead` tokens from here, if it opens one there. */
  past(opener: string, ahead = 0): number {
    return this.peek(ahead) === opener ? Math.max(ahead, closerOf(this.tokens, this.at + ahead) + 1 - this.at) : ahead;
  }

  eat(text: string): boolean {
    if (this.peek() !== text) return false;
    this.at++;
    return true;
  }

  /** Moves past the word that begins a clause, if it stands here. */
  eatKeyword(word: string): boolean {
    if (this.peek() !== word) return false;
    this.keywords.push(this.tokens[this.at++]!);
    return true;
  }

  take(count: number): Token[] {
    return this.tokens.slice(this.at, (this.at += count));
  }

  rest(): Token[] {
    return this.take(this.tokens.length - this.at);
  }

  word(what: string): Phrase {
    return this.kind() === "word" ? this.phrase(this.take(1)) : this.expected(what);
  }

  /** The pair of brackets that opens here, with all inside it, or nothing. */
  group(opener: string): Token[] {
    if (this.peek() !== opener) return [];
    return this.past(opener) > 0 ? this.take(this.past(opener)) : raise(this.spanOf(this.take(1)), "unclosed", opener);
  }

  expected(what: string, found: readonly Token[] = this.tokens.slice(this.at, this.at + 1)): never {
    return raise(this.spanOf(found.slice(0, 1)), "expected", what, found[0] && untagged(found[0].text));
  }

  /** Notes an error in `read` and lets parsing go on, so that a half-typed head still has its other parts. */
  attempt<Part>(read: () => Part): Part | undefined {
    const part = resultOrError(read);
    if (!(part instanceof SpecError)) return part;
    this.error ??= part;
    return undefined;
  }

  /** Notes that `what` should stand here, and moves past the token or the pair of brackets that does. */
  skip(what: string): void {
    this.attempt(() => this.expected(what));
    this.at += Math.max(1, this.past("("), this.past("["), this.past("{"));
  }
}

export const isPlaceholder = ({ kind, text }: Token): boolean => kind === "word" && text.includes("#");

/** `get#{name}` and `#if[isAsync](async)` each become one word, since what they give is not known yet. */
function withPlaceholdersAsWords(text: string, tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const last = joined.at(-1);
    const touchesWord = last?.kind === "word" && last.end === token.start;
    const opens = token.text === "#" || /^#(?:if|else|fold)$/.test(token.text);
    if (opens) {
      const takesOneGroup = tokens[index + 1]?.text === "{";
      do {
        const isGroup = /^[([]$/.test(tokens[index + 1]?.text ?? "") || takesOneGroup;
        if (!isGroup || closerOf(tokens, index + 1) < 0) break;
        index = closerOf(tokens, index + 1);
      } while (!takesOneGroup);
    }
    const continuesWord = touchesWord && (opens || token.kind === "word");
    const { start } = continuesWord ? joined.pop()! : token;
    const { end } = tokens[index]!;
    joined.push(opens || continuesWord ? { kind: "word", text: text.slice(start, end), start, end } : token);
  }
  return joined;
}

/** A head as the user typed it, placeholders and all. `text` is that of `span`, with a region's `//` blanked out. */
export function typedHead(span: Span, text = span.source.text.slice(span.start, span.end)): Head {
  const spanAt = (start: number, end: number): Span => ({ ...span, start: span.start + start, end: span.start + end });
  return new Head(text, spanAt, withPlaceholdersAsWords(text, codeTokens(text)));
}
