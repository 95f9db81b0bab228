// Where the text of a type argument can't simply take the place of its parameter.
import { ts, type TS } from "../compiler.js";
import { instantiate, mapperOf, ofType, type Checker } from "../internals.js";
import { isOptional, partsOf } from "../symbols.js";
import { underlyingType, substituted, typeOfWritten, type Substitution, type WrittenType } from "./substitution.js";

/** `keyof T`, `T[K]`, `T & {}` and the like: what it is depends on a type parameter. */
export const isUndecided = (type: TS.Type): boolean =>
  type.isUnionOrIntersection() ? type.types.some(isUndecided) : (type.flags & ts.TypeFlags.Instantiable) !== 0;

/** Inside the true branch of `T extends X`, the checker has added `X` to `T`. */
export const withoutNarrowing = (type: TS.Type): TS.Type =>
  type.flags & ts.TypeFlags.Substitution ? (type as TS.SubstitutionType).baseType : type;

const isTypeParameter = (type: TS.Type): boolean => (withoutNarrowing(type).flags & ts.TypeFlags.TypeParameter) !== 0;

/** A type parameter that means more than the text of its type argument would mean in its place. */
export interface BareParameter {
  readonly parameter: TS.Type;
  readonly constraint: TS.TypeNode | undefined;
  readonly actual: TS.Type;
  /**
   * - `checked`: `T extends X ? A : B` is applied to each member of a union.
   * - `mapped`: `{ [K in keyof T]: V }` too, and it maps an array to an array and a primitive to itself.
   * - `keys`: `{ [P in K]: V }` keeps the `?` and `readonly` of `T` if and only if `K extends keyof T`.
   */
  readonly role: "checked" | "mapped" | "keys";
}

/** With `T` as `A` and `U` as `A[]`, `T extends X ? U : never` must not take apart the `A` inside `U`. */
function mentionsElsewhere(checker: Checker, node: TS.Node, parameter: TS.Type, substitution: Substitution): boolean {
  const actual = withoutNarrowing(substituted(checker, parameter, substitution));
  if (actual.symbol === parameter.symbol) return false;
  const without = mapperOf([actual], [checker.getNumberType()]);
  const mentions = (part: TS.Node): boolean => {
    const isName = ts.isTypeReferenceNode(part) || ts.isThisTypeNode(part);
    const written = isName && withoutNarrowing(checker.getTypeFromTypeNode(part));
    if (!written || !isTypeParameter(written)) return part.forEachChild(mentions) === true;
    const type = substituted(checker, written, substitution);
    return written !== parameter && instantiate(checker, type, without) !== type;
  };
  return mentions(node);
}

/** Undefined where `node` has no such type parameter, or another type parameter can simply take its place. */
export function bareParameterOf(
  checker: Checker,
  node: TS.Node,
  substitution: Substitution,
): BareParameter | undefined {
  const keys = ts.isMappedTypeNode(node) ? node.typeParameter.constraint : undefined;
  const [role, bare] = ts.isConditionalTypeNode(node)
    ? (["checked", node.checkType] as const)
    : keys && ts.isTypeOperatorNode(keys)
      ? (["mapped", keys.type] as const)
      : (["keys", keys] as const);
  const parameter = bare && withoutNarrowing(checker.getTypeFromTypeNode(bare));
  if (!parameter || !isTypeParameter(parameter) || ofType(parameter).isThisType) return undefined;
  const actual = substituted(checker, parameter, substitution);
  if (isTypeParameter(actual) && (role === "keys" || !mentionsElsewhere(checker, node, parameter, substitution)))
    return undefined;
  const constraint = parameter.symbol.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
  const isKeyof = (ofType(actual).origin ?? actual).flags & ts.TypeFlags.Index;
  const written = underlyingType(checker, { node: bare, substitution });
  const hasModifiers = isKeyof || [constraint, written.node].some((it) => it && ts.isTypeOperatorNode(it));
  return role !== "keys" || hasModifiers ? { parameter, constraint, actual, role } : undefined;
}

/** Whether the checker's own result must be printed, since it has taken a union apart or has mapped an array. */
export function needsChecker(checker: Checker, { actual, role }: BareParameter): boolean {
  if (role === "keys" || actual.flags & (ts.TypeFlags.Union | ts.TypeFlags.Never)) return true;
  const isObject = actual.flags & (ts.TypeFlags.Object | ts.TypeFlags.Instantiable | ts.TypeFlags.Intersection);
  return role === "mapped" && (!isObject || checker.isArrayType(actual) || checker.isTupleType(actual));
}

/** Whether the text needs a type parameter of its own: `keyof Row` may turn out to be a union. */
export const needsParameter = ({ actual, role }: BareParameter): boolean =>
  role === "keys" || isUndecided(actual) || (role === "mapped" && (actual.flags & ts.TypeFlags.Any) !== 0);

/** `T["item"] extends X ? A : B` takes no union apart, but it would if `T["item"]` came out as a bare `U`. */
export function becomesDistributive(
  checker: Checker,
  { checkType }: TS.ConditionalTypeNode,
  substitution: Substitution,
): boolean {
  const written = checker.getTypeFromTypeNode(checkType);
  return !isTypeParameter(written) && isTypeParameter(substituted(checker, written, substitution));
}

/** Whether `node` is a conditional type whose outcome the type arguments settle. */
export function isDecided(checker: Checker, node: TS.Node, substitution: Substitution): node is TS.ConditionalTypeNode {
  if (!ts.isConditionalTypeNode(node)) return false;
  const typeOf = (part: TS.TypeNode): TS.Type => typeOfWritten(checker, { node: part, substitution });
  const isFilledIn = [node.checkType, node.extendsType].some((it) => typeOf(it) !== checker.getTypeFromTypeNode(it));
  const isOpen = (part: TS.Type): boolean =>
    (part.flags & ts.TypeFlags.Conditional) !== 0 && (part as TS.ConditionalType).root.node === node;
  return isFilledIn && !partsOf(typeOf(node)).some(isOpen);
}

/** The same, where `node` may also name an alias for such a conditional type: `IfTyped<Events, A, B>`. */
export function leadsToDecided(checker: Checker, writtenType: WrittenType): boolean {
  const { node, substitution } = underlyingType(checker, writtenType);
  return isDecided(checker, node, substitution);
}

/** The constraint of `T` allows `T["key"]`. Where that key is optional, a type argument may not have it. */
export function lacksKey(checker: Checker, node: TS.IndexedAccessTypeNode, substitution: Substitution): boolean {
  const written = checker.getTypeFromTypeNode(node.objectType);
  const actual = typeOfWritten(checker, { node: node.objectType, substitution });
  if (actual === written || actual.flags & (ts.TypeFlags.Any | ts.TypeFlags.Never)) return false;
  const owners = partsOf(checker.getApparentType(actual)).filter((it) => checker.getIndexInfosOfType(it).length === 0);
  return partsOf(typeOfWritten(checker, { node: node.indexType, substitution })).some((key) => {
    if (!key.isStringLiteral() && !key.isNumberLiteral()) return false;
    const allowed = checker.getApparentType(written).getProperty(`${key.value}`);
    return allowed && isOptional(allowed) && owners.some((owner) => !owner.getProperty(allowed.name));
  });
}
