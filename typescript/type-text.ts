import { codeTokens, depthChange, outerTokens, type Token } from "./tokens.js";

/** How loosely a type holds together, from `A[]` up to `A extends B ? C : D`. */
const [PRIMARY, PREFIXED, INTERSECTION, UNION, LOOSE] = [0, 1, 2, 3, 4];
const PREFIXES = new Set(["keyof", "readonly", "unique", "infer"]);

function looseness(type: string): number {
  const outer = outerTokens(codeTokens(type)).map(({ text }) => text);
  if (outer.includes("=>") || outer.includes("extends")) return LOOSE;
  if (outer.includes("|")) return UNION;
  if (outer.includes("&")) return INTERSECTION;
  return PREFIXES.has(outer[0] ?? "") || outer[0] === "typeof" ? PREFIXED : PRIMARY;
}

function room(before: string, after: string): number {
  if (after === "[") return PRIMARY;
  if (PREFIXES.has(before) || before === "&" || after === "&") {
    return PREFIXES.has(before) ? PREFIXED : INTERSECTION;
  }
  if (after === "?") return PREFIXED;
  return before === "|" || after === "|" || after === "extends" ? UNION : LOOSE;
}

/** `type`, in brackets if it needs them between the tokens `before` and `after`. */
export function bracketed(type: string, before = "", after = ""): string {
  const limit = room(before, after);
  return limit < LOOSE && looseness(type) > limit ? `(${type})` : type;
}

/** Whether the word at `index` refers to something, and is not a label, a member or the tail of a dotted name. */
function isReference(tokens: readonly Token[], index: number): boolean {
  const [before, after] = [tokens[index - 1]?.text ?? "", tokens[index + 1]?.text];
  if (tokens[index]!.kind !== "word" || before === "." || before === "?.") return false;
  const labels = after === ":" || (after === "?" && /^[:(<]$/.test(tokens[index + 2]?.text ?? ""));
  if (labels) return !/^(?:[({[,;]|\.\.\.|readonly)$/.test(before) && !followsMember(tokens, index);
  return after !== "is" && !(after === "(" && /^(?:[{;,]|get|set)$/.test(before) && insideBraces(tokens, index));
}

/** Members of a type literal may be parted by line ends alone: then a type's last token comes just before. */
function followsMember(tokens: readonly Token[], index: number): boolean {
  const before = tokens[index - 1];
  if (!before) return false;
  return before.kind === "punctuation"
    ? depthChange(before, true) < 0
    : !/^(?:keyof|typeof|extends)$/.test(before.text);
}

function insideBraces(tokens: readonly Token[], index: number): boolean {
  for (let at = index - 1, depth = 0; at >= 0; at--) {
    depth += depthChange(tokens[at]!, true);
    if (depth > 0) return tokens[at]!.text === "{";
  }
  return false;
}

/** The names that a type declares for itself: `infer U`, `[K in …]` and the `T` of `<T>(x: T) => T`. */
function ownNames(tokens: readonly Token[]): Set<string> {
  const names = new Set<string>();
  const declaring: boolean[] = [];
  tokens.forEach((token, index) => {
    const before = tokens[index - 1];
    const change = depthChange(token, true);
    if (change > 0)
      declaring.push(token.text === "<" && (before?.text === "new" || !before || !isReference(tokens, index - 1)));
    if (change < 0) declaring.pop();
    const listed = declaring.at(-1) && /^(?:[<,]|const)$/.test(before?.text ?? "");
    const bound = before?.text === "infer" || (before?.text === "[" && tokens[index + 1]?.text === "in");
    if (token.kind === "word" && (listed || bound)) names.add(token.text);
  });
  return names;
}

/** Replaces the names that a type takes from outside, with brackets where the new text needs them. */
export function replaceNames(type: string, replace: (name: string) => string | undefined): string {
  const tokens = codeTokens(type);
  const own = ownNames(tokens);
  let [text, copied] = ["", 0];
  tokens.forEach((token, index) => {
    const replacement = isReference(tokens, index) && !own.has(token.text) ? replace(token.text) : undefined;
    if (replacement === undefined) return;
    text += type.slice(copied, token.start) + bracketed(replacement, tokens[index - 1]?.text, tokens[index + 1]?.text);
    copied = token.end;
  });
  return text + type.slice(copied);
}
