export class Cell<Value> {
  value: Value;

  constructor(value: Value) {
    this.value = value;
  }

  double(this: Cell<number>, times?: number): number {
    return this.value * 2 * (times ?? 1);
  }

  flatten<Inner>(this: Cell<Inner[]>): Inner[] {
    return this.value;
  }

  assertSet(): asserts this is { value: {} } {}
}

export function label<Extra>(this: { name: string }, extra?: Extra): [string, Extra | undefined] {
  return [this.name, extra];
}

export function shout(this: { name: string }): string;
export function shout(this: { name: string }, times: number): string[];
export function shout(this: { name: string }, times?: number): string | string[] {
  return times === undefined ? this.name : Array<string>(times).fill(this.name);
}

export function detached(this: void): number {
  return 1;
}
