// No signature in a rung may declare a name twice.
import type { Node } from "@babel/types";
import { problem } from "../../spec/diagnostics.js";
import { parametersOf, typeParametersOf } from "../../spec/scopes.js";
import { commentEnd, stringEnd } from "../../spec/tokens.js";
import { eachChild } from "../../spec/typescript.js";
import { pieceAt, type Piece } from "../code.js";
import type { Run } from "../context.js";
import { reportAt, type Output } from "./parse.js";

interface Bracket {
  readonly opener: string;
  /** The words that open its items so far. */
  readonly words: string[];
}

const OPENERS: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{", ">": "<" };
const WORD = /[\w$\u0080-\uffff]+/y;

/**
 * Whether two items in one `(…)` or `<…>` may open with the same word. It is many times quicker than a walk of the syntax
 * tree, and says yes to whatever it can't read: a regex, a template literal, a decorator, an escape.
 */
function mayRepeatName(text: string): boolean {
  const open: Bracket[] = [];
  let opensItem = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at]!;
    switch (char) {
      case " ":
      case "\n":
      case "\t":
      case ".":
        continue;
      case "(":
      case "<":
      case "[":
      case "{":
        open.push({ opener: char, words: [] });
        opensItem = char === "(" || char === "<";
        continue;
      case ",":
        opensItem = open.at(-1)?.opener === "(" || open.at(-1)?.opener === "<";
        continue;
      case ">":
        if (text[at - 1] !== "=" && open.at(-1)?.opener === "<") open.pop();
        break;
      case ")":
      case "]":
      case "}":
      case ";":
        // This `<` was a comparison, and any item after it belonged to the bracket outside.
        while (open.at(-1)?.opener === "<") if (open.pop()!.words.length > 1) return true;
        if (char !== ";" && open.pop()?.opener !== OPENERS[char]) return true;
        break;
      case '"':
      case "'":
      case "/": {
        const end = char === "/" ? commentEnd(text, at) : stringEnd(text, at);
        if (end === undefined) return true;
        at = end - 1;
        continue;
      }
      case "`":
      case "@":
      case "\\":
        return true;
      default: {
        if (!opensItem) continue;
        WORD.lastIndex = at;
        if (!WORD.test(text)) break;
        const [word, { words }] = [text.slice(at, WORD.lastIndex), open.at(-1)!];
        at = WORD.lastIndex - 1;
        if (word === "extends") break;
        if (words.includes(word) || words.push(word) > 200) return true;
        continue;
      }
    }
    opensItem = false;
  }
  return false;
}

function repeatedName(nodes: readonly Node[]): (Node & { name: string }) | undefined {
  const seen = new Set<string>();
  for (const node of nodes) {
    const inner = node.type === "RestElement" ? node.argument : node.type === "AssignmentPattern" ? node.left : node;
    if (inner.type !== "Identifier" && inner.type !== "TSTypeParameter") continue;
    if (seen.has(inner.name)) return inner;
    seen.add(inner.name);
  }
  return undefined;
}

function isRung(piece: Piece | undefined): boolean {
  for (let step = piece?.step; step; step = step.outer) if (step.isRung) return true;
  return false;
}

export const rungsNeedCheck = (pieces: readonly Piece[], text: string): boolean =>
  pieces.some(isRung) && mayRepeatName(text);

export function checkRungs({ pieces, text, tree }: Output, run: Run): void {
  const visit = (node: Node): void => {
    const twice = repeatedName(typeParametersOf(node)) ?? repeatedName(parametersOf(node) ?? []);
    if (twice && isRung(pieceAt(pieces, twice.start!))) {
      reportAt(run, pieces, twice.start!, problem("declared-twice", twice.name), twice.start! + twice.name.length);
    } else eachChild(node, visit);
  };
  if (tree && rungsNeedCheck(pieces, text)) visit(tree.program);
}
