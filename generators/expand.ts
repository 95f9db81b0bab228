// From one spec, or one user's file with regions, to the files that it gives.
import { diagnose, raise } from "../spec/diagnostics.js";
import { specInHeader } from "../spec/header.js";
import { allImports, type Import } from "../spec/imports.js";
import { MAX_BYTES } from "../spec/limits.js";
import { mayHoldRegions } from "../spec/markers.js";
import { basename, isSpecFile, outputOf, runtimePath, specifierOf } from "../spec/paths.js";
import { layoutOf } from "../spec/regions.js";
import { parseSpec, type ParsedSpec } from "../spec/scanner.js";
import { namesOf } from "../spec/scopes.js";
import { withLineFeeds, type Source } from "../spec/source.js";
import { isDirective, type Template } from "../spec/syntax.js";
import { concat, piecesOf, type Piece } from "./code.js";
import { nothingSpent, type Context, type NamedOutput, type Run, type Scope } from "./context.js";
import { bindDefinitions } from "./definitions.js";
import { configScope, refuseLargeSpec } from "./directives/include.js";
import { asSpecError, report } from "./errors.js";
import type { Draft, Environment, Expansion } from "./expansion.js";
import { stockOf } from "./lending.js";
import { finishFile } from "./output/file.js";
import { finishHost, readHost, type Host } from "./output/host.js";
import { offeredTo } from "./output/link.js";
import { anchorsOf, parseOutput, type Output } from "./output/parse.js";
import { plainFile } from "./output/plain.js";
import { checkRungs } from "./output/rung-names.js";
import { skeletonOf } from "./output/skeleton.js";
import { fillSlots } from "./output/slots.js";
import { addTupleTypes } from "./output/tuple-types.js";
import { renderNodes } from "./template/render.js";

/** A use of a definition that doesn't parse meets that same error, and so brings no new one. */
function lostScope(lost: ParsedSpec["lost"], outer: Scope): Scope {
  const rethrow = (error: unknown) => (): never => {
    throw error;
  };
  return { names: new Map([...lost].map(([name, error]) => [name, { kind: "constant", get: rethrow(error) }])), outer };
}

function renderSpec(nodes: Template, lost: ParsedSpec["lost"], host: Host | undefined, run: Run): Piece[] {
  const { source, path } = run;
  const root: Context = {
    run,
    file: { source, nodes, role: "own", packagePath: undefined },
    scope: lostScope(lost, configScope(run)),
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

function settle(path: string, pieces: readonly Piece[], run: Run): Output {
  const output = addTupleTypes(fillSlots(parseOutput(path, pieces, run), run), run);
  checkRungs(output, run);
  return output;
}

/** A named output may use what its spec imports, what it exports, and its lists as types. */
function settleNamed(
  named: readonly NamedOutput[],
  own: Output,
  run: Run,
): { output: Output; offered: Import[]; span: NamedOutput["span"] }[] {
  if (named.length === 0 || !own.tree) return [];
  const stock = stockOf(
    allImports(own.tree, own.text),
    { ...namesOf(own.tree), isModule: true },
    specifierOf(runtimePath(run.path), run.path),
  );
  const lists = anchorsOf(own.pieces, "lists").map(({ index }) => own.pieces[index]!);
  return named.map(({ path, span, code }) => {
    const output = settle(path, [...piecesOf(code), { text: "\n\n" }, ...lists], run);
    const hidden = output.tree && [...namesOf(output.tree).free.keys()].find((name) => stock.hidden.has(name));
    const imported = output.tree && allImports(output.tree, output.text).some(({ local }) => local === hidden);
    if (hidden && !imported) raise(span, "not-exported", hidden, basename(run.source.path));
    return { output, offered: offeredTo(path, run, stock.imports), span };
  });
}

function expandInto(run: Run, mayGoUnparsed: boolean): Expansion | undefined {
  const { source } = run;
  let host: Host | undefined;
  let nodes: Template;
  let lost: ParsedSpec["lost"] = new Map();
  if (isSpecFile(source.path)) {
    refuseLargeSpec(source);
    const parsed = parseSpec(source);
    for (const error of parsed.errors) report(run, error);
    ({ nodes, lost } = parsed);
  } else {
    const layout = layoutOf(source);
    if (layout.directives.length + layout.regions.length + layout.errors.length === 0)
      return { kind: "done", drafts: [] };
    ({ nodes } = host = readHost(layout, run));
  }

  const pieces = renderSpec(nodes, lost, host, run);
  const plain = mayGoUnparsed && !host ? plainFile(pieces, run) : undefined;
  if (plain) return { kind: "done", drafts: [{ kind: "file", path: run.path, text: plain }], isUnparsed: true };

  const own = settle(run.path, pieces, run);
  const named = settleNamed([...run.namedOutputs.values()], own, run);
  const offered = offeredTo(run.path, run);

  if (run.questions.size > 0) {
    const waiting = named.filter(({ output }) => anchorsOf(output.pieces, "hole").length > 0);
    const skeletons = waiting.map(({ output, offered }) => skeletonOf(output, offered, false, run));
    const namesOutputs = [source, ...[...run.lenders].map((file) => file.source)].some(({ text }) =>
      /\bto\s*["']/.test(text),
    );
    return { kind: "open", skeleton: skeletonOf(own, offered, true, run), named: skeletons, namesOutputs };
  }
  if (run.errors.size > 0 || !own.tree) return undefined;

  const drafts: Draft[] = [];
  const ownText = host
    ? finishHost({ ...own, tree: own.tree }, offered, host, run)
    : finishFile({ ...own, tree: own.tree }, offered, run);
  if (ownText !== undefined) drafts.push({ kind: host ? "regions" : "file", path: run.path, text: ownText });
  for (const { output, offered, span } of named) {
    const text = finishFile({ ...output, tree: output.tree! }, offered, run);
    if (text !== undefined) drafts.push({ kind: "file", path: output.path, text, namedAt: span });
  }
  if (drafts.reduce((bytes, { text }) => bytes + Buffer.byteLength(text), 0) > MAX_BYTES) {
    raise(nodes.findLast(isDirective)?.span ?? { source, start: 0, end: 0 }, "output-too-large");
  }
  return run.errors.size > 0 ? undefined : { kind: "done", drafts };
}

/** With `mayGoUnparsed`, the caller answers for the syntax of an expansion that says `isUnparsed`. */
export function expand(given: Source, environment: Environment, mayGoUnparsed = false): Expansion {
  const isSpec = isSpecFile(given.path);
  if (!isSpec && (!mayHoldRegions(given.text) || specInHeader(given.path, given.text)))
    return { kind: "done", drafts: [] };
  const text = withLineFeeds(given.text);
  const source = { path: given.path, text: isSpec || text.endsWith("\n") ? text : `${text}\n` };
  const run: Run = {
    environment,
    source,
    path: isSpec ? outputOf(source.path) : source.path,
    errors: new Map(),
    questions: new Map(),
    namedOutputs: new Map(),
    included: new Map([[source.path, undefined]]),
    lenders: new Set(),
    offered: [],
    spent: nothingSpent(),
  };
  try {
    const expansion = expandInto(run, mayGoUnparsed);
    if (expansion) return expansion;
  } catch (error) {
    report(run, asSpecError(error, { source, start: 0, end: 0 }));
  }
  const diagnostics = [...run.errors.values()].map((error) => diagnose(error.span, error.problem));
  const order = ({ file }: { file: string }): number => Number(file === source.path);
  return {
    kind: "failed",
    diagnostics: diagnostics.sort((a, b) => order(a) - order(b) || a.line - b.line || a.column - b.column),
  };
}
