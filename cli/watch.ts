import fs from "node:fs";
import type { Report } from "../node/report/types.js";
import { Session } from "../node/commands/session.js";
import { Watch } from "../node/watch/watch.js";
import { startProgress } from "./progress.js";
import { type CommandLine, print } from "./reporters/index.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const hasMistypedPath = ({ diagnostics }: Report): boolean =>
  diagnostics.some(({ code, file }) => code === "no-spec-found" && !fs.existsSync(file));

/** Watches until a signal comes, and gives the exit status. A second signal ends the process at once. */
export function runWatch(call: CommandLine): Promise<number> {
  return new Promise((resolve) => {
    let progress = call.reporter === "pretty" ? startProgress() : undefined;
    let isFirst = true;
    const stop = (status: number): void => {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve(watch.close().then(() => status));
    };
    const onSignal = (): void => stop(0);
    for (const signal of SIGNALS) process.on(signal, onSignal);

    const session = new Session({
      paths: call.paths,
      codeCache: "write",
      onProgress: (built, total) => progress?.update(built, total),
    });
    const watch = new Watch(session, (report) => {
      progress?.stop();
      progress = undefined;
      const givesUp = isFirst && hasMistypedPath(report);
      // A problem matcher needs a line that starts each cycle.
      if (!isFirst && call.reporter === "pretty")
        process.stdout.write(`\nargsmith: rebuilt at ${new Date().toTimeString().slice(0, 8)}\n`);
      isFirst = false;
      print(report, givesUp ? { ...call, mode: "generate" } : call);
      if (givesUp) stop(2);
    });
  });
}
