import { printParameter, withoutThis } from "../../typescript/signature.js";
import { bracketed } from "../../typescript/type-text.js";
import type { Item } from "./list.js";

/** `[x: number, y?: number]`. A list of bare types gets no labels, since `_1` would tell a reader nothing. */
export function tupleType(list: readonly Item[]): string {
  const items = withoutThis(list);
  const bare = ({ type, optional, rest }: Item): string =>
    rest ? `...${type}` : optional ? `${bracketed(type, "", "?")}?` : type;
  return `[${items.map(items.some(({ named }) => named) ? printParameter : bare).join(", ")}]`;
}
