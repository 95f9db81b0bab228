export * from "./more.js";

export type Id = number;
export type Row<Key> = readonly [key: Key, tags?: ("b" | "a")[], ...rest: Id[]];
export type Trailing = [Id, ...string[], boolean];
export type Listener = (event: string, id?: Id) => void;

export const limit: number = 3;

export function spread(...args: [id: Id, name?: string]): string {
  return args.join();
}

class Animal {
  legs: number = 4;
  sound(): string {
    return "";
  }
}

export class Dog<Toy> extends Animal {
  /** What it plays with. */
  toy?: Toy;
  override sound(): string {
    return "woof";
  }
}
