import type { FileView, PartialDraft } from "../reflect/protocol/index.js";
import { basename, dirname, entryOf, isSpecFile, isTypeScriptFile, outputOf, specOf } from "../base/paths.js";
import type { Disk } from "../node/host/disk.js";
import { trackFiles, type TrackedFiles } from "./tracked-files.js";
import type { Job, Rounds } from "./rounds.js";

export interface Overlay {
  readonly view: FileView;
  /** Notes that `job` depends on all that the view has said about `path`. */
  charge(path: string, job: Job): void;
}

/** What the view needed in order to answer for one path. */
interface Account {
  readonly reader: TrackedFiles;
  readonly jobs: Set<Job>;
}

/** The disk as it will be after this run: with its outputs, and without orphans. It serves one round. */
export function createOverlay(disk: Disk, rounds: Pick<Rounds, "candidatesFor" | "named">): Overlay {
  const accounts = new Map<string, Account>();
  const accountOf = (path: string): Account => {
    if (!accounts.has(path)) accounts.set(path, { reader: trackFiles(disk), jobs: new Set() });
    return accounts.get(path)!;
  };

  /** `saved` where the file on disk, if there is one, stands as it is. */
  const generatedAt = (path: string): { text: string | PartialDraft | undefined } | "saved" => {
    const { reader, jobs } = accountOf(path);
    if (!isTypeScriptFile(path)) return "saved";
    // A workspace package is reached through a link, and an installed one is never generated.
    const real = path.includes("/node_modules/") ? entryOf(reader.realPath(dirname(path)), basename(path)) : path;
    if (real.includes("/node_modules/")) return "saved";
    const candidates = rounds.candidatesFor(reader, real);
    for (const job of candidates) {
      job.confirm();
      jobs.add(job);
    }
    for (const { expansion } of candidates) {
      if (expansion.kind === "failed") continue;
      const outputs = expansion.kind === "open" ? [expansion.partial, ...expansion.named] : expansion.drafts;
      const output = outputs.find(({ path }) => path === real);
      if (output) return { text: "wrappers" in output ? output : output.text };
    }
    const hasLastGoodOutput = candidates.some(({ expansion }) => expansion.kind === "failed");
    return reader.summary(real)?.writer && !hasLastGoodOutput ? { text: undefined } : "saved";
  };

  /** The ways from `folder` to the named outputs below it. */
  const namedBelow = (folder: string): string[] => {
    if (rounds.named.size === 0) return [];
    const { reader, jobs } = accountOf(folder);
    const prefix = entryOf(reader.realPath(folder), "");
    const paths = [...rounds.named.keys()].filter((path) => path.startsWith(prefix));
    for (const path of paths) for (const job of rounds.named.get(path)!) jobs.add(job);
    return paths.map((path) => path.slice(prefix.length));
  };

  const view: FileView = {
    read(path) {
      const generated = generatedAt(path);
      return generated === "saved" ? accountOf(path).reader.text(path) : generated.text;
    },
    isFile(path) {
      const generated = generatedAt(path);
      return generated === "saved" ? accountOf(path).reader.kind(path) === "file" : generated.text !== undefined;
    },
    isFolder: (path) => accountOf(path).reader.kind(path) === "folder" || namedBelow(path).length > 0,
    // A spec's output is listed without expanding the spec. If it has none, reading it says so.
    list(folder) {
      const [files, folders] = [new Set<string>(), new Set<string>()];
      for (const [name, { kind }] of accountOf(folder).reader.entries(folder)) {
        if (kind === "folder") folders.add(name);
        if (kind === "file") files.add(name).add(isSpecFile(name) ? outputOf(name) : name);
      }
      for (const way of namedBelow(folder)) (way.includes("/") ? folders : files).add(way.split("/")[0]!);
      return { files: [...files].sort(), folders: [...folders].sort() };
    },
    isSelfContained(path) {
      const { reader } = accountOf(path);
      const spec = specOf(path);
      return !rounds.named.has(path) && reader.isSelfContained(spec && reader.kind(spec) === "file" ? spec : path);
    },
    realPath: (path) => accountOf(path).reader.realPath(path),
  };

  return {
    view,
    charge(path, job) {
      const { reader, jobs } = accountOf(path);
      job.asked.add(path);
      for (const fact of reader.facts) job.reader.facts.add(fact);
      for (const used of jobs) job.uses.add(used);
    },
  };
}
