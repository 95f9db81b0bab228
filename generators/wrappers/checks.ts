// What is wrong with a `@forward` whatever its target is.
import type { Place } from "../../typescript/places.js";
import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Modifier } from "../../spec/heads/syntax.js";
import { holdsFunctions, holdsSignatures } from "./declaration.js";
import type { Forward } from "./directive.js";

export function objectionToModifier(modifier: Modifier, place: Place): string | undefined {
  switch (modifier) {
    case "async":
    case "plain":
    case "promisify":
    case "dataLast":
    case "dual":
      return undefined;
    case "export":
      return place.kind === "module" ? undefined : "belongs at the top of a module or a namespace";
    case "chain":
      return holdsFunctions(place) ? "returns the wrapper's object, and a function has none" : undefined;
    case "static":
    case "public":
    case "private":
    case "protected":
    case "override":
      return place.kind === "class" ? undefined : "belongs in a class";
  }
}

function checkMarks({ list, with: bound }: Forward): void {
  const marks = bound?.items.filter((item) => item.kind === "mark") ?? [];
  const early = bound?.items.slice(0, -1).find(({ kind }) => kind === "rest");
  if (early) {
    const fix = "To bind a later argument, mark those before it: `with (_1, value)`.";
    raise(early.span, "invalid-marks", "`...` can only be the last argument of `with`.", fix);
  }
  if (list) {
    const rest = bound?.items.find(({ kind }) => kind === "rest");
    if (rest) {
      const fix = "Pass the list's parameters by name, or as `_1`, `_2`.";
      raise(rest.span, "invalid-marks", "`...` has no meaning with a written list.", fix);
    }
    const count = list.parameters.length;
    for (const { index, span } of marks) {
      if (index >= 1 && index <= count) continue;
      const fix = count === 0 ? "The list is empty." : `Its marks go from \`_1\` to \`_${count}\`.`;
      raise(span, "invalid-marks", `The wrapper has no parameter \`_${index}\`.`, fix);
    }
    return;
  }
  const fix = `Use ${marks.length > 1 ? `\`_1\` to \`_${marks.length}\` once each` : "`_1`"}, or write the wrapper's list.`;
  const seen = new Set<number>();
  for (const { index, span } of marks) {
    if (seen.has(index)) raise(span, "invalid-marks", `\`_${index}\` is used twice.`, fix);
    if (index < 1 || index > marks.length) raise(span, "invalid-marks", `\`_${index}\` leaves a gap.`, fix);
    seen.add(index);
  }
}

export function checkDirective(forward: Forward, place: Place): void {
  for (const [modifier, span] of forward.modifiers) {
    const objection = objectionToModifier(modifier, place);
    if (objection) raise(span, "misplaced-modifier", modifier, objection);
    if (modifier === "protected" && forward.modifiers.has("private")) {
      raise(span, "misplaced-modifier", modifier, "contradicts `private`");
    }
  }
  if (forward.body && holdsSignatures(place)) raise(forward.span, "body-in-signature");
  checkMarks(forward);
}
