import type { Place } from "../../typescript/places.js";
import type { Argument, Callable } from "../../reflect/protocol/targets.js";
import type { Forward } from "./directive.js";

/** One function or method to write. */
export interface Wrapper extends Callable {
  readonly forward: Forward;
  readonly place: Place;
  /** Its name as TypeScript writes it. */
  readonly key: string;
  readonly modifiers: Forward["modifiers"];
  /** What `#name` gives. */
  readonly member: string;
  /** The object that the target is a member of, and what follows it: `this.inner` and `.get`. Either may be empty. */
  readonly owner: string;
  readonly access: string;
  readonly items: readonly Argument[] | undefined;
  /** The type of `this` in the wrapper, where it has a name. */
  readonly self: string | undefined;
  /** A parameter of a written list that had to give up its name, which the BODY still uses. */
  readonly moved?: { readonly from: string; readonly to: string } | undefined;
}
