export type Unit = "kg" | "lb";

export function echo(...values: unknown[]): unknown[] {
  return values;
}
