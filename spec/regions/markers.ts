export const REGION_START = "// #region argsmith: generated, do not edit";
export const REGION_END = "// #endregion argsmith";

/** A quick test that lets most TypeScript files go unparsed. It says yes to some that hold nothing. */
export function mayHoldRegions(text: string): boolean {
  return text.includes("argsmith") && /\/\/[ \t]*(?:@|#(?:end)?region[ \t]+)argsmith\b/.test(text);
}
