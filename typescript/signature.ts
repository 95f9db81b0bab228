// The parts of a signature as data, and how they are printed.
import { codeTokens, splitAtCommas } from "./tokens.js";

export interface Parameter {
  readonly name: string;
  /** For a rest parameter, the array or tuple type. */
  readonly type: string;
  readonly optional: boolean;
  readonly rest: boolean;
  /** A default value, which only a list written in a spec has. Such a parameter is also `optional`. */
  readonly initializer?: string;
}

export interface TypeParameter {
  readonly name: string;
  /** `const T extends X = Y` */
  readonly text: string;
}

/** Reads `<const K extends string, V = number>`, or an empty text. `fallback` is the default. */
export function parseTypeParameters(list: string): (TypeParameter & { readonly fallback: string | undefined })[] {
  return splitAtCommas(codeTokens(list).slice(1, -1), "types").map((tokens) => {
    const name = tokens.find(({ text }) => !["const", "in", "out"].includes(text)) ?? tokens.at(-1);
    const equals = tokens.find(({ text }) => text === "=");
    const end = tokens.at(-1)?.end ?? 0;
    const fallback = equals && list.slice(equals.end, end).trim();
    return { name: name?.text ?? "", text: list.slice(tokens[0]?.start, end), fallback };
  });
}

/** A written list may begin with `this: T`, which takes no argument. */
export const thisTypeOf = (list: readonly Parameter[] = []): string | undefined =>
  list[0]?.name === "this" ? list[0].type : undefined;

export const withoutThis = <Item extends Parameter>(list: readonly Item[] = []): readonly Item[] =>
  list[0]?.name === "this" ? list.slice(1) : list;

/** `<A, B>`, or nothing for no items. */
export const angled = (items: readonly string[]): string => (items.length > 0 ? `<${items.join(", ")}>` : "");

export const printTypeParameters = (list: readonly TypeParameter[]): string => angled(list.map(({ text }) => text));

/** `x` or `...x`, as a call passes the parameter on. */
export const printArgument = ({ name, rest }: Parameter): string => (rest ? `...${name}` : name);

/** `x: number`, `x?: number` or `...x: number[]`, as a type or an overload has it. */
export function printParameter(parameter: Parameter): string {
  const { type, optional, rest } = parameter;
  return `${printArgument(parameter)}${optional && !rest ? "?" : ""}${type && `: ${type}`}`;
}

/** The same for a function with a body, where a default value may stand: `x: number = 1`. */
export function printParameterWithDefault(parameter: Parameter): string {
  if (parameter.initializer === undefined) return printParameter(parameter);
  return `${printParameter({ ...parameter, optional: false })} = ${parameter.initializer}`;
}
