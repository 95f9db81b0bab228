// Questions about one text alone. The compiler's parser answers them, since it reads on past any syntax error.
import { ts, type TS } from "../compiler.js";
import { rangeOf, type TextRange } from "./typescript.js";

export type Container = "statements" | "class" | "object" | "interface";

export interface Syntax {
  readonly imports: readonly TextRange[];
  /** What kind of list a declaration at `offset` would be part of. */
  containerAt(offset: number): Container;
}

function containerOf(node: TS.Node): Container | undefined {
  if (ts.isClassLike(node)) return "class";
  if (ts.isObjectLiteralExpression(node)) return "object";
  if (ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isEnumDeclaration(node)) return "interface";
  return ts.isBlock(node) || ts.isModuleBlock(node) ? "statements" : undefined;
}

export function syntaxOf(path: string, text: string): Syntax {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const containerIn = (node: TS.Node, offset: number): Container | undefined => {
    // A class that lacks its `}` so far reaches to the end of the text.
    const isOpen = (child: TS.Node): boolean =>
      !/[};]/.test(text[child.end - 1] ?? "") && text.slice(child.end).trim() === "";
    const holds = (child: TS.Node): boolean => child.getStart(file) < offset && (offset < child.end || isOpen(child));
    const child = ts.forEachChild(node, (child) => (holds(child) ? child : undefined));
    return (child && containerIn(child, offset)) ?? containerOf(node);
  };
  return {
    imports: file.statements
      .filter(ts.isImportDeclaration)
      .map((node) => ({ start: node.getStart(file), end: node.end })),
    containerAt: (offset) => containerIn(file, offset) ?? "statements",
  };
}

export interface OutlineEntry extends TextRange {
  readonly name: string;
  /** The compiler's word for it, such as `method` or `interface`. */
  readonly kind: string;
  readonly nameAt: TextRange;
}

/** The declarations of a text, at any depth, and the ranges that can be folded. */
export function structureOf(path: string, text: string): { declarations: OutlineEntry[]; folds: TextRange[] } {
  const host: TS.LanguageServiceHost = {
    getCompilationSettings: () => ({}),
    getScriptFileNames: () => [path],
    getScriptVersion: () => "",
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString(text),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "",
    fileExists: () => false,
    readFile: () => undefined,
  };
  const service = ts.createLanguageService(host, undefined, ts.LanguageServiceMode.Syntactic);
  const below = ({ childItems = [] }: TS.NavigationTree): OutlineEntry[] =>
    childItems.flatMap((item) => {
      const range = rangeOf(item.spans[0]!);
      const nameAt = item.nameSpan ? rangeOf(item.nameSpan) : range;
      return item.kind === "alias" ? [] : [{ ...range, name: item.text, kind: item.kind, nameAt }, ...below(item)];
    });
  const folds = service.getOutliningSpans(path).map(({ textSpan }) => rangeOf(textSpan));
  return { declarations: below(service.getNavigationTree(path)), folds };
}
