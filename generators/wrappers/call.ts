// The call of the target, with exactly the arguments that the wrapper's caller passed.
import type { Argument } from "../../reflect/protocol/targets.js";
import { printArgument, type Parameter } from "../../typescript/signature.js";

/** One form of the call, for a caller who passed at least `least` arguments. */
export interface Variant {
  readonly least: number;
  readonly passed: readonly string[];
}

/** Stands for the call in a BODY that is only looked at. */
export const CALL = "argsmithᐧcall";

interface Passed {
  readonly text: string;
  /** The wrapper's parameter that this passes on, counted from 1; 0 for a bound expression. */
  readonly place: number;
}

function passedBy(parameters: readonly Parameter[], items: readonly Argument[] | undefined): Passed[] {
  const all = parameters.map((it, index) => ({ text: printArgument(it), place: index + 1 }));
  const marks = items?.filter(({ kind }) => kind === "mark").length;
  return (
    items?.flatMap((item) => {
      if (item.kind === "expression") return { text: item.text, place: 0 };
      return item.kind === "mark" ? all[item.index - 1]! : all.slice(marks);
    }) ?? all
  );
}

/** From the longest call to the shortest. A parameter with a default value always has a value to pass. */
export function variantsOf(parameters: readonly Parameter[], items: readonly Argument[] | undefined): Variant[] {
  const passed = passedBy(parameters, items);
  const fewest = parameters.findLastIndex((it) => (!it.optional && !it.rest) || it.initializer !== undefined) + 1;
  // An empty rest parameter passes nothing, so it needs no call of its own.
  const most = Math.max(fewest, parameters.findLastIndex(({ rest }) => !rest) + 1);
  const variants: Variant[] = [];
  for (let count = most; count >= fewest; count--) {
    const length = count === most ? passed.length : passed.findLastIndex(({ place }) => place <= count) + 1;
    if (variants.at(-1)?.passed.length === length) variants.pop();
    variants.push({ least: count, passed: passed.slice(0, length).map(({ text }) => text) });
  }
  return variants;
}

/** `arguments.length > 1 ? pad(text, width) : pad(text)`, or the same with `if` where it is a statement of its own. */
export function choiceOf(
  variants: readonly Variant[],
  count: string,
  call: (passed: readonly string[]) => string,
  isStatement = false,
): string {
  const branch = (condition: string, then: string): string =>
    isStatement ? `if (${condition}) ${then};\nelse ` : `${condition} ? ${then} : `;
  return variants
    .map(({ least, passed }, index) =>
      index === variants.length - 1 ? call(passed) : branch(`${count} > ${least - 1}`, call(passed)),
    )
    .join("");
}
