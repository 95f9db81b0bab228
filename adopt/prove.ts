// The one proof behind all that `adopt` writes: put the directives in the text, run the engine on it as `argsmith` will,
// and see that it would change nothing.
import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import { editedText } from "../base/edits.js";
import type { Source } from "../base/source.js";
import { build } from "../engine/build.js";
import { withTexts } from "../engine/files.js";
import type { Formatted, Host, TextToFormat } from "../engine/host.js";
import type { SpecPlan } from "../engine/plan.js";
import { layoutOf, type Layout, type Lines } from "../spec/regions/layout.js";
import { encloses } from "./find/members.js";
import { changesBetween, describeChanges } from "./ladders/changes.js";
import { lineFinder, linesOnceWritten, withProposals, type Proposal } from "./proposals.js";

export interface Claim {
  readonly source: Source;
  readonly proposals: readonly Proposal[];
}

export interface Verdict {
  /** In the order of the file. The engine has been run on just these together. */
  proven: Proposal[];
  readonly failures: Map<Proposal, string>;
  /** A failure of the formatter or the machine, which says nothing about any proposal. */
  errors: readonly Diagnostic[];
}

/** Stands in for a formatter that is missing, or not needed. */
export async function unformatted({ text }: TextToFormat): Promise<Formatted> {
  return { text, lineEnd: "\n", printWidth: 80, isStrict: false };
}

const NOT_OF_A_PROPOSAL = /^(?:formatter-|file-system$|internal-error$)/;
const MAY_HIDE_BUILT_IN =
  /^\s*\/\/\s*@argsmith\s+@?(?:include|define\s+(?:letter|lower|capitalize|ordinal|cardinal|reverse))\b/;

/**
 * The text with the directives and markers that it already has turned into plain comments, so that the proof of a
 * ladder needs no compiler and no other file. What may hide a built-in from a new template stays.
 */
export function withoutDirectives({ input, tree, directives, regions }: Layout): string {
  const { text } = input.source;
  const disabled = [
    ...directives.filter(({ start, end }) => !MAY_HIDE_BUILT_IN.test(text.slice(start, end))),
    ...regions,
  ];
  const edits = (disabled.length > 0 ? (tree.comments ?? []) : []).flatMap(({ start, end, value }) => {
    if (!/^\s*(?:@|#(?:end)?region\s+)argsmith/.test(value)) return [];
    const isDisabled = disabled.some((lines) => encloses(lines, { start: start!, end: end! }));
    return isDisabled ? { start: start!, end: end!, text: "//" } : [];
  });
  return editedText(text, edits);
}

/** In order. Regions can't nest, so a ladder in the body of `zip2` is dropped if `zip2` gets a region itself. */
function withoutOverlaps(proposals: readonly Proposal[]): Proposal[] {
  const kept: Proposal[] = [];
  for (const proposal of proposals.toSorted((a, b) => a.firstLine - b.firstLine || b.lastLine - a.lastLine)) {
    if (proposal.firstLine > (kept.at(-1)?.lastLine ?? 0)) kept.push(proposal);
  }
  return kept;
}

/** What the user's code has that the engine's doesn't, leaving out what a formatter decides. */
function differenceOf(written: string, generated: string): string {
  const plain = (text: string): string => text.replace(/;|,(?=\s*[)\]}>])/g, "").replaceAll("'", '"');
  const changes = changesBetween(plain(written), plain(generated), Infinity);
  return changes?.length ? describeChanges(changes) : "The directive writes other code.";
}

/** For each proposal, what is wrong with it, if anything. */
function failuresIn({ spec, files, diagnostics }: SpecPlan, proposals: readonly Proposal[]): (string | undefined)[] {
  const places = linesOnceWritten(proposals);
  if (diagnostics.length > 0) {
    const own = places.map(({ first, last }) =>
      diagnostics.find(({ file, line }) => file === spec && first <= line && line <= last),
    );
    return own.map((error) => (own.some(Boolean) ? error : diagnostics[0])?.message);
  }
  const { before, after } = files.find(({ path }) => path === spec)!;
  if (after === before) return [];

  const [old, fresh] = [before!, after].map(({ text }) => layoutOf({ path: spec, text })) as [Layout, Layout];
  const textIn = ({ input }: Layout, lines: Lines | undefined): string =>
    lines ? input.source.text.slice(lines.start, lines.end) : "";
  const lineAt = lineFinder(old.input.source.text);
  const indexes = new Map(old.directives.map(({ start }, index) => [lineAt(start), index]));
  const failures = places.map(({ first }) => {
    const contentIn = (layout: Layout): string =>
      textIn(layout, layout.directives[indexes.get(first)!]?.region?.content);
    return contentIn(old) === contentIn(fresh) ? undefined : differenceOf(contentIn(old), contentIn(fresh));
  });
  const keepsImports = textIn(old, old.importRegion) === textIn(fresh, fresh.importRegion);
  return failures.some(Boolean) || keepsImports ? failures : places.map(() => "The file's imports would change.");
}

/**
 * Runs the engine again and again, with each failed proposal replaced by its `otherwise`, until a run changes nothing.
 * One run serves all the files, so that they share one program of the compiler.
 */
export async function prove(host: Host, claims: readonly Claim[]): Promise<Verdict[]> {
  const verdicts = claims.map(({ proposals }): Verdict => {
    return { proven: withoutOverlaps(proposals), failures: new Map(), errors: [] };
  });
  // The engine formats a second time to excuse a difference in layout. Here that would only spare a region its `loose`.
  const format: Host["format"] = (request) => (request.exact ? unformatted(request) : host.format(request));
  let open = claims.map(({ source }, index) => ({ source, verdict: verdicts[index]! }));
  while ((open = open.filter(({ verdict }) => verdict.proven.length > 0)).length > 0) {
    const texts = new Map(open.map(({ source, verdict }) => [source.path, withProposals(source.text, verdict.proven)]));
    const plan = await build({ ...host, format, files: withTexts(host.files, texts) }, [...texts.keys()]);
    open = open.filter(({ verdict }, index) => {
      const result = plan[index]!;
      verdict.errors = result.diagnostics.filter(({ code }) => NOT_OF_A_PROPOSAL.test(code));
      if (verdict.errors.length > 0) verdict.proven = [];
      const failures = failuresIn(result, verdict.proven);
      verdict.proven = verdict.proven.flatMap((proposal, at) => {
        const failure = failures[at];
        if (failure === undefined) return proposal;
        if (proposal.otherwise.length === 0) verdict.failures.set(proposal, failure);
        return proposal.otherwise;
      });
      return failures.some(Boolean);
    });
  }
  return verdicts;
}
