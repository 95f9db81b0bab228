import type { FoldingRange } from "vscode-languageserver";
import { isSpecFile, outputOf } from "../../base/paths.js";
import { structureOf } from "../../reflect/ts6/service/index.js";
import { blanked } from "../../spec/regions/layout.js";
import { withDescendants } from "../reading/reading.js";
import type { Range } from "../reading/units.js";
import type { Snapshot } from "../snapshot.js";

export function folding(snapshot: Snapshot, path: string): FoldingRange[] {
  const { spec, directives, masked, text } = snapshot.reading(path);
  const document = snapshot.document(path);
  const all = withDescendants(directives);
  // Without the heads and with its placeholders masked, a spec is near enough to TypeScript for its brackets to pair.
  const code = isSpecFile(path)
    ? structureOf(
        outputOf(path),
        blanked(
          masked,
          all.map(({ head }) => head),
        ),
      ).folds
    : [];
  const fold = ({ start, end }: Range, kind?: string): FoldingRange => {
    // The line with the closing bracket stays in view.
    const keepsLastLine = !kind && /[)\]}]/.test(text[end - 1] ?? "");
    const endLine = document.positionAt(end - 1).line - Number(keepsLastLine);
    return { startLine: document.positionAt(start).line, endLine, ...(kind && { kind }) };
  };
  const regions = (spec.regionFile?.layout.regions ?? []).map((region) => fold(region, "region"));
  const byFirstLine = new Map<number, FoldingRange>();
  for (const range of [...all.map((directive) => fold(directive)), ...regions, ...code.map((range) => fold(range))]) {
    if (range.endLine > range.startLine && !byFirstLine.has(range.startLine)) byFirstLine.set(range.startLine, range);
  }
  return [...byFirstLine.values()].sort((a, b) => a.startLine - b.startLine);
}
