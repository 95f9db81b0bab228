import manifest from "../package.json" with { type: "json" };
import { runInit } from "./init.js";
import { type CommandLine, REPORTERS } from "./reporters/index.js";
import { run } from "./run.js";
import { printTemplates } from "./templates.js";

const MODES = ["check", "watch", "stdout", "lsp"] as const;

/** Reads the command line, runs its command, and gives the exit status. It throws for a wrong call. */
export async function runCommand(words: readonly string[]): Promise<number> {
  const { default: yargs } = await import("yargs");
  // yargs would read `--check=yes` as false, and a check that generates instead never fails.
  const valued = words.find((word) => /^--(?:check|types|watch|stdout|lsp|write|forwarders)=/.test(word));
  if (valued) throw new Error(`${valued.split("=")[0]} takes no value.`);
  let status = 0;
  // yargs would also take these paths for a flag's value, or for a call for help.
  await yargs(words.map((word) => (["true", "false", "help"].includes(word) ? `./${word}` : word)))
    .scriptName("argsmith")
    .locale("en")
    .parserConfiguration({
      "parse-positional-numbers": false,
      "boolean-negation": false,
      "dot-notation": false,
      "camel-case-expansion": false,
    })
    .command(
      "$0 [paths..]",
      "Generate the outputs of spec files and regions",
      (command) =>
        command
          .positional("paths", {
            type: "string",
            array: true,
            describe: "Files, folders or patterns",
            defaultDescription: "all below the current folder",
          })
          .option("check", {
            type: "boolean",
            describe: "Write nothing; show a diff for each stale, missing or orphaned output",
          })
          .option("types", { type: "boolean", describe: "With --check: also report type errors, at the spec" })
          .option("watch", { type: "boolean", describe: "Generate, and again on each change" })
          .option("stdout", { type: "boolean", describe: "Print the result of one file; write nothing" })
          .option("lsp", { type: "boolean", describe: "Serve an editor, on standard input and output" })
          // Editors add these two when they start a language server.
          .option("stdio", { type: "boolean", hidden: true, implies: "lsp" })
          .option("clientProcessId", { type: "number", hidden: true, implies: "lsp" })
          .option("reporter", {
            choices: REPORTERS,
            default: "pretty" as const,
            requiresArg: true,
            describe: "For people, tools or pull requests",
          }),
      async (flags) => {
        const paths = [...(flags.paths ?? []), ...flags._.map(String)];
        const modes = MODES.filter((mode) => flags[mode]);
        if (modes.length > 1) throw new Error(`--${modes[0]} and --${modes[1]} can't be used together.`);
        if (flags.stdout && paths.length !== 1) throw new Error("--stdout takes one file: argsmith --stdout FILE");
        if (flags.types && !flags.check) throw new Error("--types goes with --check: argsmith --check --types");
        if (flags.lsp && paths.length > 0)
          throw new Error("--lsp takes no paths: the editor says which files are open.");
        const [mode = "generate"] = modes;
        if (mode === "lsp") return (await import("../editor/server.js")).serve();
        const reporter = [flags.reporter].flat().at(-1) as CommandLine["reporter"];
        status = await run({ paths, mode, types: flags.types, reporter });
      },
    )
    .command("init", "Add a first spec and the npm scripts", {}, async () => {
      status = await runInit();
    })
    .command(
      "templates [name]",
      "List the stock macros, or print one to copy",
      (command) => command.positional("name", { type: "string", describe: "A stock macro" }),
      ({ name }) => printTemplates(name),
    )
    .command(
      "adopt [paths..]",
      "Find slips in hand-written ladders and forwarders, and turn them into regions",
      (command) =>
        command
          .positional("paths", {
            type: "string",
            array: true,
            describe: "Files, folders or patterns",
          })
          .option("write", { type: "boolean", describe: "Add the directives and their markers; no other line changes" })
          .option("check", { type: "boolean", describe: "Write nothing; exit 1 if there is a slip or drift" })
          .option("forwarders", {
            type: "boolean",
            describe: "Also compare hand-written forwarders with their targets",
          })
          .option("reporter", {
            choices: REPORTERS,
            default: "pretty" as const,
            requiresArg: true,
            describe: "For people, tools or, with --check, pull requests",
          }),
      async ({ paths: before = [], _: [, ...after], write = false, check = false, forwarders = false, reporter }) => {
        const paths = [...before, ...after.map(String)];
        const { runAdopt } = await import("./adopt.js");
        status = await runAdopt({ paths, write, check, forwarders, reporter: [reporter].flat().at(-1)! });
      },
    )
    .version(manifest.version)
    .alias("h", "help")
    .epilogue(
      "Exit status: 0 for success, 1 for drift or an error in a spec, 2 for a wrong call or a failure of the machine.",
    )
    .strict()
    .exitProcess(false)
    .fail((message, error) => {
      throw message ? new Error(`${message}\nRun \`argsmith --help\` for the commands and flags.`) : error;
    })
    .parseAsync();
  return status;
}
