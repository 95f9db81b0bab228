import { type Adoption, adoptFiles, type AdoptOptions } from "../../adopt/adopt.js";
import { type Findings, joinFindings } from "../../adopt/findings.js";
import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { basename, isTypeScriptFile, relative, resolve } from "../../base/paths.js";
import { aboutFile, diagnosticOf } from "../../engine/errors.js";
import { trackFiles } from "../../engine/tracked-files.js";
import { Finder } from "../find/finder.js";
import { Disk } from "../host/disk.js";
import { realPathOf } from "../host/stat.js";
import { Tools } from "../host/tools.js";
import { reportOf } from "../report/report.js";
import { replaceFile } from "../write/write.js";

/** How often a file may be saved by someone else while it is being adopted. */
const MAX_ATTEMPTS = 3;

export interface AdoptRequest extends AdoptOptions {
  readonly paths: readonly string[];
  /** A slip or a drifted forwarder is a failure. */
  readonly check?: boolean;
}

/** What `argsmith adopt --reporter json` prints. Fields may be added to it, and none may change. */
export type AdoptReport = {
  readonly version: 1;
  /** No error, and under `--check` no slip and no drift. */
  readonly ok: boolean;
  /** Whether the directives have been added. */
  readonly written: boolean;
  /** How many functions look like forwarders, with or without `--forwarders`. */
  readonly possibleForwarders: number;
  readonly diagnostics: readonly Diagnostic[];
} & { readonly [Key in keyof Findings]: readonly (Findings[Key][number] & { readonly file: string })[] };

/** The user's own TypeScript files that the paths stand for: sorted, and each once. */
function findSources(cwd: string, paths: readonly string[]): { sources: string[]; diagnostics: Diagnostic[] } {
  const files = trackFiles(new Disk());
  const finder = new Finder(files, cwd);
  const empty: Diagnostic[] = [];
  const sources = paths.flatMap((argument) => {
    const found = finder.filesOf(argument).filter((file) => isTypeScriptFile(file.path) && finder.admits(file));
    const own = found.filter(({ path }) => !files.summary(path)?.writer);
    if (own.length === 0) empty.push(aboutFile(resolve(cwd, argument), problem("nothing-to-adopt", argument)));
    return own.map(({ path }) => files.realPath(path));
  });
  return { sources: [...new Set(sources)].sort(), diagnostics: [...finder.diagnostics, ...empty] };
}

/** A file that is saved meanwhile keeps that save, and is adopted anew. */
async function adoptOnDisk(
  tools: Tools,
  sources: readonly string[],
  request: AdoptRequest,
  diagnostics: Diagnostic[],
): Promise<Adoption[]> {
  const done: Adoption[] = [];
  let open = sources;
  for (let attempt = 0; open.length > 0 && attempt < MAX_ATTEMPTS; attempt++) {
    const result = await adoptFiles(tools.hostFor(new Disk()), open, request);
    diagnostics.push(...result.diagnostics);
    open = result.adoptions.flatMap((adoption) => {
      const { path, before, after } = adoption;
      try {
        if (request.write && after !== before && !replaceFile(path, before, after, true)) return path;
        done.push(adoption);
      } catch (error) {
        diagnostics.push(diagnosticOf(error, path));
      }
      return [];
    });
  }
  diagnostics.push(...open.map((path) => aboutFile(path, problem("file-keeps-changing", basename(path)))));
  return done;
}

export async function adopt(request: AdoptRequest): Promise<AdoptReport> {
  const cwd = realPathOf(resolve(process.cwd()));
  const { sources, diagnostics } = findSources(cwd, request.paths);
  const tools = new Tools();
  const adoptions = await adoptOnDisk(tools, sources, request, diagnostics).finally(() => tools.close());
  const findings = joinFindings(
    adoptions.map(({ findings }) => findings),
    (finding, index) => ({ file: relative(cwd, adoptions[index]!.path), ...finding }),
  );
  const errors = reportOf(cwd, [], diagnostics);
  return {
    version: 1,
    ok: errors.ok && !(request.check && findings.slips.length + findings.drift.length > 0),
    written: request.write ?? false,
    ...findings,
    possibleForwarders: adoptions.reduce((sum, { forwarderCount }) => sum + forwarderCount, 0),
    diagnostics: errors.diagnostics,
  };
}
