// Reads a comment as a `Tree`, so that its growing parts, such as a `@param` line each, are inferred as code is.
import { group, list, nest, word, type Element, type Tree } from "./tree.js";

/** Separators, loosest first. "Takes a, b, c now" splits at spaces first, and "(one a, one b)" at commas. */
const IN_PROSE = [" ", ", ", " | ", " & "];
const IN_BRACKETS = [", ", " ", " | ", " & "];
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

function lineTree(line: string): Tree {
  const brackets: { readonly open: string; readonly elements: Element[] }[] = [{ open: "", elements: [] }];
  const dropUnclosed = (): void => {
    const { open, elements } = brackets.pop()!;
    brackets.at(-1)!.elements.push(word(open), ...elements);
  };
  for (const token of line.match(/, | [|&] |=>|<>|[\w$]+|[^]/gu) ?? []) {
    const { open, elements } = brackets.at(-1)!;
    if (token === CLOSERS[open]) {
      brackets.pop();
      brackets.at(-1)!.elements.push(group(open, nest(elements, IN_BRACKETS), token));
    } else if (Object.hasOwn(CLOSERS, token)) brackets.push({ open: token, elements: [] });
    else elements.push(IN_PROSE.includes(token) ? token : word(token));
  }
  while (brackets.length > 1) dropUnclosed();
  return nest(brackets[0]!.elements, IN_PROSE);
}

export const commentTree = (text: string): Tree => list("\n", text.split("\n").map(lineTree));

/**
 * Joins the lines of each paragraph of prose, so that comments compare equal wherever they were wrapped.
 * Examples, lists and indented lines keep their line ends.
 */
export function unwrap(text: string, which: "tags" | "all"): string {
  const opens = which === "tags" ? /^ \* @/ : /^ \* [@\p{L}({["']/u;
  let [joined, inFence, inExample, inProse] = ["", false, false, false];
  for (const line of text.split("\n")) {
    if (line.includes("```")) inFence = !inFence;
    else if (!inFence && /^ \* @|^ \*\/$/.test(line)) inExample = line.startsWith(" * @example");
    const continues: boolean = inProse && /^ \* [\p{L}({["']/u.test(line);
    joined += continues ? line.slice(2) : `\n${line}`;
    inProse = !inFence && !inExample && (continues || opens.test(line));
  }
  return joined.slice(1);
}
