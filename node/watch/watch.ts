// An event only says when to look. What to build is decided as in any other run, from what each spec read, so
// watch mode leaves on disk what a run from scratch would.
import { isSpecFile, isTypeScriptFile, resolve } from "../../base/paths.js";
import { diagnosticOf } from "../../engine/errors.js";
import { repositoryOf } from "../../engine/packages.js";
import { homeOf } from "../cache/idle.js";
import { Disk } from "../host/disk.js";
import { FolderWatcher } from "./folders.js";
import { Generation } from "../commands/generate.js";
import { reportOf } from "../report/report.js";
import type { Report } from "../report/types.js";
import type { Session } from "../commands/session.js";
import { statOf } from "../host/stat.js";

/** How long to wait for quiet: briefly after a save, and longer once several files change, as in a branch switch. */
const SAVE_MS = 12;
const BURST_MS = 120;
/** A folder that never falls quiet must not hold the build back for ever. */
const LONGEST_WAIT_MS = 2000;

export class Watch {
  readonly #generation: Generation;
  readonly #folders: FolderWatcher;
  readonly #changed = new Set<string>();
  #written = new Set<string>();
  #waitingSince: number | undefined;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void>;
  #lastErrors: string | undefined;
  #closed = false;
  /** An editor empties a file or moves it away before it writes, and that must not cost the output. */
  #midSave = false;

  /** `onReport` hears of the first run, and of each later one that built or changed anything. */
  constructor(
    private readonly session: Session,
    private readonly onReport: (report: Report) => void,
  ) {
    const root = repositoryOf(new Disk(), session.cwd) ?? homeOf(session.cwd);
    this.#folders = new FolderWatcher(root, (path) => this.#schedule(path));
    this.#generation = new Generation(session);
    this.#generation.warmUp();
    this.#running = this.#run();
  }

  /** Lets a run that is under way finish. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#running;
    this.#folders.close();
    await this.session.close();
  }

  #schedule(path: string): void {
    if (this.#closed) return;
    const isEdit = (isSpecFile(path) || isTypeScriptFile(path)) && !this.#written.has(path);
    if (isEdit) this.#changed.add(path);
    if (isEdit) this.#midSave = !statOf(path)?.size;
    this.#waitingSince ??= performance.now();
    if (performance.now() - this.#waitingSince > LONGEST_WAIT_MS) return;
    clearTimeout(this.#timer);
    // Timers fire before waiting events are read, and those may show that more is to come.
    const timer = setTimeout(
      () => setImmediate(() => timer === this.#timer && this.#start()),
      this.#changed.size > 1 || this.#midSave ? BURST_MS : SAVE_MS,
    );
    this.#timer = timer;
  }

  #start(): void {
    this.#changed.clear();
    this.#midSave = false;
    this.#waitingSince = undefined;
    this.#running = this.#running.then(() => (this.#closed ? undefined : this.#run()));
  }

  async #run(): Promise<void> {
    const { cwd } = this.session;
    this.#folders.hold();
    try {
      const { report, built, disk } = await this.#generation.run();
      const changed = report.outputs.filter(({ status }) => status !== "unchanged");
      this.#written = new Set(changed.map(({ file }) => resolve(cwd, file)));
      this.#folders.follow(disk.touched());
      this.#tell(report, changed.length > 0 || (built > 0 && report.ok));
      this.#generation.saveCache();
    } catch (error) {
      this.#folders.follow();
      this.#tell(reportOf(cwd, [], [diagnosticOf(error, cwd)]), false);
    }
  }

  #tell(report: Report, isNews: boolean): void {
    const errors = JSON.stringify([report.diagnostics, report.warnings]);
    // Outside this run's promise, so that a listener that throws is the caller's error and not the run's.
    if (isNews || errors !== this.#lastErrors) queueMicrotask(() => this.onReport(report));
    this.#lastErrors = errors;
  }
}
