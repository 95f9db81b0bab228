import type { Occurrence } from "../../reflect/ts6/service/index.js";
import { isSameDefinition, visibleDefinition, type Caret } from "../names.js";
import type { Definition } from "../reading/reading.js";
import type { FileRange } from "../reading/units.js";
import type { Snapshot } from "../snapshot.js";
import { distinct, linkAt } from "../types/links.js";
import { Projection, type Copy } from "../types/projection.js";
import { findFrom, mentionsOf, specsWith, subjectAt, tupleTypesOf, type Subject } from "../types/references.js";

/** Why a name can't be renamed, for the user to read. */
export class RenameRefusal extends Error {}

export interface Replacement extends FileRange {
  readonly text: string;
}

const BUILT = "A placeholder or a directive builds this name, so it can't be renamed.";
const RESERVED = ["if", "else", "fold", "in", "for", "true", "false"];

/** Whether a placeholder continues the word, as in `job#i` or `#{kind}Error`. */
function isPartOfName(snapshot: Snapshot, { path, start, end }: FileRange): boolean {
  const placeholders = snapshot.isSpec(path) ? snapshot.reading(path).placeholders : [];
  return placeholders.some((placeholder) => placeholder.start === end || placeholder.end === start);
}

/** The name at the cursor, if it may be renamed. */
export async function renameSubject(cursor: Caret): Promise<Exclude<Subject, { kind: "word" }> | undefined> {
  const { snapshot } = cursor;
  const subject = await subjectAt(cursor);
  if (subject?.kind === "word") throw new RenameRefusal(`\`${subject.mention.name}\` is not defined in any spec.`);
  if (subject?.kind === "code" && isPartOfName(snapshot, subject.word)) throw new RenameRefusal(BUILT);
  if (subject?.kind !== "definition") return subject;
  const { name, isImplicit, source } = subject.definition;
  if (isImplicit) throw new RenameRefusal(`\`${name}\` is a name that argsmith gives.`);
  if (snapshot.isInstalled(source.path)) throw new RenameRefusal(`\`${name}\` belongs to an installed package.`);
  return subject;
}

/** Only what the user wrote is changed. Wrappers and imports follow when the spec is next expanded. */
function replacementsFrom(projection: Projection, starts: readonly Copy[], newName: string): Replacement[] {
  const occurrences = findFrom(projection, starts, (copy): Occurrence[] => {
    const found = projection.typeScript.occurrences(copy.path, copy.offset);
    if (typeof found === "string" && copy === starts[0]) throw new RenameRefusal(found);
    return typeof found === "string" ? [] : found;
  });
  return occurrences.flatMap((occurrence) => {
    const written = projection.writtenAt(occurrence);
    if (written) return [{ ...written, text: occurrence.prefix + newName + occurrence.suffix }];
    // `Row#i` gives a use of `Row1`, and no edit would make it give the new name.
    const linked = projection.texts.get(occurrence.path);
    const ends = linked ? [linkAt(linked, occurrence.start), linkAt(linked, occurrence.end - 1)] : [];
    if (ends.some((link) => link?.kind === "copied")) throw new RenameRefusal(BUILT);
    return [];
  });
}

async function renameCode(
  snapshot: Snapshot,
  specs: readonly string[],
  word: FileRange,
  newName: string,
): Promise<Replacement[]> {
  if (!/^#?[$_\p{ID_Start}][$\p{ID_Continue}]*$/u.test(newName))
    throw new RenameRefusal(`\`${newName}\` is not a name.`);
  const projection = await Projection.of(snapshot, specs, true);
  const { typeScript } = projection;
  const copies = projection.copiesOf(word);
  const declarationsOf = ({ path, offset }: Copy): FileRange[] =>
    typeScript
      .definitions(path, offset)
      .filter((it) => typeScript.textOf(it.path)?.slice(it.start, it.end) === snapshot.textAt(word));
  const declared = copies.map(declarationsOf).find((places) => places.length > 0) ?? [];
  if (declared.some((place) => projection.linkedText(place.path) && !projection.writtenAt(place)))
    throw new RenameRefusal(BUILT);
  // From a use of an import, the compiler would only add `as` to the import. That is right for a package's name alone.
  const own = declared.find(({ path }) => !snapshot.isInstalled(path) && snapshot.files.kind(path) !== "missing");
  const starts = own ? [{ path: own.path, offset: own.start, isStandIn: false }] : copies;
  return replacementsFrom(projection, starts, newName);
}

async function renameDefinition(
  snapshot: Snapshot,
  specs: readonly string[],
  definition: Definition,
  newName: string,
): Promise<Replacement[]> {
  if (!/^[A-Za-z_]\w*$/.test(newName) || RESERVED.includes(newName))
    throw new RenameRefusal(`\`${newName}\` can't be a name in a spec.`);
  const mentions = mentionsOf(snapshot, specs, definition);
  if (mentions.some(({ role }) => role === "count"))
    throw new RenameRefusal("`#( … )` counts up to `n`, so it must keep that name.");
  const meansOther = mentions.some(
    ({ path, scope, role }) => role !== "label" && visibleDefinition(snapshot, path, scope, newName),
  );
  const hidesOther = specs.some((path) =>
    snapshot.reading(path).mentions.some(({ name, role, scope }) => {
      return (
        name === newName &&
        role === "value" &&
        isSameDefinition(visibleDefinition(snapshot, path, scope, definition.name), definition)
      );
    }),
  );
  if (newName !== definition.name && (meansOther || hidesOther))
    throw new RenameRefusal(`\`${newName}\` already has a meaning here.`);

  const replacements = mentions.map(({ path, start, end }) => ({ path, start, end, text: newName }));
  if (definition.kind !== "list") return replacements;
  const projection = await Projection.of(snapshot, specs, true);
  return [
    ...replacements,
    ...replacementsFrom(projection, tupleTypesOf(snapshot, projection, specs, definition), newName),
  ];
}

/** `folders` are those of the workspace. */
export async function rename(cursor: Caret, folders: readonly string[], newName: string): Promise<Replacement[]> {
  const { snapshot } = cursor;
  const subject = await renameSubject(cursor);
  if (!subject) return [];
  const specs = specsWith(cursor, snapshot.textAt(subject.word), folders);
  return distinct(
    subject.kind === "code"
      ? await renameCode(snapshot, specs, subject.word, newName)
      : await renameDefinition(snapshot, specs, subject.definition, newName.replace(/^#/, "")),
  );
}
