import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { isSpecFile, outputOf, relative, resolve } from "../../base/paths.js";
import { aboutFile } from "../../engine/errors.js";
import { trackFiles } from "../../engine/tracked-files.js";
import { find, findSpecsOfPackage, noSpecFound } from "../find/find.js";
import { Disk } from "../host/disk.js";
import { reportOf } from "../report/report.js";
import type { Report } from "../report/types.js";
import type { Session } from "./session.js";

/** What one spec would write, or what belongs in one output; or else a report of the errors. It writes nothing. */
export async function preview(session: Session, argument: string): Promise<string | Report> {
  const { cwd } = session;
  const disk = new Disk();
  const files = trackFiles(disk);
  const path = resolve(cwd, argument);
  const failure = (...diagnostics: Diagnostic[]): Report => reportOf(cwd, [], diagnostics);
  const ambiguous = (paths: readonly string[]): Report => {
    const choices = paths.map((path) => relative(cwd, path));
    return failure(aboutFile(path, problem("not-one-result", argument, choices)));
  };

  const { specs } = find(files, cwd, [argument]);
  if (specs.length > 1) return ambiguous(specs);
  // A named output that isn't on disk yet has no header to lead to its spec.
  const isUnwritten = specs.length === 0 && files.kind(path) === "missing";
  const mayWriteIt = (spec: string): boolean => disk.summary(spec)?.mayNameOutputs === true;
  const plan = await session.build(disk, isUnwritten ? findSpecsOfPackage(files, cwd).filter(mayWriteIt) : specs);
  const outputs = plan.flatMap(({ files }) => files);
  const wanted = outputs.find((output) => output.path === path || output.path === outputOf(path));
  if (wanted) return wanted.after.text;
  if (!specs[0]) return failure(noSpecFound(files, cwd, argument));
  if (outputs.length > 1) return ambiguous(outputs.map(({ path }) => path));
  if (plan[0]!.diagnostics.length > 0) return failure(...plan[0]!.diagnostics);
  // A file whose directives write nothing stays as it is.
  return outputs[0]?.after.text ?? (isSpecFile(specs[0]) ? "" : (files.text(specs[0]) ?? ""));
}
