import type { FoldingRange } from "vscode-languageserver";
import { isSpecFile, outputOf } from "../../base/paths.js";
import { structureOf } from "../../reflect/ts6/service/index.js";
import { withDescendants } from "../reading/reading.js";
import { unitsOf, type Range } from "../reading/units.js";
import type { Snapshot } from "../snapshot.js";
import { ownCodeOf } from "../types/projection.js";

const DEEPEST_FOLD = 20;

function bracketsIn(text: string, range: Range, depth: number): Range[] {
  const pairs = depth < DEEPEST_FOLD ? unitsOf(text, range).filter(({ kind }) => kind === "brackets") : [];
  return pairs.flatMap((pair) => [pair, ...bracketsIn(text, pair.inner, depth + 1)]);
}

export function folding(snapshot: Snapshot, path: string): FoldingRange[] {
  const reading = snapshot.reading(path);
  const { spec, directives, text } = reading;
  const document = snapshot.document(path);
  const all = withDescendants(directives);
  const own = isSpecFile(path) ? structureOf(outputOf(path), ownCodeOf(reading)).folds : [];
  const code = [...own, ...directives.flatMap((directive) => bracketsIn(text, directive, 0))];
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
