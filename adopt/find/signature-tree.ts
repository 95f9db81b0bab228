import { depthChange, tokenize, type Token } from "../../typescript/tokens.js";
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

interface Level {
  readonly open: string;
  readonly elements: Element[];
  /** Tell the `?` and `:` of a conditional type from those of `name?: T`. */
  afterExtends: boolean;
  openConditions: number;
}

function separatorOf({ text }: Token, next: Token | undefined, level: Level): string | undefined {
  if (text === "," || text === ";") {
    level.afterExtends = false;
    return `${text} `;
  }
  if (text === "?") {
    if (!level.afterExtends) return undefined;
    level.openConditions++;
  } else if (text === ":") {
    if (level.openConditions === 0) return ": ";
    level.openConditions--;
  } else if (/^[a-z]/.test(text)) {
    const isName = typeof level.elements.at(-1) !== "object" || next?.text === ":" || next?.text === "?";
    if (isName || (level.elements.at(-1) as Tree).text === ".") return undefined;
    level.afterExtends ||= text === "extends";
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

/** Quotes are the formatter's to choose. */
const plainText = ({ text }: Token): string => (/^'[^"\\]*'$/.test(text) ? `"${text.slice(1, -1)}"` : text);

const levelOf = (open: string): Level => ({ open, elements: [], afterExtends: false, openConditions: 0 });

function treeOf({ elements }: Level): Tree {
  if (elements.at(-1) === ", " || elements.at(-1) === "; ") elements.pop();
  return nest(elements, SEPARATORS);
}

function closeLevel(levels: Level[], close: string): void {
  const level = levels.pop()!;
  const body = treeOf(level);
  const space = level.open === "{" && body.text !== "" ? " " : "";
  levels.at(-1)!.elements.push(group(level.open + space, body, space + close));
}

/** A piece of a template literal type, from a backtick or a `}` to a backtick or a `${`. */
function readLiteralText(levels: Level[], text: string): void {
  if (text.startsWith("`")) levels.push(levelOf("`"));
  else closeLevel(levels, "}");
  const inside = text.slice(1).replace(/(?:`|\$\{)$/, "");
  if (inside !== "") levels.at(-1)!.elements.push(word(inside));
  if (text.endsWith("`")) closeLevel(levels, "`");
  else levels.push(levelOf("${"));
}

/** Reads a signature whose type members all end in a separator. One without type parameters gets an empty `<>`. */
export function signatureTree(text: string): Tree {
  const tokens = tokenize(text);
  const levels = [levelOf("")];
  let beforeParameters = true;
  tokens.forEach((token, index) => {
    const level = levels.at(-1)!;
    const last = level.elements.at(-1);
    if (token.kind === "string" && token.text.startsWith("}")) return readLiteralText(levels, token.text);
    const change = token.kind === "punctuation" ? depthChange(token, true) : 0;
    if (change < 0 && levels.length > 1) return closeLevel(levels, token.text);
    // In `function is(…)`, the word is a name.
    const isInHead = beforeParameters && levels.length === 1;
    const separator = isInHead ? undefined : separatorOf(token, tokens[index + 1], level);
    if (separator !== undefined) {
      const leads = typeof last !== "object" && (token.text === "|" || token.text === "&");
      if (!leads) level.elements.push(separator);
      return;
    }
    if (typeof last === "object" && needsSpace(tokens[index - 1]!, token, tokens[index - 2])) level.elements.push(" ");
    if (isInHead && token.text === "(") {
      if (tokens[index - 1]?.text !== ">") level.elements.push(group("<", word(""), ">"));
      beforeParameters = false;
    }
    if (change > 0) levels.push(levelOf(token.text));
    else if (token.text.startsWith("`")) readLiteralText(levels, token.text);
    else level.elements.push(word(token.kind === "comment" ? commentText(text, token) : plainText(token)));
  });
  return treeOf(levels[0]!);
}
