export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Cuts one span out. */
export function cut(text: string, span: Span): string;
/** Cuts several spans out. */
export function cut(text: string, spans: Span[]): string[];
export function cut(text: string, where: Span | Span[]): string | string[] {
  return Array.isArray(where) ? where.map((span) => cut(text, span)) : text.slice(where.start, where.end);
}

/** Gives the longest item. */
export function longest<T extends { length: number }>(first: T, limit?: number, ...others: T[]): T | undefined {
  return [first, ...others]
    .filter(({ length }) => length <= (limit ?? Infinity))
    .sort((a, b) => b.length - a.length)[0];
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}
