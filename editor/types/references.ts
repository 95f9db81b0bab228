// Finds the uses of a name, in specs and in TypeScript files. References and rename both start here.
import { dirname, isSpecFile } from "../../base/paths.js";
import { packageOf } from "../../engine/packages.js";
import { definitionOf, isSameDefinition, visibleDefinition, mentionAt, type Caret } from "../names.js";
import { directiveAt, type Definition, type Mention } from "../reading/reading.js";
import { placeAt, wordAround, type FileRange } from "../reading/units.js";
import type { Snapshot } from "../snapshot.js";
import { distinct, rangeKey, linkAt } from "./links.js";
import { Projection, type Copy } from "./projection.js";

/** The cursor's spec first, then those of the workspace that have the name in their text. */
export function specsWith({ snapshot, path }: Caret, name: string, folders: readonly string[]): string[] {
  const all = [packageOf(snapshot.files, dirname(path)), ...folders].flatMap((folder) =>
    snapshot.host.findSpecs(folder),
  );
  return [...new Set([path, ...all.filter((spec) => snapshot.document(spec).getText().includes(name))])];
}

/** The list that a TypeScript name stands for: `@args Point = …` also writes the tuple type `Point`. */
function listAt({ snapshot, path }: Caret, projection: Projection, word: FileRange): Definition | undefined {
  const name = snapshot.textAt(word);
  const declared = projection
    .copiesOf(word)
    .flatMap((copy) => projection.typeScript.definitions(copy.path, copy.offset));
  if (declared.some((place) => projection.writtenAt(place))) return undefined;
  const specs = [path, ...declared.flatMap((place) => projection.originOf(place)?.path ?? [])].filter((spec) =>
    snapshot.isSpec(spec),
  );
  return specs
    .map((spec) => visibleDefinition(snapshot, spec, snapshot.reading(spec).scope, name))
    .find((it) => it?.kind === "list");
}

/** In a user's file, all but the directives is for the editor's own TypeScript. */
export function isOurs({ snapshot, path, offset }: Caret): boolean {
  return isSpecFile(path) || directiveAt(snapshot.reading(path), offset) !== undefined;
}

export type Subject =
  | { readonly kind: "definition"; readonly word: FileRange; readonly definition: Definition }
  /** A name of the spec language with no definition in any spec: a built-in, a field, or a constant of the config. */
  | { readonly kind: "word"; readonly word: FileRange; readonly mention: Mention }
  | { readonly kind: "code"; readonly word: FileRange; readonly projection: Projection };

/** What the name at the cursor is. */
export async function subjectAt(cursor: Caret): Promise<Subject | undefined> {
  const { snapshot, path, offset } = cursor;
  if (!isOurs(cursor)) return undefined;
  const reading = snapshot.reading(path);
  const mention = mentionAt(reading, offset);
  const definition = mention && definitionOf(snapshot, path, mention);
  if (definition) return { kind: "definition", word: placeAt(path, mention), definition };
  if (mention && mention.role !== "list") return { kind: "word", word: placeAt(path, mention), mention };

  const { start, end } = wordAround(reading.text, reading.text[offset] === "#" ? offset + 1 : offset);
  if (start === end) return undefined;
  // The `#` of `this.#items` is part of the name.
  const word = { path, start: reading.masked[start - 1] === "#" ? start - 1 : start, end };
  const projection = await Projection.of(snapshot, [path]);
  const list = listAt(cursor, projection, word);
  return list ? { kind: "definition", word, definition: list } : { kind: "code", word, projection };
}

/** Each mention of a definition, its own name included. */
export function mentionsOf(
  snapshot: Snapshot,
  specs: readonly string[],
  definition: Definition,
): (FileRange & Mention)[] {
  return [...new Set([...specs, definition.source.path])].flatMap((path) =>
    snapshot
      .reading(path)
      .mentions.filter(
        (it) => it.name === definition.name && isSameDefinition(definitionOf(snapshot, path, it), definition),
      )
      .map((mention) => ({ ...mention, path })),
  );
}

/** The declarations of the tuple type that a list writes, in each spec that has one. */
export function tupleTypesOf(
  snapshot: Snapshot,
  projection: Projection,
  specs: readonly string[],
  list: Definition,
): Copy[] {
  const seesList = (path: string): boolean =>
    isSameDefinition(visibleDefinition(snapshot, path, snapshot.reading(path).scope, list.name), list);
  const outputs = specs
    .filter(seesList)
    .flatMap((spec) => snapshot.jobs.of(spec).expansion.drafts.map(({ path }) => path));
  return outputs.flatMap((path) => {
    const linked = projection.texts.get(path)!;
    const offsets = [...linked.text.matchAll(/\btype ([$\p{ID_Continue}]+)/gu)].filter(
      (match) => match[1] === list.name,
    );
    return offsets
      .map(({ index }) => ({ path, offset: index + "type ".length, isStandIn: false }))
      .filter(({ offset }) => (linkAt(linked, offset)?.kind ?? "built") === "built");
  });
}

/**
 * All that `find` gives from `starts`. A template that is partly unwritten stands twice in the compiler's text, and the
 * compiler doesn't know that the two copies declare the same names. So the search goes on from the other copies of each find.
 */
export function findFrom<Found extends FileRange>(
  projection: Projection,
  starts: readonly Copy[],
  find: (copy: Copy) => Found[],
): Found[] {
  const found: Found[] = [];
  const seen = new Set<string>();
  const written = new Set<string>();
  const waiting = [...starts];
  for (const copy of waiting) {
    if (seen.has(`${copy.offset} ${copy.path}`)) continue;
    seen.add(`${copy.offset} ${copy.path}`);
    for (const place of find(copy)) {
      found.push(place);
      seen.add(`${place.start} ${place.path}`);
      const origin = projection.texts.has(place.path) ? projection.writtenAt(place) : undefined;
      if (!origin || written.has(rangeKey(origin))) continue;
      written.add(rangeKey(origin));
      waiting.push(...projection.copiesOf(origin));
    }
  }
  return distinct(found);
}
