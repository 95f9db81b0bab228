// The one scope analysis: which names a piece of code declares, and which it takes from outside. Looking for a word is
// not enough: `a.error` and `/error/` don't use the variable `error`, and a parameter of that name hides it.
import type { File, Node } from "@babel/types";
import { getOrAdd } from "../base/maps.js";
import { makesModule } from "./imports.js";
import { eachChild } from "./parse.js";

/** What a name may stand for. They are bits, since a class or an enum is both a value and a type. */
export const [VALUE, TYPE] = [1, 2];

/** A node, and the nodes around it. */
export interface NodePath {
  readonly node: Node;
  readonly parent: NodePath | undefined;
}

/** One place where a name stands. */
export interface Use {
  readonly start: number;
  readonly meaning: number;
  /** In a type, `typeof x` included, so that `import type` serves. */
  readonly inType: boolean;
  readonly path: NodePath;
}

export interface Names {
  /** The meanings of what the top of the file declares, imports aside. */
  readonly declared: ReadonlyMap<string, number>;
  readonly exported: ReadonlySet<string>;
  /** Type parameters, and types declared below the top. */
  readonly innerTypes: ReadonlySet<string>;
  /** The uses of names that no declaration around them explains: imports and globals. */
  readonly free: ReadonlyMap<string, readonly Use[]>;
  readonly hasJsx: boolean;
  readonly isModule: boolean;
}

/** What each name of a scope stands for: `VALUE`, `TYPE` or both. */
type Meanings = Map<string, number>;
type Usage = Pick<Use, "meaning" | "inType">;

function declare(scope: Meanings, name: string, meaning: number): void {
  scope.set(name, (scope.get(name) ?? 0) | meaning);
}

function addPattern(scope: Meanings, pattern: Node | null | undefined): void {
  if (pattern?.type === "Identifier") declare(scope, pattern.name, VALUE);
  else if (pattern?.type === "ObjectPattern") for (const part of pattern.properties) addPattern(scope, part);
  else if (pattern?.type === "ArrayPattern") for (const part of pattern.elements) addPattern(scope, part);
  else if (pattern?.type === "ObjectProperty") addPattern(scope, pattern.value);
  else if (pattern?.type === "AssignmentPattern") addPattern(scope, pattern.left);
  else if (pattern?.type === "RestElement") addPattern(scope, pattern.argument);
  else if (pattern?.type === "TSParameterProperty") addPattern(scope, pattern.parameter);
}

const MEANINGS: Partial<Record<Node["type"], number>> = {
  FunctionDeclaration: VALUE,
  TSDeclareFunction: VALUE,
  TSInterfaceDeclaration: TYPE,
  TSTypeAliasDeclaration: TYPE,
  ClassDeclaration: VALUE | TYPE,
  TSEnumDeclaration: VALUE | TYPE,
  TSModuleDeclaration: VALUE | TYPE,
  TSImportEqualsDeclaration: VALUE | TYPE,
};

/** A `var` is visible outside its block, as far as the function around it. */
function addVars(scope: Meanings, node: Node): void {
  if (node.type === "VariableDeclaration" && node.kind === "var") addStatement(scope, node);
  else if (/Statement$|^SwitchCase|^CatchClause/.test(node.type)) eachChild(node, (child) => addVars(scope, child));
}

function addStatement(scope: Meanings, node: Node | null | undefined): void {
  if (!node) return;
  const id = "id" in node && node.id?.type === "Identifier" ? node.id.name : undefined;
  if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration")
    addStatement(scope, node.declaration);
  else if (node.type === "VariableDeclaration") for (const { id } of node.declarations) addPattern(scope, id);
  else if (node.type === "SwitchCase") for (const statement of node.consequent) addStatement(scope, statement);
  else if (id && MEANINGS[node.type]) declare(scope, id, MEANINGS[node.type]!);
  else addVars(scope, node);
}

/** The `U` of `T extends (infer U)[] ? U : never`. */
function addInferred(scope: Meanings, node: Node): void {
  if (node.type === "TSInferType") declare(scope, node.typeParameter.name, TYPE);
  eachChild(node, (child) => addInferred(scope, child));
}

/** The parameters of a function, a method or a signature. */
export function parametersOf(node: Node): readonly Node[] | undefined {
  if ("parameters" in node) return node.parameters;
  return "params" in node && !node.type.startsWith("TSType") ? node.params : undefined;
}

export const typeParametersOf = (node: Node): readonly (Node & { name: string })[] =>
  "typeParameters" in node && node.typeParameters?.type === "TSTypeParameterDeclaration"
    ? node.typeParameters.params
    : [];

/** `this`, `yield` and `return` count as names, which a function declares for what is inside it. */
export const OWNS_THIS = new Set<Node["type"]>([
  "FunctionDeclaration",
  "FunctionExpression",
  "ObjectMethod",
  "ClassBody",
]);

/** The names that `node` declares for what is inside it. */
function scopeOf(node: Node): Meanings {
  const scope: Meanings = new Map();
  for (const { name } of typeParametersOf(node)) declare(scope, name, TYPE);
  for (const parameter of parametersOf(node) ?? []) addPattern(scope, parameter);
  if (OWNS_THIS.has(node.type)) scope.set("this", VALUE);
  if (OWNS_THIS.has(node.type) || node.type === "ArrowFunctionExpression")
    scope.set("yield", VALUE).set("return", VALUE);
  if ("body" in node && Array.isArray(node.body)) for (const statement of node.body) addStatement(scope, statement);
  else if (node.type === "SwitchStatement") for (const clause of node.cases) addStatement(scope, clause);
  else if (node.type === "ForStatement") addStatement(scope, node.init);
  else if (node.type === "ForInStatement" || node.type === "ForOfStatement") addStatement(scope, node.left);
  else if (node.type === "CatchClause") addPattern(scope, node.param);
  else if (node.type === "FunctionExpression") addPattern(scope, node.id);
  else if (node.type === "ClassExpression" && node.id) declare(scope, node.id.name, VALUE | TYPE);
  else if (node.type === "TSMappedType") declare(scope, node.typeParameter.name, TYPE);
  else if (node.type === "TSConditionalType") addInferred(scope, node.extendsType);
  return scope;
}

/**
 * The parts of a node that don't see what it declares: the first `a` in `[a](a) {}` and in `switch (a) { case 1: let a }`,
 * and the last `U` in `T extends (infer U)[] ? U : U`.
 */
const OUTSIDE_KEYS = new Set(["key", "decorators", "discriminant", "checkType", "falseType"]);

const LABEL_KEYS = new Set(["label", "exported", "imported", "qualifier", "meta"]);

/** Whether the child at `key` is a mere label, like the `b` of `a.b` or `{ b: 1 }`, and no variable or type. */
function isLabel(parent: Node, key: string, child: Node): boolean {
  if (key === "key" || key === "property") return !("computed" in parent && parent.computed);
  if (key === "id") return parent.type.startsWith("TS");
  // `<div>` is a string, and `<Row>` a variable.
  if (key === "name") return parent.type !== "JSXOpeningElement" || /^[a-z]/.test((child as { name: string }).name);
  return LABEL_KEYS.has(key) || (key === "right" && parent.type === "TSQualifiedName");
}

const IN_CODE: Usage = { meaning: VALUE, inType: false };
const EXPORTERS = new Set<Node["type"]>(["ExportSpecifier", "TSExportAssignment", "ExportDefaultDeclaration"]);

/** What a name directly below `node` stands for. */
function usageBelow({ type }: Node, key: string, above: Usage): Usage {
  if (type === "TSQualifiedName") return above;
  if (type === "TSTypeReference" || type === "TSExpressionWithTypeArguments") return { meaning: TYPE, inType: true };
  if (type === "TSTypeQuery" || type === "TSTypePredicate") return { meaning: VALUE, inType: true };
  return EXPORTERS.has(type) || key === "moduleReference" ? { meaning: VALUE | TYPE, inType: false } : IN_CODE;
}

const KEYWORDS: Partial<Record<Node["type"], string>> = {
  ThisExpression: "this",
  YieldExpression: "yield",
  ReturnStatement: "return",
};

function nameAt(node: Node): string | undefined {
  if (node.type === "Identifier" || node.type === "JSXIdentifier") return node.name;
  return KEYWORDS[node.type];
}

/** Calls `onName` wherever a name is used or a variable declared. A name is free if nothing below `root` declares it. */
export function eachName(
  root: Node,
  onName: (name: string, use: Use, isFree: boolean) => void,
  onNode?: (node: Node, declares: ReadonlyMap<string, number>) => void,
): void {
  const scopes: Meanings[] = [];
  const visit = (path: NodePath, usage: Usage, labels: boolean): void => {
    const { node } = path;
    if (node.type === "ImportDeclaration" || node.type === "PrivateName" || ("source" in node && node.source)) return;
    // In `import("./a.js").B.C`, `B` is no name of this file.
    if (labels && node.type === "TSQualifiedName") return;
    const name = labels ? undefined : nameAt(node);
    if (name !== undefined) {
      const isFree = !scopes.some((scope) => (scope.get(name) ?? 0) & usage.meaning);
      onName(name, { start: node.start!, ...usage, path }, isFree);
    }
    const scope = scopeOf(node);
    onNode?.(node, scope);
    eachChild(node, (child, key) => {
      const isInside = scope.size > 0 && !OUTSIDE_KEYS.has(key);
      if (isInside) scopes.push(scope);
      visit({ node: child, parent: path }, usageBelow(node, key, usage), isLabel(node, key, child));
      if (isInside) scopes.pop();
    });
  };
  visit({ node: root, parent: undefined }, IN_CODE, false);
}

/** The names that the file exports as it declares them: `export { a as b }` gives none. */
function exportedNames({ program }: File): Set<string> {
  const exported: Meanings = new Map();
  for (const statement of program.body) {
    if (statement.type !== "ExportNamedDeclaration" || statement.source) continue;
    addStatement(exported, statement);
    for (const specifier of statement.specifiers) {
      const name = specifier.exported.type === "Identifier" && specifier.exported.name;
      if (specifier.type === "ExportSpecifier" && specifier.local.name === name) declare(exported, name, VALUE);
    }
  }
  return new Set(exported.keys());
}

export function namesOf(file: File): Names {
  const { program } = file;
  const free = new Map<string, Use[]>();
  const innerTypes = new Set<string>();
  let hasJsx = false;
  eachName(
    program,
    (name, use, isFree) => isFree && getOrAdd(free, name, () => []).push(use),
    (node, declares) => {
      hasJsx ||= node.type === "JSXElement" || node.type === "JSXFragment";
      if (node !== program) for (const [name, meaning] of declares) if (meaning & TYPE) innerTypes.add(name);
    },
  );
  const isModule = program.body.some(makesModule);
  return { declared: scopeOf(program), exported: exportedNames(file), innerTypes, free, hasJsx, isModule };
}
