export const brand: unique symbol = Symbol("brand");

export interface Named {
  /** What people call it. */
  title(): string;
}

export interface Widget {
  [brand]: true;
}

export class Widget implements Named {
  #width = 0;
  #name = "widget";
  hint?: string;
  loose?: string | undefined;
  readonly id: number = 7;
  onClick: (times: number) => string = function (this: Widget, times: number): string {
    return this.title().repeat(times);
  };
  onClose: (() => number) | null = null;
  readonly format: { (): string; version: number } = Object.assign(() => "f", { version: 2 });
  "data-role": string = "button";
  protected secret = 1;

  static count: number = 0;

  static create(): Widget {
    return new Widget();
  }

  get width(): number {
    return this.#width;
  }

  set width(value: number | string) {
    this.#width = Number(value);
  }

  title(): string {
    return this.#name;
  }

  name(): string;
  name(name: string): this;
  name(name?: string): string | this {
    if (name === undefined) return this.#name;
    this.#name = name;
    return this;
  }

  reset(): this {
    this.#width = 0;
    return this;
  }

  "restore-all"(): number {
    return 1;
  }

  delete(): boolean {
    return true;
  }

  *[Symbol.iterator](): Generator<number> {
    yield this.#width;
  }
}

export const widget: Widget = new Widget();

export let evaluations: number = 0;

export function current(): Widget {
  evaluations++;
  return widget;
}

export const bag: { [key: string]: unknown; known(): number } = { known: () => 1 };
