// What the user most likely meant, for errors whose own words would not tell them.
import { outputOf } from "../../base/paths.js";
import type { Span } from "../../base/source.js";
import { blanked } from "../../spec/regions/tree.js";
import { isDirective } from "../../spec/syntax.js";
import { allImports } from "../../typescript/imports.js";
import { parseTypeScript } from "../../typescript/parse.js";
import { namesOf } from "../../typescript/scopes.js";
import type { Context, SpecFile } from "../state/context.js";

const typeScriptNames = new WeakMap<SpecFile, ReadonlySet<string>>();

function readNames({ file: { source, nodes, role }, state }: Context): string[] {
  const regionFile = role === "own" ? state.spec.regionFile : undefined;
  const spans = nodes.filter(isDirective).map(({ span }) => span);
  const parsed = parseTypeScript(blanked(source.text, spans), outputOf(source.path));
  if (parsed.kind !== "tree") return [];
  const imports = [...allImports(parsed.tree, source.text), ...(regionFile?.imports ?? [])];
  return [...imports.map(({ local }) => local), ...namesOf(parsed.tree).declared.keys()];
}

/** Whether the TypeScript around the directives imports or declares the name, as in `@overloads 1..MAX`. */
export function isTypeScriptName(name: string, context: Context): boolean {
  if (!typeScriptNames.has(context.file)) typeScriptNames.set(context.file, new Set(readNames(context)));
  return typeScriptNames.get(context.file)!.has(name);
}

/** `#s.params[0]` writes the whole list and then `[0]`. That may be meant, so it is only noted for an error nearby. */
export function noteIndexedArray(placeholder: Span, { state }: Context): void {
  const { source, start, end } = placeholder;
  if (source.text[end] !== "[" || state.hints.has(placeholder)) return;
  const index = /^(?:\[[^[\]\n]+\](?:\.\w+)*)+/.exec(source.text.slice(end, end + 200))?.[0];
  const meant = `#{${source.text.slice(start + 1, end)}${index?.replaceAll("#", "")}}`;
  if (index)
    state.hints.set(placeholder, `After a placeholder, \`[\` is plain text. For one item, write \`${meant}\`.`);
}
