import type { File, Node } from "@babel/types";
import { isDeclarationFile } from "../base/paths.js";
import { eachChild } from "./parse.js";
import { typeParametersOf } from "./scopes.js";
import { angled } from "./signature.js";

/** Where a directive stands. */
export interface Place {
  /** `module` is the top of a file or a namespace; `block` is any other run of statements; `interface` is also a type literal. */
  readonly kind: "module" | "block" | "class" | "object" | "interface";
  /** In a declaration file, or inside a `declare`. */
  readonly ambient: boolean;
  /** At the very top of the file, where an ambient function needs `export` or `declare`. */
  readonly topLevel: boolean;
}

/** A point between two statements, members or cases. */
export interface Gap {
  /** Undefined among an enum's members and before a switch's first case, where no function can stand. */
  readonly place: Place | undefined;
  /** Where the file, class or block around it starts, which tells it from others. */
  readonly container: number;
  /** The class or the interface around it, as a type: `Cache<K>`. */
  readonly ownerType: string | undefined;
}

const KINDS: Partial<Record<Node["type"], Place["kind"]>> = {
  Program: "module",
  TSModuleBlock: "module",
  BlockStatement: "block",
  StaticBlock: "block",
  SwitchCase: "block",
  ClassBody: "class",
  ObjectExpression: "object",
  TSInterfaceBody: "interface",
  TSTypeLiteral: "interface",
};

function childAround(node: Node, offset: number): Node | undefined {
  let found: Node | undefined;
  eachChild(node, (child) => {
    if (child.start! < offset && offset < child.end!) found = child;
  });
  return found;
}

function typeDeclaredBy(node: Node): string | undefined {
  const isNamed = node.type === "ClassDeclaration" || node.type === "TSInterfaceDeclaration";
  return isNamed && node.id ? node.id.name + angled(typeParametersOf(node).map(({ name }) => name)) : undefined;
}

/** The gap at `offset`, or undefined inside a statement, a member or an expression. */
export function gapAt({ program }: File, path: string, offset: number): Gap | undefined {
  let node: Node = program;
  let parent: Node = program;
  let ambient = isDeclarationFile(path);
  for (let child = childAround(node, offset); child; child = childAround(node, offset)) {
    [parent, node] = [node, child];
    ambient ||= "declare" in node && node.declare === true;
  }
  const inCase = node.type === "SwitchStatement" && (node.cases[0]?.start ?? Infinity) < offset;
  const kind = inCase ? "block" : KINDS[node.type];
  if (!kind && node.type !== "SwitchStatement" && node.type !== "TSEnumDeclaration") return undefined;
  const topLevel = node === program;
  return {
    place: kind && { kind, ambient, topLevel },
    container: topLevel ? -1 : node.start!,
    ownerType: typeDeclaredBy(parent),
  };
}
