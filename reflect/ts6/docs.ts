// Doc comments, as text.
import { ts, type TS } from "./compiler.js";
import { hidden, ofNode, type Checker } from "./internals.js";
import { basesOf, resolved } from "./symbols.js";

/** Classes that extend each other in a circle, as broken code may, would pass a comment round for ever. */
const MAX_DEPTH = 20;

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
  const comments = own.map(({ pos, end }) => text.slice(pos, end));
  const doc = comments.filter(isDocComment).map(cleanDoc).findLast(Boolean) ?? "";
  // `stripInternal` also heeds `// @internal`, and only the doc comment is copied.
  return comments.some(isInternal) && !isInternal(doc) ? commentOf([...linesOf(doc || "/***/"), "@internal"]) : doc;
}

/** In JavaScript, an overload is a comment with an `@overload` tag. Several may share one comment. */
function docOfOverloadTag(tag: TS.Node): string {
  const comment = tag.parent;
  if (!ts.isJSDocOverloadTag(tag) || !ts.isJSDoc(comment)) return "";
  const { text } = comment.getSourceFile();
  const overloads = comment.tags!.filter(ts.isJSDocOverloadTag);
  const end = overloads[overloads.indexOf(tag) + 1]?.pos ?? comment.end - "*/".length;
  const parts = [`${text.slice(comment.pos, overloads[0]!.pos)}*/`, `/**${text.slice(tag.tagName.end, end)}*/`];
  return cleanDoc(commentOf(parts.flatMap(linesOf)));
}

/** The comment on a declaration. That of a variable stands above its statement. */
export function docOf(declaration: TS.Node | undefined): string {
  if (!declaration || ts.isSourceFile(declaration)) return "";
  if (ts.isJSDocSignature(declaration)) return docOfOverloadTag(declaration.parent);
  const isVariable = ts.isVariableDeclaration(declaration) && ts.isVariableDeclarationList(declaration.parent);
  return commentAbove(declaration) || (isVariable ? commentAbove(declaration.parent.parent) : "");
}

/** The members that a declaration overrides or implements. */
function overriddenBy(checker: Checker, declaration: TS.Node): TS.Symbol[] {
  const { parent } = declaration;
  const name = ofNode(declaration).symbol?.escapedName;
  const clauses = ts.isClassLike(parent) ? parent.heritageClauses?.flatMap(({ types }) => types) : basesOf(parent);
  const isStatic = ts.getCombinedModifierFlags(declaration as TS.Declaration) & ts.ModifierFlags.Static;
  const bases = clauses?.map((clause) => checker.getTypeAtLocation(isStatic ? clause.expression : clause)) ?? [];
  return bases.flatMap((base) => base.getProperties().find(({ escapedName }) => escapedName === name) ?? []);
}

const isOverloaded = ({ declarations = [], flags }: TS.Symbol): boolean =>
  declarations.length > 1 && !(flags & ts.SymbolFlags.Accessor);

/** An editor shows the comment of the member that an undocumented one overrides or implements. */
function impliedDoc(checker: Checker, declaration: TS.Node, depth: number): string {
  const bases = overriddenBy(checker, declaration).filter((base) => !isOverloaded(base));
  // Declaring a member again is how a subclass takes a deprecation back.
  return (
    bases.map((base) => docOfMember(checker, base, depth + 1)).find((doc) => doc && !doc.includes("@deprecated")) ?? ""
  );
}

/** `@inheritDoc`, `{@inheritDoc}` or `{@inheritDoc Cache.purge}`. */
const INHERIT_TAG = /\{@inheritDoc(?:\s+([^\s}]+))?\s*\}|@inheritDoc\b/i;

/** `Cache.purge` or `Cache#purge`, as it reads at the declaration. */
function referredTo(checker: Checker, at: TS.Node, reference: string): TS.Symbol[] {
  const [first, ...names] = reference.split(/[.#]/);
  let symbol = resolved(checker, checker.resolveName(first!, at, ts.SymbolFlags.All, false));
  for (const name of names) {
    const types = symbol ? [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)] : [];
    symbol = resolved(checker, types.map((type) => type.getProperty(name)).find(Boolean));
  }
  return symbol ? [symbol] : [];
}

/** A declaration's comment. A wrapper has no base to inherit from, so `@inheritDoc` gives way to what it stands for. */
export function withInheritedDoc(checker: Checker, declaration: TS.Node, depth = 0): string {
  const doc = docOf(declaration);
  const tag = INHERIT_TAG.exec(doc);
  if (!tag || depth > MAX_DEPTH) return doc;
  const bases = tag[1] ? referredTo(checker, declaration, tag[1]) : overriddenBy(checker, declaration);
  // Overloads answer to those of the base by their order.
  const index = ofNode(declaration).symbol?.declarations?.indexOf(declaration as TS.Declaration) ?? 0;
  const docOfBase = (base: TS.Symbol): string =>
    isOverloaded(base)
      ? withInheritedDoc(checker, base.declarations![index] ?? base.declarations![0]!, depth + 1)
      : docOfMember(checker, base, depth + 1);
  const inherited = bases.map(docOfBase).find(Boolean);
  if (!inherited) return doc;
  const [before, after] = [doc.slice(0, tag.index), doc.slice(tag.index + tag[0].length)];
  return commentOf([...linesOf(`${before}*/`), ...linesOf(inherited), ...linesOf(`/**${after}`)]);
}

/** The text of a doc comment, without its margins. */
function linesOf(doc: string): string[] {
  const lines = doc.slice("/**".length, -"*/".length).split("\n");
  const text = lines
    .map((line) => line.replace(/^\s*\* ?/, "").trimEnd())
    .join("\n")
    .trim();
  return text === "" ? [] : text.split("\n");
}

function commentOf(lines: readonly string[]): string {
  if (lines.length <= 1) return lines[0] ? `/** ${lines[0]} */` : "";
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */`;
}

export function docOfMember(checker: Checker, member: TS.Symbol, depth = 0): string {
  const declarations = member.declarations ?? [];
  const getterFirst = [...declarations.filter(ts.isGetAccessor), ...declarations];
  for (const declaration of getterFirst) {
    const doc = withInheritedDoc(checker, declaration, depth);
    if (doc) return doc;
  }
  const [first] = declarations;
  return first?.parent && depth <= MAX_DEPTH ? impliedDoc(checker, first, depth) : "";
}

/** As for `stripInternal`, the word counts wherever it stands. */
export const isInternal = (comment: string): boolean => comment.includes("@internal");

export function withoutInternal(doc: string): string {
  if (!isInternal(doc)) return doc;
  const lines = linesOf(doc).filter((line) => line.trim() !== "@internal");
  const text = lines
    .join("\n")
    .replace(/^@internal +| +@internal$/gm, "")
    .replaceAll("@internal", "internal")
    .trim();
  return commentOf(text.split("\n"));
}

/** The names of a doc comment's tags, each once: `["param", "deprecated"]`. */
export function tagsOf(doc: string): string[] {
  const tags = doc.includes("@") ? hidden.parseIsolatedJSDocComment(doc)?.jsDoc.tags : undefined;
  return [...new Set(tags?.map(({ tagName }) => tagName.text))];
}
