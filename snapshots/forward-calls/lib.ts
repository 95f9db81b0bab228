export const seen: unknown[][] = [];

export function note(...values: unknown[]): number {
  return seen.push(values);
}

export function wrap(text: string, left?: string, right?: string): string {
  note(arguments.length);
  return `${left ?? ""}${text}${right ?? ""}`;
}

export function size(text: string): number;
export function size(text: string, unit: "px"): string;
export function size(text: string, unit?: string): number | string {
  return unit ? `${text.length}${unit}` : text.length;
}

export function tag(tag: string, depth: number): string {
  return tag.repeat(depth);
}

export type Id = number;

export function both<A, B>(a: A, b: B): [A, B] {
  return [a, b];
}

export async function fetchSize(text: string): Promise<number> {
  return text.length;
}

export function maybe<T>(value: T): T | Promise<T> {
  return value;
}

export function later(run: () => void): void {
  run();
}
