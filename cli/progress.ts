const QUIET_MS = 1000;
const CLEAR_LINE = "\r\x1b[K";

export interface Progress {
  readonly update: (built: number, total: number) => void;
  readonly stop: () => void;
}

/** One line that is redrawn, on a terminal only, once a run has passed a second. */
export function startProgress(label = "Building specs"): Progress | undefined {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return undefined;
  const started = performance.now();
  let [line, shown] = ["", ""];
  // Called on each update too, since a timer can't fire while the compiler is at work.
  const draw = (): void => {
    if (line === shown || performance.now() - started < QUIET_MS) return;
    process.stderr.write(CLEAR_LINE + (shown = line));
  };
  const timer = setInterval(draw, 100).unref();
  return {
    update(built, total) {
      line = `${label}: ${built} of ${total}`;
      draw();
    },
    stop() {
      clearInterval(timer);
      if (shown) process.stderr.write(CLEAR_LINE);
    },
  };
}
