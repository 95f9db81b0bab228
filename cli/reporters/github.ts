import { isDrift } from "../../node/report/report.js";
import type { Diagnostic, Report } from "../../node/report/types.js";
import { isInside, relative, resolve } from "../../base/paths.js";
import type { CommandLine } from "./index.js";
import { driftMessage, firstChangedLine, mendingCommand, printable, savedMessage, summaryOf } from "./wording.js";

// A runner reads a command from any line that starts with `::`, so each annotation must stay on its line.
const escapeData = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

/** GitHub wants paths from the root of the repository, also when a step runs in a folder below it. */
function pathInRepository(file: string): string {
  const root = process.env.GITHUB_WORKSPACE;
  if (!root) return file;
  const [folder, path] = [resolve(process.cwd(), root), resolve(process.cwd(), file)];
  return isInside(folder, path) ? relative(folder, path) : file;
}

export function annotation(
  level: string,
  file: string,
  line: number,
  column: number,
  title: string,
  ...parts: (string | undefined)[]
): string {
  const place = `file=${escapeProperty(pathInRepository(file))},line=${line},col=${column}`;
  return `::${level} ${place},title=${escapeProperty(`argsmith ${title}`)}::${escapeData(parts.filter(Boolean).join("\n"))}\n`;
}

export function annotations(report: Report, call: CommandLine): string {
  const annotate = (level: string, diagnostics: readonly Diagnostic[] = []): string[] =>
    diagnostics.map(({ file, line, column, code, message, frame, fix }) =>
      annotation(level, file, line, column, code, message, frame, fix),
    );
  const errors = [...annotate("error", report.diagnostics), ...annotate("warning", report.warnings)];
  const outputs = report.outputs.map((output) => {
    const { file, status, diff, savedAs } = output;
    if (savedAs) return annotation("warning", file, 1, 1, status, savedMessage(output));
    if (!isDrift(output)) return "";
    const message = `${driftMessage(output)} Run \`${mendingCommand(call)}\`.`;
    return annotation("error", file, firstChangedLine(output), 1, status, message, diff);
  });
  // The older form of a command, `##[name]`, counts anywhere in a line.
  return [...errors, ...outputs, `${summaryOf(report, call).replaceAll("##[", "# #[")}\n`].join("");
}
