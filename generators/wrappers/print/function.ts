// Turns a wrapper into the parts of a function: what its callers see, and its implementation.
import { problem } from "../../../base/diagnostics/diagnostics.js";
import type { Overload } from "../../../reflect/protocol/targets.js";
import type { Code } from "../../code.js";
import { givenParameters, kindOfOverloads, takesDataLast, type Objection, type Wrapper } from "../wrapper.js";
import { curried, dataLastSignatures, dispatching } from "./data-last.js";
import { holdsSignatures, printFunction, type Declared } from "./declaration.js";
import { exactImplementation, looseImplementation, looseParameters, type Implementation } from "./implementation.js";
import { printSignature, signatureOf, type WrapperSignature } from "./signature.js";
import { factsOfBody, variablesOf, withFreeNames, type BodyFacts } from "./variables.js";

export interface WrapperFunction {
  /** What callers see. */
  readonly signatures: readonly WrapperSignature[];
  /** Undefined where only signatures can stand. */
  readonly implementation: Implementation | undefined;
  /** The signatures must stand above the implementation, whose own is another. */
  readonly hasOverloads: boolean;
}

/** `f(b)(a)` can narrow only `a`, and the compiler takes no assertion from a function that a call returns. */
const withDataPredicate = (overload: Overload): Overload =>
  overload.predicate?.index === 0 && !overload.predicate.asserts ? overload : { ...overload, predicate: undefined };

function signaturesOf(wrapper: Wrapper, overloads: readonly Overload[], body: BodyFacts): WrapperSignature[] {
  const dataFirst = wrapper.modifiers.has("dataLast") ? [] : overloads.map((it) => signatureOf(wrapper, it, body));
  if (!takesDataLast(wrapper)) return dataFirst;
  const turned = overloads.map((it) => signatureOf(wrapper, withDataPredicate(it), body));
  return [...dataLastSignatures(turned, wrapper.place), ...dataFirst];
}

/** A generator can stand only for a member that returns one, unless the directive gives the result type. */
function objectionToYield({ forward, member, modifiers, overloads }: Wrapper): Objection | undefined {
  if (forward.returns || (forward.what.kind === "list" && forward.what.result)) return undefined;
  const kind = kindOfOverloads(overloads);
  const fits = kind === "asyncIterator" || (kind === "iterator" && !modifiers.has("async"));
  if (!fits) return { problem: problem("misplaced-yield", member, kind) };
  const lost = overloads.find(({ beyondGenerator }) => beyondGenerator)?.beyondGenerator;
  if (lost === undefined) return undefined;
  const reason = `returns an iterator with \`${lost}\`, which the generator that \`yield\` makes would lack`;
  return { problem: problem("unwritable-wrapper", member, reason, "Give the generator's type in `returns (TYPE)`.") };
}

export function functionOf(wrapper: Wrapper): WrapperFunction | Objection {
  const { forward, modifiers, place } = wrapper;
  const first = wrapper.overloads[0]!;
  const isSingle = wrapper.overloads.length === 1;
  // The user chose the names of a written list and of `given`, and the body uses them.
  const fixed = forward.list ? Infinity : givenParameters(forward).length;
  const taken = isSingle && !forward.list ? variablesOf(wrapper, first.parameters) : new Set<string>();
  const overloads = wrapper.overloads.map((overload) => withFreeNames(overload, taken, fixed));
  const body = factsOfBody(wrapper, isSingle ? overloads[0]!.parameters : looseParameters(wrapper));
  const objection = body.yields ? objectionToYield(wrapper) : undefined;
  if (objection) return objection;

  const isDual = modifiers.has("dual");
  // `this: { inner: X }` needs an overload of its own, even for a target with one signature.
  const hasOverloads = !isSingle || isDual || (first.receiver?.kind === "field" && place.kind !== "object");
  if (holdsSignatures(place))
    return { signatures: signaturesOf(wrapper, overloads, body), implementation: undefined, hasOverloads: true };

  // `dual` casts its data-first function to a loose type, so exact types would serve only a body or other arguments.
  const passesStraightOn = !forward.body && !forward.with && !forward.given && !forward.list && !wrapper.around;
  const isExact = isSingle && !(isDual && passesStraightOn);
  const only = takesDataLast(wrapper) ? withDataPredicate(overloads[0]!) : overloads[0]!;
  let implementation = isExact ? exactImplementation(wrapper, only, body) : looseImplementation(wrapper, body);
  if (takesDataLast(wrapper)) {
    implementation = isSingle && !isDual ? curried(implementation, place) : dispatching(wrapper, implementation);
  }
  const signatures = hasOverloads ? signaturesOf(wrapper, overloads, body) : [implementation.signature];
  return { signatures, implementation, hasOverloads };
}

export function printWrapper(
  declared: Declared,
  { signatures, implementation, hasOverloads }: WrapperFunction,
  hasDocs = true,
): Code {
  const { place } = declared;
  const overloads = (hasOverloads || !implementation ? signatures : []).map((signature) => ({
    doc: hasDocs ? signature.doc : "",
    signature: printSignature(signature, place),
  }));
  return printFunction(
    declared,
    overloads,
    implementation && {
      ...implementation,
      doc: hasDocs && !hasOverloads ? implementation.signature.doc : "",
      signature: printSignature(implementation.signature, place, implementation.code),
      statements: implementation.code,
    },
  );
}
