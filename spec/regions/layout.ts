// The directives and regions in a user's own file. A real parser says which lines are comments.
import type { Comment, File } from "@babel/types";
import { problem, raise, resultOrError, SpecError } from "../../base/diagnostics/diagnostics.js";
import { editedText } from "../../base/edits.js";
import { getOrAdd } from "../../base/maps.js";
import { lineStart, pastLine, startsLine, withPlainLineEnds, type Source, type Span } from "../../base/source.js";
import { directiveEnd } from "../parse/brackets.js";
import { Cursor, PAD, inputOf, type ParserInput } from "../parse/cursor.js";
import {
  contains,
  DIRECTIVE,
  LOCAL_TYPES,
  MARKER,
  nearMissesIn,
  NO_IMPORTS_START,
  pairMarkers,
  type Lines,
  type Region,
} from "./markers.js";
import { isImport, parseAroundRegions, parseOrRaise } from "./tree.js";

export type { Lines, Region };

export interface DirectiveLines extends Lines {
  /** Such as `overloads`, also after `loose`. */
  readonly word: string;
  readonly isLoose: boolean;
  /** From the word's `@` in the layout's `input`, to the end of the directive. */
  readonly span: Span;
  readonly region: Region | undefined;
  /** Why it isn't clear where the directive ends. It is then taken to fill its run of comment lines. */
  readonly error: SpecError | undefined;
}

export interface Layout {
  /** The source, and the copy of it in which the directives have lost their `//`. */
  readonly input: ParserInput;
  /** Of the text as it stands where that parses, else of the text with its regions blanked. */
  readonly tree: File;
  readonly directives: readonly DirectiveLines[];
  readonly regions: readonly Region[];
  readonly importRegion: Region | undefined;
  readonly errors: readonly SpecError[];
  /** The user's own code doesn't parse, so the tree has nothing but its comment lines. */
  readonly isBroken: boolean;
}

const WRITES_NO_IMPORTS = /^(?:import|define|args|include|forward|apply)$/;

const textOf = ({ type, value }: Comment): string => `${type === "CommentLine" ? "//" : "/*"}${value}`;
const spanOf = (source: Source, { start, end }: Comment): Span => ({ source, start: start!, end: end! });

/** Turns each `// @argsmith X` into `@X`, and drops the `// ` before other lines, with padding to keep the offsets. */
function padded(text: string, comments: readonly Comment[]): string {
  const edits = comments.map((comment) => {
    const [start, line] = [lineStart(text, comment.start!), textOf(comment)];
    const directive = DIRECTIVE.exec(line)?.[0];
    const end = comment.start! + (directive ?? /^\/\/ ?/.exec(line)![0]).length;
    return { start, end, text: (directive ? "@" : "").padStart(end - start, PAD) };
  });
  return editedText(text, edits);
}

/** Line comments that have their lines to themselves, in runs of neighbouring lines. A directive starts a new run. */
function directiveRuns(text: string, comments: readonly Comment[]): Comment[][] {
  const runs: Comment[][] = [];
  for (const comment of comments) {
    const last = runs.at(-1)?.at(-1);
    if (DIRECTIVE.test(textOf(comment))) runs.push([comment]);
    else if (last && pastLine(text, last.end!) === lineStart(text, comment.start!)) runs.at(-1)!.push(comment);
  }
  return runs;
}

/** A directive takes the first line of its run of comments, and more while a bracket is open. */
function directiveIn(run: readonly Comment[], input: ParserInput, regions: readonly Region[]): DirectiveLines {
  const { text } = input.source;
  const cursor = new Cursor(input, run[0]!.start!, run.at(-1)!.end!);
  const at = cursor.next();
  const word = cursor.match(/\w*/y, at + 1) ?? "";
  const isLoose = DIRECTIVE.exec(textOf(run[0]!))![1] !== undefined;
  const found = resultOrError(() => directiveEnd(cursor, at));
  const [last, error] = found instanceof SpecError ? [cursor.end, found] : [found];
  const end = pastLine(text, last);
  const next = regions.find(({ start }) => start >= end);
  const region = next && text.slice(end, next.start).trim() === "" ? next : undefined;
  return { start: lineStart(text, at), end, word, isLoose, span: cursor.span(at, last), region, error };
}

/** The first region with an import that no directive can have written. */
function importRegionOf(
  tree: File,
  regions: readonly Region[],
  directives: readonly DirectiveLines[],
): Region | undefined {
  const headings = (tree.comments ?? []).filter((comment) =>
    [LOCAL_TYPES, NO_IMPORTS_START].includes(textOf(comment).trimEnd()),
  );
  const signs = [...tree.program.body.filter(isImport), ...headings];
  return regions.find(
    (region) =>
      !region.isLoose &&
      signs.some(({ start }) => contains(region, start!)) &&
      directives.every((directive) => directive.region !== region || WRITES_NO_IMPORTS.test(directive.word)),
  );
}

/** The error of a comment that is meant as a directive, and isn't one. */
function nearMissError(source: Source, comment: Comment): SpecError[] {
  const span = spanOf(source, comment);
  if (DIRECTIVE.test(textOf(comment)))
    return [new SpecError(span, problem("misplaced-directive", "A directive needs a line of its own."))];
  return nearMissesIn(textOf(comment))
    .filter(({ index }) => index === 0)
    .map(
      ({ opening, word }) =>
        new SpecError({ ...span, end: span.start + opening.length }, problem("almost-a-directive", opening, word)),
    );
}

function layoutFrom(source: Source, tree: File): Layout {
  const { text } = source;
  const comments = tree.comments ?? [];
  const isMarker = (comment: Comment): boolean => MARKER.test(textOf(comment));
  const markers = comments.filter(isMarker).map(({ start }) => start!);
  const regions = pairMarkers(source, markers);
  const alone = comments.filter((it) => it.type === "CommentLine" && !isMarker(it) && startsLine(text, it.start!));
  const runs = directiveRuns(text, alone);
  const input = inputOf(source, padded(text, runs.flat()));
  const found = runs.map((run) => directiveIn(run, input, regions));
  const importRegion = importRegionOf(tree, regions, found);

  found.forEach(({ start, word }, index) => {
    const around = regions.find((region) => contains(region, start));
    // Writing the region anew would drop the directive, and a lost end marker looks just like this. But the import
    // region keeps its comments, and a formatter that sorts imports may carry an `// @argsmith import` there.
    if (around && (around !== importRegion || word !== "import"))
      raise(spanOf(source, runs[index]![0]!), "broken-markers", "This directive stands inside a region.");
  });
  const directives = found.map((lines) => (lines.region === importRegion ? { ...lines, region: undefined } : lines));
  const known = [...regions, ...directives];
  const nearMisses = comments
    .filter(({ start, value }) => value.includes("@") && !known.some((lines) => contains(lines, start!)))
    .flatMap((comment) => nearMissError(source, comment));
  const errors = [...nearMisses, ...directives.flatMap(({ error }) => error ?? [])];
  return { input, tree, directives, regions, importRegion, errors, isBroken: false };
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
  return getOrAdd(layouts, saved, () => {
    const source = inWholeLines(saved);
    return layoutFrom(source, parseAroundRegions(source));
  });
}

/** For a file that is in the middle of an edit: every line that starts with `//` is taken for a comment. */
export function layoutOfBroken(saved: Source): Layout {
  const source = inWholeLines(saved);
  const comments = source.text.replace(/^(?![ \t]*\/\/).+/gm, (line) => " ".repeat(line.length));
  return { ...layoutFrom(source, parseOrRaise(source, comments)), isBroken: true };
}
