// Finds a rung that declares a name twice, as `f<#(T)>()` does at n = 2.
import type { Node } from "@babel/types";
import { problem } from "../../base/diagnostics/diagnostics.js";
import { MAX_DEPTH } from "../../base/limits.js";
import { parametersOf, typeParametersOf } from "../../typescript/scopes.js";
import { commentEnd, stringEnd } from "../../typescript/tokens.js";
import { eachChild } from "../../typescript/parse.js";
import { pieceAt, type Piece } from "../code.js";
import type { ExpandState } from "../state/context.js";
import { reportAt, type ParsedOutput } from "./parse.js";

interface Bracket {
  readonly opener: string;
  /** The words that open its items so far. */
  readonly words: string[];
}

const OPENERS: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };

/** Letters of any script, digits, `_` and `$`. */
const isWordPart = (code: number): boolean =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 36 ||
  code > 127;

/**
 * Whether two items in one `(…)` or `<…>` may open with the same word. It is many times quicker than a walk of the syntax
 * tree, and says yes to whatever it can't read: a regex, a template literal, a decorator, an escape, deep nesting.
 */
export function mayRepeatName(text: string): boolean {
  const outer: Bracket[] = [];
  let inner: Bracket | undefined;
  let opensItem = false;
  for (let at = 0; at < text.length; at++) {
    if (!opensItem && isWordPart(text.charCodeAt(at))) continue;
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
        if (inner && outer.push(inner) >= MAX_DEPTH) return true;
        inner = { opener: char, words: [] };
        opensItem = char === "(" || char === "<";
        continue;
      case ",":
        opensItem = inner?.opener === "(" || inner?.opener === "<";
        continue;
      case ">":
        if (text[at - 1] !== "=" && inner?.opener === "<") inner = outer.pop();
        break;
      case ")":
      case "]":
      case "}":
      case ";":
        // This `<` was a comparison, and any item after it belonged to the bracket outside.
        for (; inner?.opener === "<"; inner = outer.pop()) if (inner.words.length > 1) return true;
        if (char === ";") break;
        if (inner?.opener !== OPENERS[char]) return true;
        inner = outer.pop();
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
        if (!isWordPart(text.charCodeAt(at))) break;
        const start = at;
        while (isWordPart(text.charCodeAt(at + 1))) at++;
        const word = text.slice(start, at + 1);
        const { words } = inner!;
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

export function checkRungs({ pieces, text, tree }: ParsedOutput, state: ExpandState): void {
  const visit = (node: Node): void => {
    const twice = repeatedName(typeParametersOf(node)) ?? repeatedName(parametersOf(node) ?? []);
    if (twice && isRung(pieceAt(pieces, twice.start!))) {
      reportAt(state, pieces, twice.start!, problem("declared-twice", twice.name), twice.start! + twice.name.length);
    } else eachChild(node, visit);
  };
  if (tree && pieces.some(isRung) && mayRepeatName(text)) visit(tree.program);
}
