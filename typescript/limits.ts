// Finds the texts that would keep a parser, or the formatter after it, busy for minutes.
import { MAX_CASTS, MAX_TOKENS } from "../base/limits.js";
import { codeTokens, depthChange, tokenize, type Token } from "./tokens.js";

/** Counting characters is quick, and rules out all but the rarest text. */
function mayNestDeeper(text: string, limit: number): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth <= limit; at++) {
    const char = text[at];
    if (char === "(" || char === "[" || char === "{" || char === "<") depth++;
    else if (depth > 0 && (char === ")" || char === "]" || char === "}" || (char === ">" && text[at - 1] !== "=")))
      depth--;
  }
  return depth > limit;
}

/** Where brackets first nest deeper than `limit`, if they do. */
export function tooDeepAt(text: string, limit: number): number | undefined {
  if (!mayNestDeeper(text, limit)) return undefined;
  const open: string[] = [];
  return codeTokens(text).find((token) => {
    const change = depthChange(
      token,
      token.text === ">" ? open.at(-1) === "<" : /\w/.test(text[token.start - 1] ?? ""),
    );
    while (token.text !== ">" && (change < 0 || token.text === ";") && open.at(-1) === "<") open.pop();
    if (change < 0) open.pop();
    return change > 0 && open.push(token.text) > limit;
  })?.start;
}

/** After these, `<` can't be a comparison or open type arguments. */
const wantsOperand = ({ kind, text }: Token): boolean =>
  kind === "punctuation"
    ? !")]}".includes(text)
    : /^(?:return|yield|await|throw|default|void|typeof)$|\$\{$/.test(text);

/**
 * Where casts such as `<A>(<B>(x))` first nest too deep, if they do. Babel tries each as an arrow function and then as a
 * cast, so every level doubles its time.
 */
export function tooManyCastsAt(text: string): number | undefined {
  if ((text.match(/<(?<![\w$]<)/g)?.length ?? 0) <= MAX_CASTS || !mayNestDeeper(text, MAX_CASTS - 1)) return undefined;
  const tokens = codeTokens(text);
  // For each open bracket: how many casts are open outside it.
  const outside = [0];
  let open = 0;
  return tokens.find((token, index) => {
    const change = depthChange(token, false);
    if (change > 0) outside.push(open);
    else if (change < 0) open = outside.pop() ?? 0;
    else if (/^(?:[,;]|=>)$/.test(token.text)) open = outside.at(-1) ?? 0;
    else if (token.text === "<" && (index === 0 || wantsOperand(tokens[index - 1]!))) open = (outside.at(-1) ?? 0) + 1;
    return open > MAX_CASTS;
  })?.start;
}

/** Where the text passes the limit on tokens, if it does. */
export const tooManyTokensAt = (text: string): number | undefined =>
  text.length > MAX_TOKENS ? tokenize(text, MAX_TOKENS + 1)[MAX_TOKENS]?.start : undefined;
