type Untyped = [never];
type Key<Name, Events> = Events extends Untyped ? string | symbol : Name | keyof Events;
type IfTyped<Events, Typed, Otherwise> = Events extends Untyped ? Otherwise : Typed;
type Listener<Name, Events> = IfTyped<
  Events,
  (...args: Name extends keyof Events ? Extract<Events[Name], unknown[]> : never) => void,
  (...args: unknown[]) => void
>;

export class Emitter<Events = Untyped> {
  readonly #listeners = new Map<unknown, unknown>();

  on<Name>(name: Key<Name, Events>, listener: Listener<Name, Events>): void {
    this.#listeners.set(name, listener);
  }

  emit<Name extends keyof Events>(name: Name, args: Events[Name]): void {
    (this.#listeners.get(name) as (...args: unknown[]) => void)(...(args as unknown[]));
  }

  names(): Events extends Untyped ? (string | symbol)[] : (keyof Events)[] {
    return [...this.#listeners.keys()] as never;
  }
}
