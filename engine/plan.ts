// From a draft to the bytes that belong on disk. Generating writes the plan, and checking compares it.
import type { Draft } from "../generators/expansion.js";
import { regionTexts, spliceRegions } from "../spec/regions/splice.js";
import { dirname } from "../base/paths.js";
import { withLineFeeds } from "../base/source.js";
import { decode, type Decoded, encode, lineEndOf } from "./encoding.js";
import type { Formatter } from "../node/format/formatter.js";
import { toolFor } from "../node/format/tool.js";
import { blameFor, mustBeSafe } from "./guards.js";
import type { Job } from "./rounds.js";
import { isSameCode } from "../typescript/same-code.js";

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

function contentOf({ kind, path }: Draft, decoded: Decoded): Content {
  const generated = kind === "file" ? [decoded.text] : regionTexts({ path, text: decoded.text });
  return { ...decoded, bytes: encode(decoded), generated: generated.map(withLineFeeds) };
}

/** Enough to rule out that one text is the other, formatted again. */
const lettersOf = (text: string): string => text.replace(/\W+/g, "");

export async function plan(formatter: Formatter, job: Job, draft: Draft): Promise<Planned> {
  const { path, kind } = draft;
  const blame = blameFor(job, draft);
  const bytes = job.reader.bytes(path);
  const before = bytes && contentOf(draft, decode(path, bytes));

  const tool = toolFor(job.reader, job.config, dirname(path), blame);
  const formatted = await formatter.format(tool, path, draft.text, blame);
  if (!formatted.isStrict) job.confirm();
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
  mustBeSafe(job, draft, text);
  return { path, kind, before, after: contentOf(draft, { text, encoding: before?.encoding ?? "utf-8" }) };
}
