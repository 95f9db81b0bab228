// Prints a tuple type, as itself or as a list of parameters.
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { printAsWritten } from "./declared-type.js";
import { inlining, type Printer } from "./printer.js";
import { underlyingType, PLAIN, type WrittenType } from "./substitution.js";

/** A parameter or a tuple element. Its type is printed only on demand, since `with` may bind it and leave it out. */
export interface ParameterInfo {
  /** Empty for an element without a label. */
  readonly name: string;
  readonly optional: boolean;
  readonly rest: boolean;
  /** For a rest parameter, the array or the tuple. */
  readonly type: TS.Type;
  readonly declaration?: TS.ParameterDeclaration | undefined;
  /** Without the `undefined` of an optional one. */
  readonly print: (printer: Printer) => string;
}

/** The written elements behind a type, through its aliases, type arguments and spreads. */
function writtenElements(checker: Checker, written: WrittenType, depth = 0): WrittenType[] | undefined {
  const follow = (next: WrittenType): WrittenType[] | undefined =>
    depth > 20 ? undefined : writtenElements(checker, next, depth + 1);
  const { node, substitution } = underlyingType(checker, written);
  if (ts.isTypeOperatorNode(node)) return follow({ node: node.type, substitution });
  if (ts.isArrayTypeNode(node)) return [{ node: node.elementType, substitution }];
  if (!ts.isTupleTypeNode(node)) return undefined;
  return node.elements.flatMap((element) => {
    const isWrapped = ts.isNamedTupleMember(element) || ts.isOptionalTypeNode(element) || ts.isRestTypeNode(element);
    const inner = { node: isWrapped ? element.type : element, substitution };
    const spreads = ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken);
    return (spreads && follow(inner)) || [inner];
  });
}

/** Unlike among parameters, more than one element may be `rest`, and at any place: `[...A, string, ...B]`. */
export function elementsOf(checker: Checker, type: TS.Type, writtenType: WrittenType | undefined): ParameterInfo[] {
  const { elementFlags, labeledElementDeclarations } = (type as TS.TupleTypeReference).target;
  const types = checker.getTypeArguments(type as TS.TypeReference);
  const written = writtenType && writtenElements(checker, writtenType);
  return elementFlags.map((flags, index) => {
    const label = labeledElementDeclarations?.[index];
    const labelled = label?.type && { node: label.type, substitution: PLAIN };
    const isArray = (flags & ts.ElementFlags.Rest) !== 0;
    const optional = (flags & ts.ElementFlags.Optional) !== 0;
    const own =
      written?.length === elementFlags.length
        ? written[index]
        : isArray && labelled
          ? writtenElements(checker, labelled)?.[0]
          : labelled;
    const element = (printer: Printer): string => printAsWritten(printer, types[index]!, own, optional);
    return {
      name: label && ts.isIdentifier(label.name) ? label.name.text : "",
      optional,
      rest: (flags & ts.ElementFlags.Variable) !== 0,
      type: types[index]!,
      print: isArray ? (printer) => `${bracketed(element(printer), "", "[")}[]` : element,
    };
  });
}

export function printElements(printer: Printer, elements: readonly ParameterInfo[]): string {
  const isLabelled = elements.every(({ name }) => name !== "");
  const texts = elements.map(({ name, optional, rest, print }) => {
    const [spread, mark] = [rest ? "..." : "", optional ? "?" : ""];
    return isLabelled
      ? `${spread}${name}${mark}: ${print(printer)}`
      : `${spread}${bracketed(print(printer), "", mark)}${mark}`;
  });
  return `[${texts.join(", ")}]`;
}

export function printTuple(printer: Printer, type: TS.Type): string {
  const text = printElements(inlining(printer, type, type.aliasSymbol), elementsOf(printer.checker, type, undefined));
  return (type as TS.TupleTypeReference).target.readonly ? `readonly ${text}` : text;
}

/** The elements as parameters. From the first spread on, they are one rest parameter, named `name` if it has no label. */
export function parametersOfTuple(
  checker: Checker,
  type: TS.Type,
  writtenType: WrittenType | undefined,
  name: string,
): ParameterInfo[] {
  if (!checker.isTupleType(type)) {
    const print = (printer: Printer): string => printAsWritten(printer, type, writtenType, false);
    return [{ name, optional: false, rest: true, type, print }];
  }
  const elements = elementsOf(checker, type, writtenType);
  const spread = elements.findIndex(({ rest }) => rest);
  if (spread < 0) return elements;
  const tail = elements.slice(spread);
  const last: ParameterInfo =
    tail.length === 1
      ? { ...tail[0]!, name: tail[0]!.name || name, type }
      : { name, optional: false, rest: true, type, print: (printer) => printElements(printer, tail) };
  return [...elements.slice(0, spread), last];
}
