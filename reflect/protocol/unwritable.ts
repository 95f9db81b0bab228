// A type that can't be printed, in an answer whose other parts are of use. It is a tagged name that carries its problem.
import type { Problem } from "../../base/diagnostics/diagnostics.js";
import { refer, referencesIn } from "../../base/import-tags.js";

const UNWRITABLE = ":unwritable";
const NAME = "Unwritable";

export const unwritableType = (problem: Problem): string =>
  refer({ name: NAME, imported: JSON.stringify(problem), from: UNWRITABLE });

/** Why this text can't be written, if it holds such a type. */
export function problemIn(text: string): Problem | undefined {
  if (!text.includes(NAME)) return undefined;
  const found = referencesIn(text).find(({ from }) => from === UNWRITABLE);
  return found && (JSON.parse(found.imported) as Problem);
}
