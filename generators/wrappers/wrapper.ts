import type { Problem } from "../../base/diagnostics/diagnostics.js";
import {
  commonKind,
  type Argument,
  type Callable,
  type Overload,
  type ResultKind,
} from "../../reflect/protocol/targets.js";
import { withoutThis, type Parameter } from "../../typescript/signature.js";
import type { Forward } from "./directive.js";
import type { Declared } from "./print/declaration.js";

/** The arguments of the call, for a caller who passed at least `least` of the parameters. */
export interface Variant {
  readonly least: number;
  readonly passed: readonly string[];
}

/** Code that depends on the number of arguments: the first branch whose condition holds. The last has none. */
export type Branches = readonly { readonly condition?: string; readonly text: string }[];

/** A wrapper's name, and what it leads to. Its `modifiers` are the directive's, adjusted to this member. */
export interface WrapperTarget extends Declared {
  readonly forward: Forward;
  /** What `#name` gives. */
  readonly member: string;
  /** The object that the target is a member of, and what follows it: `this.inner` and `.get`. Either may be empty. */
  readonly owner: string;
  readonly access: string;
}

/** One function or method to write. */
export interface Wrapper extends WrapperTarget, Callable {
  /** The arguments of `with`. */
  readonly items: readonly Argument[] | undefined;
  /** What `chain` returns: `this`, or `this.chat` for a nested wrapper. An object literal's type has no name. */
  readonly self: { readonly value: string; readonly type: string | undefined };
  /** In `report(error: string) to error`, the parameter becomes `error2`, and so must each `error` in the body. */
  readonly renamed?: ReadonlyMap<string, string>;
  /**
   * Gives the argument lists, from the longest to the shortest, where `items` can't describe them. `parameters` are the
   * implementation's under their final names, without those of `given`: for an overloaded wrapper, just `...args`.
   */
  readonly passing?: (parameters: readonly Parameter[]) => Variant[];
  /** Wraps the call in another expression. `call` adds arguments at its end, and `local` gives a name that is free. */
  readonly around?: (call: (extra: readonly string[]) => Branches, local: (name: string) => string) => string;
}

/** Why a member gets no wrapper. `*` passes over it if `isPassedOver`, and else lists it in its error. */
export interface Objection {
  readonly problem: Problem;
  readonly isPassedOver?: boolean;
}

/** The parameters that `given` puts in front, without a `this` parameter. */
export const givenParameters = ({ given }: Forward): readonly Parameter[] => withoutThis(given?.parameters);

export const kindOfOverloads = (overloads: readonly Overload[]): ResultKind =>
  commonKind(overloads.map(({ kind }) => kind));

/** Whether `chain` turns the result of this overload into the wrapper. */
export const chains = ({ modifiers }: Wrapper, { result }: Overload): boolean =>
  modifiers.has("chain") && result.isThis;

export const takesDataLast = ({ modifiers }: Pick<Wrapper, "modifiers">): boolean =>
  modifiers.has("dataLast") || modifiers.has("dual");

/** The wrapper can't prove that its target is the `this` that the method asks for, nor that a copied type is the same. */
export const needsCast = ({ receiver, isInexact = false }: Overload): boolean =>
  receiver?.kind === "field" || receiver?.kind === "dropped" || isInexact;
