import { loadIdleReport } from "../cache/idle.js";
import type { Report } from "../report/types.js";
import type { Session } from "./session.js";

/** Most runs have nothing to do, and those end here, before the rest of argsmith is loaded. */
export async function generateOnce(session: Session): Promise<Report> {
  const idleReport = await loadIdleReport(session);
  if (idleReport) return idleReport;
  const { Generation } = await import("./generate.js");
  const generation = new Generation(session);
  const run = await generation.run();
  generation.saveCache();
  generation.saveIfIdle(run);
  return run.report;
}
