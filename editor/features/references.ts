import type { Caret } from "../names.js";
import { placeAt, type FileRange } from "../reading/units.js";
import { distinct, rangeKey } from "../types/links.js";
import { Projection, type Copy } from "../types/projection.js";
import { findFrom, mentionsOf, specsWith, subjectAt, tupleTypesOf } from "../types/references.js";

function usesFrom(projection: Projection, starts: readonly Copy[]): FileRange[] {
  const found = findFrom(projection, starts, ({ path, offset }) => projection.typeScript.references(path, offset));
  return found.flatMap((place) => projection.writtenAt(place) ?? []);
}

/** `folders` are those of the workspace. */
export async function references(
  cursor: Caret,
  folders: readonly string[],
  withDeclaration: boolean,
): Promise<FileRange[]> {
  const { snapshot } = cursor;
  const subject = await subjectAt(cursor);
  if (!subject || subject.kind === "word") return [];
  const { word } = subject;
  const specs = specsWith(cursor, snapshot.textAt(word), folders);

  let uses: FileRange[];
  let declarations: FileRange[];
  if (subject.kind === "definition") {
    const { definition } = subject;
    uses = mentionsOf(snapshot, specs, definition).filter(({ role }) => role !== "count");
    declarations = [placeAt(definition.source.path, definition.at)];
    const projection = definition.kind === "list" && (await Projection.of(snapshot, specs, true));
    if (projection) uses.push(...usesFrom(projection, tupleTypesOf(snapshot, projection, specs, definition)));
  } else {
    const projection = await Projection.of(snapshot, specs, true);
    const copies = projection.copiesOf(word);
    uses = usesFrom(projection, copies);
    const declared = copies.flatMap(({ path, offset }) => projection.typeScript.definitions(path, offset));
    declarations = declared.flatMap((place) => projection.writtenAt(place) ?? []);
  }
  const unwanted = new Set(withDeclaration ? [] : declarations.map(rangeKey));
  return distinct(uses).filter((place) => !unwanted.has(rangeKey(place)));
}
