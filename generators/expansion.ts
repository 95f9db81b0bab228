// The shape that `expand` gives. New code uses `expandSpec` and draft.ts.
import type { PartialDraft } from "../reflect/protocol/index.js";
import type { Diagnostic } from "../base/diagnostics/diagnostics.js";
import type { Draft } from "./draft.js";

export type { Draft };
export type { Environment } from "./environment.js";

export type Expansion =
  | { readonly kind: "done"; readonly drafts: readonly Draft[]; readonly isUnparsed?: boolean }
  | { readonly kind: "open"; readonly partial: PartialDraft; readonly named: readonly PartialDraft[] }
  | { readonly kind: "failed"; readonly diagnostics: readonly Diagnostic[] };
