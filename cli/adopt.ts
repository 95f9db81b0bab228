import { adopt } from "../node/commands/adopt.js";
import { startProgress } from "./progress.js";
import { type AdoptCall, adoptionAnnotations, printAdoption } from "./reporters/adopt.js";
import { exitStatusOf } from "./run.js";

/** Runs `argsmith adopt`, and gives its exit status. It throws for a wrong call. */
export async function runAdopt(call: AdoptCall): Promise<number> {
  const { paths, write, check, reporter } = call;
  if (paths.length === 0) throw new Error("adopt takes files, folders or patterns: argsmith adopt src");
  if (check && write) throw new Error("--check and --write can't be used together.");
  if (reporter === "github" && !check) throw new Error("--reporter github needs --check: argsmith adopt --check src");
  const progress = reporter === "pretty" ? startProgress("Reading files") : undefined;
  const faultsOnly = check && reporter !== "json";
  const report = await adopt({ ...call, faultsOnly, onProgress: progress?.update }).finally(progress?.stop);
  if (reporter === "json") process.stdout.write(`${JSON.stringify(report)}\n`);
  else if (reporter === "github") process.stdout.write(adoptionAnnotations(report, call));
  else printAdoption(report, call);
  return exitStatusOf(report);
}
