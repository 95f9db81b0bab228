// "Generate", and generating on save: the project's own `argsmith` command does the writing.
import { execFile } from "node:child_process";
import { window, type LogOutputChannel } from "vscode";
import { NODE, type Installation } from "./installation.js";

/** Runs take turns, so that "Save All" starts two and not one for each file. */
export class Generator {
  #last: Promise<void> = Promise.resolve();
  readonly #waiting = new Set<string>();

  constructor(private readonly log: LogOutputChannel) {}

  generate(installation: Installation): Promise<void> {
    const { folder } = installation;
    if (this.#waiting.has(folder)) return this.#last;
    this.#waiting.add(folder);
    this.#last = this.#last.then(() => {
      this.#waiting.delete(folder);
      return this.#run(installation);
    });
    return this.#last;
  }

  #run({ folder, script }: Installation): Promise<void> {
    return new Promise((resolve) => {
      execFile(NODE.command, [script], { cwd: folder, env: NODE.env }, (error, stdout, stderr) => {
        this.log.info(`${stdout}${stderr}`.trim());
        const message = error ? "$(error) argsmith failed: see Output > argsmith" : "$(check) argsmith generated";
        window.setStatusBarMessage(message, error ? 10_000 : 3000);
        resolve();
      });
    });
  }
}
