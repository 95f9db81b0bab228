// What the names of the spec language mean: definitions, lists, variables and parameters, across includes.
import type { Definition, Mention, Reading, TypedScope } from "./reading/reading.js";
import { touches } from "./reading/units.js";
import type { Snapshot } from "./snapshot.js";

/** A place in a spec or in a file with regions. */
export interface Caret {
  readonly snapshot: Snapshot;
  readonly path: string;
  readonly offset: number;
}

/** Innermost first, so the first of a name hides the rest. */
export function visibleDefinitions(snapshot: Snapshot, path: string, scope: TypedScope | undefined): Definition[] {
  if (!scope) return [];
  const included = scope.includes.flatMap((specifier) => snapshot.withIncludes(snapshot.included(specifier, path)));
  return [
    ...scope.definitions,
    ...included.flatMap((reading) => reading.scope.definitions),
    ...visibleDefinitions(snapshot, path, scope.outer),
  ];
}

export const visibleDefinition = (
  snapshot: Snapshot,
  path: string,
  scope: TypedScope,
  name: string,
): Definition | undefined => visibleDefinitions(snapshot, path, scope).find((definition) => definition.name === name);

export function stockMacro(snapshot: Snapshot, path: string, name: string): Definition | undefined {
  const source = snapshot.environment(path)?.stockMacro(name);
  return source && snapshot.reading(source.path).scope.definitions.find((definition) => definition.name === name);
}

export function definitionOf(snapshot: Snapshot, path: string, mention: Mention): Definition | undefined {
  const { role, name, scope, owner } = mention;
  if (role === "field") return undefined;
  if (role === "definition") return scope.definitions.find(({ at }) => at.start === mention.start);
  if (role === "label") return definitionOf(snapshot, path, owner!)?.parameters?.find((it) => it.name === name);
  const found = visibleDefinition(snapshot, path, scope, name);
  if (role === "macro") return found?.kind === "macro" ? found : stockMacro(snapshot, path, name);
  return role === "list" && found?.kind === "macro" ? undefined : found;
}

/** The name at the cursor. The `#` before a name counts as part of it. */
export function mentionAt({ mentions, text }: Reading, offset: number): Mention | undefined {
  const named = mentions.filter(({ role }) => role !== "count");
  const next = text[offset] === "#" ? named.find(({ start }) => start === offset + 1) : undefined;
  return next ?? named.find((mention) => touches(mention, offset));
}

export const isSameDefinition = (a: Definition | undefined, b: Definition): boolean =>
  a?.name === b.name && a.source.path === b.source.path && a.at.start === b.at.start;
