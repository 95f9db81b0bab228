// A side is one half of a pair. `time()` gives the milliseconds of one run, and `peak()` its peak memory in megabytes.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const MEMORY_PROBE = ["--import", new URL("peak-memory.mjs", import.meta.url).href];
const megabytes = (stderr) => Number(/^peak (\d+)$/m.exec(stderr)[1]) / 1024;

/** A whole process. `prepare` runs before each, off the clock. */
export function processSide(project, args, prepare = () => {}) {
  const run = (flags) => {
    prepare();
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, ...args], {
      cwd: project.root,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(`${args.join(" ")} ended with ${status}\n${stdout}${stderr}`);
    return { milliseconds: performance.now() - started, stderr };
  };
  return { time: () => run([]).milliseconds, peak: () => megabytes(run(MEMORY_PROBE).stderr) };
}

/** From a save to the moment when `output` holds the new name. `save(name)` makes the edit. */
export async function watchSide(project, bin, output, save) {
  const child = spawn(process.execPath, [...MEMORY_PROBE, bin, "--watch"], { cwd: project.root });
  let [saves, stderr] = [0, ""];
  child.stderr.on("data", (chunk) => (stderr += chunk));
  await once(child.stdout, "data");
  child.stdout.resume();
  return {
    async time() {
      await sleep(300);
      const name = `saved${++saves}x`;
      const events = fs.promises.watch(path.dirname(project.at(output)), {
        signal: globalThis.AbortSignal.timeout(60_000),
      });
      const started = performance.now();
      process.nextTick(save, name);
      for await (const { filename } of events) {
        if (filename === path.basename(output) && project.read(output).includes(name)) break;
      }
      const milliseconds = performance.now() - started;
      // The watcher looks once more after its own write, and that must not slow the peer down.
      await sleep(300);
      return milliseconds;
    },
    async peak() {
      child.kill("SIGINT");
      await once(child, "close");
      return megabytes(stderr);
    },
  };
}

function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the two sides in turns, so that a slow spell of the machine hits both. The first pair warms the disk's cache. */
export async function compare({ ours, theirs }, pairs) {
  const times = [];
  for (let pair = 0; pair <= pairs; pair++) times.push([await ours.time(), await theirs.time()]);
  times.shift();
  return {
    ours: median(times.map(([a]) => a)),
    theirs: median(times.map(([, b]) => b)),
    ratio: median(times.map(([a, b]) => a / b)),
    ourPeak: await ours.peak(),
    theirPeak: await theirs.peak(),
  };
}
