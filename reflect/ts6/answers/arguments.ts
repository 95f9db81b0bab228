// Finds the parts of `with <TYPES>(ARGUMENTS)` in the probe, and checks the names in them.
import { untagged } from "../../../base/import-tags.js";
import type { Argument, TargetQuestion } from "../../protocol/targets.js";
import { ts, type TS } from "../compiler.js";
import { argumentText } from "../probes.js";
import { NOTHING_BOUND, type BoundArguments, type NamedArgument } from "../queries/binding.js";
import { typeNodeOf, type QueryContext } from "../queries/context.js";
import { checkCode, typeOfPart } from "../queries/subject.js";
import { refuse } from "../refusal.js";

function nodeOf({ probe }: QueryContext, item: Extract<Argument, { text: string }>): TS.Expression {
  const outer = probe.expressions.get(argumentText(item));
  const array = outer && ts.isArrowFunction(outer) ? outer.body : outer;
  const node = array && ts.isArrayLiteralExpression(array) ? array.elements[0] : undefined;
  return node ?? refuse("invalid-subject", untagged(item.text), "an expression");
}

function checked<Node extends TS.Node>(query: QueryContext, node: Node): Node {
  // Asking for the type of `(x) => x.id` would fix `x` as `any`, before a parameter has given it one.
  if (query.checker.isContextSensitive(node)) checkCode(query, node);
  else typeOfPart(query, ts.isSpreadElement(node) ? node.expression : node);
  return node;
}

/** A spread of a tuple stands once for each of its elements. */
function leadingOf(query: QueryContext, item: Argument): BoundArguments["leading"] {
  if (item.kind === "mark") return [item.index];
  if (item.kind !== "expression") return [];
  const node = checked(query, nodeOf(query, item));
  const spread = ts.isSpreadElement(node) && query.checker.getTypeAtLocation(node.expression);
  const isTuple = spread && query.checker.isTupleType(spread);
  return isTuple ? (spread as TS.TupleTypeReference).target.elementFlags.map(() => node) : [node];
}

function namedOf(query: QueryContext, item: Extract<Argument, { kind: "named" }>): NamedArgument {
  const { checker, scope } = query;
  const { name } = item;
  const node = nodeOf(query, item);
  if (ts.isSpreadElement(node)) refuse("invalid-subject", untagged(item.text), "an expression");
  const parameter = checker.resolveName(name, node, ts.SymbolFlags.Value, false);
  const usesParameter = (part: TS.Node): boolean => {
    if (!ts.isIdentifier(part)) return part.forEachChild(usesParameter) === true;
    if (part.text !== name) return false;
    return [checker.getShorthandAssignmentValueSymbol(part.parent), checker.getSymbolAtLocation(part)].includes(
      parameter,
    );
  };
  const keeps = usesParameter(node);
  const variable = keeps && checker.resolveName(name, scope, ts.SymbolFlags.Value, false);
  // The DOM's types declare a global `name` as `void`, so that nobody can mean it.
  if (variable && !(checker.getTypeOfSymbol(variable).flags & ts.TypeFlags.Void)) refuse("ambiguous-argument", name);
  return { name, node: checked(query, node), keeps };
}

export function bindingOf(query: QueryContext, { bound, promisify }: TargetQuestion): BoundArguments {
  if (!bound) return { ...NOTHING_BOUND, promisify };
  return {
    types: bound.types.map((type) => checked(query, typeNodeOf(query, type))),
    leading: bound.items.flatMap((item) => leadingOf(query, item)),
    passesRest: bound.items.some(({ kind }) => kind === "rest"),
    named: bound.items.flatMap((item) => (item.kind === "named" ? namedOf(query, item) : [])),
    promisify,
  };
}
