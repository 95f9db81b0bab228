// Finds the holes that an answer depends on. Declared types are copied as they stand, so a hole matters only where it
// declares a name that is used, where it adds to the members that are read, or where a type is inferred from either.
import { ts, type TS } from "./compiler.js";
import type { Inquiry } from "./inquiry.js";
import type { Hole } from "./interface.js";
import { ofNode, ofType } from "./internals.js";
import type { Probe } from "./probes.js";
import { basesOf, lineageOf, resolved } from "./symbols.js";

const isForward = ({ questions }: Hole): boolean =>
  [...questions.values()].some(({ kind }) => kind === "target" || kind === "call");

const isStatic = ({ questions }: Hole): boolean => [...questions.values()].some((it) => "static" in it && it.static);

/** The declarations whose members, or whose exports, a symbol has. */
function containersOf(inquiry: Inquiry, symbol: TS.Symbol | undefined, found: Set<TS.Node>): void {
  for (const declaration of symbol?.declarations ?? []) {
    const container = ts.isModuleDeclaration(declaration) ? declaration.body : declaration;
    if (!container || found.has(container)) continue;
    found.add(container);
    if (!ts.isSourceFile(container)) continue;
    for (const statement of container.statements) {
      if (!ts.isExportDeclaration(statement) || statement.exportClause || !statement.moduleSpecifier) continue;
      containersOf(inquiry, inquiry.checker.getSymbolAtLocation(statement.moduleSpecifier), found);
    }
  }
}

function holesIn(inquiry: Inquiry, containers: ReadonlySet<TS.Node>): Hole[] {
  return inquiry.others.filter(({ node }) => containers.has(node.parent)).map(({ hole }) => hole);
}

/** The holes that add members to a type. */
function holesOf(inquiry: Inquiry, type: TS.Type): Hole[] {
  const { checker } = inquiry;
  const containers = new Set<TS.Node>();
  const sources = new Set([checker.getApparentType(checker.getNonNullableType(type))]);
  for (const source of sources) {
    for (const part of lineageOf(checker, source)) {
      containersOf(inquiry, part.symbol, containers);
      // `Partial<Wrapper>` and `Omit<Wrapper, "a">` get their members from their arguments.
      if (!ofType(part).declaration) continue;
      checker.getPropertiesOfType(part);
      const { modifiersType } = ofType(part);
      if (modifiersType) sources.add(modifiersType);
    }
  }
  const { symbol } = type;
  const isClassItself = symbol && symbol.flags & ts.SymbolFlags.Class && checker.getTypeOfSymbol(symbol) === type;
  return holesIn(inquiry, containers).filter(
    (hole) => hole.place.kind !== "class" || !isForward(hole) || isStatic(hole) === Boolean(isClassItself),
  );
}

/** Notes that `name` was looked for where these holes stand. */
function lookedFor(inquiry: Inquiry, holes: readonly Hole[], name: string, isFound: boolean): void {
  for (const hole of holes) {
    if (hole.declares?.some((it) => it === name || it === `static ${name}`)) inquiry.blockers.add(hole);
    if (hole.declares || isFound) continue;
    inquiry.hopes.set(hole, (inquiry.hopes.get(hole) ?? new Set<string>()).add(name));
  }
}

export function awaitMember(inquiry: Inquiry, owner: TS.Type, name: string, isFound: boolean): void {
  if (inquiry.others.length > 0) lookedFor(inquiry, holesOf(inquiry, owner), name, isFound);
}

export function awaitAllMembers(inquiry: Inquiry, owner: TS.Type): void {
  if (inquiry.others.length > 0) for (const hole of holesOf(inquiry, owner)) inquiry.blockers.add(hole);
}

/** For `*`, which leaves out what its own class declares. A `@forward` beside it doesn't count as that. */
export function awaitNeighbours(inquiry: Inquiry): void {
  const container = inquiry.probe.node.parent;
  for (const hole of holesIn(inquiry, new Set([container]))) {
    if (!hole.declares && !isForward(hole) && ts.isClassLike(container)) inquiry.blockers.add(hole);
  }
  for (const base of basesOf(container)) {
    awaitCode(inquiry, base.expression);
    const isOfClass = ts.isClassLike(container) && isStatic(inquiry.probe.hole);
    awaitAllMembers(inquiry, inquiry.checker.getTypeAtLocation(isOfClass ? base.expression : base));
  }
}

/** An `@expand` just above a function may be writing its overloads. */
function writesOverloadsOf(declaration: TS.Declaration, { node, hole }: Probe): boolean {
  const isFunction = ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration);
  return (
    isFunction &&
    node.parent === declaration.parent &&
    node.end === declaration.pos &&
    !isForward(hole) &&
    !hole.declares
  );
}

/** Follows an import or a re-export to the module that it names. */
function awaitImport(inquiry: Inquiry, declaration: TS.ImportSpecifier | TS.ExportSpecifier): void {
  const { checker } = inquiry;
  const name = (declaration.propertyName ?? declaration.name).text;
  const statement = ts.isImportSpecifier(declaration) ? declaration.parent.parent.parent : declaration.parent.parent;
  if (!statement.moduleSpecifier) return awaitName(inquiry, declaration, name, ts.SymbolFlags.All);
  const module = checker.getSymbolAtLocation(statement.moduleSpecifier);
  const containers = new Set<TS.Node>();
  containersOf(inquiry, module, containers);
  const exported = module && checker.tryGetMemberInModuleExports(name, module);
  lookedFor(inquiry, holesIn(inquiry, containers), name, exported !== undefined);
  awaitSymbol(inquiry, exported);
}

function awaitName(inquiry: Inquiry, at: TS.Node, name: string, meaning: TS.SymbolFlags): void {
  const symbol = inquiry.checker.resolveName(name, at, meaning | ts.SymbolFlags.Alias, false);
  const scopes = new Set<TS.Node>();
  for (let scope: TS.Node | undefined = at; scope && !ofNode(scope).locals?.has(name); scope = scope.parent) {
    if (ts.isSourceFile(scope) || ts.isModuleBlock(scope) || ts.isBlock(scope)) scopes.add(scope);
  }
  const holes = holesIn(inquiry, scopes);
  lookedFor(inquiry, holes, name, symbol !== undefined);
  const isGlobal = symbol?.declarations?.every((it) => it.getSourceFile() !== at.getSourceFile());
  if (isGlobal && meaning & ts.SymbolFlags.Variable && holes.some(({ declares }) => !declares))
    inquiry.doubts.add("shadowed");
  awaitSymbol(inquiry, symbol && inquiry.checker.getExportSymbolOfSymbol(symbol));
}

function awaitReturns(inquiry: Inquiry, node: TS.Node): void {
  if (ts.isReturnStatement(node) || ts.isYieldExpression(node)) awaitCode(inquiry, node.expression);
  else if (!ts.isFunctionLike(node)) node.forEachChild((child) => awaitReturns(inquiry, child));
}

/** The code from which the type of a declaration, or the result of a function, is inferred. */
export function awaitInference(inquiry: Inquiry, declaration: TS.Node | undefined): void {
  if (!declaration || inquiry.others.length === 0 || declaration.getSourceFile().isDeclarationFile) return;
  if (ts.isFunctionLike(declaration)) {
    const body = "body" in declaration && !declaration.type ? declaration.body : undefined;
    if (body && ts.isBlock(body)) awaitReturns(inquiry, body);
    else awaitCode(inquiry, body);
  } else if (ts.isBindingElement(declaration)) awaitInference(inquiry, declaration.parent.parent);
  else if (ts.isExportAssignment(declaration)) awaitCode(inquiry, declaration.expression);
  else if (ts.isShorthandPropertyAssignment(declaration)) awaitCode(inquiry, declaration.name);
  else if (ts.hasOnlyExpressionInitializer(declaration) && !("type" in declaration && declaration.type)) {
    awaitCode(inquiry, declaration.initializer);
  }
}

export function awaitSymbol(inquiry: Inquiry, symbol: TS.Symbol | undefined): void {
  if (inquiry.others.length === 0) return;
  for (const declaration of symbol?.declarations ?? []) {
    if (inquiry.searched.has(declaration)) continue;
    inquiry.searched.add(declaration);
    for (const probe of inquiry.others) if (writesOverloadsOf(declaration, probe)) inquiry.blockers.add(probe.hole);
    if (ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration)) awaitImport(inquiry, declaration);
    else if (ts.isImportClause(declaration)) awaitSymbol(inquiry, resolved(inquiry.checker, symbol));
    else if (ts.isTypeAliasDeclaration(declaration)) awaitCode(inquiry, declaration.type);
    else if (ts.isFunctionLike(declaration)) continue;
    else if ("type" in declaration && declaration.type) awaitCode(inquiry, declaration.type as TS.Node);
    else awaitInference(inquiry, declaration);
  }
}

function awaitAccess(inquiry: Inquiry, left: TS.Node, name: string): void {
  const { checker } = inquiry;
  awaitCode(inquiry, left);
  const owner = checker.getTypeAtLocation(left);
  const member = checker.getApparentType(checker.getNonNullableType(owner)).getProperty(name);
  awaitMember(inquiry, owner, name, member !== undefined);
  awaitSymbol(inquiry, member);
}

/** Whatever gives an expression, or a type, its meaning. */
export function awaitCode(inquiry: Inquiry, node: TS.Node | undefined): void {
  if (!node || inquiry.others.length === 0 || inquiry.searched.has(node)) return;
  if (node.getSourceFile().isDeclarationFile && !inquiry.compilation.open.has(node.getSourceFile())) return;
  const { checker } = inquiry;
  inquiry.searched.add(node);
  if (ts.isIdentifier(node)) {
    const meaning = ts.isPartOfTypeNode(node) ? ts.SymbolFlags.Type | ts.SymbolFlags.Namespace : ts.SymbolFlags.Value;
    awaitName(inquiry, node, node.text, meaning);
  } else if (ts.isPropertyAccessExpression(node)) awaitAccess(inquiry, node.expression, node.name.text);
  else if (ts.isQualifiedName(node)) awaitAccess(inquiry, node.left, node.right.text);
  else if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    awaitAccess(inquiry, node.expression, node.argumentExpression.text);
  } else if (ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType)) {
    const { literal } = node.indexType;
    awaitAccess(inquiry, node.objectType, ts.isStringLiteralLike(literal) ? literal.text : literal.getText());
  } else if (!ts.isFunctionLike(node) && !ts.isClassLike(node) && !ts.isTypeLiteralNode(node)) {
    const name = ts.isPropertyAssignment(node) || ts.isNamedTupleMember(node) ? node.name : undefined;
    node.forEachChild((child) => void (child !== name && awaitCode(inquiry, child)));
    if (ts.isSpreadAssignment(node)) awaitAllMembers(inquiry, checker.getTypeAtLocation(node.expression));
    if (!ts.isCallExpression(node)) return;
    for (const part of [node.expression, ...node.arguments]) {
      const signatures = checker.getNonNullableType(checker.getTypeAtLocation(part)).getCallSignatures();
      for (const { declaration } of signatures) awaitResult(inquiry, declaration);
    }
  }
}

/** The result of a function that is called, or passed to one that is. */
function awaitResult(inquiry: Inquiry, declaration: TS.Node | undefined): void {
  if (declaration && ts.isFunctionLike(declaration) && declaration.type) awaitCode(inquiry, declaration.type);
  else awaitInference(inquiry, declaration);
}
