// From a spec's drafts to the bytes that belong on disk. Generating writes the plan, and checking compares it.
import type { Draft } from "../generators/expansion.js";
import { outsideRegions, regionTexts, spliceRegions } from "../generators/splice.js";
import { raise } from "../spec/diagnostics.js";
import { specInHeader } from "../spec/header.js";
import { dirname, isInside, relative } from "../spec/paths.js";
import { type Span, withLineFeeds } from "../spec/source.js";
import { parseTypeScript } from "../spec/typescript.js";
import { decode, type Decoded, encode, lineEndOf } from "./encoding.js";
import { startOf } from "./failures.js";
import type { Formatter } from "./format/formatter.js";
import { type Tool, toolFor } from "./format/tool.js";
import { packageOf } from "./packages.js";
import { draftsOf, type Job, type Rounds } from "./rounds.js";
import { isSameCode } from "./same-code.js";

/** A file's content, and the generated parts of it: the whole of an output, or the regions of a user's file. */
export interface Content extends Decoded {
  readonly bytes: Buffer;
  readonly generated: readonly string[];
}

export interface Planned {
  readonly path: string;
  readonly kind: Draft["kind"];
  readonly before: Content | undefined;
  /** The same object as `before` where the file is up to date. */
  readonly after: Content;
}

const blameFor = (job: Job, draft: Draft): Span => (draft.kind === "file" && draft.namedAt) || startOf(job.source);
const nameOf = (job: Job, path: string): string => relative(dirname(job.source.path), path);

function contentOf({ kind, path }: Draft, decoded: Decoded): Content {
  const generated = kind === "file" ? [decoded.text] : regionTexts({ path, text: decoded.text });
  return { ...decoded, bytes: encode(decoded), generated: generated.map(withLineFeeds) };
}

function mustStayInPackage(job: Job, draft: Draft): void {
  const { reader, source } = job;
  const home = packageOf(reader, dirname(source.path));
  const leaves = (root: string, path: string): boolean =>
    !isInside(root, path) || /(?:^|\/)(?:node_modules|\.git)\//.test(relative(root, path));
  const direct = leaves(home, draft.path);
  if (direct || leaves(reader.realPath(home), reader.realPath(draft.path))) {
    raise(blameFor(job, draft), "output-outside-package", nameOf(job, draft.path), !direct);
  }
}

function mustBeOnlyWriter(rounds: Rounds, job: Job, draft: Draft): void {
  const header = job.reader.summary(draft.path)?.writer;
  for (const path of new Set([draft.path, job.reader.realPath(draft.path)])) {
    for (const other of rounds.candidatesFor(job.reader, path)) {
      if (other === job) continue;
      job.uses.add(other);
      const keepsIt = other.expansion.kind === "failed" && other.source.path === header;
      if (
        keepsIt ||
        draftsOf(other).some(
          (theirs) => theirs.kind === "file" && other.reader.realPath(theirs.path) === job.reader.realPath(path),
        )
      ) {
        raise(blameFor(job, draft), "two-writers", nameOf(job, draft.path), nameOf(job, other.source.path));
      }
    }
  }
}

/** Throws unless the result parses, can be told for an output, and keeps every byte of the user's. */
function prove(job: Job, draft: Draft, text: string): void {
  const refuse = (reason: string): never =>
    raise(blameFor(job, draft), "unsafe-write", nameOf(job, draft.path), reason);
  const { path } = draft;
  if (parseTypeScript(text, path).kind !== "tree") refuse("the formatted text doesn't parse");
  if (draft.kind === "file") {
    if (specInHeader(path, text) !== job.source.path) refuse("the formatted text has lost its header");
  } else if (outsideRegions({ path, text }) !== outsideRegions(job.source)) {
    refuse("text outside its regions would change");
  }
}

/** Enough to rule out that one text is the other, formatted again. */
const lettersOf = (text: string): string => text.replace(/\W+/g, "");

async function planDraft(formatter: Formatter, job: Job, draft: Draft, tool: Tool): Promise<Planned> {
  const { path, kind } = draft;
  const blame = blameFor(job, draft);
  const bytes = job.reader.bytes(path);
  const isForeign = bytes ? !job.reader.summary(path)?.writer : job.reader.kind(path) === "folder";
  if (kind === "file" && isForeign) raise(blame, "not-generated", nameOf(job, path));
  const before = bytes && contentOf(draft, decode(path, bytes));

  const formatted = await formatter.format(tool, path, draft.text, blame);
  const lineEnd = before ? lineEndOf(before.text) : formatted.lineEnd;
  const finish = (text: string): string =>
    kind === "regions" ? spliceRegions(job.source, text) : withLineFeeds(text).replaceAll("\n", lineEnd);
  const text = finish(formatted.text);

  const isUpToDate = async (saved: string): Promise<boolean> => {
    const isSaved = (text: string): boolean => withLineFeeds(text) === withLineFeeds(saved);
    if (isSaved(text)) return true;
    if (job.config.formatter === "other") return isSameCode(saved, text, path);
    if (lettersOf(saved) !== lettersOf(text)) return false;
    // The user's formatter may have gone over the result once more.
    return isSaved(finish((await formatter.format(tool, path, text, blame, true)).text));
  };
  if (before && (await isUpToDate(before.text))) return { path, kind, before, after: before };
  prove(job, draft, text);
  return { path, kind, before, after: contentOf(draft, { text, encoding: before?.encoding ?? "utf-8" }) };
}

/** Each draft's plan, or what was thrown for it. */
export function plan(rounds: Rounds, formatter: Formatter, job: Job): Promise<PromiseSettledResult<Planned>[]> {
  const tools = new Map<string, Tool>();
  return Promise.allSettled(
    draftsOf(job).map(async (draft) => {
      if (draft.kind === "file" && draft.namedAt) mustStayInPackage(job, draft);
      if (draft.kind === "file") mustBeOnlyWriter(rounds, job, draft);
      const folder = dirname(draft.path);
      if (!tools.has(folder)) tools.set(folder, toolFor(job.reader, job.config, folder, blameFor(job, draft)));
      return planDraft(formatter, job, draft, tools.get(folder)!);
    }),
  );
}
