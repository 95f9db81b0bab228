// For `promisify`: the last parameter of a signature, where it is a callback in Node's style.
import { globalName } from "../../../base/import-tags.js";
import { orUndefined } from "../../../typescript/type-text.js";
import type { Overload, Result } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { hasExactOptionals } from "../print/declared-type.js";
import { printWhole, type Printer } from "../print/printer.js";
import { parametersOf, returnsThis, viewOf, type SignatureView } from "../print/signature.js";
import { writtenTypesOf } from "../print/substitution.js";
import { elementsOf, printElements, type ParameterInfo } from "../print/tuples.js";
import { isNullable } from "../symbols.js";

export interface CallbackInfo {
  readonly name: string;
  /** What the callback is given after the error. */
  readonly values: readonly ParameterInfo[];
}

const isError = (type: TS.Type): boolean =>
  type.isUnion() ? type.types.every(isError) : ["name", "message"].every((name) => type.getProperty(name));

/** Whether a callback with these parameters is told of failure and of success, as `onError`'s listener is not. */
function takesErrorFirst(view: SignatureView, [first, ...values]: readonly ParameterInfo[]): boolean {
  if (!first || first.rest) return false;
  const mayBeEmpty =
    first.optional || isNullable(first.type) || (first.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  if (first.type.flags & ts.TypeFlags.Null || (mayBeEmpty && ["err", "error"].includes(first.name))) return true;
  const { checker } = view;
  const apparent = checker.getApparentType(checker.getNonNullableType(first.type));
  // `{ name: string; message: string }` alone may be a chat message.
  if (!isError(apparent) || !apparent.getProperty("stack")) return false;
  // Older typings leave the `null` out, as in `(err: AWSError, data: Output) => void`.
  return mayBeEmpty || (values.length > 0 && !returnsThis(view));
}

/** `...args: [...keys: string[], done: Callback]` gives `...keys: string[]` and then `done`. */
function withLastElementApart({ checker }: SignatureView, list: readonly ParameterInfo[]): readonly ParameterInfo[] {
  const rest = list.at(-1);
  if (!rest?.rest || !checker.isTupleType(rest.type)) return list;
  const elements = elementsOf(checker, rest.type, undefined);
  const middle = elements.slice(
    elements.findIndex((element) => element.rest),
    -1,
  );
  const [sole, second] = middle;
  if (!sole) return list;
  const print = second ? (printer: Printer) => printElements(printer, middle) : sole.print;
  return [...list.slice(0, -1), { ...rest, name: (!second && sole.name) || rest.name, print }, elements.at(-1)!];
}

/** The parameters before the callback, and the callback. Undefined for a signature that has none. */
export function splitCallback(
  view: SignatureView,
  list: readonly ParameterInfo[],
): { readonly parameters: readonly ParameterInfo[]; readonly callback: CallbackInfo } | undefined {
  const { checker } = view;
  const parameters = withLastElementApart(view, list);
  const last = parameters.at(-1);
  if (!last || last.rest) return undefined;
  const [signature, second] = checker.getApparentType(checker.getNonNullableType(last.type)).getCallSignatures();
  if (!signature || second || signature.typeParameters) return undefined;
  const written = last.declaration?.type ? writtenTypesOf(checker, last.declaration.type) : [];
  const received = parametersOf(
    viewOf(checker, signature, new Map([...view.boundTypes.writtenTypes, ...written])),
    true,
  );
  if (!takesErrorFirst(view, received)) return undefined;
  return { parameters: parameters.slice(0, -1), callback: { name: last.name, values: received.slice(1) } };
}

export function countOf({ values }: CallbackInfo): Overload["callbackValues"] {
  if (values.length === 0) return "none";
  return values.length === 1 && !values[0]!.rest ? "one" : "several";
}

const orUndefinedIfOptional = (value: ParameterInfo): ParameterInfo =>
  value.optional ? { ...value, print: (printer) => orUndefined(value.print(printer)) } : value;

/** A promise of `void`, of the callback's one value, or of a labelled tuple. */
export function promisedResult(outer: Printer, { values }: CallbackInfo): Result {
  const awaited = printWhole(outer, (printer) => {
    const [sole, second] = values;
    if (!sole) return "void";
    if (!second) return orUndefinedIfOptional(sole).print(printer);
    // An optional parameter may be given `undefined`, but with this option an optional element may not.
    return printElements(printer, hasExactOptionals(printer) ? values.map(orUndefinedIfOptional) : values);
  });
  return { type: `${globalName("Promise")}<${awaited}>`, awaited, isThis: false };
}
