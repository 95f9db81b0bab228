// Doc comments, as text.
import { ts, type TS } from "./compiler.js";
import { hidden, type Checker } from "./internals.js";
import { basesOf } from "./symbols.js";

/** These speak to the compiler about the line below them, which is another line in the output. */
const SUPPRESSION = /@ts-(?:ignore|expect-error|nocheck)\b.*?(?=\*\/|$)/gm;

export function cleanDoc(comment: string): string {
  const text = comment.replaceAll("\r\n", "\n");
  if (!text.includes("@ts-")) return text;
  const cleaned = text
    .replace(/^[ \t*]*@ts-(?:ignore|expect-error|nocheck)\b(?!.*\*\/).*\n/gm, "")
    .replace(SUPPRESSION, "");
  return /^[\s*/]*$/.test(cleaned) ? "" : cleaned;
}

export const isDocComment = (comment: string): boolean => comment.startsWith("/**") && comment !== "/**/";

function commentAbove(node: TS.Node): string {
  const { text } = node.getSourceFile();
  const ranges = [
    ...(ts.getTrailingCommentRanges(text, node.pos) ?? []),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ];
  // A comment that ends the line before belongs to that line.
  const own = ranges.filter(
    ({ pos, end }) =>
      pos === 0 || text.slice(node.pos, pos).includes("\n") || !/^[ \t]*\r?\n/.test(text.slice(end, end + 80)),
  );
  const docs = own.map(({ pos, end }) => text.slice(pos, end)).filter(isDocComment);
  return docs.map(cleanDoc).findLast(Boolean) ?? "";
}

/** The comment on a declaration. That of a variable stands above its statement. */
export function docOf(declaration: TS.Node | undefined): string {
  if (!declaration || ts.isSourceFile(declaration)) return "";
  const isVariable = ts.isVariableDeclaration(declaration) && ts.isVariableDeclarationList(declaration.parent);
  return commentAbove(declaration) || (isVariable ? commentAbove(declaration.parent.parent) : "");
}

/** An editor shows the comment of the member that an undocumented one overrides or implements. */
function inheritedDoc(checker: Checker, member: TS.Symbol, depth: number): string {
  const owner = member.declarations?.[0]?.parent;
  if (!owner || depth > 20) return "";
  const clauses = ts.isClassLike(owner) ? owner.heritageClauses?.flatMap(({ types }) => types) : basesOf(owner);
  for (const clause of clauses ?? []) {
    const base = checker.getTypeAtLocation(clause).getProperty(member.name);
    const isOverloaded = (base?.declarations?.length ?? 0) > 1 && !(base!.flags & ts.SymbolFlags.Accessor);
    const doc = base && !isOverloaded ? docOfMember(checker, base, depth + 1) : "";
    // Declaring a member again is how a subclass takes a deprecation back.
    if (doc && !doc.includes("@deprecated")) return doc;
  }
  return "";
}

export function docOfMember(checker: Checker, member: TS.Symbol, depth = 0): string {
  const declarations = member.declarations ?? [];
  const getterFirst = [...declarations.filter(ts.isGetAccessor), ...declarations];
  for (const declaration of getterFirst) {
    const doc = docOf(declaration);
    if (doc) return doc;
  }
  return inheritedDoc(checker, member, depth);
}

/** The names of a doc comment's tags, each once: `["param", "deprecated"]`. */
export function tagsOf(doc: string): string[] {
  const tags = doc.includes("@") ? hidden.parseIsolatedJSDocComment(doc)?.jsDoc.tags : undefined;
  return [...new Set(tags?.map(({ tagName }) => tagName.text))];
}
