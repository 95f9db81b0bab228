// The comment lines that open and close a region, and those that open a directive.
import { raise } from "../../base/diagnostics/diagnostics.js";
import { lineEnd, lineStart, pastLine, startsLine, type Source, type Span } from "../../base/source.js";
import { nearest } from "../../base/nearest.js";
import { DIRECTIVE_WORDS } from "../syntax.js";

export const REGION_START = "// #region argsmith: generated, do not edit";
export const LOOSE_START = "// #region argsmith loose: the code is generated, the comments are yours";
/** Opens an import region whose last import has gone, and which would else be taken for that of a deleted directive. */
export const NO_IMPORTS_START = "// #region argsmith imports: only your comments are left";
export const REGION_END = "// #endregion argsmith";

/** Stands above the copies that an output declares. In a user's file, it marks the import region as an import does. */
export const LOCAL_TYPES = "// Copies of types that can't be imported.";

/** The lines that git puts around and between the sides of a merge conflict. */
export const CONFLICT = /^(?:<{7}|={7}|>{7}|\|{7})(?: .*)?$/gm;

export const MARKER = /^\/\/[ \t]*#(end)?region[ \t]+argsmith(?![-\w])/;
const LOOSE_MARKER = /argsmith[ \t]+loose\b/;
/** Up to the directive's word. The group is `loose`. */
export const DIRECTIVE = /^\/\/[ \t]*@argsmith(?:[ \t]+(loose[ \t]+(?=\S))?@?|\s*$)/;

/** Whole lines, from the start of the first to just past the line end of the last. */
export interface Lines {
  readonly start: number;
  readonly end: number;
}

export const contains = ({ start, end }: Lines, offset: number): boolean => start <= offset && offset < end;

export interface Region extends Lines {
  /** The lines between the markers. */
  readonly content: Lines;
  /** Its marker says that its comments and layout are the user's. */
  readonly isLoose: boolean;
}

/** Pairs the markers that start at the given offsets. */
export function pairMarkers(source: Source, offsets: readonly number[]): Region[] {
  const { text } = source;
  const spanOf = (start: number): Span => ({ source, start, end: lineEnd(text, start) });
  const regions: Region[] = [];
  let open: number | undefined;
  for (const offset of offsets) {
    const closes = MARKER.exec(text.slice(offset, lineEnd(text, offset)))![1] !== undefined;
    if (!startsLine(text, offset))
      raise(spanOf(offset), "broken-markers", "This marker doesn't have its line to itself.");
    if (open !== undefined && !closes) break;
    if (open === undefined && closes) raise(spanOf(offset), "broken-markers", "This region has no start marker.");
    if (open !== undefined) {
      const content = { start: pastLine(text, open), end: lineStart(text, offset) };
      const isLoose = LOOSE_MARKER.test(text.slice(open, content.start));
      regions.push({ start: lineStart(text, open), end: pastLine(text, offset), content, isLoose });
    }
    open = closes ? undefined : offset;
  }
  return open === undefined ? regions : raise(spanOf(open), "broken-markers", "This region has no end marker.");
}

const BLANK = "[^\\S\\n\\r]";
/** It starts with the `@`, and looks back from there, since few characters of a file are one. */
const LOOKS_LIKE_DIRECTIVE = new RegExp(
  `@(?<=(/[/*]+${BLANK}*)@)(${BLANK}?(a[a-z-]{6,8}):?)${BLANK}+@?(loose|import|${DIRECTIVE_WORDS.join("|")})\\b`,
  "gi",
);

/** Openings such as `// @Argsmith expand`, `/// @argsmith expand` and `// @argsmit expand`. The right one is among them. */
export function nearMissesIn(text: string): { index: number; opening: string; word: string }[] {
  return [...text.matchAll(LOOKS_LIKE_DIRECTIVE)].flatMap(
    ({ index, 1: before = "", 2: after, 3: name = "", 4: word = "" }) =>
      name === "argsmith" || nearest(name, ["argsmith"])
        ? [{ index: index - before.length, opening: `${before}@${after}`, word: word.toLowerCase() }]
        : [],
  );
}

/** A quick test that lets most TypeScript files go unparsed. It says yes to some that hold nothing. */
export function mayHoldRegions(text: string): boolean {
  const hasOpening = text.includes("argsmith") && /\/\/[ \t]*(?:@|#(?:end)?region[ \t]+)argsmith\b/.test(text);
  return hasOpening || nearMissesIn(text).length > 0;
}
