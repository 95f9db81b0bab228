import type { Report } from "../../node/report/types.js";
import { annotations } from "./github.js";
import { printPretty } from "./pretty.js";

export const REPORTERS = ["pretty", "json", "github"] as const;

export interface CommandLine {
  readonly paths: readonly string[];
  readonly mode: "generate" | "check" | "watch" | "stdout";
  /** With `check`: also report the compiler's errors in generated text. */
  readonly types?: boolean | undefined;
  readonly reporter: (typeof REPORTERS)[number];
}

export function print(report: Report, call: CommandLine): void {
  switch (call.reporter) {
    case "pretty":
      return printPretty(report, call);
    case "json":
      return void process.stdout.write(`${JSON.stringify(report)}\n`);
    case "github":
      return void process.stdout.write(annotations(report, call));
  }
}
