// Carries out a plan, and loses none of the user's work. Text may be replaced or deleted if argsmith wrote it itself, or
// if git has it. Any other text is saved aside before it is replaced, and a file that holds some is never deleted.
import { type Diagnostic, problem } from "../../base/diagnostics/diagnostics.js";
import { basename, dirname, entryOf, relative } from "../../base/paths.js";
import { withLineFeeds } from "../../base/source.js";
import { aboutFile, diagnosticOf } from "../../engine/errors.js";
import type { Plan, PlannedFile, SpecPlan } from "../../engine/plan.js";
import { fileText } from "../../engine/tracked-files.js";
import type { Orphan } from "../find/orphans.js";
import { textsInGit } from "../git/stored.js";
import { digestOf } from "../host/digest.js";
import type { Disk } from "../host/disk.js";
import { isReadOnly } from "../host/stat.js";
import type { Output } from "../report/types.js";
import { replaceFile, systemError, writeWhole } from "./write.js";

const textAt = (disk: Disk, path: string): string => withLineFeeds(fileText(disk, path) ?? "");

/** Whether those versions of a file hold all that a write replaces. Outside its regions, a file may differ from them. */
function hasReplacedParts(versions: readonly string[], { kind, before, after }: PlannedFile): boolean {
  const isIn = (part: string, version: string): boolean =>
    kind === "file" ? version === part : version.includes(part);
  const replaced = before?.parts.filter((part) => !after.parts.includes(part)) ?? [];
  return replaced.every((part) => versions.some((version) => isIn(part, version)));
}

/** The writes and deletions of one run. */
export class Changes {
  readonly made = new Map<string, Output>();
  /** The files that were left alone because someone saved them after the run had read them. */
  readonly savedMeanwhile = new Set<string>();

  constructor(
    /** The package in which copies are saved. */
    private readonly home: string,
    /** The cache's record of what argsmith wrote, by real path. */
    private readonly ownTexts: Map<string, readonly string[]>,
  ) {}

  /** An output that has been moved, as with its folder, is still argsmith's own. Call this before `write`. */
  followMoves(disk: Disk, outputs: readonly string[]): void {
    const vanished = new Set(
      [...this.ownTexts].flatMap(([path, digests]) => (disk.kind(path) === "missing" ? digests : [])),
    );
    if (vanished.size === 0) return;
    for (const path of outputs.map((path) => disk.realPath(path)).filter((path) => !this.ownTexts.has(path))) {
      const digest = digestOf(textAt(disk, path));
      if (vanished.has(digest)) this.ownTexts.set(path, [digest]);
    }
  }

  /** Gives the errors of writing, by spec. */
  write(disk: Disk, plan: Plan): Map<string, Diagnostic[]> {
    const edited = plan.flatMap(({ files }) => files).filter((file) => this.#mayLoseHandEdit(disk, file));
    const inGit = textsInGit(
      disk,
      edited.map(({ path }) => path),
    );
    const toCopy = new Set(edited.filter((file) => !hasReplacedParts(inGit.get(file.path)!, file)));
    return new Map(plan.map((specPlan) => [specPlan.spec, this.#writeOutputs(disk, specPlan, toCopy)]));
  }

  /** Gives a warning for each orphan that stays. */
  delete(disk: Disk, orphans: readonly Orphan[]): { errors: Diagnostic[]; warnings: Diagnostic[] } {
    const unknown = new Set(
      orphans.map(({ path }) => path).filter((path) => !this.#isOwn(disk, path, textAt(disk, path))),
    );
    const inGit = textsInGit(disk, [...unknown]);

    const [errors, warnings]: [Diagnostic[], Diagnostic[]] = [[], []];
    for (const orphan of orphans) {
      const { path, spec, isBuildCopy, isVendored } = orphan;
      const isOwn = !unknown.has(path);
      if (!isOwn && isBuildCopy) continue;
      const canBeHadAgain = isOwn || (!isVendored && inGit.get(path)!.includes(textAt(disk, path)));
      if (isReadOnly(path) || !canBeHadAgain) {
        const why = isReadOnly(path) ? "read-only" : isVendored ? "vendored" : "unknown";
        warnings.push(aboutFile(path, problem("orphan-kept", basename(path), relative(dirname(path), spec), why)));
        // So that later runs look at it again, also in a folder that git ignores.
        if (!this.ownTexts.has(disk.realPath(path))) this.ownTexts.set(disk.realPath(path), []);
        continue;
      }
      errors.push(...this.#attempt(path, () => this.#deleteFile(disk, orphan)));
    }
    return { errors, warnings };
  }

  #isOwn(disk: Disk, path: string, text: string): boolean {
    return this.ownTexts.get(disk.realPath(path))?.includes(digestOf(text)) ?? false;
  }

  #mayLoseHandEdit(disk: Disk, { path, before, after, dropsComments }: PlannedFile): boolean {
    const lost = before?.generated.filter((text) => text.trim() !== "" && !after.generated.includes(text)) ?? [];
    return dropsComments || !lost.every((text) => this.#isOwn(disk, path, text));
  }

  #writeOutputs(disk: Disk, { spec, files }: SpecPlan, toCopy: ReadonlySet<PlannedFile>): Diagnostic[] {
    const readOnly = files.filter(({ path, before, after }) => before && after !== before && isReadOnly(path));
    if (readOnly.length > 0)
      return readOnly.map(({ path }) => aboutFile(path, problem("read-only-file", basename(path))));
    return files.flatMap((file) => this.#attempt(file.path, () => this.#writeFile(disk, spec, file, toCopy.has(file))));
  }

  #writeFile(disk: Disk, spec: string, { path, kind, before, after }: PlannedFile, needsCopy: boolean): boolean {
    if (after !== before) {
      const savedAs = before && needsCopy && this.#saveAside(path, before.bytes);
      if (!replaceFile(path, before?.bytes, after.bytes, kind === "regions")) return false;
      disk.changed(path, after.bytes);
      this.made.set(path, { ...this.made.get(path), file: path, spec, status: "written", ...(savedAs && { savedAs }) });
    }
    this.ownTexts.set(disk.realPath(path), after.generated.map(digestOf));
    return true;
  }

  #deleteFile(disk: Disk, { path, spec }: Orphan): boolean {
    const bytes = disk.bytes(path);
    if (!bytes || disk.summary(path)?.writer !== spec || !replaceFile(path, bytes, undefined)) return false;
    disk.changed(path, undefined);
    this.made.set(path, { ...this.made.get(path), file: path, spec, status: "deleted" });
    return true;
  }

  /** `change` gives false if someone has saved the file meanwhile, and throws if the system refuses. */
  #attempt(path: string, change: () => boolean): Diagnostic[] {
    try {
      if (!change()) this.savedMeanwhile.add(path);
      return [];
    } catch (error) {
      return [diagnosticOf(error, path)];
    }
  }

  /** Gives the copy's path. It ends in `.txt` and is ignored by git, so that no compiler, linter or commit takes it up. */
  #saveAside(path: string, bytes: Uint8Array): string {
    const folder = entryOf(this.home, ".argsmith");
    const copy = entryOf(folder, `saved/${digestOf(bytes).replace(/\W|_/g, "").slice(0, 10)}/${basename(path)}.txt`);
    replaceFile(entryOf(folder, ".gitignore"), undefined, Buffer.from("*\n"));
    if (!writeWhole(copy, bytes, { flush: true })) throw systemError("The folder for a copy of it has vanished");
    return copy;
  }
}
