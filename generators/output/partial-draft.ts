import type { Place } from "../../typescript/places.js";
import type { PendingDirective, Question, PartialDraft } from "../../reflect/protocol/index.js";
import { allImports, printImports, type Import } from "../../typescript/imports.js";
import { isDeclarationFile, moveSpecifier } from "../../base/paths.js";
import { gapAt } from "../../typescript/places.js";
import { refer, type Reference } from "../../base/import-tags.js";
import { namesOf } from "../../typescript/scopes.js";
import { positionAt } from "../../base/source.js";
import { applyEdits, joinPieces } from "../code.js";
import type { Instance, ExpandState } from "../state/context.js";
import { mapReferences } from "../state/questions.js";
import { tagEdits, withOffered } from "./link.js";
import { anchorsOf, type Output } from "./parse.js";

/** Hands the run's open questions to the holes of `output`. With `takesAll`, those that have no hole go to its end. */
export function partialDraftOf(
  output: Output,
  offered: readonly Import[],
  takesAll: boolean,
  state: ExpandState,
): PartialDraft {
  const { path, tree } = output;
  const names = tree && namesOf(tree);
  const own = tree ? allImports(tree, output.text) : [];
  const imports = withOffered(own, offered, names);
  // A tagged name is imported under its tag. Under its plain name it would seem to be in scope for later answers.
  const name = (reference: Reference): string => {
    const { imported, from } = (reference = { ...reference, from: moveSpecifier(reference.from, state.path, path) });
    const local = refer(reference);
    if (!imports.some((entry) => entry.local === local))
      imports.push({ local, imported, from, typeOnly: true, attributes: "" });
    return local;
  };
  const pieces = applyEdits(output.pieces, tagEdits(output.text, name));
  const body = `${joinPieces(pieces)}\n`;
  const end = {
    offset: body.length,
    place: { kind: "module", ambient: isDeclarationFile(path), topLevel: true } satisfies Place,
  };

  const holes = new Map<string, PendingDirective & { questions: Record<string, Question> }>();
  const addHole = (
    { id, span }: Instance,
    at: Pick<PendingDirective, "offset" | "place">,
    declares: PendingDirective["declares"],
  ): void => {
    const origin = { file: span.source.path, ...positionAt(span.source.text, span.start) };
    holes.set(id, { ...at, origin, declares, questions: {} });
  };
  const before = anchorsOf(output.pieces, "hole");
  anchorsOf(pieces, "hole").forEach(({ anchor, offset }, index) => {
    const place = anchor.place ?? (tree && gapAt(tree, path, before[index]!.offset)?.place);
    addHole(anchor.instance, place ? { offset, place } : end, anchor.declares);
  });

  for (const [asker, questions] of state.questions) {
    let instance: Instance | undefined = asker;
    while (instance && !holes.has(instance.id)) instance = instance.outer;
    if (!instance && !takesAll) continue;
    if (!instance) addHole((instance = asker), end, []);
    for (const [key, question] of questions) holes.get(instance.id)!.questions[key] = mapReferences(question, name);
    state.questions.delete(asker);
  }

  const bounds = anchorsOf(pieces, "wrappers-begin", "wrappers-end");
  const opened: number[] = [];
  const wrappers = bounds.flatMap(({ anchor, offset }) => {
    return anchor.kind === "wrappers-begin" ? (opened.push(offset), []) : [{ start: opened.pop()!, end: offset }];
  });
  // Imports are hoisted, and at the end they move no offset.
  const text = `${body}\n${printImports(imports.filter((entry) => !own.includes(entry))).join("\n")}\n`;
  return { path, text, pending: [...holes.values()].sort((a, b) => a.offset - b.offset), wrappers };
}
