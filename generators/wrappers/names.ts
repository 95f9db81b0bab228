// Whether a wrapper can have its name where it stands.
import { problem, type Problem } from "../../base/diagnostics/diagnostics.js";
import { untagged } from "../../base/import-tags.js";
import { isIdentifierName, isReserved, isSymbol } from "../../typescript/names.js";
import type { Place } from "../../typescript/places.js";
import type { Forward } from "./directive.js";
import { accessTo, holdsFunctions, holdsSignatures } from "./print/declaration.js";
import { variablesOfBody, variablesOfHead } from "./print/variables.js";
import { looseParameters } from "./print/implementation.js";
import type { Wrapper } from "./wrapper.js";

function reasonAgainst(name: string, { modifiers }: Forward, place: Place): string | undefined {
  if (!holdsFunctions(place))
    return place.kind === "class" && name === "constructor" ? "can't name a method" : undefined;
  if (isSymbol(name)) return "is a symbol, which can't name a function";
  if (isReserved(name)) return "is a reserved word, which can't name a function";
  if (name === "then" && modifiers.has("export") && place.topLevel && !place.ambient) {
    return "would make this module look like a promise, so that `await import(…)` calls it";
  }
  return isIdentifierName(name) ? undefined : "is not an identifier, so it can't name a function";
}

/** The name that TARGET starts with: `client` in `(client as Client).send`. */
export const rootOf = ({ target }: Forward): string | undefined => target.tokens.find(({ text }) => text !== "(")?.text;

/** `callee` is what the wrapper calls, such as `this.inner.get`. */
export function objectionToName(
  name: string,
  callee: string,
  forward: Forward,
  place: Place,
  fix: string,
): Problem | undefined {
  const reason = reasonAgainst(name, forward, place);
  if (reason) return problem("unwritable-wrapper", name, reason, fix);
  const hidesTarget = holdsFunctions(place)
    ? rootOf(forward) === name && !forward.given?.parameters.some((it) => it.name === name)
    : [`this.${name}`, untagged(`this${accessTo([name])}`)].includes(untagged(callee));
  return hidesTarget && !holdsSignatures(place) ? problem("wrapper-calls-itself", name) : undefined;
}

/** The global functions that a library is likely to have a function named after. */
const GLOBAL_FUNCTIONS = new Set(
  `alert atob btoa clearInterval clearTimeout confirm decodeURI decodeURIComponent encodeURI encodeURIComponent escape fetch
  isFinite isNaN parseFloat parseInt prompt queueMicrotask require setImmediate setInterval setTimeout structuredClone
  unescape`.split(/\s+/),
);

/**
 * The names that TARGET, `with` and the body take from outside, and that a function of this directive must not hide.
 * A directive with one name may well call itself on purpose, so there only a global counts.
 */
export function outerNamesOf(wrapper: Wrapper): string[] {
  const { forward, overloads, place } = wrapper;
  if (!holdsFunctions(place) || holdsSignatures(place)) return [];
  const parameters = overloads.length === 1 ? overloads[0]!.parameters : looseParameters(wrapper);
  const own = [...(forward.given?.parameters ?? []), ...(forward.list?.parameters ?? [])].map(({ name }) => name);
  const used = [
    ...variablesOfHead(wrapper, "free"),
    ...(forward.body ? variablesOfBody(wrapper, parameters, "free") : []),
  ];
  return used.filter((name) => !own.includes(name) && (forward.what.kind === "members" || GLOBAL_FUNCTIONS.has(name)));
}
