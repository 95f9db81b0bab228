import { problem, SpecError } from "../base/diagnostics/diagnostics.js";
import { isOverMaxBytes } from "../base/limits.js";
import { isSpecFile } from "../base/paths.js";
import { withPlainLineEnds, type Source } from "../base/source.js";
import { specInHeader } from "./header.js";
import { parseSpecFile } from "./parse/scanner.js";
import { mayHoldRegions } from "./regions/markers.js";
import { parseRegionFile, type RegionFile } from "./regions/parse.js";
import type { Template } from "./syntax.js";

/** A spec file, or a user's file with directives in its comments. */
export interface Spec {
  /** With line feeds alone. Every span is in this text, and `savedOffset` leads back to the saved one. */
  readonly source: Source;
  /** Of a user's file: its text without the regions, and each directive just after its own comment lines. */
  readonly nodes: Template;
  readonly errors: readonly SpecError[];
  /** Only for a user's file that has a directive or a region. */
  readonly regionFile?: RegionFile;
}

/** Reads text as a spec file, whatever the file's name: `@include` may name any. */
export function parseAsSpecFile(saved: Source): Spec {
  const source = withPlainLineEnds(saved);
  if (!isOverMaxBytes([source.text])) return { source, ...parseSpecFile(source) };
  return { source, nodes: [], errors: [new SpecError({ source, start: 0, end: 0 }, problem("spec-too-large"))] };
}

/** Always gives a result: a directive that doesn't parse is a `broken` node, and its error is among the errors. */
export function parse(saved: Source): Spec {
  if (isSpecFile(saved.path)) return parseAsSpecFile(saved);
  if (!mayHoldRegions(saved.text) || specInHeader(saved.path, saved.text))
    return { source: saved, nodes: [], errors: [] };
  return parseRegionFile(saved);
}
