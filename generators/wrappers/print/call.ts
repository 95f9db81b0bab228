// The call of the target, with exactly the arguments that the wrapper's caller passed.
import { untagged } from "../../../base/import-tags.js";
import type { Argument } from "../../../reflect/protocol/targets.js";
import { angled, printArgument, type Parameter } from "../../../typescript/signature.js";
import { codeTokens, outerTokens } from "../../../typescript/tokens.js";
import { splitReference } from "../../../typescript/type-text.js";
import { givenParameters, type Branches, type Variant, type Wrapper } from "../wrapper.js";

/** How an implementation calls the target. */
export interface Invocation {
  /** All of the implementation's, with those of `given`. */
  readonly parameters: readonly Parameter[];
  readonly typeArguments: readonly string[];
  /** The type of the call. */
  readonly result: string;
  /** A function type to view the target as, where its own would refuse the call. */
  readonly cast: string | undefined;
  /** Casts by way of `unknown`, since the compiler may see too little likeness for a plain cast. */
  readonly castsBlindly?: boolean | undefined;
  readonly passesThis: boolean;
}

/** Each argument, with the number of the parameter that it passes on, or 0 for a bound expression. */
function passedBy(
  parameters: readonly Parameter[],
  items: readonly Argument[] | undefined,
): { text: string; position: number }[] {
  const all = parameters.map((parameter, index) => ({ text: printArgument(parameter), position: index + 1 }));
  if (!items) return all;
  const marks = items.filter(({ kind }) => kind === "mark").length;
  return items.flatMap((item) => {
    if (item.kind === "mark") return all[item.index - 1]!;
    return item.kind === "rest" ? all.slice(marks) : { text: item.text, position: 0 };
  });
}

/** From the longest call to the shortest. A parameter with a default value always has a value to pass. */
export function variantsOf(parameters: readonly Parameter[], items?: readonly Argument[]): Variant[] {
  const passed = passedBy(parameters, items);
  const fewest = parameters.findLastIndex((it) => (!it.optional && !it.rest) || it.initializer !== undefined) + 1;
  // An empty rest parameter passes nothing, so it needs no call of its own.
  const most = Math.max(fewest, parameters.findLastIndex(({ rest }) => !rest) + 1);
  const variants: Variant[] = [];
  for (let count = most; count >= fewest; count--) {
    const length = count === most ? passed.length : passed.findLastIndex(({ position }) => position <= count) + 1;
    if (variants.at(-1)?.passed.length === length) variants.pop();
    variants.push({ least: count, passed: passed.slice(0, length).map(({ text }) => text) });
  }
  return variants;
}

/** The argument lists of a wrapper whose own parameters, those after `given`, are `parameters`. */
export function variantsFor(wrapper: Wrapper, parameters: readonly Parameter[]): Variant[] {
  const variants = wrapper.passing?.(parameters) ?? variantsOf(parameters, wrapper.items);
  return wrapper.modifiers.has("plain") ? variants.slice(0, 1) : variants;
}

/** Counts the caller's arguments: `arguments.length`, less the `uncounted` parameters that it doesn't cover. */
export interface ArgumentCount {
  readonly text: string;
  readonly uncounted: number;
}

export function branchesOf(
  variants: readonly Variant[],
  count: ArgumentCount,
  write: (passed: readonly string[], index: number) => string,
): Branches {
  return variants.map(({ least, passed }, index) => ({
    ...(index < variants.length - 1 && { condition: `${count.text} > ${least - 1 - count.uncounted}` }),
    text: write(passed, index),
  }));
}

/** `arguments.length > 1 ? pad(text, width) : pad(text)` */
export const asExpression = (branches: Branches): string =>
  branches.map(({ condition, text }) => (condition ? `${condition} ? ${text} : ` : text)).join("");

export const asOperand = (branches: Branches): string =>
  branches.length > 1 ? `(${asExpression(branches)})` : asExpression(branches);

/** `if (arguments.length > 1) pad(text, width); else pad(text);`, with a `prefix` such as `await ` before each call. */
export const asStatement = (branches: Branches, prefix = ""): string =>
  branches.map(({ condition, text }) => `${condition ? `if (${condition}) ` : ""}${prefix}${text};`).join("\nelse ");

/**
 * The first variant of the call that needs a cast because of a generic rest parameter. The compiler lets no call leave
 * out `...rest: A`, since it can't know that `A` may be empty, and before version 7 it can't spread `A & unknown[]`.
 */
function firstCastVariant(parameters: readonly Parameter[]): number {
  const last = parameters.at(-1);
  if (!last?.rest || last.type === "any") return Infinity;
  if (outerTokens(codeTokens(last.type)).some(({ text }) => text === "&")) return 0;
  const isArray =
    last.type.endsWith("[]") || ["Array", "ReadonlyArray"].includes(untagged(splitReference(last.type)?.name ?? ""));
  return isArray ? Infinity : 1;
}

function writeCall(
  { access, optional }: Wrapper,
  invocation: Invocation,
  owner: string,
  passed: readonly string[],
): string {
  const { cast, castsBlindly, typeArguments, passesThis } = invocation;
  const view = cast && (optional ? `(${cast}) | undefined` : cast);
  const callee = view ? `(${owner}${access} as ${castsBlindly ? "unknown as " : ""}${view})` : owner + access;
  const types = cast ? "" : angled(typeArguments);
  if (!passesThis) return `${callee}${optional ? "?." : ""}${types}(${passed.join(", ")})`;
  return `${types ? `(${callee}${types})` : callee}${optional ? "?." : "."}call(${["this", ...passed].join(", ")})`;
}

/** `owner` is the wrapper's, or a variable that holds it. */
export function callOf(
  wrapper: Wrapper,
  invocation: Invocation,
  { owner, count, local }: { owner: string; count: ArgumentCount; local: (name: string) => string },
): Branches {
  const leading = givenParameters(wrapper.forward).length;
  const variants = variantsFor(wrapper, invocation.parameters.slice(leading));
  const castFrom = firstCastVariant(invocation.parameters);
  const cast = { ...invocation, cast: `(...args: unknown[]) => ${invocation.result}`, castsBlindly: true };
  const call = (extra: readonly string[]): Branches =>
    branchesOf(variants, { ...count, uncounted: count.uncounted - leading }, (passed, index) =>
      writeCall(wrapper, index < castFrom ? invocation : cast, owner, [...passed, ...extra]),
    );
  return wrapper.around ? [{ text: wrapper.around(call, local) }] : call([]);
}

/** `#args`: `[a, b]`, or `[a]` where an optional `b` was left out. It is a copy, so changing it can't change the call. */
export function argumentsOf(parameters: readonly Parameter[], count: ArgumentCount): Branches {
  const withoutDefaults = parameters.map(({ name, type, optional, rest }) => ({ name, type, optional, rest }));
  return branchesOf(variantsOf(withoutDefaults), count, (passed) => `[${passed.join(", ")}]`);
}
