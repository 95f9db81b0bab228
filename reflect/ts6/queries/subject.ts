// The type of what a question is about, or the reason why it has none.
import { nearest } from "../../../base/nearest.js";
import { basename } from "../../../base/paths.js";
import { ts, type TS } from "../compiler.js";
import { isErrorType } from "../internals.js";
import { refuse } from "../refusal.js";
import { isPublic, PROBE_NAME, resolved } from "../symbols.js";
import { aliasChainOf, checkAllMembersKnown, checkComplete, checkSymbol, checkSyntaxOf } from "./broken-code.js";
import { containersOf, containersOfType } from "./containers.js";
import type { QueryContext } from "./context.js";
import { awaitCode } from "./pending.js";

/** Refuses a name that an import declares, and that leads nowhere. */
function checkImport(query: QueryContext, alias: TS.Symbol): void {
  const { checker } = query;
  const declaration = alias.declarations?.[0];
  if (!declaration || !(alias.flags & ts.SymbolFlags.Alias) || resolved(checker, alias)) return;
  const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier;
  if (!specifier || !ts.isStringLiteral(specifier)) return;
  const module = checker.getSymbolAtLocation(specifier);
  if (!module) refuse("unresolved-module", specifier.text);
  checkComplete(query, containersOf(checker, module));
  const name = ts.isImportSpecifier(declaration) ? (declaration.propertyName ?? declaration.name).text : "default";
  const exported = checker.getExportsOfModule(module).map((symbol) => symbol.name);
  if (!exported.includes(name)) refuse("unknown-member", specifier.text, name, nearest(name, exported));
}

/** The output can turn its own `import type` into an import, but not another file's `export type`. */
function checkIsValue(query: QueryContext, name: TS.Identifier, symbol: TS.Symbol): void {
  const { probe } = query;
  const { kind, ambient } = probe.directive.place;
  if (!(symbol.flags & ts.SymbolFlags.Alias) || ambient || kind === "interface" || !probe.directive.forward) return;
  if (ts.findAncestor(name, ts.isTypeQueryNode) || !ts.findAncestor(name, (it) => it === probe.scope)) return;
  const steps = aliasChainOf(query, symbol).slice(1);
  const typeOnly = steps.flatMap(({ declarations = [] }) => declarations).find(ts.isTypeOnlyImportOrExportDeclaration);
  if (typeOnly) refuse("type-only-target", name.text, basename(typeOnly.getSourceFile().fileName));
}

function checkName(query: QueryContext, name: TS.Identifier): void {
  const { checker } = query;
  if (name.text === "undefined" || name.text === "arguments" || name.text === "this" || name.text === "const") return;
  const symbol = checker.resolveName(name.text, name, ts.SymbolFlags.All, false);
  checkSymbol(query, symbol);
  if (symbol && !ts.isPartOfTypeNode(name)) checkIsValue(query, name, symbol);
  if (symbol) return checkImport(query, symbol);
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
  const known = checker.getSymbolsInScope(name, meaning).map((it) => it.name);
  const near = nearest(
    name.text,
    known.filter((it) => !it.startsWith(PROBE_NAME)),
  );
  refuse("unknown-target", name.text, near);
}

function checkAccess(query: QueryContext, access: TS.Expression, left: TS.Expression, name: string): void {
  const { checker } = query;
  const type = checker.getTypeAtLocation(left);
  if (isErrorType(type)) refuseUnresolved(query, left);
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return;
  const owner = checker.getApparentType(checker.getNonNullableType(type));
  // The compiler keeps `#client` under another key, so only the access itself leads to it.
  const member =
    name.startsWith("#") && ts.isPropertyAccessExpression(access)
      ? checker.getSymbolAtLocation(access)
      : owner.getProperty(name);
  checkSymbol(query, member);
  if (member && !checker.isPropertyAccessible(access, left.kind === ts.SyntaxKind.SuperKeyword, false, owner, member)) {
    refuse("hidden-member", left.getText(), name);
  }
  const found = checker.getTypeAtLocation(access);
  if (member || !(isErrorType(found) || (ts.isElementAccessExpression(access) && found.flags & ts.TypeFlags.Any)))
    return;
  checkAllMembersKnown(query, owner);
  const reachable = owner.getProperties().filter((it) => isPublic(it) || left.kind === ts.SyntaxKind.ThisKeyword);
  const names = reachable.map((it) => it.name).filter((it) => !it.includes(PROBE_NAME));
  refuse("unknown-member", left.getText(), name, nearest(name, names));
}

/** Refuses the first name in some code that means nothing. */
function checkNames(query: QueryContext, node: TS.Node): void {
  if (ts.isIdentifier(node)) return checkName(query, node);
  if (ts.isQualifiedName(node)) return checkNames(query, node.left);
  if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isImportTypeNode(node) || ts.isMetaProperty(node)) return;
  const label = ts.isShorthandPropertyAssignment(node) ? undefined : (node as TS.NamedDeclaration).name;
  node.forEachChild((child) => void (child !== label && checkNames(query, child)));
  if (ts.isPropertyAccessExpression(node)) checkAccess(query, node, node.expression, node.name.text);
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    checkAccess(query, node, node.expression, node.argumentExpression.text);
  }
}

/** For code whose type is the compiler's error type: blames a broken name in its declaration, if there is one. */
function refuseUnresolved(query: QueryContext, node: TS.Node): never {
  const declaration = resolved(query.checker, query.checker.getSymbolAtLocation(node))?.valueDeclaration;
  const { type, initializer } = (declaration ?? {}) as { type?: TS.Node; initializer?: TS.Node };
  const source = type ?? initializer;
  if (source?.getSourceFile() === query.file) checkNames(query, source);
  const place = declaration ? `, in ${basename(declaration.getSourceFile().fileName)},` : "";
  return refuse("unresolved-type", `The type of \`${node.getText()}\`${place}`);
}

/** A generic type may be named without its arguments, for the sake of its members' names. */
function typeOfTypeNode({ checker }: QueryContext, node: TS.TypeNode): TS.Type {
  const type = checker.getTypeFromTypeNode(node);
  if (!isErrorType(type) || !ts.isTypeReferenceNode(node) || node.typeArguments) return type;
  const symbol = resolved(checker, checker.getSymbolAtLocation(node.typeName));
  return symbol ? checker.getDeclaredTypeOfSymbol(symbol) : type;
}

export const isTypeSyntax = (node: TS.Node): node is TS.TypeNode =>
  ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);

export function checkCode(query: QueryContext, node: TS.Node): void {
  awaitCode(query, node);
  checkNames(query, node);
}

/** The type of an expression or of a written type, which may be `any` but is never unresolved. */
export function typeOfPart(query: QueryContext, node: TS.Node): TS.Type {
  checkCode(query, node);
  const type = isTypeSyntax(node) ? typeOfTypeNode(query, node) : query.checker.getTypeAtLocation(node);
  return isErrorType(type) ? refuseUnresolved(query, node) : type;
}

export function typeOfSubject(query: QueryContext, node: TS.Node): TS.Type {
  const type = typeOfPart(query, node);
  const isUntyped = type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  if (isUntyped) refuse("untyped-target", node.getText(), query.checker.typeToString(type));
  checkSyntaxOf(query, containersOfType(query.checker, type));
  return type;
}

/** Whether a name that may be a type or a value, as in `members(X)`, is a type. */
export function namesType({ checker }: QueryContext, node: TS.Node | undefined): node is TS.TypeNode {
  if (!node) return false;
  if (!ts.isTypeReferenceNode(node)) return !ts.isThisTypeNode(node) && !isErrorType(checker.getTypeAtLocation(node));
  const symbol = resolved(checker, checker.getSymbolAtLocation(node.typeName));
  return symbol !== undefined && (symbol.flags & ts.SymbolFlags.Type) !== 0 && !(symbol.flags & ts.SymbolFlags.Enum);
}
