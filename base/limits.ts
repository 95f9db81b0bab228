export const MAX_BYTES = 5 * 1024 * 1024;
export const MAX_STEPS = 1_000_000;
export const MAX_DEPTH = 200;
/** Steps can be made as heavy as one likes, so the values and placeholders in all of them are counted as well. */
export const MAX_WORK = 10 * MAX_STEPS;
