// From drafts to the bytes that belong in each file.
import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import { withLineFeeds, type Source } from "../base/source.js";
import type { Draft } from "../generators/draft.js";
import { layoutOf } from "../spec/regions/layout.js";
import { dropsComments, regionTexts, spliceRegions } from "../spec/regions/splice.js";
import { isSameCode } from "../typescript/same-code.js";
import { decode, type Decoded, encode, lineEndOf } from "./encoding.js";
import { diagnosticOf } from "./errors.js";
import { otherCaseOf } from "./files.js";
import { blameFor, mustBeSafe, mustOwnPath } from "./guards.js";
import type { Formatted, Host } from "./host.js";
import { isNamed, type Job, type Jobs } from "./jobs.js";
import type { Read } from "./tracked-files.js";

/** One entry for each spec that was built. */
export type Plan = readonly SpecPlan[];

export interface SpecResult {
  /** The paths that it writes. */
  readonly outputs: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface SpecPlan extends SpecResult {
  readonly spec: string;
  /** Empty where there are diagnostics: a spec writes all of its outputs or none. */
  readonly files: readonly PlannedFile[];
  /** The plan holds for as long as each of these gives the same. */
  readonly reads: ReadonlySet<Read>;
}

export interface PlannedFile {
  readonly path: string;
  readonly kind: Draft["kind"];
  readonly before: Content | undefined;
  /** The same object as `before` where the file is up to date. */
  readonly after: Content;
  /** A comment that the user may have written, as in a loose region, would be lost. It counts as a hand edit. */
  readonly dropsComments: boolean;
}

export interface Content extends Decoded {
  readonly bytes: Uint8Array;
  /** The parts that argsmith may replace, with line feeds: the whole of an output, or each region of a user's file. */
  readonly parts: readonly string[];
  /** What of each part is argsmith's. That is all of it, but for the comments and the layout of a loose region. */
  readonly generated: readonly string[];
}

export class Planner {
  readonly #started = new Map<Draft, Promise<PlannedFile>>();
  readonly #done = new Set<Job>();

  constructor(
    private readonly jobs: Jobs,
    private readonly onProgress?: (done: number) => void,
  ) {}

  /** Lets other threads format while this one expands. A `to "PATH"` must wait until its path has been checked. */
  startFormatting(job: Job): void {
    for (const draft of job.drafts.filter((draft) => !isNamed(draft))) {
      const planned = planFile(this.jobs.host, job, draft);
      this.#started.set(draft, planned);
      void Promise.allSettled([planned]).then(() => this.#countAsDone(job));
    }
  }

  async plan(job: Job): Promise<SpecPlan> {
    const spec = job.source.path;
    const results = await Promise.allSettled(
      job.drafts.map(async (draft) => {
        mustOwnPath(this.jobs, job, draft);
        return this.#started.get(draft) ?? planFile(this.jobs.host, job, draft);
      }),
    );
    await Promise.allSettled(job.drafts.map((draft) => this.#started.get(draft)));
    this.#countAsDone(job);

    const files = results.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
    const errors = results.flatMap((result) =>
      result.status === "rejected" ? [diagnosticOf(result.reason, spec)] : [],
    );
    // Where the formatter fails on a syntax error, the place in the spec helps more than the formatter's words.
    const syntaxErrors = errors.length > 0 ? job.syntaxErrors() : [];
    const diagnostics = [...job.expansion.diagnostics, ...(syntaxErrors.length > 0 ? syntaxErrors : errors)];
    const outputs = job.drafts.map(({ path }) => path);
    return { spec, outputs, diagnostics, files: diagnostics.length > 0 ? [] : files, reads: job.allReads() };
  }

  #countAsDone(job: Job): void {
    this.#done.add(job);
    this.onProgress?.(this.#done.size);
  }
}

function contentOf({ kind }: Draft, source: Source, decoded: Decoded, bytes = encode(decoded)): Content {
  if (kind === "file") {
    const parts = [withLineFeeds(source.text)];
    return { ...decoded, bytes, parts, generated: parts };
  }
  const { input, regions } = layoutOf(source);
  const parts = regions.map(({ content }) => input.source.text.slice(content.start, content.end));
  return { ...decoded, bytes, parts, generated: regionTexts(source) };
}

/** Formatting changes no letter or digit, so two texts that differ in these differ in more than layout. */
const lettersOf = (text: string): string => text.replace(/\W+/g, "");

async function planFile(host: Host, job: Job, draft: Draft): Promise<PlannedFile> {
  const { path, kind } = draft;
  const { config, files } = job;
  const bytes = files.bytes(path);
  const decoded = bytes && decode(path, bytes);
  const saved = kind === "regions" ? job.source : { path, text: decoded?.text ?? "" };
  const before = decoded && contentOf(draft, saved, decoded, bytes);

  const request = { path, config, files, blame: blameFor(job, draft) };
  const finish = async (text: string, exact: boolean): Promise<string> => {
    const format = (part: string): Promise<Formatted> => host.format({ ...request, text: part, exact });
    if (kind === "regions") return spliceRegions(saved, text, async (part) => (await format(part)).text);
    const formatted = await format(text);
    if (!formatted.isStrict && job.syntaxErrors().length > 0) throw new Error("The draft doesn't parse.");
    return withLineFeeds(formatted.text).replaceAll("\n", before ? lineEndOf(before.text) : formatted.lineEnd);
  };
  const next = { path, text: await finish(draft.text, false) };

  const isUpToDate = async (): Promise<boolean> => {
    // `Foo.ts` must become `foo.ts`, or the checkout would be stale on Linux.
    if (kind === "file" && otherCaseOf(files, path)) return false;
    if (withLineFeeds(next.text) === withLineFeeds(saved.text)) return true;
    if (config.formatter === "other") return isSameCode(saved.text, next.text, path);
    if (lettersOf(saved.text) !== lettersOf(next.text)) return false;
    // Prettier isn't always stable, and the user's own `prettier --write` may have gone over the file once more.
    return withLineFeeds(await finish(next.text, true)) === withLineFeeds(saved.text);
  };
  if (before && (await isUpToDate())) return { path, kind, before, after: before, dropsComments: false };
  mustBeSafe(job, draft, next);
  const after = contentOf(draft, next, { text: next.text, encoding: before?.encoding ?? "utf-8" });
  return { path, kind, before, after, dropsComments: kind === "regions" && dropsComments(saved, next) };
}
