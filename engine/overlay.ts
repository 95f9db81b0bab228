// The files as they will be after this run: with the outputs that it will write, and without orphans. The compiler reads
// through this, so a spec that forwards to another spec's output is right after one run from a clean tree.
import { getOrAdd } from "../base/maps.js";
import { basename, dirname, entryOf, isSpecFile, isTypeScriptFile, outputOf, specOf } from "../base/paths.js";
import type { FileView, PartialDraft } from "../reflect/protocol/index.js";
import { stubOf } from "../typescript/stub.js";
import type { Job, Jobs } from "./jobs.js";
import { type TrackedFiles, trackFiles } from "./tracked-files.js";

export interface Overlay {
  readonly view: FileView;
  /** Makes `job` depend on all that the view has said about `path`. */
  addDependency(job: Job, path: string): void;
}

/** What the view used in order to answer for one path. */
interface Lookup {
  readonly files: TrackedFiles;
  readonly writers: Set<Job>;
}

/** An overlay serves one round, since the next one has other drafts. */
export function createOverlay(jobs: Jobs): Overlay {
  const lookups = new Map<string, Lookup>();
  const lookupOf = (path: string): Lookup =>
    getOrAdd(lookups, path, () => ({ files: trackFiles(jobs.host.files), writers: new Set<Job>() }));

  /** Undefined where this run leaves the path as it is. An orphan has no `text`. */
  const changeAt = (path: string): { readonly text?: string | PartialDraft } | undefined => {
    if (!isTypeScriptFile(path)) return undefined;
    const { files, writers } = lookupOf(path);
    // A workspace package is reached through a link in `node_modules`. An installed package is never generated.
    const real = path.includes("/node_modules/") ? entryOf(files.realPath(dirname(path)), basename(path)) : path;
    if (real.includes("/node_modules/")) return undefined;
    const candidates = jobs.possibleWriters(files, real);
    for (const job of candidates) writers.add(job);
    const sound = candidates.filter((job) => !job.hasFailed && job.syntaxErrors().length === 0);
    for (const { expansion, drafts } of sound) {
      const isIt = (draft: { readonly path: string }): boolean => draft.path === real;
      const text = expansion.queries.find(isIt) ?? drafts.find(isIt)?.text;
      if (text !== undefined) return { text };
    }
    // A spec with an error keeps its last good output.
    return files.summary(real)?.writer && sound.length === candidates.length ? {} : undefined;
  };

  /** The ways from `folder` to the `@expand … to "PATH"` files below it. */
  const namedOutputsBelow = (folder: string): string[] => {
    if (jobs.namedOutputs.size === 0) return [];
    const { files, writers } = lookupOf(folder);
    const prefix = entryOf(files.realPath(folder), "");
    const paths = [...jobs.namedOutputs.keys()].filter((path) => path.startsWith(prefix));
    for (const path of paths) for (const job of jobs.namedOutputs.get(path)!) writers.add(job);
    return paths.map((path) => path.slice(prefix.length));
  };

  const view: FileView = {
    read(path) {
      const change = changeAt(path);
      return change ? change.text : lookupOf(path).files.text(path);
    },
    isFile(path) {
      const change = changeAt(path);
      return change ? change.text !== undefined : lookupOf(path).files.kind(path) === "file";
    },
    isFolder: (path) => lookupOf(path).files.kind(path) === "folder" || namedOutputsBelow(path).length > 0,
    // `a.gen.ts` is listed beside `a.args` without expanding the spec. If it writes nothing, `read` says so.
    list(folder) {
      const [files, folders] = [new Set<string>(), new Set<string>()];
      for (const [name, { kind }] of lookupOf(folder).files.entries(folder)) {
        if (kind === "folder") folders.add(name);
        if (kind === "file") files.add(name).add(isSpecFile(name) ? outputOf(name) : name);
      }
      for (const way of namedOutputsBelow(folder)) (way.includes("/") ? folders : files).add(way.split("/")[0]!);
      return { files: [...files].sort(), folders: [...folders].sort() };
    },
    // Expanding every spec for its stub would be slow, so one that isn't being built is judged by its last output. Should
    // a later run change that output's stub, the specs that used it are built again. Without a stub, the compiler calls `read`.
    stub(path) {
      if (jobs.namedOutputs.has(path)) return undefined;
      const { files } = lookupOf(path);
      const saved = files.stub(path);
      // Not read through `files`, or each edit to the file would count, and not only one that changes its stub.
      const writer = jobs.host.files.summary(path)?.writer;
      const job = jobs.ifStarted(specOf(path)) ?? jobs.ifStarted(writer ?? path);
      if (!job) return writer !== undefined && files.kind(writer) === "missing" ? undefined : saved;
      if (job.hasFailed) return saved;
      const draft = job.drafts.find((draft) => draft.path === path);
      return draft && stubOf(path, draft.text);
    },
    realPath: (path) => lookupOf(path).files.realPath(path),
  };

  return {
    view,
    addDependency(job, path) {
      const { files, writers } = lookupOf(path);
      job.pathsSeen.add(path);
      for (const read of files.reads) job.files.reads.add(read);
      for (const writer of writers) job.dependencies.add(writer);
    },
  };
}
