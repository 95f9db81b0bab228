// Runs `adopt` on files in memory, with the real engine and the real Prettier.
import { format } from "prettier";
import ts from "typescript";
import { adoptFiles, type AdoptOptions } from "../../adopt/adopt.js";
import { memoryHost } from "../support/memory.js";

/** Adopts the first of the files. `text` is what `--write` would make of it. */
export async function adoptIn(files: Record<string, string>, options: AdoptOptions = {}, printWidth = 120) {
  const host = {
    ...memoryHost({ "package.json": '{ "type": "module" }', ...files }),
    format: async ({ text }: { text: string }) => {
      const formatted = await format(text, { parser: "babel-ts", printWidth });
      return { text: formatted, lineEnd: "\n" as const, printWidth, isStrict: false };
    },
  };
  const { adoptions, diagnostics } = await adoptFiles(host, [`/project/${Object.keys(files)[0]}`], options);
  if (diagnostics.length > 0) throw new Error(JSON.stringify(diagnostics));
  return { findings: adoptions[0]!.findings, text: new TextDecoder().decode(adoptions[0]!.after) };
}

export const adopt = (text: string, printWidth?: number) => adoptIn({ "ladder.d.ts": text }, {}, printWidth);

/** Without the lines of directives and markers, which are all that `adopt` may add. */
export const withoutAdded = (text: string): string =>
  text.replace(/^[ \t]*\/\/ @argsmith[^]*?#region argsmith.*\n|^[ \t]*\/\/ #endregion argsmith\r?\n/gm, "");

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
