// The clauses and modifiers that change a wrapper's signatures, in the order in which they apply.
import type { Objection, Wrapper } from "../wrapper.js";
import { placeArguments } from "./arguments.js";
import { keepDataFirst } from "./data-first.js";
import { addGiven } from "./given.js";
import { promisify } from "./promisify.js";

const STEPS: readonly ((wrapper: Wrapper) => Wrapper | Objection)[] = [
  addGiven,
  keepDataFirst,
  placeArguments,
  promisify,
];

export function applySteps(wrapper: Wrapper): Wrapper | Objection {
  let result: Wrapper | Objection = wrapper;
  for (const step of STEPS) result = "problem" in result ? result : step(result);
  return result;
}
