import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { entryOf } from "../../base/paths.js";
import { CONFIG_FILE } from "../../engine/tracked-files.js";
import type { Caret } from "../names.js";
import { placeAt, touches, type FileRange } from "../reading/units.js";
import { distinct } from "../types/links.js";
import { subjectAt } from "../types/references.js";

/** The key of a constant in the config's `define`. */
function inConfig({ snapshot, path }: Caret, name: string): FileRange[] {
  const file = entryOf(snapshot.jobs.of(path).config.folder, CONFIG_FILE);
  const tree = parseTree(snapshot.document(file).getText());
  const key = tree && findNodeAtLocation(tree, ["define", name])?.parent?.children?.[0];
  return key ? [{ path: file, start: key.offset, end: key.offset + key.length }] : [];
}

export async function definition(cursor: Caret): Promise<FileRange[]> {
  const { snapshot, path, offset } = cursor;
  const { paths, text } = snapshot.reading(path);
  const specifier = paths.find((range) => touches(range, offset));
  if (specifier) {
    const included = snapshot.included(text.slice(specifier.start, specifier.end), path);
    return included ? [{ path: included.spec.source.path, start: 0, end: 0 }] : [];
  }

  const subject = await subjectAt(cursor);
  if (!subject) return [];
  if (subject.kind === "definition") return [placeAt(subject.definition.source.path, subject.definition.at)];
  if (subject.kind === "word") return subject.mention.role === "value" ? inConfig(cursor, subject.mention.name) : [];
  const { projection, word } = subject;
  for (const copy of projection.copiesOf(word)) {
    const found = projection.typeScript
      .definitions(copy.path, copy.offset)
      .flatMap((place) => projection.originOf(place) ?? []);
    if (found.length > 0) return distinct(found);
  }
  return [];
}
