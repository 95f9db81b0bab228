// `argsmith/preview`: what a buffer would write.
import { dirname, isSpecFile, relative } from "../../base/paths.js";
import { build } from "../../engine/build.js";
import type { Snapshot } from "../snapshot.js";

/** The text of one output, and where it starts in the preview. */
export interface PreviewPart {
  readonly path: string;
  readonly text: string;
  readonly start: number;
}

export interface Preview {
  readonly text: string;
  readonly parts: readonly PreviewPart[];
}

const asComment = (text: string): string => `${text.replace(/^/gm, "// ")}\n`;

export async function preview(snapshot: Snapshot, path: string): Promise<Preview> {
  const { files, diagnostics } = (await build(snapshot.host, [path]))[0]!;
  // After an error, the directives that are sound still show, unformatted.
  const outputs =
    diagnostics.length > 0
      ? (await snapshot.expand([path]))[0]!.expansion.drafts
      : files.map(({ path, after }) => ({ path, text: after.text }));
  const shown = (file: string): string => relative(dirname(path), file);
  let text = diagnostics
    .map(({ file, line, message }) => asComment(`Error at ${shown(file)}:${line}: ${message}`))
    .join("");
  if (outputs.length === 0 && text === "" && !isSpecFile(path)) text = snapshot.document(path).getText();
  const parts = outputs.map((output) => {
    if (text !== "") text += "\n";
    if (outputs.length > 1) text += asComment(`--- ${shown(output.path)} ---`);
    const start = text.length;
    text += output.text;
    return { path: output.path, text: output.text, start };
  });
  return { text, parts };
}
