import { availableParallelism } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { raise } from "../../base/diagnostics/diagnostics.js";
import { basename, entryOf } from "../../base/paths.js";
import type { Span } from "../../base/source.js";
import { codeFolder } from "../host/installation.js";
import { formatHere, type FormatRequest, type FormatResult, type Formatted } from "./request.js";
import type { Tool } from "./tool.js";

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

/** The code that this thread has imported for formatters, which it can't import again. */
const imported = new Map<string, string>();
let runs = 0;

/** Formats on this thread, and on workers too when there is much to do. Close it when done. */
export class Formatter {
  readonly #queue: Task[] = [];
  #threads: Thread[] = [];
  readonly #importedByWorkers = new Map<string, string>();
  #run = ++runs;
  #sent = 0;
  #busy = false;
  #workersFail = false;
  /** This thread holds an old version of a config or a plugin. */
  #outdated = false;

  /** Starts a run of about `files` files, in which config files are read anew. */
  prepare(files = 0): void {
    this.#run = ++runs;
    const wanted = Math.min(Math.floor(files / FILES_PER_WORKER), availableParallelism() - 1, MAX_WORKERS);
    while (this.#threads.length < wanted && !this.#workersFail) this.#startWorker();
  }

  /** Throws a `SpecError` at `blame` if the formatter fails. */
  async format(tool: Tool, path: string, text: string, blame: Span, exact = false): Promise<Formatted> {
    this.#noteCode(tool);
    const result = await new Promise<FormatResult>((resolve) => {
      this.#queue.push({ request: { tool, path, text, exact, run: this.#run }, resolve });
      this.#dispatch();
    });
    return "failure" in result ? raise(blame, "format-failed", tool.name, basename(path), result.failure) : result;
  }

  async close(): Promise<void> {
    const threads = this.#threads.splice(0);
    this.#importedByWorkers.clear();
    for (const { tasks } of threads) this.#queue.push(...tasks.values());
    await Promise.all(threads.map(({ worker }) => worker.removeAllListeners().terminate()));
  }

  #noteCode({ code }: Tool): void {
    for (const [path, digest] of Object.entries(code)) {
      if (!imported.has(path)) imported.set(path, digest);
      if (imported.get(path) !== digest) this.#outdated = true;
      if ((this.#importedByWorkers.get(path) ?? digest) !== digest) void this.close();
    }
    for (const [path, digest] of Object.entries(code)) this.#importedByWorkers.set(path, digest);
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
    const workersOnly = this.#outdated && !this.#workersFail;
    if (workersOnly && this.#threads.length === 0) this.#startWorker();
    if (!workersOnly && !this.#busy && this.#queue.length > 0) void this.#formatHere(this.#queue.shift()!);
    for (const { worker, tasks } of this.#threads) {
      while (tasks.size < REQUESTS_PER_WORKER && this.#queue.length > 0) {
        const task = this.#queue.shift()!;
        tasks.set(++this.#sent, task);
        worker.postMessage({ id: this.#sent, request: task.request });
      }
    }
  }

  async #formatHere({ request, resolve }: Task): Promise<void> {
    const result = formatHere(request);
    // oxfmt has threads of its own, so the next request needn't wait for this one.
    this.#busy = request.tool.name !== "oxfmt";
    resolve(await result);
    await nextTurn();
    this.#busy = false;
    this.#dispatch();
  }
}
