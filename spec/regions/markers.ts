import { nearest } from "../../base/nearest.js";
import { DIRECTIVE_WORDS } from "../syntax.js";

export const REGION_START = "// #region argsmith: generated, do not edit";
export const LOOSE_START = "// #region argsmith loose: the code is generated, the comments are yours";
export const REGION_END = "// #endregion argsmith";

/** Stands above the copies that an output declares. In a user's file, it marks the import region as an import does. */
export const LOCAL_TYPES = "// Copies of types that can't be imported.";

/** The lines that git puts around and between the sides of a merge conflict. */
export const CONFLICT = /^(?:<{7}|={7}|>{7}|\|{7})(?: .*)?$/gm;

const BLANK = "[^\\S\\n\\r]";
/** It starts with the `@`, and looks back from there, since few characters of a file are one. */
const LOOKS_LIKE_DIRECTIVE = new RegExp(
  `@(?<=(/[/*]+${BLANK}*)@)(${BLANK}?(a[a-z-]{6,8}):?)${BLANK}+@?(loose|import|${DIRECTIVE_WORDS.join("|")})\\b`,
  "gi",
);

/** Openings such as `// @Argsmith expand`, `/// @argsmith expand` and `// @argsmit expand`. The right one is among them. */
export function nearMissesIn(text: string): { index: number; opening: string; word: string }[] {
  return [...text.matchAll(LOOKS_LIKE_DIRECTIVE)].flatMap(({ index, 1: before = "", 2: after, 3: name = "", 4: word = "" }) =>
    name === "argsmith" || nearest(name, ["argsmith"])
      ? [{ index: index - before.length, opening: `${before}@${after}`, word: word.toLowerCase() }]
      : [],
  );
}

/** A quick test that lets most TypeScript files go unparsed. It says yes to some that hold nothing. */
export function mayHoldRegions(text: string): boolean {
  const hasOpening = text.includes("argsmith") && /\/\/[ \t]*(?:@|#(?:end)?region[ \t]+)argsmith\b/.test(text);
  return hasOpening || nearMissesIn(text).length > 0;
}
