// Copies the types that declare type parameters or test them: function types, mapped types and conditional types.
// filling.ts tells where the plain text of a type argument would change their meaning.
import { bracketed } from "../../../typescript/type-text.js";
import { ts, type TS } from "../compiler.js";
import { cloneTypeParameter, mapperOf, ofNode } from "../internals.js";
import { attempt, Refusal } from "../refusal.js";
import { partsOf } from "../symbols.js";
import { copyChildren, copyNode, printTypeArgument } from "./copy-type.js";
import { bareParameterOf, becomesDistributive, needsParameter, type BareParameter } from "./filling.js";
import { printType } from "./print-type.js";
import { declaring, refuseUnnameable, type Printer } from "./printer.js";
import { typeOfWritten, type Substitution } from "./substitution.js";

/** A conditional type that the type arguments decide gives its outcome: nobody writes `unknown extends unknown ? A : B`. */
export function copyOutcome(
  printer: Printer,
  node: TS.ConditionalTypeNode,
  substitution: Substitution,
): string | undefined {
  const typeOf = (part: TS.TypeNode): TS.Type => typeOfWritten(printer.checker, { node: part, substitution });
  const actual = typeOf(node);
  // Only the checker knows what an `infer` stands for.
  const branches = ofNode(node).locals?.size ? [node.falseType] : [node.trueType, node.falseType];
  const branch = branches.find((it) => typeOf(it) === actual);
  const outcome = attempt(() => (branch ? copyNode(printer, branch, substitution) : printType(printer, actual)));
  return outcome instanceof Refusal ? undefined : outcome;
}

/** For text that the compiler may not take for the original type. It is refused until every other way has been tried. */
function acceptInexact(printer: Printer, blamed: TS.Symbol | undefined, node: TS.Node): void {
  if (printer.level !== "anything") refuseUnnameable(blamed, node.getText());
  printer.record.isInexact = true;
}

/**
 * `{ type: keyof Row } extends { type: infer T } ? (T extends X ? A : B) : never`, for `T extends X ? A : B` where `T`
 * is `keyof Row`. Only an `infer` can declare a type parameter in the middle of a type. Without the braces, the outer
 * test would itself take a union apart, or narrow the `keyof Row` in `A`.
 */
function copyWithOwnParameter(
  printer: Printer,
  node: TS.Node,
  substitution: Substitution,
  bare: BareParameter,
): string {
  acceptInexact(printer, undefined, node);
  const argument = printTypeArgument(printer, bare.parameter.symbol, bare.actual, substitution);
  const own = cloneTypeParameter(printer.checker, bare.parameter);
  const inner = declaring(printer, [own]);
  const kept = { ...substitution, mappers: [mapperOf([bare.parameter], [own]), ...substitution.mappers] };
  const bound = bare.constraint ? ` extends ${bracketed(copyNode(inner, bare.constraint, kept), "", "extends")}` : "";
  const head = `{ type: ${argument} } extends { type: infer ${inner.declared.get(own.symbol)}${bound} }`;
  return `${head} ? ${copyWithScope(inner, node, kept)} : never`;
}

function copyConditional(printer: Printer, node: TS.ConditionalTypeNode, substitution: Substitution): string {
  const { checker } = printer;
  // The compiler knows an undecided conditional type by its declaration, so a copy may not pass for the original.
  const alias = printer.inlined.map((it) => ("escapedName" in it ? it : it.aliasSymbol)).find(Boolean);
  const isConditional = ({ flags }: TS.Type): boolean => (flags & ts.TypeFlags.Conditional) !== 0;
  if (alias && partsOf(typeOfWritten(checker, { node, substitution })).some(isConditional))
    acceptInexact(printer, alias, node);
  if (!becomesDistributive(checker, node, substitution)) return copyChildren(printer, node, substitution);

  acceptInexact(printer, undefined, node);
  const parts = [node.checkType, node.extendsType, node.trueType, node.falseType];
  const [checked, tested, yes, no] = parts.map((part) => copyNode(printer, part, substitution));
  return `[${checked}] extends [${tested}] ? ${yes} : ${no}`;
}

/** Copies a type, or a member of one, that may declare type parameters and parameters of its own. */
export function copyWithScope(outer: Printer, node: TS.Node, substitution: Substitution): string {
  const bare = bareParameterOf(outer.checker, node, substitution);
  if (bare && needsParameter(bare)) return copyWithOwnParameter(outer, node, substitution, bare);
  const locals = [...(ofNode(node).locals?.values() ?? [])];
  const typeParameters = locals
    .filter(({ flags }) => flags & ts.SymbolFlags.TypeParameter)
    .map((symbol) => ({ symbol }));
  const variables = locals.filter(({ flags }) => flags & ts.SymbolFlags.Variable);
  const parameters = variables.map(({ name, valueDeclaration }) => ({ name, declaration: valueDeclaration }));
  const printer = declaring(outer, typeParameters, parameters);
  return ts.isConditionalTypeNode(node)
    ? copyConditional(printer, node, substitution)
    : copyChildren(printer, node, substitution);
}
