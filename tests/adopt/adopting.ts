// Runs the inference in this process, with the real expander and the real Prettier.
import { format } from "prettier";
import ts from "typescript";
import { adoptFile, type Adoption } from "../../adopt/adopt.js";
import type { Environment } from "../../generators/expansion.js";

export const environment: Environment = {
  constants: {},
  banner: undefined,
  include: () => undefined,
  stockMacroNames: () => [],
  stockMacro: () => undefined,
  replies: new Map(),
};

export function adopt(text: string, printWidth = 120): Promise<Adoption> {
  const tools = {
    environment,
    format: (text: string) => format(text, { parser: "babel-ts", printWidth }),
    printWidth: async () => printWidth,
  };
  return adoptFile({ path: "/project/ladder.d.ts", text }, tools);
}

export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.abs(to - from) + 1 }, (_, step) => from + step * Math.sign(to - from));

/** `each(3, (i) => "T" + i)` is `T1, T2, T3`. */
export const each = (n: number, item: (i: number) => string, separator = ", "): string =>
  Array.from({ length: n }, (_, index) => item(index + 1)).join(separator);

export const letter = (i: number): string => String.fromCharCode(64 + i);

/** Each node with its doc comments, as the compiler reads them. This shares no code with adopt's own proof. */
export function syntaxOf(text: string): string[] {
  const nodes: string[] = [];
  const visit = (node: ts.Node): void => {
    const docs = ((node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? []).map((doc) => doc.getText().replace(/[\s*]+/g, " "));
    const name = ts.isIdentifier(node) || ts.isLiteralExpression(node) || ts.isPrivateIdentifier(node) ? node.text : "";
    if (ts.isParenthesizedTypeNode(node)) return visit(node.type);
    nodes.push(`${ts.SyntaxKind[node.kind]} ${name} ${docs.join()}`);
    ts.forEachChild(node, visit);
    nodes.push("end");
  };
  visit(ts.createSourceFile("ladder.ts", text, ts.ScriptTarget.Latest, true));
  return nodes;
}
