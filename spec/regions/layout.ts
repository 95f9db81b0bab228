// The directives and regions in a user's own file. A real parser says which lines are comments.
import type { Comment, File } from "@babel/types";
import { directiveEnd } from "../parse/brackets.js";
import { problem, raise, SpecError } from "../../base/diagnostics/diagnostics.js";
import { importDeclarations } from "../../typescript/imports.js";
import { LOCAL_TYPES } from "./markers.js";
import { PAD, Cursor, sheetOf, type Sheet } from "../parse/cursor.js";
import { lineEnd, lineStart, pastLine, startsLine, type Source, type Span } from "../../base/source.js";
import { parseTypeScript } from "../../typescript/parse.js";

/** Whole lines, from the start of the first to just past the line end of the last. */
export interface Lines {
  readonly start: number;
  readonly end: number;
}

export interface Region extends Lines {
  /** The lines between the markers. */
  readonly content: Lines;
}

export interface DirectiveLines extends Lines {
  readonly word: string;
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
const DIRECTIVE = /^\/\/[ \t]*@argsmith(?:[ \t]+@?|\s*$)/;
const CONFLICT = /^(?:<{7}|={7}|>{7}|\|{7})(?: .*)?$/gm;
const WRITES_NO_IMPORTS = /^(?:import|define|args|include|forward|apply)$/;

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
      regions.push({ start: lineStart(text, open), end: pastLine(text, offset), content });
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
  if (parsed.kind === "too-deep") raise({ source, start: 0, end: 0 }, "too-deep");
  return raise({ source, start: parsed.offset, end: parsed.offset + 1 }, "syntax-error", parsed.reason);
}

/** A file that doesn't parse may be broken only inside its regions, which are written anew anyway. */
function parseAroundRegions(source: Source): File {
  const { text } = source;
  const whole = parseTypeScript(text, source.path);
  if (whole.kind === "tree") return whole.tree;
  const lines = [...text.matchAll(/^[ \t]*(\/\/.*)/gm)].filter((match) => MARKER.test(match[1]!));
  const regions = pairMarkers(
    source,
    lines.map((match) => match.index + match[0].length - match[1]!.length),
  );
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
      /^\s*import\b/.test(unmarked.slice(start, end)) && parseTypeScript(unmarked.slice(start, end), "imports.ts");
    return (
      parsed && parsed.kind === "tree" && importDeclarations(parsed.tree).length === parsed.tree.program.body.length
    );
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

/** Throws a `SpecError` if the user's own code doesn't parse, or the markers don't pair up. */
export const layoutOf = (source: Source): Layout => layoutFrom(source, parseAroundRegions(source));

/** For a file that is in the middle of an edit: every line that starts with `//` is taken for a comment. */
export function layoutOfBroken(source: Source): Layout {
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
  const holds = ({ start, end }: Lines, offset: number): boolean => start <= offset && offset < end;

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
      return { start: lineStart(text, at), end, word, span: cursor.span(at, last), region };
    };
    try {
      return linesTo(directiveEnd(cursor, at));
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      errors.push(error);
      return { ...linesTo(cursor.end), error };
    }
  });

  const imports = importDeclarations(tree);
  const headings = comments.filter(({ value }) => `//${value}` === LOCAL_TYPES);
  const importRegion = regions.find(
    (region) =>
      [...imports, ...headings].some(({ start }) => holds(region, start!)) &&
      directives.every((directive) => directive.region !== region || WRITES_NO_IMPORTS.test(directive.word)),
  );
  const owned = directives.map((lines) => (lines.region === importRegion ? { ...lines, region: undefined } : lines));
  return { sheet, tree, directives: owned, regions, importRegion, errors, isBroken: false };
}

/** Comments that only work above all code. */
const PRAGMA = /^\/\s*<|@(?:ts-nocheck|ts-check|jsx|license|file|module|packageDocumentation|\w+-environment)|^!/;

/** Where the import region stands: where it is, else after the file's imports, else before its first statement. */
export function importRegionOffset({ sheet, tree, directives, regions, importRegion }: Layout): number {
  if (importRegion) return importRegion.start;
  const { text } = sheet.source;
  const isOwn = ({ start }: { start?: number | null }): boolean =>
    !regions.some((region) => region.start <= start! && start! < region.end);
  const comments = (tree.comments ?? []).filter(isOwn);
  const statements = tree.program.body.filter(isOwn);
  const last = statements.findLast(({ type }) => type === "ImportDeclaration") ?? tree.program.directives.at(-1);
  if (last) {
    // What begins on the same line must end before the region does begin.
    let end = pastLine(text, last.end!);
    for (const part of [...statements, ...comments].sort((a, b) => a.start! - b.start!)) {
      if (part.start! < end && part.end! > end) end = pastLine(text, part.end!);
    }
    return end;
  }
  let start = lineStart(text, Math.min(statements[0]?.start ?? text.length, directives[0]?.start ?? text.length));
  for (const comment of comments.toReversed()) {
    if (comment.start! >= start) continue;
    if (pastLine(text, comment.end!) < start || (PRAGMA.test(comment.value) && comment.end! < start)) break;
    start = lineStart(text, comment.start!);
  }
  return start;
}
