import { diffWordsWithSpace } from "diff";
import { adopt, type AdoptReport } from "../node/commands/adopt.js";
import { startProgress } from "./progress.js";
import { type Colors, colorsFor, showDiagnostic } from "./reporters/pretty.js";
import { counted, mendingCommand, oneLine, printable } from "./reporters/wording.js";
import { exitStatusOf } from "./run.js";

export interface AdoptCall {
  readonly paths: readonly string[];
  readonly write: boolean;
  readonly reporter: "pretty" | "json";
}

interface Place {
  readonly file: string;
  readonly line: number;
  readonly name: string;
}

const placeOf = ({ file, line, name }: Place, colors: Colors): string =>
  `${colors.cyan(`${oneLine(file)}:${line}`)}: ${colors.bold(oneLine(name))}`;

function savingOf(ladders: readonly { readonly before: number; readonly after: number }[]): string {
  const total = (key: "before" | "after"): number => ladders.reduce((sum, ladder) => sum + ladder[key], 0);
  const [before, after] = [total("before"), total("after")];
  const share = Math.floor(100 - (100 * after) / before);
  return `${share}% less text (${before.toLocaleString("en")} characters become ${after.toLocaleString("en")})`;
}

/** The lines that one text has and the other lacks, with the words that differ in colour. */
function sideBySide(written: string, expected: string, colors: Colors): string {
  const only = (text: string, other: string): string =>
    printable(
      text
        .split("\n")
        .filter((line) => !other.split("\n").includes(line))
        .join("\n"),
    );
  const words = diffWordsWithSpace(only(written, expected), only(expected, written));
  const side = (label: string, own: "removed" | "added", paint: (text: string) => string): string => {
    const text = words.map((part) => (part[own] ? paint(part.value) : part.added || part.removed ? "" : part.value));
    return `  ${label.padEnd(10)}${text.join("").replaceAll("\n", `\n${" ".repeat(12)}`)}`.trimEnd();
  };
  return `${side("written:", "removed", colors.red)}\n${side("expected:", "added", colors.green)}\n`;
}

function summaryOf({ written, ladders, left, slips, diagnostics }: AdoptReport, paths: readonly string[]): string {
  const rungs = ladders.reduce((sum, ladder) => sum + ladder.rungs, 0);
  const found = `${counted(ladders.length, "ladder")} of ${rungs} rungs ${written ? "adopted" : "to adopt"}`;
  const parts = [
    diagnostics.length > 0 && counted(diagnostics.length, "error"),
    ladders.length > 0 ? `${found}, ${savingOf(ladders)}` : "no ladder to adopt",
    left.length > 0 && `${left.length} left`,
    slips.length > 0 && counted(slips.length, "slip"),
  ];
  const next =
    ladders.length > 0 && !written ? ` Run \`${mendingCommand({ paths }, "npx argsmith adopt --write")}\`.` : "";
  return `argsmith: ${parts.filter(Boolean).join("; ")}.${next}`;
}

/** The slips come last, where they are still on the screen. */
function printPretty(report: AdoptReport, paths: readonly string[]): void {
  const { stdout, stderr } = process;
  const colors = colorsFor(stdout);
  const ladders = report.ladders.map((ladder) => {
    const directive = printable(ladder.directive).replace(/^/gm, "  ");
    return `${placeOf(ladder, colors)}, ${ladder.rungs} rungs: ${colors.green(savingOf([ladder]))}\n${directive}\n\n`;
  });
  const left = report.left.map(
    (ladder) =>
      `${placeOf(ladder, colors)}, ${ladder.rungs} rungs: ${colors.yellow("left")}. ${oneLine(ladder.message)}\n\n`,
  );
  const slips = report.slips.map((slip) => {
    const headline = `${placeOf(slip, colors)}: ${colors.red("slip")}. ${oneLine(slip.message)}`;
    return `${headline}\n${sideBySide(slip.written, slip.expected, colors)}\n`;
  });
  stdout.write([...ladders, ...left, ...slips].join(""));
  for (const diagnostic of report.diagnostics) stderr.write(showDiagnostic(diagnostic, colorsFor(stderr)));
  stdout.write(`${colors[report.ok ? "green" : "red"](summaryOf(report, paths))}\n`);
}

/** Runs `argsmith adopt`, and gives its exit status. */
export async function runAdopt({ paths, write, reporter }: AdoptCall): Promise<number> {
  const progress = reporter === "pretty" ? startProgress("Reading files") : undefined;
  const report = await adopt({ paths, write, onProgress: progress?.update }).finally(progress?.stop);
  if (reporter === "json") process.stdout.write(`${JSON.stringify(report)}\n`);
  else printPretty(report, paths);
  return exitStatusOf(report);
}
