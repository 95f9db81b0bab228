export const REGION_START = "// #region argsmith: generated, do not edit";
export const LOOSE_START = "// #region argsmith loose: the code is generated, the comments are yours";
export const REGION_END = "// #endregion argsmith";

/** Stands above the copies that an output declares. In a user's file, it marks the import region as an import does. */
export const LOCAL_TYPES = "// Copies of types that can't be imported.";

/** The lines that git puts around and between the sides of a merge conflict. */
export const CONFLICT = /^(?:<{7}|={7}|>{7}|\|{7})(?: .*)?$/gm;

/** A quick test that lets most TypeScript files go unparsed. It says yes to some that hold nothing. */
export function mayHoldRegions(text: string): boolean {
  return text.includes("argsmith") && /\/\/[ \t]*(?:@|#(?:end)?region[ \t]+)argsmith\b/.test(text);
}
