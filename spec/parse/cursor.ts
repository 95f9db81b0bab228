import { raise, SpecError } from "../../base/diagnostics/diagnostics.js";
import { MAX_DEPTH, MAX_ERRORS } from "../../base/limits.js";
import type { Source, Span } from "../../base/source.js";
import { commentEnd } from "../../typescript/tokens.js";

/** Stands for each character of the `//` before a line of a region's directive. It is blank, and never written. */
export const PAD = "\ufeff";

/** The text to parse. For a region's directives it is a padded copy of the source, with the same offsets. */
export interface Sheet {
  readonly source: Source;
  readonly text: string;
  readonly padded: boolean;
  /** Where the long brackets close, so that nested templates are not scanned once per level. */
  readonly closers: Map<number, number>;
  /** The errors of the broken nodes that have been read from it. */
  readonly errors: SpecError[];
}

export const sheetOf = (source: Source, padded?: string): Sheet => ({
  source,
  text: padded ?? source.text,
  padded: padded !== undefined,
  closers: new Map(),
  errors: [],
});

const NAME = /[A-Za-z_]\w*/y;

/** A position in a stretch of a sheet. */
export class Cursor {
  readonly text: string;

  constructor(
    readonly sheet: Sheet,
    public at: number,
    readonly end: number,
    private depth = 0,
  ) {
    this.text = sheet.text;
    if (depth > MAX_DEPTH) raise(this.span(at, at + 1), "too-deep");
  }

  span(start: number, end = this.at): Span {
    return { source: this.sheet.source, start, end };
  }

  /** A reader of a stretch that is nested in this one. */
  inner(start: number, end: number): Cursor {
    return new Cursor(this.sheet, start, end, this.depth + 1);
  }

  /** A reader of another stretch on the same level. */
  part(start: number, end: number): Cursor {
    return new Cursor(this.sheet, start, end, this.depth);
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
    const { errors } = this.sheet;
    if (!(thrown instanceof SpecError)) throw thrown;
    // Past a limit, the whole of the outermost directive is given up.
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

  /** What a sticky pattern matches at `at`, where that lies inside the stretch. */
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
