// Gives a name to what a template says several times, where that makes it shorter.
import { freeName } from "../../typescript/names.js";
import { effortOf, flatten, ink, type Macro, type Piece, type Shared } from "./pieces.js";

/** A definition must save more than it costs by this much, since it also costs the reader a look-up. */
const WORTHWHILE = 12;
const TAKEN = new Set(
  `n m i j k acc if else fold letter lower upper capitalize ordinal length first last reverse without min max fail subsets
  members signatures parameters tuple concat take drop interlace pick omit true false in join from`.split(/\s+/),
);

export interface Defined {
  /** Each with the name that its calls use. */
  readonly macros: readonly Macro[];
  readonly body: readonly Piece[];
}

const textOf = ({ body }: Macro): string => (typeof body === "string" ? `= ${body}` : `{${flatten(body)}}`);
const callOf = (name: string, { argument }: Shared): string => `#${name}(${argument})`;

function usesIn(pieces: readonly Piece[]): Shared[] {
  return pieces.flatMap((piece) => {
    if (typeof piece === "string") return [];
    return piece.kind === "box" ? piece.items.flatMap(usesIn) : [piece, ...usesIn(piece.inline)];
  });
}

/** `undefined` keeps a use for later. */
function replace(pieces: readonly Piece[], call: (use: Shared) => readonly Piece[] | undefined): Piece[] {
  return pieces.flatMap((piece): readonly Piece[] => {
    if (typeof piece === "string") return [piece];
    if (piece.kind === "box") return [{ ...piece, items: piece.items.map((item) => replace(item, call)) }];
    const use = { ...piece, inline: replace(piece.inline, call) };
    return call(use) ?? [use];
  });
}

export function defineMacros(pieces: readonly Piece[]): Defined {
  let [macros, body]: [Macro[], readonly Piece[]] = [[], pieces];
  const replaceAll = (call: Parameters<typeof replace>[1]): void => {
    body = replace(body, call);
    macros = macros.map((macro) =>
      typeof macro.body === "string" ? macro : { ...macro, body: replace(macro.body, call) },
    );
  };
  const allUses = (): Shared[] => usesIn([...body, ...macros.flatMap((macro) => macro.body)]);
  const candidates = new Map(allUses().map(({ macro }) => [textOf(macro), macro]));
  // A template holds names, so it goes first: the names are then counted once, in its definition.
  const ordered = [...candidates].sort(([a], [b]) => Number(a.startsWith("=")) - Number(b.startsWith("=")));
  for (const [text, macro] of ordered) {
    const name = freeName(macro.name, (name) => TAKEN.has(name) || macros.some((other) => other.name === name));
    const saving = (use: Shared): number => effortOf(flatten(use.inline)) - ink(callOf(name, use));
    const serves = (use: Shared): boolean => textOf(use.macro) === text;
    const saved = allUses().reduce((sum, use) => sum + (serves(use) ? saving(use) : 0), 0);
    if (saved < ink(`@define ${name}(${macro.parameter}) ${text}`) + (text.startsWith("=") ? 0 : WORTHWHILE)) continue;
    replaceAll((use) => (serves(use) ? [callOf(name, use)] : undefined));
    macros.push({ ...macro, name });
  }
  replaceAll(({ inline }) => inline);
  return {
    macros: macros.sort((a, b) => Number(typeof b.body === "string") - Number(typeof a.body === "string")),
    body,
  };
}
