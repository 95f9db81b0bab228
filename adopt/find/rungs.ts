// Finds what may be the rungs of a ladder: neighbouring overloads of one name, and neighbouring declarations with
// numbered names, such as `zip2` and `zip3`.
import type { Node } from "@babel/types";
import type { Layout } from "../../spec/regions/layout.js";
import { eachChild } from "../../typescript/parse.js";
import { eachMemberList, OVERLOADS, placeMember, withoutExport, type PlacedMember } from "./members.js";
import { signatureTree } from "./signature-tree.js";
import type { Tree } from "./tree.js";
import { neighbours } from "../lists.js";

export const FEWEST_RUNGS = 3;

export interface Rung extends PlacedMember {
  readonly name: string;
  /** One of `zip2`, `zip3`, …, which `@expand` writes, and not an overload. */
  readonly isInFamily: boolean;
  /** Without its comments and its last semicolon. In a family it is the whole declaration, with any body. */
  readonly signature: Tree;
  /** The same, with the comments inside it. */
  readonly commented: Tree;
  /** A semicolon, or nothing after the braces of a body or an interface. */
  readonly terminator: string;
  readonly typeParameters: readonly string[];
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
}

/** The fields that are read here, of the many kinds of node that declare something. */
interface DeclaringNode {
  readonly type: string;
  readonly id?: Node | null;
  readonly key?: Node;
  readonly kind?: string;
  readonly static?: boolean;
  readonly body?: Node;
  readonly typeParameters?: { readonly params: readonly { readonly name: string }[] } | null;
  readonly params?: readonly Node[];
  readonly parameters?: readonly Node[];
}

const UNNAMED: Readonly<Record<string, string>> = {
  TSCallSignatureDeclaration: "()",
  TSConstructSignatureDeclaration: "new ()",
};
const FAMILY_MEMBERS = /^(?:FunctionDeclaration|ClassMethod|TSInterfaceDeclaration|TSTypeAliasDeclaration)$/;
const ENDS_IN_SEMICOLON = /^(?:(?:Expression|Return|Throw|Break|Continue)Statement|VariableDeclaration)$/;

function declarationIn(member: Node): DeclaringNode | undefined {
  const node = withoutExport(member);
  if (node?.type === "VariableDeclaration" && node.declarations.length === 1) {
    // `const zip2 = (…) => …` and `declare const zip2: (…) => …` count as functions.
    const { id, init } = node.declarations[0]!;
    const value = init ?? (id as { typeAnnotation?: { typeAnnotation: Node } }).typeAnnotation?.typeAnnotation;
    const isFunction = value?.type === "ArrowFunctionExpression" || value?.type === "TSFunctionType";
    if (!isFunction || id.type !== "Identifier") return undefined;
    return { ...(value as DeclaringNode), type: "FunctionDeclaration", id };
  }
  const declaration = node as DeclaringNode | undefined;
  if (!declaration || declaration.kind === "get" || declaration.kind === "set") return undefined;
  return OVERLOADS.has(declaration.type) || FAMILY_MEMBERS.test(declaration.type) ? declaration : undefined;
}

function nameOf(text: string, { id, key, type }: DeclaringNode): string {
  const node = id ?? key;
  if (!node) return UNNAMED[type] ?? "default";
  return node.type === "Identifier" ? node.name : text.slice(node.start!, node.end!);
}

/** Members and statements may end in a comma, a semicolon or a line end. Here all but the last end in a semicolon. */
function textWithSemicolons(text: string, member: Node): string {
  const ends: number[] = [];
  const visit = (node: Node): void => {
    if (node.type === "TSTypeLiteral") ends.push(...node.members.map(({ end }) => end!));
    if (node.type === "TSInterfaceBody") ends.push(...node.body.map(({ end }) => end!));
    if (node.type === "BlockStatement")
      ends.push(...node.body.filter(({ type }) => ENDS_IN_SEMICOLON.test(type)).map(({ end }) => end!));
    eachChild(node, visit);
  };
  if (text.slice(member.start!, member.end!).includes("{")) visit(member);
  const cuts = [member.start!, ...ends.sort((a, b) => a - b), member.end!];
  const parts = cuts.slice(1).map((end, index) => text.slice(cuts[index], end).replace(/[,;]$/, ""));
  return parts.join(";");
}

function parameterOf(text: string, node: Node): Rung["parameters"][number] {
  const type = (node as { typeAnnotation?: { typeAnnotation: Node } }).typeAnnotation?.typeAnnotation;
  return { name: node.type === "Identifier" ? node.name : "", type: type ? text.slice(type.start!, type.end!) : "" };
}

function rungOf(text: string, member: PlacedMember, isInFamily: boolean): Rung {
  const { node } = member;
  const declaration = declarationIn(node)!;
  const code = textWithSemicolons(text, node);
  const signature = signatureTree(code, { hasComments: false, hasBody: isInFamily });
  const endsInBraces = declaration.body !== undefined && text[node.end! - 1] === "}";
  return {
    ...member,
    name: nameOf(text, declaration),
    isInFamily,
    signature,
    commented: /\/[/*]/.test(code) ? signatureTree(code, { hasComments: true, hasBody: isInFamily }) : signature,
    terminator: endsInBraces ? "" : ";",
    typeParameters: declaration.typeParameters?.params.map(({ name }) => name) ?? [],
    parameters: (declaration.params ?? declaration.parameters ?? []).map((it) => parameterOf(text, it)),
  };
}

/** The indexes of each row of three or more equal keys. An undefined key is in none. */
const rowsOfEqualKeys = (keys: readonly (string | undefined)[]): number[][] =>
  neighbours([...keys.keys()], (a, b) => keys[a] !== undefined && keys[a] === keys[b]).filter(
    ({ length }) => length >= FEWEST_RUNGS,
  );

/** Each run of three or more rungs of which at least one is written by hand, in the order of the file. */
export function findRuns(layout: Layout): Rung[][] {
  const { text } = layout.input.source;
  const runs: Rung[][] = [];
  eachMemberList(layout.tree, (list) => {
    const declarations = list.members.map(declarationIn);
    const overloads = rowsOfEqualKeys(
      declarations.map((it) =>
        it && OVERLOADS.has(it.type) ? `${it.type} ${it.static} ${nameOf(text, it)}` : undefined,
      ),
    );
    // The stems may differ, as in `Curried2, curry2, Curried3, curry3`: inference finds out what belongs together.
    const numbered = declarations.map((it) => (it && /\d/.test(nameOf(text, it)) ? "numbered" : undefined));
    for (const index of overloads.flat()) numbered[index] = undefined;

    const add = (row: readonly number[], isInFamily: boolean): void => {
      const members = row.map((index) => placeMember(layout, list, index));
      if (members.some(({ inRegion }) => !inRegion)) runs.push(members.map((it) => rungOf(text, it, isInFamily)));
    };
    for (const row of overloads) add(row, false);
    for (const row of rowsOfEqualKeys(numbered)) add(row, true);
  });
  return runs.sort((a, b) => a[0]!.start - b[0]!.start);
}
