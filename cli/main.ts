#!/usr/bin/env node
import { reasonOf } from "../node/report/report.js";
import { run } from "./run.js";

/** yargs takes longer to load than a run in which nothing has changed, so the everyday calls go without it. */
async function main(words: readonly string[]): Promise<number> {
  const paths = words.filter((word) => word !== "--check");
  const isPlain = !paths.some((word) => word.startsWith("-")) && !["init", "templates", "adopt"].includes(paths[0]!);
  if (isPlain) return run({ paths, mode: paths.length < words.length ? "check" : "generate", reporter: "pretty" });
  const { runCommand } = await import("./commands.js");
  return runCommand(words);
}

// A reader that leaves early, as `head` does, is no failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", ({ code }: NodeJS.ErrnoException) => {
    if (code !== "EPIPE") process.exitCode = 2;
  });
}

// `process.exit` would cut off what a slow pipe has not yet taken.
main(process.argv.slice(2)).then(
  (status) => (process.exitCode ??= status),
  (error: unknown) => {
    process.stderr.write(`argsmith: ${reasonOf(error)}\n`);
    process.exitCode = 2;
  },
);
