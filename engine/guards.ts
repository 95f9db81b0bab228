// What must hold before a draft is written. Each guard throws a `SpecError`.
import type { Draft } from "../generators/draft.js";
import { outsideRegions } from "../spec/regions/splice.js";
import { raise } from "../base/diagnostics/diagnostics.js";
import { specInHeader } from "../spec/header.js";
import { dirname, isInside, relative } from "../base/paths.js";
import { type Source, type Span, withLineFeeds } from "../base/source.js";
import { parseTypeScript } from "../typescript/parse.js";
import { startOf } from "./errors.js";
import { packageOf } from "./packages.js";
import type { Job, Jobs } from "./jobs.js";

export const blameFor = (job: Job, draft: Draft): Span =>
  (draft.kind === "file" && draft.namedAt) || startOf(job.source);
const nameOf = (job: Job, path: string): string => relative(dirname(job.source.path), path);

function mustStayInPackage(job: Job, draft: Draft): void {
  const { files, source } = job;
  const home = packageOf(files, dirname(source.path));
  const leaves = (root: string, path: string): boolean =>
    !isInside(root, path) || /(?:^|\/)(?:node_modules|\.git)\//.test(relative(root, path));
  const direct = leaves(home, draft.path);
  if (direct || leaves(files.realPath(home), files.realPath(draft.path))) {
    raise(blameFor(job, draft), "output-outside-package", nameOf(job, draft.path), !direct);
  }
}

function mustBeOnlyWriter(jobs: Jobs, job: Job, draft: Draft): void {
  const { files } = job;
  const real = files.realPath(draft.path);
  const writesIt = (other: Job): boolean =>
    other.hasFailed
      ? other.source.path === files.summary(draft.path)?.writer
      : other.drafts.some(({ kind, path }) => kind === "file" && files.realPath(path) === real);
  const candidates = [...new Set([draft.path, real])].flatMap((path) => jobs.possibleWriters(files, path));
  const others = candidates.filter((other) => other !== job);
  for (const other of others) job.dependencies.add(other);
  const rival = others.find(writesIt);
  if (rival) raise(blameFor(job, draft), "two-writers", nameOf(job, draft.path), nameOf(job, rival.source.path));
}

/** The path of a generated file must be this spec's to write. */
export function mustOwnPath(jobs: Jobs, job: Job, draft: Draft): void {
  if (draft.kind !== "file") return;
  const { files } = job;
  if (draft.namedAt) mustStayInPackage(job, draft);
  mustBeOnlyWriter(jobs, job, draft);
  const isForeign = files.bytes(draft.path) ? !files.summary(draft.path)?.writer : files.kind(draft.path) === "folder";
  if (isForeign) raise(blameFor(job, draft), "not-generated", nameOf(job, draft.path));
}

/** Undoes indentation, and the wrapping of lists in `()` and `<>`, which is all that a formatter does to most ladders. */
const unwrapped = (text: string): string =>
  withLineFeeds(text)
    .replace(/\n\s+/g, "\n")
    .replace(/,\n(?![)>])/g, ", ")
    .replace(/\n(?<=[(<]\n)|,?\n(?=[)>])/g, "")
    .trim();

/** The result must parse, be known for an output by its header, and keep every byte of the user's. */
export function mustBeSafe(job: Job, draft: Draft, next: Source): void {
  const { path, text } = next;
  const refuse = (reason: string): never => raise(blameFor(job, draft), "unsafe-write", nameOf(job, path), reason);
  // The draft has been parsed, so a text that is only the draft wrapped needn't be.
  const parses = unwrapped(text) === unwrapped(draft.text) || parseTypeScript(text, path).kind === "tree";
  if (!parses) refuse("the formatted text doesn't parse");
  if (draft.kind === "file") {
    if (specInHeader(path, text) !== job.source.path) refuse("the formatted text has lost its header");
  } else if (outsideRegions(next) !== outsideRegions(job.source)) {
    refuse("text outside its regions would change");
  }
}
