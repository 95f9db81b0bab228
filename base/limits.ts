export const MAX_BYTES = 5 * 1024 * 1024;
export const MAX_STEPS = 1_000_000;
export const MAX_DEPTH = 200;
/** In one file. Its syntax tree and the formatter's take about 600 bytes for each. */
export const MAX_TOKENS = 1_000_000;
/** Casts of the form `<T>x` inside each other. */
export const MAX_CASTS = 14;
/** Reported for one spec. */
export const MAX_ERRORS = 100;
/** One step may hold any number of placeholders and operators, so those are counted too, each as one unit of work. */
export const MAX_WORK = 10 * MAX_STEPS;

/** Whether the texts together pass `MAX_BYTES` in UTF-8, which takes at most three bytes for each code unit. */
export function isOverMaxBytes(texts: readonly string[]): boolean {
  const total = (size: (text: string) => number): number => texts.reduce((sum, text) => sum + size(text), 0);
  return (
    total(({ length }) => length) * 3 > MAX_BYTES && total((text) => new TextEncoder().encode(text).length) > MAX_BYTES
  );
}
