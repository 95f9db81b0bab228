import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { isSpecFile, outputOf, relative, resolve } from "../../base/paths.js";
import { Disk } from "../host/disk.js";
import { aboutFile } from "../../engine/errors.js";
import { find, findSpecsOfPackage, noSpecFound } from "../find/find.js";
import { reportOf } from "../report/report.js";
import { trackFiles } from "../../engine/tracked-files.js";
import type { Report } from "../report/types.js";
import type { Session } from "./session.js";

export interface Preview {
  /** Empty for a spec with nothing to write, or with an error. */
  readonly text: string;
  readonly report: Report;
}

/** What one spec would write, or what belongs in one output. It writes nothing. */
export async function preview(session: Session, argument: string): Promise<Preview> {
  const { cwd } = session;
  const disk = new Disk();
  const files = trackFiles(disk);
  const path = resolve(cwd, argument);
  const failure = (...diagnostics: Diagnostic[]): Preview => ({ text: "", report: reportOf(cwd, [], diagnostics) });
  const ambiguous = (paths: readonly string[]): Preview =>
    failure(
      aboutFile(
        path,
        problem(
          "not-one-result",
          argument,
          paths.map((path) => relative(cwd, path)),
        ),
      ),
    );

  const { specs } = find(files, cwd, [argument]);
  if (specs.length > 1) return ambiguous(specs);
  // A named output that isn't on disk yet has no header to lead to its spec.
  const isUnwritten = specs.length === 0 && files.kind(path) === "missing";
  const built = await session.build(
    disk,
    isUnwritten ? findSpecsOfPackage(files, cwd).filter((spec) => disk.summary(spec)?.mayNameOutputs) : specs,
  );
  const outputs = built.flatMap(({ files }) => files);
  const wanted = outputs.find((output) => output.path === path || output.path === outputOf(path));
  if (wanted) return { text: wanted.after.text, report: reportOf(cwd, [], []) };
  if (!specs[0]) return failure(noSpecFound(files, cwd, argument));
  if (outputs.length > 1) return ambiguous(outputs.map(({ path }) => path));
  // A file whose directives write nothing stays as it is.
  const text = outputs[0]?.after.text ?? (isSpecFile(specs[0]) ? "" : (files.text(specs[0]) ?? ""));
  const { diagnostics } = built[0]!;
  return diagnostics.length > 0 ? failure(...diagnostics) : { text, report: reportOf(cwd, [], []) };
}
