// Gives a name to what a template says several times, where that makes it shorter.
import { BUILTINS } from "../../generators/template/builtins.js";
import { readingCost, flatten, visibleLength, type Macro, type TextFragment, type Reusable } from "./fragments.js";

/** A definition must save more than it costs by this much, since it also costs the reader a look-up. */
const WORTHWHILE = 12;
const TAKEN = new Set(
  "n m i j k acc if else fold true false in for join from members signatures parameters tuple values".split(" "),
);

export type NamedMacro = Macro & { readonly name: string };

export interface Defined {
  readonly macros: readonly NamedMacro[];
  readonly body: readonly TextFragment[];
}

const textOf = ({ body }: Macro): string => (typeof body === "string" ? `= ${body}` : `{${flatten(body)}}`);
const callOf = (name: string, { argument }: Reusable): string => `#${name}(${argument})`;

function usesIn(fragments: readonly TextFragment[]): Reusable[] {
  return fragments.flatMap((fragment) => {
    if (typeof fragment === "string") return [];
    return fragment.kind === "box" ? fragment.items.flatMap(usesIn) : [fragment, ...usesIn(fragment.inline)];
  });
}

/** Puts what `call` gives in the place of each reusable fragment. One for which it gives undefined stays. */
function replace(
  fragments: readonly TextFragment[],
  call: (use: Reusable) => readonly TextFragment[] | undefined,
): TextFragment[] {
  return fragments.flatMap((fragment): readonly TextFragment[] => {
    if (typeof fragment === "string") return [fragment];
    if (fragment.kind === "box") return [{ ...fragment, items: fragment.items.map((item) => replace(item, call)) }];
    const use = { ...fragment, inline: replace(fragment.inline, call) };
    return call(use) ?? [use];
  });
}

export function defineMacros(fragments: readonly TextFragment[]): Defined {
  let [macros, body]: [NamedMacro[], readonly TextFragment[]] = [[], fragments];
  const replaceAll = (call: Parameters<typeof replace>[1]): void => {
    body = replace(body, call);
    macros = macros.map((macro) =>
      typeof macro.body === "string" ? macro : { ...macro, body: replace(macro.body, call) },
    );
  };
  const allUses = (): Reusable[] => usesIn([...body, ...macros.flatMap((macro) => macro.body)]);
  const candidates = new Map(allUses().map(({ macro }) => [textOf(macro), macro]));
  // A `{ … }` macro goes before the `= …` macros that it uses, so that their uses inside it are counted once.
  const ordered = [...candidates].sort(([a], [b]) => Number(a.startsWith("=")) - Number(b.startsWith("=")));
  for (const [text, macro] of ordered) {
    const name = macro.names.find(
      (name) => !BUILTINS.has(name) && !TAKEN.has(name) && macros.every((other) => other.name !== name),
    );
    if (name === undefined) continue;
    const saving = (use: Reusable): number => readingCost(flatten(use.inline)) - visibleLength(callOf(name, use));
    const serves = (use: Reusable): boolean => textOf(use.macro) === text;
    const saved = allUses().reduce((sum, use) => sum + (serves(use) ? saving(use) : 0), 0);
    if (saved < visibleLength(`@define ${name}(${macro.parameter}) ${text}`) + (text.startsWith("=") ? 0 : WORTHWHILE))
      continue;
    replaceAll((use) => (serves(use) ? [callOf(name, use)] : undefined));
    macros.push({ ...macro, name });
  }
  replaceAll(({ inline }) => inline);
  return {
    macros: macros.sort((a, b) => Number(typeof b.body === "string") - Number(typeof a.body === "string")),
    body,
  };
}
