// What is wrong with a `@forward` whatever its target is.
import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Modifier, WithArgument } from "../../spec/heads/syntax.js";
import type { Place } from "../../typescript/places.js";
import { withoutThis } from "../../typescript/signature.js";
import type { Forward, ParameterList } from "./directive.js";
import { holdsFunctions, holdsSignatures } from "./print/declaration.js";

const CLASS_MODIFIERS: readonly Modifier[] = ["static", "public", "private", "protected", "override"];

/** A directive may have one of each group. */
const EXCLUSIVE: readonly (readonly Modifier[])[] = [
  ["private", "protected", "public"],
  ["dataLast", "dual"],
  ["promisify", "chain"],
];

export function objectionToModifier(
  modifier: Modifier,
  all: ReadonlyMap<Modifier, unknown>,
  place: Place,
): string | undefined {
  if (modifier === "export" && place.kind !== "module") return "belongs at the top of a module or a namespace";
  if (modifier === "chain" && holdsFunctions(place)) return "returns the wrapper's object, and a function has none";
  if (CLASS_MODIFIERS.includes(modifier) && place.kind !== "class") return "belongs in a class";
  const rival = EXCLUSIVE.find((group) => group.includes(modifier))?.find((other) => all.has(other));
  return rival && rival !== modifier ? `contradicts \`${rival}\`` : undefined;
}

function checkRestAndNames(items: readonly WithArgument[], list: ParameterList | undefined): void {
  const restAt = items.findIndex(({ kind }) => kind === "rest");
  const names = new Set<string>();
  items.forEach((item, index) => {
    if (restAt >= 0 && index > restAt && item.kind !== "named") {
      const fix =
        "To bind a later argument, mark those before it, as in `with (_1, value)`, or name it: `with (..., name: value)`.";
      raise(items[restAt]!.span, "invalid-marks", "Only named arguments can follow `...`.", fix);
    }
    if (list && (item.kind === "rest" || item.kind === "named")) {
      const fix = "Pass the list's parameters by name, or as `_1`, `_2`.";
      const subject = item.kind === "rest" ? "`...`" : "A named argument";
      raise(item.span, "invalid-marks", `${subject} has no meaning with a written list.`, fix);
    }
    if (item.kind !== "named") return;
    const { text, span } = item.name;
    if (restAt < 0 || index < restAt) {
      raise(span, "invalid-marks", "A named argument stands after `...`.", `Write \`with (..., ${item.text})\`.`);
    }
    if (names.has(text)) raise(span, "duplicate-name", text);
    names.add(text);
  });
}

function checkMarks(items: readonly WithArgument[], list: ParameterList | undefined): void {
  const marks = items.filter((item) => item.kind === "mark");
  const count = list ? withoutThis(list.parameters).length : marks.length;
  const seen = new Set<number>();
  for (const { index, span } of marks) {
    const exists = index >= 1 && index <= count;
    if (list) {
      const fix = count === 0 ? "The list is empty." : `Its marks go from \`_1\` to \`_${count}\`.`;
      if (!exists) raise(span, "invalid-marks", `The wrapper has no parameter \`_${index}\`.`, fix);
      continue;
    }
    const fix = `Use ${count > 1 ? `\`_1\` to \`_${count}\` once each` : "`_1`"}, or write the wrapper's list.`;
    if (seen.has(index)) raise(span, "invalid-marks", `\`_${index}\` is used twice.`, fix);
    if (!exists) raise(span, "invalid-marks", `\`_${index}\` leaves a gap.`, fix);
    seen.add(index);
  }
}

function checkGiven({ given, list }: Forward): void {
  if (!given) return;
  const open = given.parameters.find(({ optional, rest }) => optional || rest);
  if (open)
    raise(given.span, "misplaced-clause", "given", `other parameters follow \`${open.name}\`, so it must be required`);
  const namesOf = (it: ParameterList | undefined): string[] =>
    [...(it?.typeParams ?? []), ...(it?.parameters ?? [])].map(({ name }) => name);
  const twice = namesOf(given).find((name) => namesOf(list).includes(name));
  if (twice !== undefined) raise(given.span, "duplicate-name", twice);
}

export function checkDirective(forward: Forward, place: Place): void {
  const { modifiers, list } = forward;
  for (const [modifier, span] of modifiers) {
    const objection = objectionToModifier(modifier, modifiers, place);
    if (objection) raise(span, "misplaced-modifier", modifier, objection);
    if (modifier === "promisify" && list) {
      raise(span, "misplaced-modifier", modifier, "changes the target's signatures, and a written list replaces them");
    }
  }
  if (forward.body && holdsSignatures(place)) raise(forward.span, "body-in-signature");
  checkRestAndNames(forward.with?.items ?? [], list);
  checkMarks(forward.with?.items ?? [], list);
  checkGiven(forward);
}
