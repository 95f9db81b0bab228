// The directives and regions in a user's own file. A real parser says which lines are comments.
import type { Comment, File, Node } from "@babel/types";
import { directiveEnd } from "../parse/brackets.js";
import { problem, raise, SpecError } from "../../base/diagnostics/diagnostics.js";
import { CONFLICT, LOCAL_TYPES, nearMissesIn } from "./markers.js";
import { PAD, Cursor, sheetOf, type Sheet } from "../parse/cursor.js";
import {
  lineEnd,
  lineStart,
  pastLine,
  startsLine,
  withPlainLineEnds,
  type Source,
  type Span,
} from "../../base/source.js";
import { parseTypeScript } from "../../typescript/parse.js";

/** Whole lines, from the start of the first to just past the line end of the last. */
export interface Lines {
  readonly start: number;
  readonly end: number;
}

export const holds = ({ start, end }: Lines, offset: number): boolean => start <= offset && offset < end;

export interface Region extends Lines {
  /** The lines between the markers. */
  readonly content: Lines;
  /** Its marker says that its comments and layout are the user's. */
  readonly isLoose: boolean;
}

export interface DirectiveLines extends Lines {
  /** Such as `overloads`, also after `loose`. */
  readonly word: string;
  readonly isLoose: boolean;
  /** From the word's `@` on the layout's sheet, to the end of the directive. */
  readonly span: Span;
  readonly region: Region | undefined;
  /** Why it isn't clear where the directive ends. It is then taken to fill its run of comment lines. */
  readonly error?: SpecError;
}

export interface Layout {
  readonly sheet: Sheet;
  /** Of the text as it stands where that parses, else of the text with its regions blanked. */
  readonly tree: File;
  readonly directives: readonly DirectiveLines[];
  readonly regions: readonly Region[];
  readonly importRegion: Region | undefined;
  readonly errors: readonly SpecError[];
  /** The user's own code doesn't parse, so the tree has nothing but its comment lines. */
  readonly isBroken: boolean;
}

const MARKER = /^\/\/[ \t]*#(end)?region[ \t]+argsmith(?![-\w])/;
const LOOSE_MARKER = /argsmith[ \t]+loose\b/;
const DIRECTIVE = /^\/\/[ \t]*@argsmith(?:[ \t]+(loose[ \t]+(?=\S))?@?|\s*$)/;
const WRITES_NO_IMPORTS = /^(?:import|define|args|include|forward|apply)$/;

export const isImport = ({ type }: Node): boolean =>
  type === "ImportDeclaration" || type === "TSImportEqualsDeclaration";

/** Pairs the markers that start at the given offsets. */
function pairMarkers(source: Source, offsets: readonly number[]): Region[] {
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

/** The text with spaces in place of the given lines, so that every offset stays. */
export function blanked(text: string, stretches: readonly Lines[]): string {
  let [result, copied] = ["", 0];
  for (const { start, end } of stretches) {
    result += text.slice(copied, start) + text.slice(start, end).replace(/[^\n]/g, " ");
    copied = end;
  }
  return result + text.slice(copied);
}

export function parseOrRaise(source: Source, text: string, path = source.path): File {
  const parsed = parseTypeScript(text, path);
  if (parsed.kind === "tree") return parsed.tree;
  const span = { source, start: parsed.offset ?? 0, end: (parsed.offset ?? 0) + 1 };
  return parsed.kind === "error" ? raise(span, "syntax-error", parsed.reason) : raise(span, parsed.code);
}

/** A file that doesn't parse may be broken only inside its regions, which are written anew anyway. */
function parseAroundRegions(source: Source): File {
  const { text } = source;
  const whole = parseTypeScript(text, source.path);
  if (whole.kind === "tree") return whole.tree;
  const lines = [...text.matchAll(/^[ \t]*(\/\/.*)/gm)].filter((match) => MARKER.test(match[1]!));
  const markers = lines.map((match) => match.index + match[0].length - match[1]!.length);
  // A loose region holds the user's comments, which can't be told from its code until it parses.
  const regions = pairMarkers(source, markers).filter(({ isLoose }) => !isLoose);
  const outside = blanked(
    text,
    regions.map(({ content }) => content),
  );
  for (const { index: start, 0: line } of outside.matchAll(CONFLICT)) {
    raise({ source, start, end: start + line.length }, "merge-conflict");
  }
  for (const { content } of regions) {
    const marks = [...text.slice(content.start, content.end).matchAll(CONFLICT)];
    if (!/^(?:<\|?=>)*$/.test(marks.map(([line]) => line[0]).join(""))) {
      raise(
        { source, start: content.start + marks[0]!.index, end: content.start + marks[0]!.index + 7 },
        "merge-conflict",
      );
    }
  }
  // The import region may hold imports of the user's, so it is still read: both sides of a conflict, if it has one.
  const unmarked = text.replace(CONFLICT, (line) => " ".repeat(line.length));
  const holdsImports = ({ start, end }: Lines): boolean => {
    const parsed =
      /^[ \t]*import\b/m.test(unmarked.slice(start, end)) && parseTypeScript(unmarked.slice(start, end), "imports.ts");
    return parsed && parsed.kind === "tree" && parsed.tree.program.body.some(isImport);
  };
  return parseOrRaise(
    source,
    blanked(
      unmarked,
      regions.map(({ content }) => content).filter((content) => !holdsImports(content)),
    ),
  );
}

/** Turns each `// @argsmith X` into `@X`, and drops the `// ` before other lines, with padding to keep the offsets. */
function padded(text: string, comments: readonly Comment[]): string {
  let [result, copied] = ["", 0];
  for (const comment of comments) {
    const [start, line] = [lineStart(text, comment.start!), text.slice(comment.start!, comment.end!)];
    const directive = DIRECTIVE.exec(line)?.[0];
    const end = comment.start! + (directive ?? /^\/\/ ?/.exec(line)![0]).length;
    result += text.slice(copied, start) + (directive ? "@" : "").padStart(end - start, PAD);
    copied = end;
  }
  return result + text.slice(copied);
}

/** Line comments that have their lines to themselves, in runs of neighbouring lines. A directive starts a new run. */
function directiveRuns(text: string, comments: readonly Comment[]): Comment[][] {
  const runs: Comment[][] = [];
  for (const comment of comments) {
    const last = runs.at(-1)?.at(-1);
    if (DIRECTIVE.test(`//${comment.value}`)) runs.push([comment]);
    else if (last && pastLine(text, last.end!) === lineStart(text, comment.start!)) runs.at(-1)!.push(comment);
  }
  return runs;
}

/** A region is whole lines, and one may follow the file's last line, so that line gets a line end. */
export function inWholeLines(saved: Source): Source {
  const plain = withPlainLineEnds(saved);
  return plain.text.endsWith("\n") ? plain : { carriageReturns: [], ...plain, text: `${plain.text}\n` };
}

/** Expanding a file, updating its regions and checking the result all start from its layout. */
const layouts = new WeakMap<Source, Layout>();

/**
 * Its offsets are those of `inWholeLines(saved)`. Throws a `SpecError` if the user's own code doesn't parse, or the
 * markers don't pair up.
 */
export function layoutOf(saved: Source): Layout {
  if (!layouts.has(saved)) {
    const source = inWholeLines(saved);
    layouts.set(saved, layoutFrom(source, parseAroundRegions(source)));
  }
  return layouts.get(saved)!;
}

/** For a file that is in the middle of an edit: every line that starts with `//` is taken for a comment. */
export function layoutOfBroken(saved: Source): Layout {
  const source = inWholeLines(saved);
  const comments = source.text.replace(/^(?![ \t]*\/\/).+/gm, (line) => " ".repeat(line.length));
  return { ...layoutFrom(source, parseOrRaise(source, comments)), isBroken: true };
}

function layoutFrom(source: Source, tree: File): Layout {
  const { text } = source;
  const comments = (tree.comments ?? []).filter(({ type }) => type === "CommentLine");
  const isMarker = ({ value }: Comment): boolean => MARKER.test(`//${value}`);
  const regions = pairMarkers(
    source,
    comments.filter(isMarker).map(({ start }) => start!),
  );

  const errors: SpecError[] = [];
  const own = comments.filter((comment) => {
    const [alone, inRegion] = [
      startsLine(text, comment.start!),
      regions.some((region) => holds(region, comment.start!)),
    ];
    if (DIRECTIVE.test(`//${comment.value}`) && (inRegion || !alone)) {
      const span = { source, start: comment.start!, end: comment.end! };
      // Writing the region anew would drop the directive, and a lost end marker looks just like this.
      if (inRegion) raise(span, "broken-markers", "This directive stands inside a region.");
      errors.push(new SpecError(span, problem("misplaced-directive", "A directive needs a line of its own.")));
    }
    return alone && !inRegion;
  });
  const runs = directiveRuns(text, own);
  const sheet = sheetOf(source, padded(text, runs.flat()));

  const directives = runs.map((run): DirectiveLines => {
    const cursor = new Cursor(sheet, run[0]!.start!, run.at(-1)!.end!);
    const at = cursor.next();
    const linesTo = (last: number): DirectiveLines => {
      const end = pastLine(text, last);
      const region = regions.find(({ start }) => start >= end && text.slice(end, start).trim() === "");
      const word = cursor.match(/\w*/y, at + 1) ?? "";
      const isLoose = DIRECTIVE.exec(`//${run[0]!.value}`)![1] !== undefined;
      return { start: lineStart(text, at), end, word, isLoose, span: cursor.span(at, last), region };
    };
    try {
      return linesTo(directiveEnd(cursor, at));
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      errors.push(error);
      return { ...linesTo(cursor.end), error };
    }
  });

  for (const { start, end, value, type } of tree.comments ?? []) {
    const comment = `${type === "CommentLine" ? "//" : "/*"}${value}`;
    const slip = DIRECTIVE.test(comment) ? undefined : nearMissesIn(comment).find(({ index }) => index === 0);
    if (!slip || [...regions, ...directives].some((lines) => holds(lines, start!))) continue;
    const span = { source, start: start!, end: Math.min(end!, start! + slip.opening.length) };
    errors.push(new SpecError(span, problem("almost-a-directive", slip.opening, slip.word)));
  }

  const imports = tree.program.body.filter(isImport);
  const headings = comments.filter(({ value }) => `//${value}` === LOCAL_TYPES);
  const importRegion = regions.find(
    (region) =>
      !region.isLoose &&
      [...imports, ...headings].some(({ start }) => holds(region, start!)) &&
      directives.every((directive) => directive.region !== region || WRITES_NO_IMPORTS.test(directive.word)),
  );
  const owned = directives.map((lines) => (lines.region === importRegion ? { ...lines, region: undefined } : lines));
  return { sheet, tree, directives: owned, regions, importRegion, errors, isBroken: false };
}
