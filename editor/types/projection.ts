// Specs as the compiler sees them for hover, completion and the like. It gets each spec's expanded text (its draft), and
// in that, copies (stand-ins) of the TypeScript that the draft lacks, such as a half-typed `to this.`.
import { isSpecFile, outputOf } from "../../base/paths.js";
import type { Job } from "../../engine/jobs.js";
import { syntaxOf, type TypeScript } from "../../reflect/ts6/service/index.js";
import { blanked } from "../../spec/regions/tree.js";
import { HASH_LETTER, withDescendants, type TypedDirective, type Reading } from "../reading/reading.js";
import { encloses, type FileRange } from "../reading/units.js";
import type { Snapshot } from "../snapshot.js";
import { linkAt, linkedDraft, originIn, writtenAt, type Link, type LinkedText } from "./links.js";
import { standIn, withStandIns, type Insertion } from "./stand-ins.js";

/** The text of a spec file around its directives. */
export const ownCodeOf = ({ spec, directives }: Reading): string => blanked(spec.source.text, directives);

/** In place of a draft, for a spec that writes nothing so far. */
function ownCodeAsDraft(reading: Reading, output: string): LinkedText {
  const { path, text } = reading.spec.source;
  const bounds = [{ start: 0, end: 0 }, ...reading.directives, { start: text.length, end: text.length }];
  const links = bounds.slice(1).map(({ start: end }, index): Link => {
    const start = bounds[index]!.end;
    return { start, end, origin: { path, start, end }, kind: "copied" };
  });
  return { path: output, text: isSpecFile(path) ? ownCodeOf(reading) : text, links };
}

/** Tells whether a directive's template has TypeScript that no draft holds, such as an `#if` that is never taken. */
function unwrittenTest(reading: Reading, drafts: readonly LinkedText[]): (directive: TypedDirective) => boolean {
  const isWritten = new Uint8Array(reading.text.length);
  const isOwnCopy = ({ kind, origin }: Link): boolean =>
    kind === "copied" &&
    origin.path === reading.spec.source.path &&
    !reading.directives.some((it) => encloses(origin, it));
  const copied = drafts.flatMap(({ links }) => links).filter(isOwnCopy);
  const heads = withDescendants(reading.directives).map(({ head }) => head);
  const quoted = reading.zones.filter(({ kind }) => kind === "quoted");
  for (const { start, end } of [...copied.map(({ origin }) => origin), ...reading.mentions, ...heads, ...quoted])
    isWritten.fill(1, start, end);
  return ({ template, children }) => {
    if (!template) return false;
    const letters = reading.masked.slice(template.start, template.end).matchAll(/[$\p{ID_Continue}]/gu);
    if (withDescendants(children).some(({ snippets }) => snippets.length > 0)) return true;
    // The letter alone is the mark that completion puts at the cursor.
    const isOwn = (offset: number): boolean =>
      reading.masked[offset] !== HASH_LETTER || reading.text[offset] === HASH_LETTER;
    return [...letters].some(({ index }) => !isWritten[template.start + index] && isOwn(template.start + index));
  };
}

/** The spec's imports as they were written. They go above the draft's, since the first declaration of a name counts. */
function importsFor(reading: Reading, base: LinkedText): Insertion {
  const { path } = reading.spec.source;
  const hidden = reading.directives
    .filter(({ word }) => word === "import")
    .map(({ start, end }) => ({ start: start + 1, end }));
  const imports = isSpecFile(path) ? syntaxOf(base.path, ownCodeOf(reading)).imports : hidden;
  const offset = imports.length > 0 ? syntaxOf(base.path, base.text).imports[0]?.start : undefined;
  return { offset: offset ?? base.text.length, parts: imports.flatMap((range) => ["\n", range, "\n;"]) };
}

function project(reading: Reading, { source, expansion }: Job): LinkedText[] {
  const output = isSpecFile(source.path) ? outputOf(source.path) : source.path;
  const own = expansion.drafts.find(({ path }) => path === output);
  const named = expansion.drafts.filter((draft) => draft !== own).map(linkedDraft);
  const base = own ? linkedDraft(own) : ownCodeAsDraft(reading, output);
  const isUnwritten = unwrittenTest(reading, [base, ...named]);
  const written = new Map(own?.directives.map(({ span, start }) => [span.start, start]));
  const insertions = reading.directives.map((directive) => {
    const offset = own ? written.get(directive.start) : isSpecFile(source.path) ? directive.start : directive.end;
    return { offset: offset ?? base.text.length, parts: standIn(reading, directive, isUnwritten(directive)) };
  });
  return [withStandIns(reading, base, [importsFor(reading, base), ...insertions]), ...named];
}

/** A place in a text that the compiler sees. */
export interface Copy {
  readonly path: string;
  readonly offset: number;
  readonly isStandIn: boolean;
}

export class Projection {
  private constructor(
    private readonly snapshot: Snapshot,
    readonly texts: ReadonlyMap<string, LinkedText>,
    readonly typeScript: TypeScript,
  ) {}

  /** The first spec decides the tsconfig. The result is valid only until the compiler is next asked about anything else. */
  static async of(snapshot: Snapshot, specs: readonly string[], wholeProject = false): Promise<Projection> {
    const jobs = await snapshot.expand(specs);
    const linked = jobs.flatMap((job) => project(snapshot.reading(job.source.path), job));
    const typeScript = await snapshot.compile(
      new Map(linked.map(({ path, text }) => [path, text])),
      jobs[0]!,
      wholeProject,
    );
    return new Projection(snapshot, new Map(linked.map((text) => [text.path, text])), typeScript);
  }

  /** Where the compiler sees the text at `place`: in the first step that has it, and in each stand-in. */
  copiesOf(place: FileRange): Copy[] {
    if (!this.snapshot.isSpec(place.path)) return [{ path: place.path, offset: place.start, isStandIn: false }];
    const directive = this.snapshot.reading(place.path).directives.find((it) => encloses(it, place));
    // A user's file keeps its directives as comments, and those are no copies.
    const isCopy = ({ kind, origin }: Link): boolean =>
      kind !== "built" &&
      origin.path === place.path &&
      encloses(origin, place) &&
      (!directive || encloses(directive, origin));
    const copies = [...this.texts.values()].flatMap(({ path, links }) =>
      links.filter(isCopy).map(({ start, origin, kind }) => ({
        path,
        offset: start + place.start - origin.start,
        isStandIn: kind === "standIn",
      })),
    );
    const standIns = copies.filter(({ isStandIn }) => isStandIn);
    const first = copies.filter(({ isStandIn }) => !isStandIn).slice(0, 1);
    // A body is best seen in a real wrapper, where `#call` has a type. A head or an import is whole only in its stand-in.
    return directive && place.start > directive.head.end ? [...first, ...standIns] : [...standIns, ...first];
  }

  /** The links of a file that the compiler sees, if a spec wrote it. */
  linkedText(path: string): LinkedText | undefined {
    if (this.texts.has(path)) return this.texts.get(path);
    const draft = this.snapshot.jobs.all.flatMap((job) => job.drafts).find((draft) => draft.path === path);
    return draft && draft.text === this.typeScript.textOf(path) ? linkedDraft(draft) : undefined;
  }

  /** Where the user wrote exactly the text that the compiler has at `found`. */
  writtenAt(found: FileRange): FileRange | undefined {
    const text = this.linkedText(found.path);
    if (text) return writtenAt(text, found);
    return this.snapshot.files.kind(found.path) === "file" && !this.snapshot.files.summary(found.path)?.writer
      ? found
      : undefined;
  }

  /** The same, or else the placeholder or the directive that gave that text. */
  originOf(found: FileRange): FileRange | undefined {
    const text = this.linkedText(found.path);
    if (!text) return this.snapshot.files.kind(found.path) === "file" ? found : undefined;
    const link = linkAt(text, found.start);
    return link && originIn(link, found);
  }
}
