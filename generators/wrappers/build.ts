// From what the compiler says of one member to the parts of its wrapper, or to the reason why it can have none.
import { problem } from "../../base/diagnostics/diagnostics.js";
import type { Callable, TargetAnswer, TargetMember } from "../../reflect/protocol/targets.js";
import type { Modifier } from "../../spec/heads/syntax.js";
import type { Place } from "../../typescript/places.js";
import { angled } from "../../typescript/signature.js";
import type { Code } from "../code.js";
import type { Forward, NestedMember } from "./directive.js";
import { holdsFunctions } from "./print/declaration.js";
import { functionOf, printWrapper, type WrapperFunction } from "./print/function.js";
import { changesCalls, boundArgumentsOf, typeArgumentsOf } from "./questions.js";
import { placeArguments } from "./steps/arguments.js";
import { keepDataFirst } from "./steps/data-first.js";
import { addGiven } from "./steps/given.js";
import { promisify } from "./steps/promisify.js";
import type { WrapperTarget, Objection, Wrapper } from "./wrapper.js";

/** What one member gives: code in the directive's place, an entry in a nested object, or both. */
export interface MemberCode {
  readonly code?: Code;
  readonly nested?: Omit<NestedMember, "namespaces">;
  /** Set for a function. */
  readonly wrapper?: Wrapper;
}

/** In a class that extends another, `noImplicitOverride` asks for `override` even on `toString`. */
export function modifiersFor(name: string, { modifiers }: Forward, answer: TargetAnswer): Map<Modifier, unknown> {
  const own = new Map<Modifier, unknown>(modifiers);
  return answer.overriding.includes(name) ? own.set("override", true) : own;
}

export function wrapperOf(
  callee: WrapperTarget,
  { optional, overloads }: Callable,
  selfType: string | undefined,
): Wrapper {
  return {
    ...callee,
    optional,
    overloads,
    items: boundArgumentsOf(callee.forward),
    self: { value: "this", type: selfType },
  };
}

/** For a member that has no signature to wrap. */
export function objectionToContent(member: TargetMember, forward: Forward, place: Place): Objection {
  const name = member.path.join(".") || member.name;
  if (member.kind === "refused") return { problem: member.problem };
  if (member.kind === "unbound") {
    const items = forward.with?.items ?? [];
    const written = `${angled(typeArgumentsOf(forward))}(${items.map(({ text }) => text).join(", ")})`;
    if (forward.modifiers.has("promisify")) {
      const wanted = "ends in a callback whose first parameter is an error or null";
      const also = forward.with ? `, and accepts \`${written}\`` : "";
      return { problem: problem("no-signature-left", name, wanted + also), isPassedOver: true };
    }
    const lacksRest = !items.some(({ kind }) => kind === "rest");
    return { problem: problem("arguments-not-accepted", name, written, lacksRest), isPassedOver: true };
  }
  const [reason, fix] = holdsFunctions(place)
    ? ["is a data property, and only a function can stand here", "Forward it from a class or an object."]
    : ["is a data property, so there is no call to change", "Give it a plain `@forward` of its own."];
  return { problem: problem("unwritable-wrapper", name, reason, fix), isPassedOver: changesCalls(forward) };
}

/** Applies the clauses and modifiers to the target's signatures, in their order. */
export function buildFunction(original: Wrapper): (WrapperFunction & { readonly wrapper: Wrapper }) | Objection {
  const kept = keepDataFirst(addGiven(original));
  if ("problem" in kept) return kept;
  const wrapper = promisify(placeArguments(kept));
  const parts = functionOf(wrapper);
  if ("problem" in parts) return parts;
  if (!parts.hasOverloads || wrapper.place.kind !== "object") return { ...parts, wrapper };
  const reason = "has overloads, which an object literal can't hold";
  return {
    problem: problem("unwritable-wrapper", wrapper.member, reason, "Use a class, or write the wrapper's list."),
  };
}

export function writeFunction(wrapper: Wrapper): Required<Omit<MemberCode, "nested">> | Objection {
  const built = buildFunction(wrapper);
  return "problem" in built ? built : { code: printWrapper(built.wrapper, built), wrapper: built.wrapper };
}
