// A type that its module doesn't export may be declared again in the output. Such copies come with the compiler's answers.
import { LOCAL, refer, referencesIn, replaceReferences, type Reference } from "../../base/import-tags.js";
import { moveSpecifier } from "../../base/paths.js";
import type { ExpandState } from "../state/context.js";

function declarationOf(name: string, state: ExpandState): string {
  for (const reply of state.environment.replies.values()) {
    const types = reply.kind === "answer" ? reply.localTypes : undefined;
    const declaration = types?.declarations[name];
    if (!declaration) continue;
    return replaceReferences(declaration, (it) =>
      refer({ ...it, from: moveSpecifier(it.from, types.path, state.path) }),
    );
  }
  throw new Error(`No answer declares the type ${name}.`);
}

/** The declarations of the copies that `text` uses, and of those that they use in turn. Their names are still tagged. */
export function localTypesFor(text: string, state: ExpandState): string {
  const copiesIn = (part: string): Reference[] => referencesIn(part).filter(({ from }) => from === LOCAL);
  const names = new Set(copiesIn(text).map(refer));
  // The loop also reaches the names that it adds.
  for (const name of names) for (const copy of copiesIn(declarationOf(name, state))) names.add(refer(copy));
  return [...names].map((name) => declarationOf(name, state)).join("\n\n");
}
