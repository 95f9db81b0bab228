import { firstIndexWhere } from "./sorted.js";

/** A spec file, or a user's file with regions: decoded, and without its byte order mark. */
export interface Source {
  readonly path: string;
  readonly text: string;
  /** Only if the saved text has other line ends: the offsets of the line feeds that were CRLF, in rising order. */
  readonly carriageReturns?: readonly number[];
}

/** The source with line feeds alone. A lone carriage return ends a line for TypeScript, so it does here. */
export function withPlainLineEnds(saved: Source): Source {
  if (!saved.text.includes("\r")) return saved;
  const carriageReturns = [...saved.text.matchAll(/\r\n/g)].map(({ index }, dropped) => index - dropped);
  return { path: saved.path, text: withLineFeeds(saved.text), carriageReturns };
}

/** The offset in the text as the user saved it. That of a line end is before its carriage return. */
export function savedOffset({ carriageReturns = [] }: Source, offset: number): number {
  return offset + firstIndexWhere(carriageReturns, (at) => at >= offset);
}

/** A part of what the user wrote. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1. A column counts UTF-16 code units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function positionAt(text: string, offset: number): Position {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return { line, column: offset - lineStart(text, offset) + 1 };
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The offset of the line feed that ends the line, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

export const withLineFeeds = (text: string): string => (text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);

export const pastLine = (text: string, offset: number): number => Math.min(lineEnd(text, offset) + 1, text.length);

export const startsLine = (text: string, offset: number): boolean =>
  text.slice(lineStart(text, offset), offset).trim() === "";

/** The blank space that opens the line, as far as `offset`. */
export const marginAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))![0];
