// Reads a spec for the editor. The parser in spec/ says where the directives are, but gives up on one at its first
// error, and a directive that is being typed nearly always has one. So their names are looked for here, leniently.
import type { Source } from "../../base/source.js";
import { parse, parseAsSpecFile, type Spec } from "../../spec/spec.js";
import { isTypeScriptFile } from "../../base/paths.js";
import { isDirective } from "../../spec/syntax.js";
import { scanDirective } from "./directives.js";
import { Notes, ownDefinition } from "./notes.js";
import type { Reading, TypedScope } from "./reading.js";
import { BUILTIN_DOCS } from "./vocabulary.js";

function readWith(spec: Spec, isCalled: Notes["isCalled"]): Reading {
  const layout = spec.regionFile?.layout;
  const text = layout?.input.text ?? spec.source.text;
  const notes = new Notes(spec.source, text, isCalled);
  const scope: TypedScope = { definitions: [], includes: [] };
  const ranges = (layout?.directives ?? spec.nodes.filter(isDirective)).map(({ span }) => span);
  const directives = ranges.map((range) => scanDirective(notes, range, scope));
  const { masked, placeholders, mentions, calls, zones, paths } = notes;
  return { spec, text, masked, scope, directives, placeholders, mentions, calls, zones, paths };
}

/** The names of the macros with parameters that a spec defines, at any depth. */
export const calledNamesOf = ({ mentions }: Reading): string[] =>
  mentions
    .filter(({ role, scope, name }) => role === "definition" && ownDefinition(scope, name)?.parameters)
    .map(({ name }) => name);

/** `includedMacros` gives the macros with parameters that an `@include` of this specifier brings. */
export function scanSpec(source: Source, includedMacros: (specifier: string) => readonly string[]): Reading {
  const spec = isTypeScriptFile(source.path) ? parse(source) : parseAsSpecFile(source);
  // Only its definition tells whether `#T(i)` is a call, and that may come further down. So there are two passes.
  const first = readWith(spec, () => false);
  const included = first.paths.flatMap(({ start, end }) => includedMacros(first.text.slice(start, end)));
  const called = new Set([...BUILTIN_DOCS.keys(), ...calledNamesOf(first), ...included]);
  return readWith(spec, (name, scope) => {
    const nearer = ownDefinition(scope, name);
    return nearer ? nearer.parameters !== undefined : called.has(name);
  });
}
