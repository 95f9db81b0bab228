// What the user most likely meant, for errors whose own words would not tell them.
import { resultOrError, SpecError } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
import type { Span } from "../../base/source.js";
import type { Context, SpecFile } from "../state/context.js";
import { importableFrom, type Importable } from "../state/include-imports.js";

const typeScriptNames = new WeakMap<SpecFile, Importable | SpecError>();

/** Whether the TypeScript around the directives imports or declares the name, as in `@overloads 1..MAX`. */
export function isTypeScriptName(name: string, { file, state }: Context): boolean {
  const names = getOrAdd(typeScriptNames, file, () => resultOrError(() => importableFrom(file, state)));
  if (names instanceof SpecError) return false;
  const offered = file.role === "own" ? (state.spec.regionFile?.imports ?? []) : [];
  return names.hidden.has(name) || [...names.imports, ...offered].some(({ local }) => local === name);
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
