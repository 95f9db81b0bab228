// A formatter config that is code can reach anything: other modules, files, the environment. The only sure way to tell
// whether it has changed is to run it again, and on a new thread, since Node never imports a module twice.
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { getOrAdd } from "../../base/maps.js";
import { entryOf } from "../../base/paths.js";
import { codeFolder } from "../host/installation.js";

/** The JSON of `[importing file, specifier]`, as in `["/app/.prettierrc","@acme/prettier-config"]`. */
export type ModuleId = string;

export interface Evaluation {
  /** Of what the module exports, or of the error that it throws. */
  readonly digest: string;
  /** The files that it was seen to load or read, for watch mode to follow. */
  readonly files: readonly string[];
}

export interface EvaluatorData {
  readonly id: ModuleId;
  readonly port: MessagePort;
  /** The worker sets this to 1 when it has posted its evaluation, or ends without one. */
  readonly isDone: Int32Array;
}

const TIME_LIMIT_MS = 20_000;

/** It blocks until the worker is done, since the cache's checks are synchronous. */
function evaluate(id: ModuleId): Evaluation {
  const { port1, port2: port } = new MessageChannel();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  const workerData: EvaluatorData = { id, port, isDone };
  // What the config prints must not get into a report.
  const options = { workerData, transferList: [port], execArgv: [], stdout: true, stderr: true };
  const worker = new Worker(entryOf(codeFolder, "evaluator.cjs"), options).on("error", () => {});
  Atomics.wait(isDone, 0, 0, TIME_LIMIT_MS);
  const evaluation = receiveMessageOnPort(port1)?.message as Evaluation | undefined;
  void worker.terminate();
  // Without an answer, the module counts as changed.
  return evaluation ?? { digest: String(Math.random()), files: [] };
}

const evaluationsByRun = new WeakMap<object, Map<ModuleId, Evaluation>>();

/** A module is evaluated once in a run, which is known by its `Files`. */
export function evaluateOnce(run: object, id: ModuleId): Evaluation {
  const evaluations = getOrAdd(evaluationsByRun, run, () => new Map());
  return getOrAdd(evaluations, id, evaluate);
}

/** Of each module that the run has evaluated. */
export const digestsOf = (run: object): [ModuleId, string][] =>
  [...(evaluationsByRun.get(run) ?? [])].map(([id, { digest }]) => [id, digest]);

export const giveTheSame = (digests: readonly [ModuleId, string][]): boolean =>
  digests.every(([id, digest]) => evaluate(id).digest === digest);
