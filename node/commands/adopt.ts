import { type Adoption, adoptFile } from "../../adopt/adopt.js";
import type { Findings, FoundSlip, LeftLadder, ProvenLadder } from "../../adopt/findings.js";
import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { basename, dirname, isTypeScriptFile, relative, resolve } from "../../base/paths.js";
import { configOf } from "../../engine/config.js";
import { Disk } from "../host/disk.js";
import { realPathOf } from "../host/stat.js";
import { decode, encode } from "../../engine/encoding.js";
import { environmentOf } from "../../engine/environment.js";
import { aboutFile, diagnosticOf, startOf } from "../../engine/errors.js";
import { createFinder } from "../find/find.js";
import type { Formatted, Host } from "../../engine/host.js";
import { Tools } from "../host/tools.js";
import { reportOf } from "../report/report.js";
import { trackFiles } from "../../engine/tracked-files.js";
import { replaceFile } from "../write/write.js";

/** How often a file may be saved by someone else while it is being adopted. */
const MAX_ATTEMPTS = 3;

export interface AdoptRequest {
  readonly paths: readonly string[];
  readonly write: boolean;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

type InFile<Finding> = { readonly file: string } & Finding;

/** What `argsmith adopt --reporter json` prints. Fields may be added to it, and none may change. */
export interface AdoptReport {
  readonly version: 1;
  /** No error. Slips, and ladders that are left, are findings. */
  readonly ok: boolean;
  /** Whether the ladders have been replaced. */
  readonly written: boolean;
  readonly ladders: readonly InFile<ProvenLadder>[];
  readonly left: readonly InFile<LeftLadder>[];
  readonly slips: readonly InFile<FoundSlip>[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The user's own TypeScript files that the paths stand for: sorted, and each once. */
function findSources(cwd: string, paths: readonly string[]): { files: string[]; diagnostics: Diagnostic[] } {
  const reader = trackFiles(new Disk());
  const finder = createFinder(reader, cwd);
  const empty: Diagnostic[] = [];
  const files = paths.flatMap((argument) => {
    const found = finder.filesOf(argument).filter((file) => isTypeScriptFile(file.path) && finder.admits(file));
    const own = found.filter(({ path }) => !reader.summary(path)?.writer);
    if (own.length === 0) empty.push(aboutFile(resolve(cwd, argument), problem("nothing-to-adopt", argument)));
    return own.map(({ path }) => reader.realPath(path));
  });
  return { files: [...new Set(files)].sort(), diagnostics: [...finder.diagnostics, ...empty] };
}

/** Undefined if the file was saved meanwhile. */
async function adoptOnce(host: Host, path: string, write: boolean): Promise<Findings | undefined> {
  const reader = trackFiles(host.files);
  const bytes = reader.bytes(path) ?? Buffer.alloc(0);
  const { text, encoding } = decode(path, bytes);
  const source = { path, text };
  const config = configOf(reader, dirname(path));
  const format = (text: string): Promise<Formatted> =>
    host.format({ path, text, config, files: reader, blame: startOf(source) });
  let blank: Promise<Formatted> | undefined;
  const adoption: Adoption = await adoptFile(source, {
    environment: environmentOf(host, reader, config),
    format: async (text) => (await format(text)).text,
    printWidth: async () => (await (blank ??= format(""))).printWidth,
  });
  if (!write || adoption.text === text) return adoption.findings;
  return replaceFile(path, bytes, encode({ text: adoption.text, encoding }), true)
    ? adoption.findingsOnceWritten
    : undefined;
}

export async function adopt({ paths, write, onProgress }: AdoptRequest): Promise<AdoptReport> {
  const cwd = realPathOf(resolve(process.cwd()));
  const { files, diagnostics } = findSources(cwd, paths);
  const tools = new Tools();
  const host = tools.hostFor(new Disk());
  const found: InFile<Findings>[] = [];
  for (const [index, path] of files.entries()) {
    onProgress?.(index, files.length);
    try {
      let findings: Findings | undefined;
      for (let attempt = 0; !findings && attempt < MAX_ATTEMPTS; attempt++) {
        findings = await adoptOnce(attempt === 0 ? host : tools.hostFor(new Disk()), path, write);
      }
      if (findings) found.push({ file: relative(cwd, path), ...findings });
      else diagnostics.push(aboutFile(path, problem("file-keeps-changing", basename(path))));
    } catch (error) {
      diagnostics.push(diagnosticOf(error, path));
    }
  }
  await tools.close();

  const all = <Finding>(pick: (findings: Findings) => readonly Finding[]): InFile<Finding>[] =>
    found.flatMap((findings) => pick(findings).map((finding) => ({ file: findings.file, ...finding })));
  const errors = reportOf(cwd, [], diagnostics);
  return {
    version: 1,
    ok: errors.ok,
    written: write,
    ladders: all(({ ladders }) => ladders),
    left: all(({ left }) => left),
    slips: all(({ slips }) => slips),
    diagnostics: errors.diagnostics,
  };
}
