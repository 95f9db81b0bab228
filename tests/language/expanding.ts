// Expands specs in memory, with no formatter and no compiler.
import fs from "node:fs";
import path from "node:path";
import { checkSyntax, expandSpec } from "../../generators/expand.js";
import type { Expansion } from "../../generators/draft.js";
import { codeTokens } from "../../typescript/tokens.js";

type Files = Record<string, string>;

const TEMPLATES = new URL("../../templates/", import.meta.url);
const stockNames = fs.readdirSync(TEMPLATES).map((file) => file.replace(/\.args$/, ""));

/** Expands the first of the files. The others can be included. */
export function expansionOf(spec: string | Files, settings: { constants?: object; banner?: string } = {}): Expansion {
  const files = typeof spec === "string" ? { "a.args": spec } : spec;
  const [[name, text]] = Object.entries(files);
  const expansion = expandSpec(
    { path: `/p/${name}`, text },
    {
      constants: { ...settings.constants },
      banner: settings.banner,
      replies: new Map(),
      include(specifier, from) {
        const file = specifier.startsWith(".")
          ? path.posix.join(path.posix.dirname(from), specifier)
          : `/p/node_modules/${specifier}`;
        return file.slice(3) in files ? { path: file, text: files[file.slice(3)] } : undefined;
      },
      stockMacroNames: () => stockNames,
      stockMacro: (macro) =>
        stockNames.includes(macro)
          ? { path: `/stock/${macro}.args`, text: fs.readFileSync(new URL(`${macro}.args`, TEMPLATES), "utf8") }
          : undefined,
    },
  );
  return { ...expansion, diagnostics: [...expansion.diagnostics, ...expansion.drafts.flatMap(checkSyntax)] };
}

/** The text of each draft, without its header. */
export function draftsOf(...args: Parameters<typeof expansionOf>): Files {
  const expansion = expansionOf(...args);
  const { diagnostics, queries } = expansion;
  if (diagnostics.length + queries.length > 0) throw new Error(JSON.stringify({ diagnostics, queries }, undefined, 1));
  return Object.fromEntries(
    expansion.drafts.map((draft) => [draft.path.slice(3), draft.text.replace(/^\/\/ @generated.*\n+/, "")]),
  );
}

export const outputOf = (...args: Parameters<typeof expansionOf>): string => Object.values(draftsOf(...args))[0] ?? "";

/** Code without its layout and comments. */
export const shape = (code: string): string =>
  codeTokens(code)
    .map(({ text }) => text)
    .join(" ");

export const errorsOf = (spec: string | Files) => expansionOf(spec).diagnostics;
