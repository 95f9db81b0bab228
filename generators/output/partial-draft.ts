// The text that the compiler sees while some directives of an output still wait for its answers.
import {
  GLOBAL,
  inlineImport,
  LOCAL,
  refer,
  replaceReferences,
  tagEdits,
  type Reference,
} from "../../base/import-tags.js";
import { isDeclarationFile, moveSpecifier } from "../../base/paths.js";
import { positionAt } from "../../base/source.js";
import type { PartialDraft, PendingDirective, Question } from "../../reflect/protocol/index.js";
import { allImports, printImports, type Import } from "../../typescript/imports.js";
import { gapAt, type Place } from "../../typescript/places.js";
import { namesOf } from "../../typescript/scopes.js";
import { applyEdits, joinPieces } from "../code.js";
import type { Instance } from "../marks.js";
import type { ExpandState } from "../state/context.js";
import { inProjectStyle } from "../state/output-specifiers.js";
import { mapReferences } from "../state/questions.js";
import { withOffered } from "./link.js";
import { localTypesFor } from "./local-types.js";
import { marksOf, wrapperRangesOf, type ParsedOutput } from "./parse.js";

/**
 * Moves each open question of the spec to the pending directive of `output` that asked it. With `takesRest`, a question
 * that no such directive asked, such as that of an `@args` list, is put at the end of the text.
 */
export function partialDraftOf(
  output: ParsedOutput,
  offered: readonly Import[],
  takesRest: boolean,
  state: ExpandState,
): PartialDraft {
  const { path, tree } = output;
  const names = tree && namesOf(tree);
  const own = tree ? allImports(tree, output.text) : [];
  const imports = withOffered(own, offered, names);
  // A tagged name keeps its tag. Under its plain name, later answers would take it for one that the user has imported.
  const name = (reference: Reference): string => {
    if (reference.from === GLOBAL || reference.from === LOCAL) return inlineImport(reference);
    const from = moveSpecifier(reference.from, state.path, path);
    const local = refer({ ...reference, from });
    if (!imports.some((entry) => entry.local === local))
      imports.push({ local, imported: reference.imported, from, typeOnly: true, attributes: "" });
    return local;
  };
  const pieces = applyEdits(output.pieces, tagEdits(output.text, name));
  const body = `${joinPieces(pieces)}\n`;
  const end = {
    offset: body.length,
    place: { kind: "module", ambient: isDeclarationFile(path), topLevel: true } satisfies Place,
  };

  const directives = new Map<string, PendingDirective & { questions: Record<string, Question> }>();
  const addDirective = (
    { id, span }: Instance,
    at: Pick<PendingDirective, "offset" | "place">,
    { declares, forward }: Pick<PendingDirective, "declares" | "forward">,
  ): void => {
    const origin = { file: span.source.path, ...positionAt(span.source.text, span.start) };
    directives.set(id, { ...at, origin, declares, forward, questions: {} });
  };
  const before = marksOf(output.pieces, "pending");
  marksOf(pieces, "pending").forEach(({ mark, offset }, index) => {
    const place = mark.place ?? (tree && gapAt(tree, path, before[index]!.offset)?.place);
    addDirective(mark.instance, place ? { offset, place } : end, mark);
  });

  for (const [asker, questions] of state.questions) {
    let instance: Instance | undefined = asker;
    while (instance && !directives.has(instance.id)) instance = instance.outer;
    if (!instance && !takesRest) continue;
    if (!instance) addDirective((instance = asker), end, { declares: [] });
    for (const [key, question] of questions)
      directives.get(instance.id)!.questions[key] = mapReferences(question, name);
    state.questions.delete(asker);
  }

  const pending = [...directives.values()].sort((a, b) => a.offset - b.offset);
  const localTypes = replaceReferences(localTypesFor(body + JSON.stringify(pending), state), name);
  const added = imports
    .filter((entry) => !own.includes(entry))
    .map((entry) => ({ ...entry, from: inProjectStyle(entry.from, path, state) }));
  // Types and imports are hoisted, and at the end they move no offset.
  const text = `${body}\n${localTypes}\n${printImports(added).join("\n")}\n`;
  return { path, text, pending, wrappers: wrapperRangesOf(pieces) };
}
