// Notes which pending directives an answer depends on. A declared type is copied as it stands, so a directive matters only
// where it declares a name that is used, where it adds to the members that are read, or where a type is inferred from
// either. Each `await…` function notes what the answer must wait for; none of them is asynchronous.
import { getOrAdd } from "../../../base/maps.js";
import { ts, type TS } from "../compiler.js";
import type { QueryContext } from "./context.js";
import type { PendingDirective } from "../../protocol/index.js";
import { containersOf, containersOfType } from "./containers.js";
import { ofNode } from "../internals.js";
import type { Probe } from "../probes.js";
import { basesOf, resolved } from "../symbols.js";

function pendingIn(query: QueryContext, containers: ReadonlySet<TS.Node>): PendingDirective[] {
  return query.others.filter(({ node }) => containers.has(node.parent)).map(({ directive }) => directive);
}

/** The pending directives that add members to a type. */
function pendingMembersOf(query: QueryContext, type: TS.Type): PendingDirective[] {
  const { checker } = query;
  const containers = containersOfType(checker, type);
  const { symbol } = type;
  const isClassItself = symbol && symbol.flags & ts.SymbolFlags.Class && checker.getTypeOfSymbol(symbol) === type;
  return pendingIn(query, containers).filter(
    ({ place, forward }) => place.kind !== "class" || !forward || forward.static === Boolean(isClassItself),
  );
}

/** Notes that `name` was looked for where these directives stand. */
function lookedFor(query: QueryContext, directives: readonly PendingDirective[], name: string, isFound: boolean): void {
  const { waitsFor, missingNames } = query.dependencies;
  for (const directive of directives) {
    if (directive.declares?.some((it) => it === name || it === `static ${name}`)) waitsFor.add(directive);
    if (directive.declares || isFound) continue;
    getOrAdd(missingNames, directive, () => new Set()).add(name);
  }
}

export function awaitMember(query: QueryContext, owner: TS.Type, name: string, isFound: boolean): void {
  if (query.others.length > 0) lookedFor(query, pendingMembersOf(query, owner), name, isFound);
}

export function awaitAllMembers(query: QueryContext, owner: TS.Type): void {
  if (query.others.length > 0)
    for (const directive of pendingMembersOf(query, owner)) query.dependencies.waitsFor.add(directive);
}

/** For `*`, which leaves out what its own class declares. A `@forward` beside it doesn't count as that. */
export function awaitNeighbours(query: QueryContext): void {
  const container = query.probe.node.parent;
  for (const directive of pendingIn(query, new Set([container]))) {
    if (!directive.declares && !directive.forward && ts.isClassLike(container))
      query.dependencies.waitsFor.add(directive);
  }
  for (const base of basesOf(container)) {
    awaitCode(query, base.expression);
    const isOfClass = ts.isClassLike(container) && query.probe.directive.forward?.static;
    awaitAllMembers(query, query.checker.getTypeAtLocation(isOfClass ? base.expression : base));
  }
}

/** An `@expand` just above a function may be writing its overloads. */
function writesOverloadsOf(declaration: TS.Declaration, { node, directive }: Probe): boolean {
  const isFunction = ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration);
  return (
    isFunction &&
    node.parent === declaration.parent &&
    node.end === declaration.pos &&
    !directive.forward &&
    !directive.declares
  );
}

/** Follows an import or a re-export to the module that it names. */
function awaitImport(query: QueryContext, declaration: TS.ImportSpecifier | TS.ExportSpecifier): void {
  const { checker } = query;
  const name = (declaration.propertyName ?? declaration.name).text;
  const statement = ts.isImportSpecifier(declaration) ? declaration.parent.parent.parent : declaration.parent.parent;
  if (!statement.moduleSpecifier) return awaitName(query, declaration, name, ts.SymbolFlags.All);
  const module = checker.getSymbolAtLocation(statement.moduleSpecifier);
  const containers = containersOf(checker, module);
  const exported = module && checker.tryGetMemberInModuleExports(name, module);
  lookedFor(query, pendingIn(query, containers), name, exported !== undefined);
  awaitSymbol(query, exported);
}

function awaitName(query: QueryContext, at: TS.Node, name: string, meaning: TS.SymbolFlags): void {
  const symbol = query.checker.resolveName(name, at, meaning | ts.SymbolFlags.Alias, false);
  const scopes = new Set<TS.Node>();
  for (let scope: TS.Node | undefined = at; scope && !ofNode(scope).locals?.has(name); scope = scope.parent) {
    if (ts.isSourceFile(scope) || ts.isModuleBlock(scope) || ts.isBlock(scope)) scopes.add(scope);
  }
  const directives = pendingIn(query, scopes);
  lookedFor(query, directives, name, symbol !== undefined);
  const isGlobal = symbol?.declarations?.every((it) => it.getSourceFile() !== at.getSourceFile());
  if (isGlobal && meaning & ts.SymbolFlags.Variable && directives.some(({ declares }) => !declares))
    query.dependencies.mayImprove.add("shadowed");
  awaitSymbol(query, symbol && query.checker.getExportSymbolOfSymbol(symbol));
}

function awaitReturns(query: QueryContext, node: TS.Node): void {
  if (ts.isReturnStatement(node) || ts.isYieldExpression(node)) awaitCode(query, node.expression);
  else if (!ts.isFunctionLike(node)) node.forEachChild((child) => awaitReturns(query, child));
}

/** The code from which the type of a declaration, or the result of a function, is inferred. */
export function awaitInference(query: QueryContext, declaration: TS.Node | undefined): void {
  if (!declaration || query.others.length === 0 || declaration.getSourceFile().isDeclarationFile) return;
  if (ts.isFunctionLike(declaration)) {
    const body = "body" in declaration && !declaration.type ? declaration.body : undefined;
    if (body && ts.isBlock(body)) awaitReturns(query, body);
    else awaitCode(query, body);
  } else if (ts.isBindingElement(declaration)) awaitInference(query, declaration.parent.parent);
  else if (ts.isExportAssignment(declaration)) awaitCode(query, declaration.expression);
  else if (ts.isShorthandPropertyAssignment(declaration)) awaitCode(query, declaration.name);
  else if (ts.hasOnlyExpressionInitializer(declaration) && !("type" in declaration && declaration.type)) {
    awaitCode(query, declaration.initializer);
  }
}

export function awaitSymbol(query: QueryContext, symbol: TS.Symbol | undefined): void {
  if (query.others.length === 0) return;
  for (const declaration of symbol?.declarations ?? []) {
    if (query.searched.has(declaration)) continue;
    query.searched.add(declaration);
    for (const probe of query.others)
      if (writesOverloadsOf(declaration, probe)) query.dependencies.waitsFor.add(probe.directive);
    if (ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration)) awaitImport(query, declaration);
    else if (ts.isImportClause(declaration)) awaitSymbol(query, resolved(query.checker, symbol));
    else if (ts.isTypeAliasDeclaration(declaration)) awaitCode(query, declaration.type);
    else if (ts.isFunctionLike(declaration)) continue;
    else if ("type" in declaration && declaration.type) awaitCode(query, declaration.type as TS.Node);
    else awaitInference(query, declaration);
  }
}

function awaitAccess(query: QueryContext, left: TS.Node, name: string): void {
  const { checker } = query;
  awaitCode(query, left);
  const owner = checker.getTypeAtLocation(left);
  const member = checker.getApparentType(checker.getNonNullableType(owner)).getProperty(name);
  awaitMember(query, owner, name, member !== undefined);
  awaitSymbol(query, member);
}

/** Waits for whatever declares the names and members in an expression or a type. */
export function awaitCode(query: QueryContext, node: TS.Node | undefined): void {
  if (!node || query.others.length === 0 || query.searched.has(node)) return;
  if (node.getSourceFile().isDeclarationFile && !query.compilation.open.has(node.getSourceFile())) return;
  const { checker } = query;
  query.searched.add(node);
  if (ts.isIdentifier(node)) {
    const meaning = ts.isPartOfTypeNode(node) ? ts.SymbolFlags.Type | ts.SymbolFlags.Namespace : ts.SymbolFlags.Value;
    awaitName(query, node, node.text, meaning);
  } else if (ts.isPropertyAccessExpression(node)) awaitAccess(query, node.expression, node.name.text);
  else if (ts.isQualifiedName(node)) awaitAccess(query, node.left, node.right.text);
  else if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    awaitAccess(query, node.expression, node.argumentExpression.text);
  } else if (ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType)) {
    const { literal } = node.indexType;
    awaitAccess(query, node.objectType, ts.isStringLiteralLike(literal) ? literal.text : literal.getText());
  } else if (!ts.isFunctionLike(node) && !ts.isClassLike(node) && !ts.isTypeLiteralNode(node)) {
    const name = ts.isPropertyAssignment(node) || ts.isNamedTupleMember(node) ? node.name : undefined;
    node.forEachChild((child) => void (child !== name && awaitCode(query, child)));
    if (ts.isSpreadAssignment(node)) awaitAllMembers(query, checker.getTypeAtLocation(node.expression));
    if (!ts.isCallExpression(node)) return;
    for (const part of [node.expression, ...node.arguments]) {
      const signatures = checker.getNonNullableType(checker.getTypeAtLocation(part)).getCallSignatures();
      for (const { declaration } of signatures) awaitResult(query, declaration);
    }
  }
}

/** The result of a function that is called, or passed to one that is. */
function awaitResult(query: QueryContext, declaration: TS.Node | undefined): void {
  if (declaration && ts.isFunctionLike(declaration) && declaration.type) awaitCode(query, declaration.type);
  else awaitInference(query, declaration);
}
