import type { clock } from "./clock.js";
// #region argsmith: generated, do not edit
import { clock as clock2 } from "./clock.js";
// #endregion argsmith

export type Clock = typeof clock;

// @argsmith forward export time to clock.now
// #region argsmith: generated, do not edit
export function time(): number {
  return clock2.now();
}
// #endregion argsmith
