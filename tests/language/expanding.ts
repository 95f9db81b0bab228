// Expands specs as the engine does, on a host in memory, and stops before the formatter and the compiler.
import { Job } from "../../engine/jobs.js";
import type { Expansion } from "../../generators/draft.js";
import { codeTokens } from "../../typescript/tokens.js";
import { memoryHost } from "../support/memory.js";

type Files = Record<string, string>;

export const ROOT = "/project/";

/** Expands the first of the files. The others can be included. */
export function expansionOf(spec: string | Files, config: object = {}): Expansion {
  const files = typeof spec === "string" ? { "a.args": spec } : spec;
  const host = memoryHost({ ...files, "argsmith.config.json": JSON.stringify(config) });
  const job = new Job(host, ROOT + Object.keys(files)[0]);
  return { ...job.expansion, diagnostics: [...job.expansion.diagnostics, ...job.syntaxErrors()] };
}

/** The text of each draft, without its header. */
export function draftsOf(...args: Parameters<typeof expansionOf>): Files {
  const { drafts, diagnostics, queries } = expansionOf(...args);
  if (diagnostics.length + queries.length > 0) throw new Error(JSON.stringify({ diagnostics, queries }, undefined, 1));
  return Object.fromEntries(
    drafts.map(({ path, text }) => [path.slice(ROOT.length), text.replace(/^\/\/ @generated.*\n+/, "")]),
  );
}

export const outputOf = (...args: Parameters<typeof expansionOf>): string => Object.values(draftsOf(...args))[0] ?? "";

export const errorsOf = (spec: string | Files) => expansionOf(spec).diagnostics;

/** Code without its layout and comments. */
export const shape = (code: string): string =>
  codeTokens(code)
    .map(({ text }) => text)
    .join(" ");

/** The directives of a spec file, as the comments of a user's file. */
export const asComments = (spec: string): string =>
  spec.replace(/^(@?)(?=.)/gm, (_, at) => (at ? "// @argsmith " : "// "));
