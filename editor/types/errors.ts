// The compiler's errors in generated text, each once, at the text in the spec that is wrong.
import { diagnose, problem, type Diagnostic } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
import { isSpecFile } from "../../base/paths.js";
import { lineEnd } from "../../base/source.js";
import { aboutFile } from "../../engine/errors.js";
import type { Job } from "../../engine/jobs.js";
import type { Step } from "../../generators/code.js";
import type { Draft } from "../../generators/draft.js";
import type { CompilerError } from "../../reflect/ts6/service/index.js";
import { directiveAt, withDescendants, type TypedDirective } from "../reading/reading.js";
import { encloses, wordAround, type FileRange, type Range } from "../reading/units.js";
import type { Snapshot } from "../snapshot.js";
import { rangeKey, linkAt, linkedDraft, originIn, writtenAt, type LinkedText } from "./links.js";
import { describeSteps, stepsAround } from "./steps.js";

/** The compiler suggests a spelling only for its first few errors, and under another code. */
const WITHOUT_SUGGESTION: Readonly<Record<number, number>> = {
  2552: 2304,
  2551: 2339,
  2724: 2305,
  2820: 2322,
  2833: 2503,
};
const UNPARSED = ["syntax-error", "too-deep", "too-many-tokens", "too-many-casts", "output-too-large"];
const UNKNOWN_NAME = [2304, 2552, 2503, 2833];

interface Generated {
  readonly snapshot: Snapshot;
  readonly job: Job;
  readonly draft: Draft;
  readonly linked: LinkedText;
}

/** Where `text` stands in a part of a file, other than inside a longer name. */
function search(snapshot: Snapshot, text: string, { path, start, end }: FileRange): FileRange | undefined {
  const whole = snapshot.document(path).getText();
  for (
    let at = whole.indexOf(text, start);
    text && at >= 0 && at + text.length <= end;
    at = whole.indexOf(text, at + 1)
  ) {
    const found = { path, start: at, end: at + text.length };
    const isWhole = (offset: number): boolean => {
      const word = wordAround(whole, offset);
      return word.start === offset || word.end === offset;
    };
    if (isWhole(found.start) && isWhole(found.end)) return found;
  }
  return undefined;
}

/** The directive outside all templates that wrote the text at `offset`. */
function writerOf({ snapshot, job, draft }: Generated, offset: number): TypedDirective | undefined {
  const span = draft.namedAt ?? draft.directives.find(({ start, end }) => start <= offset && offset < end)?.span;
  return span && directiveAt(snapshot.reading(job.source.path), span.start);
}

/** The parts of a spec whose text reaches a draft by a detour: lists, constants, and imports that only directives see. */
function sharedTextOf(snapshot: Snapshot, path: string): FileRange[] {
  return snapshot.withIncludes(snapshot.reading(path)).flatMap(({ spec, directives }) =>
    withDescendants(directives)
      .filter(({ word, template }) => ["args", "define", "import"].includes(word) && !template)
      .map(({ wordAt, end }) => ({ path: spec.source.path, start: wordAt.end, end })),
  );
}

function placeOf(generated: Generated, error: CompilerError): FileRange | undefined {
  const { snapshot, job, draft, linked } = generated;
  const { path } = job.source;
  const directive = writerOf(generated, error.start);
  const first = linkAt(linked, error.start);
  const text = draft.text.slice(error.start, error.end);
  const find = (places: readonly FileRange[]): FileRange | undefined =>
    places.map((place) => search(snapshot, text, place)).find(Boolean);
  if (!directive && draft.kind === "regions")
    return first?.kind === "copied" ? undefined : find(sharedTextOf(snapshot, path));
  // The text of a directive that failed is missing, and errors around it would only follow from that.
  if (!directive && job.hasFailed) return undefined;

  const spec = snapshot.document(path).getText();
  const head = (range: Range): FileRange => ({
    path,
    start: range.start,
    end: Math.min(range.end, lineEnd(spec, range.start)),
  });
  const inHead = directive ? [{ path, start: directive.wordAt.end, end: directive.head.end }] : [];
  const inLists = UNKNOWN_NAME.includes(error.code) ? sharedTextOf(snapshot, path) : [];
  if (!first || (first.origin.path !== path && snapshot.isInstalled(first.origin.path))) {
    const use = stepsAround(first?.step).find((step) => step.use?.source.path === path)?.use;
    return find([...inHead, ...inLists]) ?? head(use ?? directive?.head ?? { start: 0, end: 0 });
  }

  const written = writtenAt(linked, error);
  if (written) return written;
  const from = originIn(first, error);
  const last = linkAt(linked, error.end - 1);
  if (first.kind === "built" && encloses(first, error)) {
    // `x: Promis` of a list arrives through `#List` or through a wrapper, but is best shown where it was typed.
    const found = find([from, ...inHead, ...inLists]);
    return found ?? (directive && encloses(from, directive.wordAt) && from.path === path ? head(directive.head) : from);
  }
  const to = last && originIn(last, error);
  return to?.path === from.path && to.end > from.end ? { ...from, end: to.end } : from;
}

/** A placeholder with an error gives filler text, so the compiler's errors in its directive would only be noise. */
function followsFromOwnError({ snapshot, job }: Generated, place: FileRange): boolean {
  const directive = directiveAt(snapshot.reading(place.path), place.start);
  const errors = job.expansion.diagnostics.filter(({ file }) => file === place.path);
  return directive !== undefined && errors.some((error) => snapshot.directiveWith(error) === directive);
}

function errorsIn(generated: readonly Generated[], errorsOf: (path: string) => CompilerError[]): Diagnostic[] {
  const found = new Map<string, { error: CompilerError; place: FileRange; steps: (Step | undefined)[] }>();
  for (const output of generated) {
    for (const error of errorsOf(output.draft.path)) {
      const place = placeOf(output, error);
      if (!place || followsFromOwnError(output, place)) continue;
      const key = `${WITHOUT_SUGGESTION[error.code] ?? error.code} ${rangeKey(place)}`;
      getOrAdd(found, key, () => ({ error, place, steps: [] })).steps.push(linkAt(output.linked, error.start)?.step);
    }
  }
  return [...found.values()].map(({ error, place: { path, start, end }, steps }) => {
    const source = { path, text: generated[0]!.snapshot.document(path).getText() };
    return diagnose({ source, start, end }, problem("type-error", error.message, error.code, describeSteps(steps)));
  });
}

/** A text that could not be parsed has no imports or wrappers yet, and argsmith has reported that error itself. */
function checkableDrafts(job: Job): readonly Draft[] {
  const errors = [...job.expansion.diagnostics, ...job.syntaxErrors()];
  const isChecked = (draft: Draft): boolean =>
    isSpecFile(job.source.path) || draft.kind === "file" || draft.directives.length > 0;
  return errors.some(({ code }) => UNPARSED.includes(code)) ? [] : job.expansion.drafts.filter(isChecked);
}

export async function typeErrors(snapshot: Snapshot, specs: readonly string[]): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  const byTsconfig = new Map<string, Generated[]>();
  for (const job of await snapshot.expand(specs)) {
    for (const draft of checkableDrafts(job)) {
      const tsconfig = snapshot.tsconfigOf(job, draft.path);
      if (!tsconfig.problem)
        getOrAdd(byTsconfig, tsconfig.path, () => []).push({ snapshot, job, draft, linked: linkedDraft(draft) });
      else if (!job.hasFailed) diagnostics.push(aboutFile(job.source.path, tsconfig.problem));
    }
  }
  for (const generated of byTsconfig.values()) {
    const texts = new Map(generated.map(({ draft }) => [draft.path, draft.text]));
    const typeScript = await snapshot.compile(texts, generated[0]!.job);
    diagnostics.push(...errorsIn(generated, (path) => typeScript.errors(path)));
  }
  return diagnostics;
}
