// Which signatures `dataLast` and `dual` can turn round. print/data-last.ts writes them.
import { problem } from "../../../base/diagnostics/diagnostics.js";
import type { Overload } from "../../../reflect/protocol/targets.js";
import { namesIn } from "../../../typescript/snippets.js";
import { takesDataLast, type Objection, type Wrapper } from "../wrapper.js";

const hasData = ({ parameters: [data] }: Overload): boolean => data !== undefined && !data.optional && !data.rest;

/** In `(list: T[], like: typeof list)`, the second parameter can't be declared before the first. */
function othersNameData({ parameters: [data, ...others] }: Overload): boolean {
  const usesData = (text: string | undefined, form: "type" | "expressions"): boolean =>
    text !== undefined && text.includes(data!.name) && namesIn(text, form)?.free.has(data!.name) === true;
  return others.some(({ type, initializer }) => usesData(type, "type") || usesData(initializer, "expressions"));
}

/** A number of arguments that both a data-first and a data-last call could have. */
function sharedCount(overloads: readonly Overload[]): number | undefined {
  const open = overloads.find(({ parameters }) => parameters.some(({ optional, rest }) => optional || rest));
  if (open) return open.parameters.findIndex(({ optional, rest }) => optional || rest);
  const counts = overloads.map(({ parameters }) => parameters.length);
  return counts.find((count) => counts.includes(count + 1));
}

export function keepDataFirst(wrapper: Wrapper): Wrapper | Objection {
  if (!takesDataLast(wrapper)) return wrapper;
  const { member, modifiers } = wrapper;
  const overloads = wrapper.overloads.filter(hasData);
  if (overloads.length === 0) {
    const reason = "has a required first parameter to take last";
    return { problem: problem("no-signature-left", member, reason), isPassedOver: true };
  }
  if (overloads.some(othersNameData)) {
    const reason = "has a parameter that refers to its first, which therefore can't come last";
    return { problem: problem("unwritable-wrapper", member, reason, "Write the wrapper's list.") };
  }
  const count = modifiers.has("dual") ? sharedCount(overloads) : undefined;
  return count === undefined ? { ...wrapper, overloads } : { problem: problem("ambiguous-dual", member, count) };
}
