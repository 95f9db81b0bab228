// Reads a signature as a `Tree` in one fixed spacing, so that rungs compare equal however they were laid out.
import { codeTokens, depthChange, tokenize, type Token } from "../../typescript/tokens.js";
import { group, nest, word, type Element, type Tree } from "./tree.js";

/** From loose to tight. The order need not be TypeScript's: it only has to put the parts that repeat side by side. */
const SEPARATORS = [
  "; ",
  ", ",
  " = ",
  ": ",
  " : ",
  " ? ",
  " extends ",
  " in ",
  " as ",
  " is ",
  " => ",
  " | ",
  " & ",
  " ",
];
const PREFIX = /^(?:keyof|typeof|readonly|new|infer|abstract|static|public|protected|private|override|async)$/;

interface OpenBracket {
  readonly open: string;
  readonly elements: Element[];
  /** Tell the `?` and `:` of a conditional type from those of `name?: T`. */
  afterExtends: boolean;
  openConditions: number;
}

function separatorOf(
  { text }: Token,
  next: Token | undefined,
  bracket: OpenBracket,
  isSpaced: boolean,
): string | undefined {
  if (text === "," || text === ";") {
    bracket.afterExtends = false;
    return `${text} `;
  }
  if (text === "?") {
    if (!bracket.afterExtends && !isSpaced) return undefined;
    bracket.openConditions++;
  } else if (text === ":") {
    if (bracket.openConditions === 0) return ": ";
    bracket.openConditions--;
  } else if (/^[a-z]/.test(text)) {
    const isName = typeof bracket.elements.at(-1) !== "object" || next?.text === ":" || next?.text === "?";
    if (isName || (bracket.elements.at(-1) as Tree).text === ".") return undefined;
    bracket.afterExtends ||= text === "extends";
  }
  return SEPARATORS.includes(` ${text} `) ? ` ${text} ` : undefined;
}

function needsSpace(before: Token, token: Token, earlier: Token | undefined): boolean {
  if (before.kind === "comment" || token.kind === "comment") return true;
  if (token.kind !== "punctuation") return before.kind !== "punctuation" || depthChange(before, true) < 0;
  return PREFIX.test(before.text) && earlier?.text !== "." && /^[([<{*]$/.test(token.text);
}

/** A comment keeps the line ends around it, since they decide what it belongs to. */
function commentText(text: string, { start, end }: Token): string {
  const before = /\n[ \t]*$/.test(text.slice(0, start)) ? "\n" : "";
  const after = /^[ \t]*\n/.test(text.slice(end)) ? "\n" : "";
  return before + text.slice(start, end).replace(/\n[ \t]*\*/g, "\n *") + after;
}

/** `'a'` becomes `"a"`, since the kind of quote is only layout. */
const plainText = ({ text }: Token): string => (/^'[^"\\]*'$/.test(text) ? `"${text.slice(1, -1)}"` : text);

const bracketOf = (open: string): OpenBracket => ({ open, elements: [], afterExtends: false, openConditions: 0 });

function treeOf({ elements }: OpenBracket): Tree {
  if (elements.at(-1) === ", " || elements.at(-1) === "; ") elements.pop();
  return nest(elements, SEPARATORS);
}

function closeBracket(brackets: OpenBracket[], close: string): void {
  const bracket = brackets.pop()!;
  const body = treeOf(bracket);
  const space = bracket.open === "{" && body.text !== "" ? " " : "";
  brackets.at(-1)!.elements.push(group(bracket.open + space, body, space + close));
}

/** Reads a part of a template literal type, from a backtick or a `}` to a backtick or a `${`. */
function readLiteralText(brackets: OpenBracket[], text: string): void {
  if (text.startsWith("`")) brackets.push(bracketOf("`"));
  else closeBracket(brackets, "}");
  const inside = text.slice(1).replace(/(?:`|\$\{)$/, "");
  if (inside !== "") brackets.at(-1)!.elements.push(word(inside));
  if (text.endsWith("`")) closeBracket(brackets, "`");
  else brackets.push(bracketOf("${"));
}

/** Whether the token ends the part with the modifiers, the name and the type parameters. */
function endsHead({ text }: Token, next: Token | undefined): boolean {
  return /^[(={:]$/.test(text) || (text === "extends" && next?.kind === "word");
}

/**
 * Reads a declaration whose members and statements all end in a separator. One without type parameters gets an empty
 * `<>`, so that `f()` has the structure of `f<T1>()`. In a body, the spaces around operators stay as they are written.
 */
export function signatureTree(
  text: string,
  { hasComments, hasBody }: { hasComments: boolean; hasBody: boolean },
): Tree {
  const tokens = hasComments ? tokenize(text) : codeTokens(text);
  const brackets = [bracketOf("")];
  let isInHead = true;
  tokens.forEach((token, index) => {
    const bracket = brackets.at(-1)!;
    const [before, next] = [tokens[index - 1], tokens[index + 1]];
    const followsSpace = hasBody && before !== undefined && before.end < token.start;
    const isSpaced = followsSpace && text[token.end] === " ";
    if (token.kind === "string" && token.text.startsWith("}")) return readLiteralText(brackets, token.text);
    const isComparison = token.text === "<" ? isSpaced : token.text === ">" && bracket.open !== "<";
    const change = token.kind === "punctuation" && !isComparison ? depthChange(token, true) : 0;
    if (change < 0 && brackets.length > 1) return closeBracket(brackets, token.text);
    if (isInHead && brackets.length === 1 && endsHead(token, next)) {
      if (before?.text !== ">") bracket.elements.push(group("<", word(""), ">"));
      isInHead = false;
    }
    const followsWord = before !== undefined && typeof bracket.elements.at(-1) === "object";
    // In `function is(…)`, the word is a name.
    const separator = isInHead && brackets.length === 1 ? undefined : separatorOf(token, next, bracket, isSpaced);
    if (separator !== undefined) {
      const leads = !followsWord && (token.text === "|" || token.text === "&");
      if (!leads) bracket.elements.push(separator);
      return;
    }
    const keepsSpace = followsSpace && !token.text.endsWith(".");
    if (followsWord && (keepsSpace || needsSpace(before, token, tokens[index - 2]))) bracket.elements.push(" ");
    if (change > 0) brackets.push(bracketOf(token.text));
    else if (token.text.startsWith("`")) readLiteralText(brackets, token.text);
    else bracket.elements.push(word(token.kind === "comment" ? commentText(text, token) : plainText(token)));
  });
  return treeOf(brackets[0]!);
}
