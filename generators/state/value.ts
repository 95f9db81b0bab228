// What an expression can give.
import type { Quote } from "../../spec/syntax.js";
import type { Parameter } from "../../typescript/signature.js";
import type { Code } from "../code.js";

/** One parameter of a list. */
export interface Item extends Parameter {
  /** One that was written as a bare type has no name of its own, and is numbered by its final place. */
  readonly named: boolean;
}

export interface List {
  /** `<K, V = string>`, or empty. */
  readonly typeParams: string;
  readonly items: readonly Item[];
}

export interface RecordValue {
  readonly kind: "record";
  readonly fields: ReadonlyMap<string, Value>;
  /** Where the record describes a parameter. */
  readonly item?: Item;
}

/** The text that a macro's template gave, or `#acc` in a fold. It is escaped already for the inside of `quote`. */
export interface Fragment {
  readonly kind: "fragment";
  readonly code: Code;
  readonly quote: Quote;
}

/** In an expression a type is its text. In a template it gets brackets where it needs them. */
export interface TypeValue {
  readonly kind: "type";
  readonly text: string;
}

export type Value = number | string | boolean | readonly Value[] | RecordValue | TypeValue | Fragment;
