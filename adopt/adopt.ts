// From TypeScript files to what there is to say about them, and to their texts with directives and markers added.
// ladders/ and forwarders/ propose directives, and prove.ts decides which are written.
import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import { dirname } from "../base/paths.js";
import { withLineFeeds, type Source } from "../base/source.js";
import { configOf } from "../engine/config.js";
import { decode, encode, type Decoded } from "../engine/encoding.js";
import { diagnosticOf, startOf } from "../engine/errors.js";
import type { Formatted, Host } from "../engine/host.js";
import { trackFiles } from "../engine/tracked-files.js";
import { layoutOf } from "../spec/regions/layout.js";
import { joinFindings, type Findings } from "./findings.js";
import { compareForwarders } from "./forwarders/compare.js";
import { findForwarders, type Forwarder } from "./forwarders/find.js";
import { proposeForwarders } from "./forwarders/propose.js";
import { proposeLadders } from "./ladders/propose.js";
import { commentLinesOf, lineMover, withProposals, type Proposal } from "./proposals.js";
import { prove, unformatted, withoutDirectives, type Verdict } from "./prove.js";

export interface AdoptOptions {
  /** Compare forwarders with their targets, which loads the compiler. */
  readonly forwarders?: boolean;
  /** The new texts will be written, so a formatter that fails is an error. A look goes on without one. */
  readonly write?: boolean;
  /** Look only for slips and drift, which is quicker: no directive is worked out or proven. */
  readonly faultsOnly?: boolean;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface Adoption {
  readonly path: string;
  readonly before: Uint8Array;
  /** The same object as `before` where there is nothing to add. */
  readonly after: Uint8Array;
  /** With the lines of `after` under `write`, else with those of `before`. */
  readonly findings: Findings;
  /** How many functions look like forwarders, which is known without the compiler. */
  readonly forwarderCount: number;
}

/** All that is kept of a file until the proof. It holds no syntax tree, since there may be thousands of files. */
interface Survey {
  readonly bytes: Uint8Array;
  readonly saved: Decoded;
  /** With line feeds. */
  readonly source: Source;
  readonly withoutDirectives: string;
  readonly findings: Partial<Findings>[];
  readonly proposals: Proposal[];
  readonly forwarders: readonly Forwarder[];
}

async function surveyOf(host: Host, path: string, faultsOnly: boolean): Promise<Survey> {
  const files = trackFiles(host.files);
  const bytes = files.bytes(path) ?? new Uint8Array();
  const saved = decode(path, bytes);
  const source = { path, text: withLineFeeds(saved.text) };
  const config = configOf(files, dirname(path));
  const layout = layoutOf(source);
  let blank: Promise<Formatted> | undefined;
  const printWidth = async (): Promise<number> =>
    (await (blank ??= host.format({ path, text: "", config, files, blame: startOf(source) }))).printWidth;
  const { findings, proposals } = await proposeLadders(layout, faultsOnly ? undefined : printWidth);
  const forwarders = findForwarders(layout);
  return {
    bytes,
    saved,
    source,
    withoutDirectives: withoutDirectives(layout),
    findings: [findings],
    proposals,
    forwarders,
  };
}

function adoptionOf(survey: Survey, { proven, failures }: Verdict, write: boolean): Adoption {
  const { bytes, saved, source } = survey;
  const parts = [
    ...survey.findings,
    ...proven.map((proposal) => proposal.report({ directive: commentLinesOf(proposal).join("\n") })),
    ...[...failures].map(([proposal, failure]) => proposal.report({ failure })),
  ];
  const move = lineMover(write ? proven : []);
  const findings = joinFindings<object>(parts, (finding) => ({ ...finding, line: move(finding.line) }));
  const after = proven.length > 0 ? encode({ ...saved, text: withProposals(saved.text, proven) }) : bytes;
  return { path: source.path, before: bytes, after, findings, forwarderCount: survey.forwarders.length };
}

/** Writes nothing. A file that can't be read, parsed or formatted gives a diagnostic, and the others are still done. */
export async function adoptFiles(
  given: Host,
  paths: readonly string[],
  { forwarders = false, write = false, faultsOnly = false, onProgress }: AdoptOptions,
): Promise<{ adoptions: Adoption[]; diagnostics: Diagnostic[] }> {
  const host: Host = write ? given : { ...given, format: (it) => given.format(it).catch(() => unformatted(it)) };
  const [surveys, diagnostics]: [Survey[], Diagnostic[]] = [[], []];
  for (const [done, path] of paths.entries()) {
    onProgress?.(done, paths.length);
    await surveyOf(host, path, faultsOnly).then(
      (survey) => surveys.push(survey),
      (error) => diagnostics.push(diagnosticOf(error, path)),
    );
  }

  const compared = forwarders ? await compareForwarders(host, surveys) : [];
  const proposed = faultsOnly ? [] : await proposeForwarders({ ...host, format: unformatted }, compared);
  const claims = surveys.map((survey, index) => {
    const own = proposed[index] ?? { proposals: [], findings: [] };
    survey.findings.push(...(compared[index]?.findings ?? []), ...own.findings);
    // A `@forward *` that the file has may write a member once that is in a region, so it must be part of the proof.
    const text = own.proposals.length > 0 ? survey.source.text : survey.withoutDirectives;
    return { source: { ...survey.source, text }, proposals: [...survey.proposals, ...own.proposals] };
  });

  const verdicts = await prove(host, claims);
  return {
    adoptions: surveys.map((survey, index) => adoptionOf(survey, verdicts[index]!, write)),
    diagnostics: [...diagnostics, ...verdicts.flatMap(({ errors }) => errors)],
  };
}
