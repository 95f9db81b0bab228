// Adds what can only be written once the text around it is parsed: wrappers, and the tuple types of lists.
import { problem, SpecError } from "../../base/diagnostics/diagnostics.js";
import { basename, runtimePath, specifierOf } from "../../base/paths.js";
import type { Span } from "../../base/source.js";
import { excerptOf } from "../../spec/regions/declarations.js";
import { commentEdits } from "../../spec/regions/loose.js";
import { allImports, type Import } from "../../typescript/imports.js";
import { namesOf } from "../../typescript/scopes.js";
import { applyEdits, piecesOf, type Piece } from "../code.js";
import type { ExpandState } from "../state/context.js";
import { report } from "../state/errors.js";
import { importableOf } from "../state/include-imports.js";
import { writeWrappers } from "./deferred-wrappers.js";
import { offeredTo } from "./link.js";
import { marksOf, parseOutput, rangesOf, type ParsedOutput } from "./parse.js";
import { keptImports, offeredWith } from "./kept-imports.js";
import { checkRungs } from "./rung-names.js";
import { addTupleTypes } from "./tuple-types.js";

export interface CompleteOutput extends ParsedOutput {
  /** Imports that it gets if it uses their names. */
  readonly offered: readonly Import[];
  /** Imports of the user's in the import region, which it gets in any case. */
  readonly kept: readonly Import[];
  /** The `to "PATH"` of a named output. */
  readonly namedAt?: Span;
}

function complete(path: string, pieces: readonly Piece[], state: ExpandState): ParsedOutput {
  const output = addTupleTypes(writeWrappers(parseOutput(path, pieces, state), state), state);
  checkRungs(output, state);
  return output;
}

/** A `@forward` to a member of a loose region must copy the doc comment that the user gave it, and not the template's. */
function withLooseComments(output: ParsedOutput, state: ExpandState): ParsedOutput {
  const { path, pieces, text, tree } = output;
  const layout = state.spec.regionFile?.layout;
  if (!tree || !layout) return output;
  const regions = new Map(layout.directives.map(({ span, isLoose, region }) => [span.start, isLoose && region]));
  const edits = rangesOf(pieces).flatMap((range) => {
    const region = regions.get(range.directive.span.start);
    return region ? commentEdits(excerptOf(layout, region.content), { text, tree, lines: range }) : [];
  });
  return edits.length > 0 ? parseOutput(path, applyEdits(pieces, edits), state) : output;
}

/** A named output may use what its spec imports, what it exports, and its lists as types. */
function completeNamed(own: ParsedOutput, kept: readonly Import[], state: ExpandState): CompleteOutput[] {
  if (state.namedOutputs.size === 0 || !own.tree) return [];
  const specifier = specifierOf(runtimePath(state.path), state.path);
  const shared = importableOf(allImports(own.tree, own.text), namesOf(own.tree), specifier);
  const lists = marksOf(own.pieces, "lists").map(({ index }) => own.pieces[index]!);
  return [...state.namedOutputs.values()].map(({ path, span, code }) => {
    const output = complete(path, [...piecesOf(code), { text: "\n\n" }, ...lists], state);
    const hidden = output.tree && [...namesOf(output.tree).free.keys()].find((name) => shared.hidden.has(name));
    const imported = output.tree && allImports(output.tree, output.text).some(({ local }) => local === hidden);
    if (hidden && !imported)
      report(state, new SpecError(span, problem("not-exported", hidden, basename(state.source.path))));
    return { ...output, offered: offeredTo(path, state, [...shared.imports, ...kept]), kept: [], namedAt: span };
  });
}

/** The spec's own output, then its named ones. */
export function completeOutputs(pieces: readonly Piece[], state: ExpandState): CompleteOutput[] {
  const { regionFile } = state.spec;
  const kept = regionFile ? keptImports(regionFile) : [];
  state.offered.unshift(...(regionFile?.imports ?? []));
  const own = withLooseComments(complete(state.path, pieces, state), state);
  const named = completeNamed(own, kept, state);
  return [{ ...own, offered: offeredWith(kept, own, state), kept }, ...named];
}
