// Settles what depends on a finished rung's tokens: what an empty repeat takes with it, and which types need brackets.
import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import { codeTokens, type Token } from "../../typescript/tokens.js";
import { bracketed } from "../../typescript/type-text.js";
import type { Edit } from "../../base/edits.js";
import { applyEdits, concat, joinPieces, piecesOf, type Code, type Piece } from "../code.js";
import { spendWork, type Context } from "../state/context.js";

/** One character that is a token of its own, and stands for a marked piece while the rung is split. */
const STAND_IN = "\uffff";

const IDENTITIES: Readonly<Record<string, string>> = { "|": "never", "&": "unknown", "&&": "true", "||": "false" };
const RANKS = new Map(
  ["?? ||", "&&", "|", "^", "&", "== != === !==", "< > <= >= in instanceof as satisfies", "+ -", "* / %", "**"].flatMap(
    (operators, rank) => operators.split(" ").map((operator): [string, number] => [operator, rank]),
  ),
);
const PREFIXES = /^(?:[!~]|typeof|keyof|readonly|await|new)$/;
const SUFFIXES = /^(?:[[.]|\?\.)$/;
/** A `|` or an `&` after one of these only opens the type, and joins nothing. */
const OPENERS = /^(?:[=(<[,:?]|=>|extends)$/;

interface Rung {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly marked: ReadonlyMap<number, Piece>;
  /** The tokens so far that stay. */
  readonly kept: Token[];
  readonly edits: Edit[];
  /** No token before this index follows the current one: each is behind, empty or taken. */
  ahead: number;
}

function bindsTighter(rung: Rung, token: Token | undefined, separator: string, tightest: RegExp): boolean {
  const own = RANKS.get(separator);
  if (!token || own === undefined) return false;
  const isAngle = token.text === "<" || token.text === ">";
  const compares = separator.length === 2 || /^ [<>] $/.test(rung.text.slice(token.start - 1, token.end + 1));
  return tightest.test(token.text) || ((RANKS.get(token.text) ?? -1) > own && (!isAngle || compares));
}

/** Gives the text that stands for an empty repeat, and takes its separator from the rung. */
function settleEmpty(rung: Rung, piece: Piece, separator: string): string {
  const { kept, tokens } = rung;
  const wanted = codeTokens(separator).map(({ text }) => text);
  if (wanted.length === 0) return "";
  while (rung.marked.get(tokens[rung.ahead]?.start ?? -1)?.mark?.kind === "empty") rung.ahead++;
  const [before, after] = [kept.slice(-wanted.length), tokens.slice(rung.ahead, rung.ahead + wanted.length)];
  const matches = (run: readonly Token[]): boolean => wanted.every((text, index) => run[index]?.text === text);
  const operator = wanted.join(" ");

  const tight = bindsTighter(rung, kept.at(-1), operator, PREFIXES) || bindsTighter(rung, after[0], operator, SUFFIXES);
  const leads = (operator === "|" || operator === "&") && OPENERS.test(kept.at(-2)?.text ?? "=");
  const taken = tight ? undefined : matches(before) && !leads ? before : matches(after) ? after : undefined;
  if (!taken) {
    if (operator === "," || operator === ";") return "";
    return Object.hasOwn(IDENTITIES, operator)
      ? IDENTITIES[operator]!
      : raise(piece.origin!, "empty-repeat", separator.trim());
  }
  if (taken === before) kept.length -= wanted.length;
  else rung.ahead += wanted.length;
  for (const { start, end } of taken) rung.edits.push({ start, end, text: "" });
  return "";
}

function settle(rung: Rung): void {
  const { tokens, marked, kept, edits } = rung;
  let emptied = false;
  tokens.forEach((token, index) => {
    const piece = marked.get(token.start);
    if (piece?.mark?.kind === "empty") {
      rung.ahead = Math.max(rung.ahead, index + 1);
      const text = settleEmpty(rung, piece, piece.mark.separator);
      edits.push({ ...token, text });
      if (text) kept.push({ ...token, text });
      emptied = text === "";
    } else if (index >= rung.ahead) {
      if (emptied && token.text === ">" && kept.at(-1)?.text === "<") {
        edits.push({ ...kept.pop()!, text: "" }, { ...token, text: "" });
      } else kept.push(token);
      emptied = false;
    }
  });
  kept.forEach((token, index) => {
    const piece = marked.get(token.start);
    if (piece?.mark?.kind !== "type") return;
    edits.push({ ...token, text: bracketed(piece.text, kept[index - 1]?.text, kept[index + 1]?.text) });
  });
}

const waits = ({ mark }: Piece): boolean => mark?.kind === "empty" || mark?.kind === "type";

export function tidy(code: Code, span: Span, context: Context): Code {
  const given = piecesOf(code);
  const isSettled = !given.some(waits);
  spendWork(context, span, (given.length >> 2) + (code.size >> (isSettled ? 5 : 1)));
  if (isSettled) return { parts: given, size: code.size };

  const marked = new Map<number, Piece>();
  let offset = 0;
  const pieces = given.map((piece): Piece => {
    if (waits(piece)) marked.set(offset, piece);
    offset += waits(piece) ? 1 : piece.text.length;
    return waits(piece) ? { text: STAND_IN, origin: piece.origin, step: piece.step } : piece;
  });

  const text = joinPieces(pieces);
  const rung: Rung = { text, tokens: codeTokens(text), marked, kept: [], edits: [], ahead: 0 };
  settle(rung);
  // Quotes in a regex literal or in JSX text can hide a stand-in from the tokenizer.
  const settled = new Set(rung.edits.map(({ start }) => start));
  for (const [start, piece] of marked)
    if (!settled.has(start)) rung.edits.push({ start, end: start + 1, text: piece.text });
  return concat(applyEdits(pieces, rung.edits));
}
