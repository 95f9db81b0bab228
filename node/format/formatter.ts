import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { getOrAdd } from "../../base/maps.js";
import { basename, dirname, entryOf } from "../../base/paths.js";
import type { Files } from "../../engine/files.js";
import type { Formatted, TextToFormat } from "../../engine/host.js";
import { codeFolder } from "../host/installation.js";
import { formatOnThisThread, type FormatRequest, type FormatResult } from "./request.js";
import { toolFor } from "./tool.js";
import { versionsOf } from "./versions.js";

/** A worker takes about as long to start as Prettier takes for this many files. */
const FILES_PER_WORKER = 24;
const MAX_WORKERS = 3;
/** A worker holds several requests, since the main thread hands out more only between its own. */
const REQUESTS_PER_WORKER = 4;

interface Task {
  readonly request: FormatRequest;
  readonly resolve: (result: FormatResult) => void;
}

interface Thread {
  readonly worker: Worker;
  readonly tasks: Map<number, Task>;
}

// Node never unloads a module, so these outlive a `Formatter`. For what a version is, see versions.ts.
const versionsOnMainThread = new Map<string, string>();
const pluginsByConfig = new Map<string | undefined, Set<string>>();
let runs = 0;

/** Notes what a thread is about to import. Gives false if it holds another version, which it can never unload. */
function canImport(imported: Map<string, string>, versions: ReadonlyMap<string, string>): boolean {
  for (const [module, version] of versions) if (!imported.has(module)) imported.set(module, version);
  return [...versions].every(([module, version]) => imported.get(module) === version);
}

/** Formats on this thread, and on workers too when there is much to do. Close it when done. */
export class Formatter {
  readonly #queue: Task[] = [];
  #threads: Thread[] = [];
  #versionsOnWorkers = new Map<string, string>();
  #run = ++runs;
  #sent = 0;
  #isBusy = false;
  #workersFail = false;
  /** This thread holds an old version of a config or a plugin. */
  #isOutdated = false;
  #hasWarmWorker = false;

  /** Starts a run that will give Prettier about `count` files. */
  prepare(count: number): void {
    this.#run = ++runs;
    const wanted = Math.min(Math.floor(count / FILES_PER_WORKER), availableParallelism() - 1, MAX_WORKERS);
    while (this.#threads.length < wanted && !this.#workersFail) this.#startWorker();
  }

  /** Has a worker load the formatter by formatting `sample`, while this thread is busy with something else. */
  warmUp(run: Files, sample: TextToFormat): void {
    if (this.#threads.length > 0 || this.#workersFail || availableParallelism() < 2) return;
    this.#startWorker();
    this.#hasWarmWorker = true;
    this.format(run, sample).catch(() => {});
  }

  /** Rejects with a `SpecError` at `blame` if the formatter fails. `run` is the host's `Files`. */
  async format(run: Files, { path, text, config, files, blame, exact }: TextToFormat): Promise<Formatted> {
    const tool = toolFor(files, config, dirname(path), blame);
    const knownPlugins = getOrAdd(pluginsByConfig, tool.config, () => new Set());
    this.#retireOutdated(versionsOf(run, files, tool, knownPlugins));
    const { outcome, plugins } = await new Promise<FormatResult>((resolve) => {
      this.#queue.push({ request: { tool, path, text, exact, run: this.#run }, resolve });
      this.#dispatch();
    });
    // Only the formatter can read every kind of config, so its plugins are known no sooner than this.
    for (const plugin of plugins) knownPlugins.add(plugin);
    if (plugins.length > 0) this.#retireOutdated(versionsOf(run, files, tool, plugins));
    return typeof outcome === "string" ? raise(blame, "format-failed", tool.name, basename(path), outcome) : outcome;
  }

  async close(): Promise<void> {
    const threads = this.#threads.splice(0);
    for (const { tasks } of threads) this.#queue.push(...tasks.values());
    await Promise.all(threads.map(({ worker }) => worker.removeAllListeners().terminate()));
  }

  /** Stops formatting on each thread that has imported another version of one of these modules. */
  #retireOutdated(versions: ReadonlyMap<string, string>): void {
    if (!canImport(versionsOnMainThread, versions)) this.#isOutdated = true;
    if (canImport(this.#versionsOnWorkers, versions)) return;
    this.#versionsOnWorkers = new Map(versions);
    void this.close();
  }

  #startWorker(): void {
    const thread: Thread = {
      worker: new Worker(entryOf(codeFolder, "worker.cjs"), { execArgv: [] }),
      tasks: new Map(),
    };
    thread.worker.on("message", ({ id, result }: { id: number; result: FormatResult }) => {
      thread.tasks.get(id)!.resolve(result);
      thread.tasks.delete(id);
      this.#dispatch();
    });
    // A worker may run out of memory, or meet a plugin that can't run there. This thread then does the work.
    thread.worker.on("error", () => {});
    thread.worker.on("exit", () => {
      this.#workersFail = true;
      this.#threads = this.#threads.filter((other) => other !== thread);
      this.#queue.push(...thread.tasks.values());
      this.#dispatch();
    });
    this.#threads.push(thread);
  }

  #dispatch(): void {
    const workersOnly = this.#isOutdated && !this.#workersFail;
    if (workersOnly && this.#threads.length === 0) this.#startWorker();
    // A warm worker is done with the few files that it can hold before this thread could load the formatter.
    const room = this.#hasWarmWorker && this.#threads[0] ? REQUESTS_PER_WORKER - this.#threads[0].tasks.size : 0;
    if (!workersOnly && !this.#isBusy && this.#queue.length > room) void this.#formatHere(this.#queue.shift()!);
    for (const { worker, tasks } of this.#threads) {
      while (tasks.size < REQUESTS_PER_WORKER && this.#queue.length > 0) {
        const task = this.#queue.shift()!;
        tasks.set(++this.#sent, task);
        worker.postMessage({ id: this.#sent, request: task.request });
      }
    }
  }

  async #formatHere({ request, resolve }: Task): Promise<void> {
    const result = formatOnThisThread(request);
    // oxfmt has threads of its own, so the next request needn't wait for this one.
    this.#isBusy = request.tool.name !== "oxfmt";
    resolve(await result);
    await nextTurn();
    this.#isBusy = false;
    this.#dispatch();
  }
}
