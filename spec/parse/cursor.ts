import { raise, SpecError } from "../../base/diagnostics/diagnostics.js";
import { MAX_DEPTH, MAX_ERRORS } from "../../base/limits.js";
import type { Source, Span } from "../../base/source.js";
import { commentEnd } from "../../typescript/tokens.js";

/**
 * In a user's file, `//   f(a);` is a line of a directive. The parser reads a copy with this character in place of each
 * one of `// `, so that offsets stay. It counts as blank space, and is never written.
 */
export const PAD = "\ufeff";

/** What the parser reads: the source's text, or for a user's file the copy with `PAD`. */
export interface ParserInput {
  readonly source: Source;
  readonly text: string;
  readonly padded: boolean;
  /** Where the long brackets close, so that nested templates are not scanned once per level. */
  readonly closers: Map<number, number>;
  /** The errors of the broken nodes that have been read from it. */
  readonly errors: SpecError[];
}

export const inputOf = (source: Source, padded?: string): ParserInput => ({
  source,
  text: padded ?? source.text,
  padded: padded !== undefined,
  closers: new Map(),
  errors: [],
});

const NAME = /[A-Za-z_]\w*/y;

/** Reads from `at` up to `end`, and never sees what lies beyond. */
export class Cursor {
  readonly text: string;

  constructor(
    readonly input: ParserInput,
    public at: number,
    readonly end: number,
    private depth = 0,
  ) {
    this.text = input.text;
    if (depth > MAX_DEPTH) raise(this.span(at, at + 1), "too-deep");
  }

  span(start: number, end = this.at): Span {
    return { source: this.input.source, start, end };
  }

  /** A cursor for the inside of a bracket, one level nearer to the limit on nesting. */
  inner(start: number, end: number): Cursor {
    return new Cursor(this.input, start, end, this.depth + 1);
  }

  /** A cursor for another range on the same level. */
  part(start: number, end: number): Cursor {
    return new Cursor(this.input, start, end, this.depth);
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > MAX_DEPTH) raise(this.span(this.at, this.at + 1), "too-deep");
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  /** Keeps the error of a node that doesn't parse, so that reading can go on after it. */
  noteError(thrown: unknown): SpecError {
    const { errors } = this.input;
    if (!(thrown instanceof SpecError)) throw thrown;
    // After 100 errors, or 200 levels of nesting, reading on inside the directive would only give more of the same.
    if (this.depth > 0 && (thrown.problem.code === "too-deep" || errors.length >= MAX_ERRORS)) throw thrown;
    errors.push(thrown);
    return thrown;
  }

  /** Where the next token starts, past blank space and comments. */
  next(): number {
    let at = this.at;
    while (at < this.end) {
      const past = this.text[at]!.trim() === "" ? at + 1 : commentEnd(this.text, at);
      if (past === undefined) break;
      at = Math.min(past, this.end);
    }
    return at;
  }

  /** What a sticky pattern matches at `at`, where that lies inside the range. */
  match(pattern: RegExp, at = this.next()): string | undefined {
    pattern.lastIndex = at;
    const found = at < this.end ? pattern.exec(this.text)?.[0] : undefined;
    return found !== undefined && at + found.length <= this.end ? found : undefined;
  }

  take(pattern: RegExp): string | undefined {
    const at = this.next();
    const found = this.match(pattern, at);
    if (found !== undefined) this.at = at + found.length;
    return found;
  }

  sees(symbol: string): boolean {
    const at = this.next();
    return at + symbol.length <= this.end && this.text.startsWith(symbol, at);
  }

  eat(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.at = this.next() + symbol.length;
    return true;
  }

  expect(symbol: string): void {
    if (!this.eat(symbol)) this.expected(`\`${symbol}\``);
  }

  name(what: string): { name: string; span: Span } {
    const name = this.take(NAME) ?? this.expected(what);
    return { name, span: this.span(this.at - name.length) };
  }

  expected(what: string): never {
    const at = this.next();
    const found = this.match(/\w+|[^]/uy, at);
    return raise(found ? this.span(at, at + found.length) : this.span(this.at, this.at), "expected", what, found);
  }
}
