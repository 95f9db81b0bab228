// From one spec, or one user's file with regions, to the files that it gives.
import { diagnose, raise } from "../base/diagnostics/diagnostics.js";
import { specInHeader } from "../spec/header.js";
import { allImports, type Import } from "../typescript/imports.js";
import { MAX_BYTES } from "../base/limits.js";
import { mayHoldRegions } from "../spec/regions/markers.js";
import { basename, isSpecFile, outputOf, runtimePath, specifierOf } from "../base/paths.js";
import { layoutOf } from "../spec/regions/layout.js";
import { parseSpec, type ParsedSpec } from "../spec/parse/scanner.js";
import { namesOf } from "../typescript/scopes.js";
import { withLineFeeds, type Source } from "../base/source.js";
import { isDirective, type Template } from "../spec/syntax.js";
import { concat, piecesOf, type Piece } from "./code.js";
import { nothingSpent, type Context, type NamedOutput, type ExpandState, type Scope } from "./state/context.js";
import { bindDefinitions } from "./state/definitions.js";
import { configScope, refuseLargeSpec } from "./directives/include.js";
import { asSpecError, report } from "./state/errors.js";
import type { Draft, Environment, Expansion } from "./expansion.js";
import { stockOf } from "./state/include-imports.js";
import { finishFile } from "./output/file.js";
import { finishRegionFile, readRegionFile, type RegionFile } from "./output/region-file.js";
import { offeredTo } from "./output/link.js";
import { anchorsOf, parseOutput, type Output } from "./output/parse.js";
import { plainFile } from "./output/plain.js";
import { checkRungs } from "./output/rung-names.js";
import { partialDraftOf } from "./output/partial-draft.js";
import { fillSlots } from "./output/deferred-wrappers.js";
import { addTupleTypes } from "./output/tuple-types.js";
import { renderNodes } from "./template/render.js";

/** A use of a definition that doesn't parse meets that same error, and so brings no new one. */
function lostScope(lost: ParsedSpec["lost"], outer: Scope): Scope {
  const rethrow = (error: unknown) => (): never => {
    throw error;
  };
  return { names: new Map([...lost].map(([name, error]) => [name, { kind: "constant", get: rethrow(error) }])), outer };
}

function renderSpec(
  nodes: Template,
  lost: ParsedSpec["lost"],
  host: RegionFile | undefined,
  state: ExpandState,
): Piece[] {
  const { source, path } = state;
  const root: Context = {
    state,
    file: { source, nodes, role: "own", packagePath: undefined },
    scope: lostScope(lost, configScope(state)),
    from: 1,
    step: undefined,
    instance: { id: path, span: { source, start: 0, end: 0 }, outer: undefined },
  };
  const code = renderNodes(nodes, bindDefinitions(nodes, root), (node, part) => {
    if (node === host?.importsAt) return { text: "", mark: { kind: "imports" } };
    if (!isDirective(node)) return part;
    const bound = (kind: "begin" | "end"): Piece => ({ text: "", mark: { kind, directive: node } });
    // In a user's file, the next line starts right after what the directive writes.
    return concat([bound("begin"), part, host ? "\n" : "", bound("end")]);
  });
  return piecesOf(code);
}

function settle(path: string, pieces: readonly Piece[], state: ExpandState): Output {
  const output = addTupleTypes(fillSlots(parseOutput(path, pieces, state), state), state);
  checkRungs(output, state);
  return output;
}

/** A named output may use what its spec imports, what it exports, and its lists as types. */
function settleNamed(
  named: readonly NamedOutput[],
  own: Output,
  state: ExpandState,
): { output: Output; offered: Import[]; span: NamedOutput["span"] }[] {
  if (named.length === 0 || !own.tree) return [];
  const stock = stockOf(
    allImports(own.tree, own.text),
    { ...namesOf(own.tree), isModule: true },
    specifierOf(runtimePath(state.path), state.path),
  );
  const lists = anchorsOf(own.pieces, "lists").map(({ index }) => own.pieces[index]!);
  return named.map(({ path, span, code }) => {
    const output = settle(path, [...piecesOf(code), { text: "\n\n" }, ...lists], state);
    const hidden = output.tree && [...namesOf(output.tree).free.keys()].find((name) => stock.hidden.has(name));
    const imported = output.tree && allImports(output.tree, output.text).some(({ local }) => local === hidden);
    if (hidden && !imported) raise(span, "not-exported", hidden, basename(state.source.path));
    return { output, offered: offeredTo(path, state, stock.imports), span };
  });
}

function expandInto(state: ExpandState, mayGoUnparsed: boolean): Expansion | undefined {
  const { source } = state;
  let host: RegionFile | undefined;
  let nodes: Template;
  let lost: ParsedSpec["lost"] = new Map();
  if (isSpecFile(source.path)) {
    refuseLargeSpec(source);
    const parsed = parseSpec(source);
    for (const error of parsed.errors) report(state, error);
    ({ nodes, lost } = parsed);
  } else {
    const layout = layoutOf(source);
    if (layout.directives.length + layout.regions.length + layout.errors.length === 0)
      return { kind: "done", drafts: [] };
    ({ nodes } = host = readRegionFile(layout, state));
  }

  const pieces = renderSpec(nodes, lost, host, state);
  const plain = mayGoUnparsed && !host ? plainFile(pieces, state) : undefined;
  if (plain) return { kind: "done", drafts: [{ kind: "file", path: state.path, text: plain }], isUnparsed: true };

  const own = settle(state.path, pieces, state);
  const named = settleNamed([...state.namedOutputs.values()], own, state);
  const offered = offeredTo(state.path, state);

  if (state.questions.size > 0) {
    const waiting = named.filter(({ output }) => anchorsOf(output.pieces, "hole").length > 0);
    const partials = waiting.map(({ output, offered }) => partialDraftOf(output, offered, false, state));
    const namesOutputs = [source, ...[...state.usedIncludes].map((file) => file.source)].some(({ text }) =>
      /\bto\s*["']/.test(text),
    );
    return { kind: "open", partial: partialDraftOf(own, offered, true, state), named: partials, namesOutputs };
  }
  if (state.errors.size > 0 || !own.tree) return undefined;

  const drafts: Draft[] = [];
  const ownText = host
    ? finishRegionFile({ ...own, tree: own.tree }, offered, host, state)
    : finishFile({ ...own, tree: own.tree }, offered, state);
  if (ownText !== undefined) drafts.push({ kind: host ? "regions" : "file", path: state.path, text: ownText });
  for (const { output, offered, span } of named) {
    const text = finishFile({ ...output, tree: output.tree! }, offered, state);
    if (text !== undefined) drafts.push({ kind: "file", path: output.path, text, namedAt: span });
  }
  if (drafts.reduce((bytes, { text }) => bytes + Buffer.byteLength(text), 0) > MAX_BYTES) {
    raise(nodes.findLast(isDirective)?.span ?? { source, start: 0, end: 0 }, "output-too-large");
  }
  return state.errors.size > 0 ? undefined : { kind: "done", drafts };
}

/** With `mayGoUnparsed`, the caller answers for the syntax of an expansion that says `isUnparsed`. */
export function expand(given: Source, environment: Environment, mayGoUnparsed = false): Expansion {
  const isSpec = isSpecFile(given.path);
  if (!isSpec && (!mayHoldRegions(given.text) || specInHeader(given.path, given.text)))
    return { kind: "done", drafts: [] };
  const text = withLineFeeds(given.text);
  const source = { path: given.path, text: isSpec || text.endsWith("\n") ? text : `${text}\n` };
  const state: ExpandState = {
    environment,
    source,
    path: isSpec ? outputOf(source.path) : source.path,
    errors: new Map(),
    questions: new Map(),
    namedOutputs: new Map(),
    included: new Map([[source.path, undefined]]),
    usedIncludes: new Set(),
    offered: [],
    spent: nothingSpent(),
  };
  try {
    const expansion = expandInto(state, mayGoUnparsed);
    if (expansion) return expansion;
  } catch (error) {
    report(state, asSpecError(error, { source, start: 0, end: 0 }));
  }
  const diagnostics = [...state.errors.values()].map((error) => diagnose(error.span, error.problem));
  const order = ({ file }: { file: string }): number => Number(file === source.path);
  return {
    kind: "failed",
    diagnostics: diagnostics.sort((a, b) => order(a) - order(b) || a.line - b.line || a.column - b.column),
  };
}
