// `values(T)`. The checker sorts a union in an order of its own, so the written one is read from the syntax.
import type { Literal } from "../../protocol/index.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { checkSymbol } from "../queries/broken-code.js";
import { typeNodeOf, type QueryContext } from "../queries/context.js";
import { allMembersOf } from "../queries/members.js";
import { typeOfSubject } from "../queries/subject.js";
import { refuse } from "../refusal.js";
import { partsOf, resolved } from "../symbols.js";

function literalOf(checker: Checker, type: TS.Type): Literal | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  return type.flags & ts.TypeFlags.BooleanLiteral ? checker.isTypeAssignableTo(type, checker.getTrueType()) : undefined;
}

const literalsOf = (checker: Checker, type: TS.Type): Literal[] =>
  partsOf(type).flatMap((part) => literalOf(checker, part) ?? []);

/** The declarations that a name or a member access stands for. Those of `Exclude` and the like hold no literals. */
function declarationsOf(query: QueryContext, name: TS.Node): readonly TS.Declaration[] {
  const symbol = query.checker.getSymbolAtLocation(name);
  checkSymbol(query, symbol);
  const declarations = resolved(query.checker, symbol)?.declarations ?? [];
  return declarations.filter((it) => !query.compilation.program.isSourceFileDefaultLibrary(it.getSourceFile()));
}

/** Every literal that one meets on reading some code and, at each name, its declaration. */
function mentionedIn(query: QueryContext, node: TS.Node, seen: Set<TS.Node>): Literal[] {
  const { checker } = query;
  if (seen.has(node) || ts.isSourceFile(node) || ts.isFunctionLike(node)) return [];
  seen.add(node);
  if (ts.isIdentifier(node)) return declarationsOf(query, node).flatMap((it) => mentionedIn(query, it, seen));
  if (ts.isQualifiedName(node)) return mentionedIn(query, node.right, seen);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
    return [...allMembersOf(query, checker.getTypeFromTypeNode(node.type)).keys()];
  if (ts.isTemplateLiteralTypeNode(node)) {
    return node.templateSpans.reduce(
      (starts, { type, literal }) => {
        const values = mentionedIn(query, type, new Set(seen));
        return starts.flatMap((start) => values.map((value) => `${start}${value}${literal.text}`)).slice(0, 100_000);
      },
      [node.head.text],
    );
  }
  const isLiteral = ts.isLiteralTypeNode(node) || ts.isLiteralExpression(node) || ts.isPrefixUnaryExpression(node);
  if (isLiteral || ts.isEnumMember(node)) return literalsOf(checker, checker.getTypeAtLocation(node));
  const found: Literal[] = [];
  node.forEachChild((child) => void found.push(...mentionedIn(query, child, seen)));
  return found;
}

function inWrittenOrder(query: QueryContext, node: TS.TypeNode): Literal[] {
  if (ts.isParenthesizedTypeNode(node)) return inWrittenOrder(query, node.type);
  if (ts.isUnionTypeNode(node)) return node.types.flatMap((part) => inWrittenOrder(query, part));
  const alias = ts.isTypeReferenceNode(node) && declarationsOf(query, node.typeName).find(ts.isTypeAliasDeclaration);
  if (alias && !alias.typeParameters) return inWrittenOrder(query, alias.type);
  // A computed type, such as `Exclude<Verb, "put">` or `(typeof VERBS)[number]`, keeps the order of what it is made from.
  const mentioned = mentionedIn(query, node, new Set()).map(String);
  const places = (texts: readonly string[]): Map<string, number> =>
    new Map(texts.map((it, at) => [it, at] as const).reverse());
  const [exact, caseless] = [places(mentioned), places(mentioned.map((text) => text.toLowerCase()))];
  const placeOf = (value: Literal): number =>
    exact.get(`${value}`) ?? caseless.get(`${value}`.toLowerCase()) ?? mentioned.length;
  return literalsOf(query.checker, query.checker.getTypeFromTypeNode(node)).sort((a, b) => placeOf(a) - placeOf(b));
}

export function answerValues(query: QueryContext, subject: string): Literal[] {
  const { checker } = query;
  const node = typeNodeOf(query, subject);
  const type = typeOfSubject(query, node);
  const other = partsOf(type).find((part) => literalOf(checker, part) === undefined);
  if (other && !(other.flags & ts.TypeFlags.Never)) refuse("not-literals", node.getText(), checker.typeToString(other));
  return [...new Set(inWrittenOrder(query, node))];
}
