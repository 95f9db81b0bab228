// A spec's errors, and the hint that its output is stale.
import { DiagnosticSeverity, type Diagnostic as Shown, type Range } from "vscode-languageserver";
import type { Diagnostic } from "../../base/diagnostics/diagnostics.js";
import { dirname, isSpecFile, relative } from "../../base/paths.js";
import { build } from "../../engine/build.js";
import { diagnosticOf } from "../../engine/errors.js";
import type { PlannedFile } from "../../engine/plan.js";
import { errorsInDirectivesAlone } from "../../generators/expand.js";
import type { Snapshot } from "../snapshot.js";
import { typeErrors } from "../types/errors.js";

export interface EditorError {
  /** The spec, or a file that it reads, such as an include or the config. */
  readonly path: string;
  readonly diagnostic: Shown;
}

function findingOf({
  file,
  line,
  column,
  endLine = line,
  endColumn = column,
  code,
  message,
  fix,
}: Diagnostic): EditorError {
  const range = {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
  const diagnostic = {
    range,
    severity: DiagnosticSeverity.Error,
    source: "argsmith",
    code,
    message: fix ? `${message}\n${fix}` : message,
  };
  return { path: file, diagnostic };
}

export async function errorsOf(snapshot: Snapshot, path: string): Promise<EditorError[]> {
  if (!snapshot.isSpec(path)) return [];
  const [job] = await snapshot.expand([path]);
  // A syntax error in the user's own code is for the editor's own TypeScript to report.
  const isOwnSyntax = (error: Diagnostic): boolean =>
    error.code === "syntax-error" && error.file === path && !isSpecFile(path) && !snapshot.directiveWith(error);
  const own = [...job!.expansion.diagnostics, ...job!.syntaxErrors()].filter((error) => !isOwnSyntax(error));
  const { spec } = snapshot.reading(path);
  if (spec.regionFile?.layout.isBroken && job!.environment)
    own.push(...errorsInDirectivesAlone(spec, job!.environment));
  const ofTypes = await typeErrors(snapshot, [path]).catch((error: unknown) => [diagnosticOf(error, path)]);
  return [...own, ...ofTypes].map(findingOf);
}

/** A finding in another file, shown in the spec: at the `@include` that leads there, else at its start. */
export function pointerTo(snapshot: Snapshot, spec: string, { path, diagnostic }: EditorError): Shown {
  const { paths, text } = snapshot.reading(spec);
  const leadsThere = ({ start, end }: { start: number; end: number }): boolean =>
    snapshot
      .withIncludes(snapshot.included(text.slice(start, end), spec))
      .some((it) => it.spec.source.path === snapshot.files.realPath(path));
  const range = snapshot.rangeOf(spec, paths.find(leadsThere) ?? { start: 0, end: 0 });
  const place = `${relative(dirname(spec), path)}:${diagnostic.range.start.line + 1}`;
  return { ...diagnostic, range, message: `${place}: ${diagnostic.message as string}` };
}

/** The outputs that are not as they should be, and the errors that only formatting and planning find. */
export async function planOf(
  snapshot: Snapshot,
  path: string,
): Promise<{ stale: PlannedFile[]; errors: EditorError[] }> {
  if (!snapshot.isSpec(path)) return { stale: [], errors: [] };
  const [job] = await snapshot.expand([path]);
  if (job!.hasFailed || job!.syntaxErrors().length > 0) return { stale: [], errors: [] };
  const { files, diagnostics } = (await build(snapshot.host, [path]))[0]!;
  return { stale: files.filter(({ before, after }) => before !== after), errors: diagnostics.map(findingOf) };
}

/** Where to hint that a file is stale: at each directive whose region is, else at the spec's first directive. */
function hintRanges(snapshot: Snapshot, path: string, file: PlannedFile): Range[] {
  const { directives, spec } = snapshot.reading(path);
  const regionsIn = (text: string, { directives }: NonNullable<typeof spec.regionFile>["layout"]): string[] =>
    directives.map(({ region }) => (region ? text.slice(region.start, region.end) : ""));
  const mended = file.path === path ? snapshot.with(path, file.after.text).reading(path).spec : undefined;
  const [now, wanted] = [spec, mended].map((it) =>
    it?.regionFile ? regionsIn(it.source.text, it.regionFile.layout) : [],
  );
  const changed = mended ? directives.filter((_, index) => now![index] !== wanted![index]) : [];
  const writer = directives.find(({ definition, word }) => !definition && word !== "include" && word !== "import");
  const fallback = writer?.head ?? spec.regionFile?.layout.regions[0] ?? { start: 0, end: 0 };
  return (changed.length > 0 ? changed.map(({ head }) => head) : [fallback]).map((range) =>
    snapshot.rangeOf(path, range),
  );
}

export function hintsFor(snapshot: Snapshot, path: string, stale: readonly PlannedFile[]): EditorError[] {
  const [own, others] = [stale.filter((file) => file.path === path), stale.filter((file) => file.path !== path)];
  // One hint speaks for all the files of an `@expand … to "PATH"`.
  return [...own, ...others.slice(0, 1)].flatMap((file) => {
    const more = others.length > 1 ? `, and ${others.length - 1} more` : "";
    const output = `${relative(dirname(path), file.path)} is ${file.before ? "out of date" : "not generated yet"}${more}.`;
    const message = file.path === path ? "This region is out of date." : output;
    const hint = {
      severity: DiagnosticSeverity.Hint,
      source: "argsmith",
      code: file.before ? "stale" : "missing",
      message,
    };
    return hintRanges(snapshot, path, file).map((range) => ({ path, diagnostic: { ...hint, range } }));
  });
}
