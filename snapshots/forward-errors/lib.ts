import type { Gone } from "./gone.js";

class Token<Value> {
  private value?: Value;
}

export class Store {
  size = 0;
  private secret(): void {}
  fetchAll(): void {}
  delete(): void {}
  broken(gone: Gone): void {}
  issue<Value>(value: Value) {
    return new Token<Value>();
  }
  *[Symbol.iterator]() {}
}

export const store = new Store();
export declare const untyped: any;
export declare const optional: Store | undefined;

export function inferred(gone: Gone) {
  return { list: [gone] };
}

export function read(path: string): string;
export function read(handle: number): Uint8Array;
export function read(from: unknown): unknown {
  return from;
}

export function add(a: number, b: number): number {
  return a + b;
}
