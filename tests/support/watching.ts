import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import type { Report } from "../../index.js";
import type { Workspace } from "./workspace.js";

/** Waits for a state, however long a busy machine takes to reach it. */
export async function until(reached: () => boolean, what = String(reached)): Promise<void> {
  for (let tries = 0; tries < 3000; tries++) {
    try {
      if (reached()) return;
    } catch (error) {
      // A file may vanish between being listed and being read.
      if (error.code !== "ENOENT") throw error;
    }
    await sleep(20);
  }
  throw new Error(`Never reached: ${what}`);
}

export interface Watching {
  readonly reports: Report[];
  /** Waits until the file is there and holds the text. */
  sees(file: string, text: string): Promise<void>;
  /** Gives the exit status. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** Starts `argsmith --watch`, and waits for its first report. */
export async function watching(project: Workspace, ...paths: string[]): Promise<Watching> {
  const child = project.start("--watch", "--reporter", "json", ...paths);
  const reports: Report[] = [];
  createInterface(child.stdout).on("line", (line) => reports.push(JSON.parse(line)));
  await until(() => reports.length > 0);
  return {
    reports,
    sees: (file, text) => until(() => project.exists(file) && project.read(file).includes(text), `${text} in ${file}`),
    async stop(signal = "SIGINT") {
      child.kill(signal);
      return (await once(child, "close"))[0];
    },
  };
}
