// The sentences that the `pretty` and `github` reporters share.
import { isDrift } from "../../node/report/report.js";
import type { Output, Report } from "../../node/report/types.js";
import type { CommandLine } from "./index.js";

/** A file's name or text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\t\n]/gu, "\uFFFD");
export const oneLine = (text: string): string => printable(text).replaceAll("\n", " ");

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
const quoted = (path: string): string => (/^[\w./@-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`);

export function mendingCommand({ paths }: Pick<CommandLine, "paths">, command = "npx argsmith"): string {
  return oneLine([command, ...paths.map((path) => quoted(path.replace(/^-/, "./-")))].join(" "));
}

export function driftMessage({ file, spec, status }: Output): string {
  if (status === "missing") return `${spec} writes this file, and it isn't there.`;
  if (status === "orphaned") return `${spec} is gone, or no longer writes this file.`;
  return file === spec ? "Its regions differ from what its directives write." : `It differs from what ${spec} writes.`;
}

export const savedMessage = ({ savedAs }: Output): string =>
  `The old text may have held a hand edit, and is saved as ${savedAs}`;

/** The first line that a diff changes, in the file as it is on disk. */
export function firstChangedLine({ diff = "" }: Output): number {
  const [, start = "1", context = ""] = /^@@ -(\d+).*\n((?: [^\n]*\n)*)/m.exec(diff) ?? [];
  return Math.max(1, Number(start) + context.split("\n").length - 1);
}

export function summaryOf({ outputs, diagnostics, warnings }: Report, call: CommandLine): string {
  const parts = (["written", "deleted", "stale", "missing", "orphaned", "unchanged"] as const).flatMap((status) => {
    const count = outputs.filter((output) => output.status === status).length;
    return count > 0 ? [`${count} ${status === "unchanged" ? "up to date" : status}`] : [];
  });
  if (warnings) parts.unshift(counted(warnings.length, "warning"));
  if (diagnostics.length > 0) parts.unshift(counted(diagnostics.length, "error"));
  const mend = outputs.some(isDrift) ? ` Run \`${mendingCommand(call)}\` to mend the drift.` : "";
  const watching = call.mode === "watch" ? " Watching for changes." : "";
  return `argsmith: ${parts.join(", ") || "nothing to generate"}.${mend}${watching}`;
}
