import type { TS } from "../compiler.js";
import type { Writer } from "./writer.js";

/** A parameter or a tuple element, whose type is written only if it is kept. */
export interface ParameterInfo {
  /** Empty for an element without a label. */
  readonly name: string;
  readonly optional: boolean;
  readonly rest: boolean;
  /** For a rest parameter, the array or the tuple. */
  readonly type: TS.Type;
  readonly declaration?: TS.ParameterDeclaration | undefined;
  /** Without the `undefined` of an optional one. */
  readonly write: (writer: Writer) => string;
}
