// Which names a file declares, and which it takes from its imports or from the globals. A parameter that is named like
// an import hides it, so looking for the word is not enough.
import type { File, Node } from "@babel/types";
import { eachChild } from "./parse.js";

/** Bits, since a class or an enum has both meanings. */
export const [VALUE, TYPE] = [1, 2];

export interface Use {
  readonly start: number;
  readonly meaning: number;
  /** In a type, `typeof x` included, so that `import type` serves. */
  readonly inType: boolean;
}

export interface Names {
  /** At the top of the file, imports aside. */
  readonly declared: ReadonlyMap<string, number>;
  readonly exported: ReadonlySet<string>;
  /** Type parameters, and types declared below the top. */
  readonly innerTypes: ReadonlySet<string>;
  /** The uses of names that no declaration around them explains: imports and globals. */
  readonly free: ReadonlyMap<string, readonly Use[]>;
  readonly hasJsx: boolean;
  readonly isModule: boolean;
}

type Scope = Map<string, number>;

function addPattern(scope: Scope, pattern: Node | null | undefined): void {
  if (pattern?.type === "Identifier") scope.set(pattern.name, (scope.get(pattern.name) ?? 0) | VALUE);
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

function addStatement(scope: Scope, node: Node | null | undefined): void {
  if (!node) return;
  const id = "id" in node && node.id?.type === "Identifier" ? node.id.name : undefined;
  if (node.type === "ExportNamedDeclaration" || node.type === "ExportDefaultDeclaration")
    addStatement(scope, node.declaration);
  else if (node.type === "VariableDeclaration") for (const { id } of node.declarations) addPattern(scope, id);
  else if (node.type === "SwitchCase") for (const statement of node.consequent) addStatement(scope, statement);
  else if (id && MEANINGS[node.type]) scope.set(id, (scope.get(id) ?? 0) | MEANINGS[node.type]!);
}

function addInferred(scope: Scope, node: Node): void {
  if (node.type === "TSInferType") scope.set(node.typeParameter.name, TYPE);
  eachChild(node, (child) => addInferred(scope, child));
}

export const parametersOf = (node: Node): readonly Node[] | undefined =>
  "parameters" in node
    ? node.parameters
    : "params" in node && !node.type.startsWith("TSType")
      ? node.params
      : undefined;

export const typeParametersOf = (node: Node): readonly (Node & { name: string })[] =>
  "typeParameters" in node && node.typeParameters?.type === "TSTypeParameterDeclaration"
    ? node.typeParameters.params
    : [];

/** The names that `node` declares for what is inside it. */
function scopeOf(node: Node): Scope {
  const scope: Scope = new Map(typeParametersOf(node).map(({ name }) => [name, TYPE]));
  for (const parameter of parametersOf(node) ?? []) addPattern(scope, parameter);
  if ("body" in node && Array.isArray(node.body)) for (const statement of node.body) addStatement(scope, statement);
  else if (node.type === "SwitchStatement") for (const clause of node.cases) addStatement(scope, clause);
  else if (node.type === "ForStatement") addStatement(scope, node.init);
  else if (node.type === "ForInStatement" || node.type === "ForOfStatement") addStatement(scope, node.left);
  else if (node.type === "CatchClause") addPattern(scope, node.param);
  else if (node.type === "FunctionExpression") addPattern(scope, node.id);
  else if (node.type === "ClassExpression" && node.id) scope.set(node.id.name, VALUE | TYPE);
  else if (node.type === "TSMappedType") scope.set(node.typeParameter.name, TYPE);
  else if (node.type === "TSConditionalType") addInferred(scope, node.extendsType);
  return scope;
}

const LABELS = new Set(["id", "label", "exported", "imported", "qualifier", "meta", "parameterName"]);

/** Whether the child at `key` only labels something, and refers to nothing. */
function isLabel(parent: Node, key: string): boolean {
  if (key === "key" || key === "property") return !("computed" in parent && parent.computed);
  if (key === "name") return parent.type !== "JSXOpeningElement";
  return LABELS.has(key) || (key === "right" && parent.type === "TSQualifiedName");
}

/** What a name below `node` means, given what it meant above. */
function meaningBelow(node: Node, key: string, above: Omit<Use, "start">): Omit<Use, "start"> {
  if (node.type === "TSQualifiedName") return above;
  if (node.type === "TSTypeReference" || node.type === "TSExpressionWithTypeArguments")
    return { meaning: TYPE, inType: true };
  if (node.type === "TSTypeQuery") return { meaning: VALUE, inType: true };
  const exports =
    node.type === "ExportSpecifier" ||
    key === "moduleReference" ||
    /^(?:TSExportAssignment|ExportDefaultDeclaration)$/.test(node.type);
  return { meaning: exports ? VALUE | TYPE : VALUE, inType: false };
}

export function namesOf({ program }: File): Names {
  const declared = scopeOf(program);
  const scopes = [declared];
  const [free, innerTypes] = [new Map<string, Use[]>(), new Set<string>()];
  let hasJsx = false;

  const visit = (node: Node, position: Omit<Use, "start">, label: boolean): void => {
    if (node.type === "ImportDeclaration" || ("source" in node && node.source)) return;
    hasJsx ||= node.type === "JSXElement" || node.type === "JSXFragment";
    if (!label && (node.type === "Identifier" || node.type === "JSXIdentifier")) {
      if (!scopes.some((scope) => (scope.get(node.name) ?? 0) & position.meaning)) {
        const uses = free.get(node.name) ?? free.set(node.name, []).get(node.name)!;
        uses.push({ start: node.start!, ...position });
      }
    }
    const scope = scopeOf(node);
    for (const [name, meaning] of scope) if (meaning & TYPE) innerTypes.add(name);
    if (scope.size > 0) scopes.push(scope);
    eachChild(node, (child, key) => {
      const isTag = child.type === "JSXIdentifier" && key === "name" && /^[a-z]/.test(child.name);
      if (child.type !== "PrivateName") visit(child, meaningBelow(node, key, position), isTag || isLabel(node, key));
    });
    if (scope.size > 0) scopes.pop();
  };
  for (const statement of program.body) visit(statement, { meaning: VALUE, inType: false }, false);

  const exported: Scope = new Map();
  for (const statement of program.body) {
    if (statement.type !== "ExportNamedDeclaration" || statement.source) continue;
    addStatement(exported, statement);
    for (const specifier of statement.specifiers) {
      const name = specifier.exported.type === "Identifier" && specifier.exported.name;
      if (specifier.type === "ExportSpecifier" && specifier.local.name === name) exported.set(name, VALUE);
    }
  }
  const isModule = program.body.some(
    (statement) =>
      /^(?:Import|Export|TSExport)/.test(statement.type) ||
      (statement.type === "TSImportEqualsDeclaration" &&
        statement.moduleReference.type === "TSExternalModuleReference"),
  );
  return { declared, exported: new Set(exported.keys()), innerTypes, free, hasJsx, isModule };
}
