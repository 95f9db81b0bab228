// `argsmith --check --types`: the editor's compiler errors, on the command line.
import { resolve } from "../base/paths.js";
import { Disk } from "../node/host/disk.js";
import { Tools } from "../node/host/tools.js";
import { reportOf } from "../node/report/report.js";
import type { Report } from "../node/report/types.js";
import { Services } from "../reflect/ts6/service/index.js";
import { Snapshot } from "./snapshot.js";
import { typeErrors } from "./types/errors.js";

/** Adds the compiler's errors to the report of a check. A spec with an error of its own has no outputs to look at. */
export async function withTypeErrors(report: Report, cwd: string): Promise<Report> {
  const outputs = report.outputs.filter(({ status }) => status !== "orphaned");
  const specs = [...new Set(outputs.map(({ spec }) => resolve(cwd, spec)))];
  const tools = new Tools();
  try {
    const errors = await typeErrors(new Snapshot(tools.hostFor(new Disk()), new Services()), specs);
    const earlier = report.diagnostics.map((diagnostic) => ({ ...diagnostic, file: resolve(cwd, diagnostic.file) }));
    const { diagnostics } = reportOf(cwd, [], [...earlier, ...errors]);
    return { ...report, ok: report.ok && errors.length === 0, diagnostics };
  } finally {
    await tools.close();
  }
}
