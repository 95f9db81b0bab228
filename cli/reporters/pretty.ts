import picocolors from "picocolors";
import { isDrift } from "../../node/report/report.js";
import type { Diagnostic, Output, Report } from "../../node/report/types.js";
import type { CommandLine } from "./index.js";
import { driftMessage, firstChangedLine, oneLine, printable, savedMessage, summaryOf } from "./wording.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

type Level = "error" | "warning";

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const forced = FORCE_COLOR === undefined ? undefined : !["0", "false"].includes(FORCE_COLOR);
  return picocolors.createColors(!NO_COLOR && (forced ?? (stream.isTTY === true && TERM !== "dumb")));
}

/** `file:line:column: error code: message`, on one line for the sake of problem matchers. */
function headline(
  { file, line, column, code, message }: Omit<Diagnostic, "frame">,
  colors: Colors,
  level: Level,
): string {
  const [first, ...rest] = printable(message).split("\n");
  const place = colors.cyan(`${oneLine(file)}:${line}:${column}`);
  const paint = level === "error" ? colors.red : colors.yellow;
  return [`${place}: ${paint(`${level} ${code}`)}: ${first}`, ...rest.map((line) => `  ${line}`)].join("\n");
}

export function showDiagnostic(diagnostic: Diagnostic, colors: Colors, level: Level = "error"): string {
  const { frame, fix } = diagnostic;
  const lines = [headline(diagnostic, colors, level)];
  if (frame) lines.push(printable(frame).replace(/\^+$/, colors.red));
  if (fix) lines.push(`  ${colors.green("fix")}: ${printable(fix).replaceAll("\n", "\n  ")}`);
  return `${lines.join("\n")}\n\n`;
}

function showDrift(output: Output, colors: Colors): string {
  const { file, status, diff = "" } = output;
  const paints: Record<string, (line: string) => string> = { "+": colors.green, "-": colors.red, "@": colors.cyan };
  const lines = printable(diff)
    .split("\n")
    .map((line) => paints[line.charAt(0)]?.(line) ?? line);
  const place = { file, line: firstChangedLine(output), column: 1 };
  return `${headline({ ...place, code: status, message: oneLine(driftMessage(output)) }, colors, "error")}\n${lines.join("\n")}\n`;
}

function showOutput(output: Output, colors: Colors): string {
  if (isDrift(output)) return showDrift(output, colors);
  if (output.status === "unchanged") return "";
  const verb = output.status === "written" ? colors.green("wrote") : colors.yellow("deleted");
  const note = output.savedAs ? `  ${colors.yellow(oneLine(savedMessage(output)))}\n` : "";
  return `${verb} ${oneLine(output.file)}\n${note}`;
}

/** Errors and warnings go to standard error, and all else to standard output. */
export function printPretty(report: Report, call: CommandLine): void {
  const { stdout, stderr } = process;
  const colors = colorsFor(stdout);
  stdout.write(report.outputs.map((output) => showOutput(output, colors)).join(""));
  for (const warning of report.warnings ?? []) stderr.write(showDiagnostic(warning, colorsFor(stderr), "warning"));
  for (const error of report.diagnostics) stderr.write(showDiagnostic(error, colorsFor(stderr)));
  const stream = call.mode === "stdout" ? stderr : stdout;
  stream.write(`${colorsFor(stream)[report.ok ? "green" : "red"](summaryOf(report, call))}\n`);
}
