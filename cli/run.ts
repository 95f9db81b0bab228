import { generateOnce } from "../node/commands/generate-once.js";
import { isFaultOfSpec } from "../node/report/report.js";
import type { Report } from "../node/report/types.js";
import { type Request, withSession } from "../node/commands/session.js";
import { startProgress } from "./progress.js";
import { type CommandLine, print } from "./reporters/index.js";

export function exitStatusOf({ ok, diagnostics }: Pick<Report, "ok" | "diagnostics">): number {
  return ok ? 0 : diagnostics.every(isFaultOfSpec) ? 1 : 2;
}

/** Runs the main command, and gives its exit status. */
export async function run(call: CommandLine): Promise<number> {
  const { paths, mode } = call;
  if (mode === "watch") return (await import("./watch.js")).runWatch(call);
  if (mode === "stdout") {
    const { preview } = await import("../node/commands/preview.js");
    const result = await withSession({ codeCache: "read" }, (session) => preview(session, paths[0]!));
    if (typeof result === "string") process.stdout.write(result);
    else print(result, call);
    return typeof result === "string" ? 0 : exitStatusOf(result);
  }
  const progress = call.reporter === "pretty" ? startProgress() : undefined;
  const request: Request = { paths, codeCache: mode === "check" ? "read" : "write", onProgress: progress?.update };
  const work = mode === "check" ? (await import("../node/commands/check.js")).checkOnce : generateOnce;
  const report = await withSession(request, async (session) => {
    const report = await work(session);
    return call.types ? (await import("../editor/check-types.js")).withTypeErrors(report, session.cwd) : report;
  }).finally(progress?.stop);
  print(report, call);
  return exitStatusOf(report);
}
