export class Builder {
  readonly calls: unknown[][] = [];

  add(item: string, count?: number): this {
    this.calls.push([item, count].slice(0, arguments.length));
    return this;
  }

  title(): string;
  title(text: string): this;
  title(text?: string): string | this {
    if (text === "***") throw new Error("A change to `#args` reached the call");
    return text === undefined ? "title" : this;
  }

  close(force?: boolean): void {
    this.calls.push([arguments.length, force]);
  }

  reset(): void;
  reset(to: number): void;
  reset(): void {
    this.calls.length = 0;
  }

  run<A extends unknown[]>(job: (...args: A) => number, tries?: number, ...args: A): number {
    return job(...args) + (tries ?? arguments.length);
  }

  "#tag"(): string {
    return "tag";
  }

  404(): string {
    return "missing";
  }

  *[Symbol.iterator](): Generator<string, void, undefined> {
    yield "part";
  }
}

export const error = (text: string): string => `reported ${text}`;
