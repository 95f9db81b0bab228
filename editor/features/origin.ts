// `argsmith/origin`: from a place in generated text to the place in the spec that wrote it.
import type { Position } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { lineEnd } from "../../base/source.js";
import { placeAt, type FileRange } from "../reading/units.js";
import type { Snapshot } from "../snapshot.js";
import { twinsOf } from "../types/formatted.js";
import { linkAt, linkedDraft, originIn } from "../types/links.js";
import { preview } from "./preview.js";

async function originInOutput(
  snapshot: Snapshot,
  spec: string,
  output: { path: string; text: string },
  offset: number,
): Promise<FileRange | undefined> {
  const [job] = await snapshot.expand([spec]);
  const draft = job!.expansion.drafts.find(({ path }) => path === output.path);
  const top = { path: spec, start: 0, end: 0 };
  if (!draft) return spec === output.path ? undefined : top;

  // The word at the cursor or after it on the line. On a line such as `}`, the last word before it.
  const twins = twinsOf(draft.text, output.text);
  const next = twins.find(({ inText }) => inText.end > offset && inText.start <= lineEnd(output.text, offset));
  const word = (next ?? twins.findLast(({ inText }) => inText.start < offset))?.inDraft;
  const written = word && draft.directives.find(({ start, end }) => start <= word.start && word.start < end);
  if (draft.kind === "regions" && !written) return undefined;
  const link = word && linkAt(linkedDraft(draft), word.start);
  if (link && (link.origin.path === spec || !snapshot.isInstalled(link.origin.path))) return originIn(link, word);
  const directive = written?.span ?? draft.namedAt;
  return directive ? placeAt(spec, { start: directive.start, end: directive.start }) : top;
}

/** `path` is an output or a file with regions. With `inPreview`, it is a spec, and the position is in its preview. */
export async function origin(
  snapshot: Snapshot,
  path: string,
  position: Position,
  inPreview: boolean,
): Promise<FileRange | undefined> {
  if (inPreview) {
    const { text, parts } = await preview(snapshot, path);
    const offset = TextDocument.create(path, "", 0, text).offsetAt(position);
    const part = parts.findLast(({ start }) => start <= offset);
    return part && originInOutput(snapshot, path, part, offset - part.start);
  }
  const spec = snapshot.files.summary(path)?.writer ?? path;
  if (snapshot.files.kind(spec) !== "file" || !snapshot.isSpec(spec)) return undefined;
  const document = snapshot.document(path);
  return originInOutput(snapshot, spec, { path, text: document.getText() }, document.offsetAt(position));
}
