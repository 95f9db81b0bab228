import { relative } from "../../base/paths.js";
import type { Diagnostic, Output, Report } from "./types.js";

/** Errors that no edit of a spec would mend: a wrong call, or a failure of the machine. */
const NOT_OF_A_SPEC = new Set([
  "no-spec-found",
  "not-searched",
  "read-only-file",
  "not-one-result",
  "nothing-to-adopt",
  "config-invalid",
  "config-unknown-key",
  "formatter-missing",
  "file-keeps-changing",
  "file-system",
  "internal-error",
]);

export const isFaultOfSpec = ({ code }: Diagnostic): boolean => !NOT_OF_A_SPEC.has(code);

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const isDrift = ({ status }: Output): boolean => ["stale", "missing", "orphaned"].includes(status);

const byText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Makes the paths relative and sorts. An error in a file that many specs read is listed once. */
export function reportOf(
  cwd: string,
  outputs: readonly Output[],
  diagnostics: readonly Diagnostic[],
  warnings: readonly Diagnostic[] = [],
): Report {
  const shown = (path: string): string =>
    path.startsWith(`${cwd}/`) ? path.slice(cwd.length + 1) : relative(cwd, path) || ".";
  const sorted = (all: readonly Diagnostic[]): Diagnostic[] =>
    [...new Map(all.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()]
      .map((diagnostic) => ({ ...diagnostic, file: shown(diagnostic.file) }))
      .sort((a, b) => byText(a.file, b.file) || a.line - b.line || a.column - b.column);
  const listed = outputs.map((output) => ({
    ...output,
    file: shown(output.file),
    spec: shown(output.spec),
    ...(output.savedAs && { savedAs: shown(output.savedAs) }),
  }));
  return {
    version: 1,
    ok: diagnostics.length === 0 && !listed.some(isDrift),
    outputs: listed.sort((a, b) => byText(a.file, b.file)),
    diagnostics: sorted(diagnostics),
    ...(warnings.length > 0 && { warnings: sorted(warnings) }),
  };
}
