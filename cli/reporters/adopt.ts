// What `argsmith adopt` prints for people, and for pull requests.
import picocolors from "picocolors";
import type { AdoptReport } from "../../node/commands/adopt.js";
import { showDifference } from "./difference.js";
import { annotation } from "./github.js";
import { type Colors, colorsFor, showDiagnostic } from "./pretty.js";
import { counted, mendingCommand, oneLine, printable } from "./wording.js";

export interface AdoptCall {
  readonly paths: readonly string[];
  readonly write: boolean;
  readonly check: boolean;
  readonly forwarders: boolean;
  readonly reporter: "pretty" | "json" | "github";
}

interface Note {
  readonly file: string;
  readonly line: number;
  readonly name: string;
  readonly message: string;
}

/** The width of output that goes to no terminal. */
const USUAL_WIDTH = 100;

function savingOf(ladders: readonly { readonly before: number; readonly after: number }[]): string {
  const total = (key: "before" | "after"): number => ladders.reduce((sum, ladder) => sum + ladder[key], 0);
  const [before, after] = [total("before"), total("after")];
  const share = Math.floor(100 - (100 * after) / before);
  return `${share}% less text (${before.toLocaleString("en")} characters become ${after.toLocaleString("en")})`;
}

function summaryOf(report: AdoptReport, call: AdoptCall): string {
  const { ladders, left, slips, forwarders, drift, leftForwarders, notCompared, diagnostics } = report;
  const rungs = ladders.reduce((sum, ladder) => sum + ladder.rungs, 0);
  const verb = report.written ? "adopted" : "to adopt";
  const ofLadders = [
    ladders.length > 0
      ? `${counted(ladders.length, "ladder")} of ${rungs} rungs ${verb}, ${savingOf(ladders)}`
      : "no ladder to adopt",
    left.length > 0 && `${left.length} left`,
  ];
  const ofForwarders = [
    forwarders.length > 0 ? `${counted(forwarders.length, "forwarder")} ${verb}` : "no forwarder to adopt",
    leftForwarders.length > 0 && `${leftForwarders.length} left`,
  ];
  const parts = [
    diagnostics.length > 0 && counted(diagnostics.length, "error"),
    ...(call.check ? [] : ofLadders),
    slips.length > 0 ? counted(slips.length, "slip") : call.check && "no slip",
    ...(call.forwarders && !call.check ? ofForwarders : []),
    drift.length > 0 ? `${counted(drift.length, "forwarder")} drifted` : call.check && call.forwarders && "no drift",
    notCompared.length > 0 && `${notCompared.length} not compared`,
  ];
  const command = (flags: string): string => `\`${mendingCommand(call, `npx argsmith adopt ${flags}`)}\``;
  const lines = [`argsmith: ${parts.filter(Boolean).join("; ")}.`];
  if (ladders.length + forwarders.length > 0 && !report.written && !call.check)
    lines[0] += ` Run ${command(call.forwarders ? "--forwarders --write" : "--write")}.`;
  if (report.possibleForwarders > 0 && !call.forwarders && !call.check) {
    const found = counted(report.possibleForwarders, "function");
    lines.push(`${found} may be forwarders: ${command("--forwarders")} looks for drift in them.`);
  }
  return lines.join("\n");
}

/** Slips and drift come last, to stay on the screen. `--check` shows only those, and what wasn't compared. */
export function printAdoption(report: AdoptReport, call: AdoptCall): void {
  const { stdout, stderr } = process;
  const colors: Colors = colorsFor(stdout);
  const width = Math.max(stdout.columns || USUAL_WIDTH, 60);
  const placeOf = ({ file, line, name }: Omit<Note, "message">): string =>
    `${colors.cyan(`${oneLine(file)}:${line}`)}: ${colors.bold(oneLine(name))}`;
  const indented = (directive: string): string => `${printable(directive).replace(/^/gm, "  ")}\n\n`;
  const headline = (note: Note, word: string): string => `${placeOf(note)}: ${word}. ${oneLine(note.message)}\n`;

  const ladders = report.ladders.map(
    (it) => `${placeOf(it)}, ${it.rungs} rungs: ${colors.green(savingOf([it]))}\n${indented(it.directive)}`,
  );
  const forwarders = report.forwarders.map((it, at) => {
    const next = report.forwarders[at + 1];
    const sharesDirective = next?.file === it.file && next.directive === it.directive;
    return `${placeOf(it)}: ${colors.green("matches its target")}.\n${sharesDirective ? "" : indented(it.directive)}`;
  });
  const left = report.left.map(
    (it) => `${placeOf(it)}, ${it.rungs} rungs: ${colors.yellow("left")}. ${oneLine(it.message)}\n\n`,
  );
  const notes = (list: readonly Note[], word: string): string[] =>
    list.map((note, at) => headline(note, colors.yellow(word)) + (at === list.length - 1 ? "\n" : ""));
  const offers = [
    ...ladders,
    ...forwarders,
    ...left,
    ...notes(report.leftForwarders, "left"),
    ...notes(report.hints, "hint"),
  ];
  const faults = [
    ...notes(report.notCompared, "not compared"),
    ...report.slips.map(
      (it) => `${headline(it, colors.red("slip"))}${showDifference(it, "expected", width, colors)}\n`,
    ),
    ...report.drift.map((it) => `${headline(it, colors.red("drift"))}${showDifference(it, "target", width, colors)}\n`),
  ];
  stdout.write([...(call.check ? [] : offers), ...faults].join(""));
  for (const diagnostic of report.diagnostics) stderr.write(showDiagnostic(diagnostic, colorsFor(stderr)));
  stdout.write(`${colors[report.ok ? "green" : "red"](summaryOf(report, call))}\n`);
}

export function adoptionAnnotations(report: AdoptReport, call: AdoptCall): string {
  const plain = picocolors.createColors(false);
  const noteOf = (level: string, title: string, { file, line, name, message }: Note, more?: string): string =>
    annotation(level, file, line, 1, title, `${name}: ${message}`, more?.trimEnd());
  return [
    ...report.diagnostics.map((it) =>
      annotation("error", it.file, it.line, it.column, it.code, it.message, it.frame, it.fix),
    ),
    ...report.slips.map((it) => noteOf("error", "slip", it, showDifference(it, "expected", USUAL_WIDTH, plain))),
    ...report.drift.map((it) => noteOf("error", "drift", it, showDifference(it, "target", USUAL_WIDTH, plain))),
    ...report.notCompared.map((it) => noteOf("warning", "not compared", it)),
    `${summaryOf(report, call)}\n`,
  ].join("");
}
