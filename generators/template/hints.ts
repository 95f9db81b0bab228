// What the user most likely meant, for errors whose own words would not tell them.
import { SpecError } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import type { Context, SpecFile } from "../state/context.js";
import { importableFrom } from "../state/include-imports.js";

const typeScriptNames = new WeakMap<SpecFile, readonly string[]>();

function readNames({ file, state }: Context): string[] {
  const offered = file.role === "own" ? (state.spec.regionFile?.imports ?? []) : [];
  try {
    const { imports, hidden } = importableFrom(file, state);
    return [...hidden, ...[...imports, ...offered].map(({ local }) => local)];
  } catch (error) {
    if (error instanceof SpecError) return [];
    throw error;
  }
}

/** Whether the TypeScript around the directives imports or declares the name, as in `@overloads 1..MAX`. */
export function isTypeScriptName(name: string, context: Context): boolean {
  if (!typeScriptNames.has(context.file)) typeScriptNames.set(context.file, readNames(context));
  return typeScriptNames.get(context.file)!.includes(name);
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
