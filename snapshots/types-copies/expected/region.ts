import { size } from "./library.js";
// #region argsmith: generated, do not edit
// Copies of types that can't be imported.

type Json = string | number | Json[] | { [key: string]: Json };
// #endregion argsmith

// @argsmith forward export measure to size
// #region argsmith: generated, do not edit
export function measure<Extra>(value: Json, extra: Extra): [number, Extra] {
  return size(value, extra);
}
// #endregion argsmith
