// Once a rung or another template is whole: `f(#(a#i), done)` loses a comma at n = 0, and `#m.type[]` gets brackets
// around a union. Both depend on the tokens beside the placeholder, which a macro may have written.
import { raise } from "../../base/diagnostics/diagnostics.js";
import type { Span } from "../../base/source.js";
import { codeTokens, type Token } from "../../typescript/tokens.js";
import { bracketed } from "../../typescript/type-text.js";
import type { Edit } from "../../base/edits.js";
import { applyEdits, concat, joinPieces, piecesOf, type Code, type Piece } from "../code.js";
import { spendWork, type Context } from "../state/context.js";

/** Takes the place of each empty repeat and each type while the text is split, and is a token of its own. */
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

interface Tidying {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly marked: ReadonlyMap<number, Piece>;
  /** The tokens so far that stay. */
  readonly kept: Token[];
  readonly edits: Edit[];
  /** The next token that an empty repeat could take. Those before it are passed, empty or taken already. */
  ahead: number;
}

/** In `ok && #[join "||"](…) || c`, the `&&` binds tighter than the separator, so deleting a `||` would change the meaning. */
function bindsTighter(work: Tidying, token: Token | undefined, separator: string, tightest: RegExp): boolean {
  const own = RANKS.get(separator);
  if (!token || own === undefined) return false;
  const isAngle = token.text === "<" || token.text === ">";
  const compares = separator.length === 2 || /^ [<>] $/.test(work.text.slice(token.start - 1, token.end + 1));
  return tightest.test(token.text) || ((RANKS.get(token.text) ?? -1) > own && (!isAngle || compares));
}

/** Deletes a separator beside an empty repeat. Where there is none to delete, it gives a neutral value such as `never`. */
function replaceEmpty(work: Tidying, piece: Piece, separator: string): string {
  const { kept, tokens } = work;
  const wanted = codeTokens(separator).map(({ text }) => text);
  if (wanted.length === 0) return "";
  while (work.marked.get(tokens[work.ahead]?.start ?? -1)?.mark?.kind === "empty") work.ahead++;
  const [before, after] = [kept.slice(-wanted.length), tokens.slice(work.ahead, work.ahead + wanted.length)];
  const matches = (run: readonly Token[]): boolean => wanted.every((text, index) => run[index]?.text === text);
  const operator = wanted.join(" ");

  const tight = bindsTighter(work, kept.at(-1), operator, PREFIXES) || bindsTighter(work, after[0], operator, SUFFIXES);
  const leads = (operator === "|" || operator === "&") && OPENERS.test(kept.at(-2)?.text ?? "=");
  const taken = tight ? undefined : matches(before) && !leads ? before : matches(after) ? after : undefined;
  if (!taken) {
    if (operator === "," || operator === ";") return "";
    return Object.hasOwn(IDENTITIES, operator)
      ? IDENTITIES[operator]!
      : raise(piece.origin!, "empty-repeat", separator.trim());
  }
  if (taken === before) kept.length -= wanted.length;
  else work.ahead += wanted.length;
  for (const { start, end } of taken) work.edits.push({ start, end, text: "" });
  return "";
}

function collectEdits(work: Tidying): void {
  const { tokens, marked, kept, edits } = work;
  let emptied = false;
  tokens.forEach((token, index) => {
    const piece = marked.get(token.start);
    if (piece?.mark?.kind === "empty") {
      work.ahead = Math.max(work.ahead, index + 1);
      const text = replaceEmpty(work, piece, piece.mark.separator);
      edits.push({ ...token, text });
      if (text) kept.push({ ...token, text });
      emptied = text === "";
    } else if (index >= work.ahead) {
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

const needsTidying = ({ mark }: Piece): boolean => mark?.kind === "empty" || mark?.kind === "type";

export function tidy(code: Code, span: Span, context: Context): Code {
  const given = piecesOf(code);
  const isTidy = !given.some(needsTidying);
  spendWork(context, span, (given.length >> 2) + (code.size >> (isTidy ? 5 : 1)));
  if (isTidy) return { parts: given, size: code.size };

  const marked = new Map<number, Piece>();
  let offset = 0;
  const pieces = given.map((piece): Piece => {
    if (needsTidying(piece)) marked.set(offset, piece);
    offset += needsTidying(piece) ? 1 : piece.text.length;
    return needsTidying(piece) ? { text: STAND_IN, origin: piece.origin, step: piece.step } : piece;
  });

  const text = joinPieces(pieces);
  const work: Tidying = { text, tokens: codeTokens(text), marked, kept: [], edits: [], ahead: 0 };
  collectEdits(work);
  // Quotes in a regex literal or in JSX text can hide a stand-in from the tokenizer.
  const replaced = new Set(work.edits.map(({ start }) => start));
  for (const [start, piece] of marked)
    if (!replaced.has(start)) work.edits.push({ start, end: start + 1, text: piece.text });
  return concat(applyEdits(pieces, work.edits));
}
