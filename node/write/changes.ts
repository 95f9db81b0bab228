import fs from "node:fs";
import { tmpdir } from "node:os";
import type { Diagnostic } from "../../base/diagnostics/diagnostics.js";
import { basename, entryOf, resolve } from "../../base/paths.js";
import { withLineFeeds } from "../../base/source.js";
import { decodeLoosely } from "../../engine/encoding.js";
import { diagnosticOf } from "../../engine/errors.js";
import type { SpecPlan } from "../../engine/plan.js";
import type { Orphan } from "../find/orphans.js";
import { digestOf } from "../host/digest.js";
import type { Disk } from "../host/disk.js";
import type { Output } from "../report/types.js";
import { replaceFile, writeWhole } from "./write.js";

/** The writes and deletions of one run. Generated text that isn't known as argsmith's own is first saved aside. */
export class Changes {
  readonly made = new Map<string, Output>();
  /** The files that were left alone because someone saved them after the run had read them. */
  readonly savedMeanwhile = new Set<string>();

  constructor(
    private readonly home: string,
    private readonly ownTexts: Map<string, readonly string[]>,
  ) {}

  /** Gives an error for each file that the system refuses to write. */
  write(disk: Disk, { spec, files }: SpecPlan): Diagnostic[] {
    return files.flatMap(({ path, kind, before, after }) =>
      this.#attempt(path, () => {
        if (after !== before) {
          const lost = before?.generated.filter((text) => !after.generated.includes(text)) ?? [];
          const savedAs = before && this.#saveUnlessOwn(path, before.bytes, lost);
          if (!replaceFile(path, before?.bytes, after.bytes, kind === "regions")) return false;
          disk.changed(path, after.bytes);
          this.#note({ file: path, spec, status: "written" }, savedAs);
        }
        this.ownTexts.set(path, after.generated.map(digestOf));
        return true;
      }),
    );
  }

  delete(disk: Disk, orphans: readonly Orphan[]): Diagnostic[] {
    return orphans.flatMap(({ path, spec }) =>
      this.#attempt(path, () => {
        const bytes = disk.bytes(path);
        if (!bytes || disk.summary(path)?.writer !== spec) return false;
        const savedAs = this.#saveUnlessOwn(path, bytes, [withLineFeeds(decodeLoosely(bytes))]);
        if (!replaceFile(path, bytes, undefined)) return false;
        disk.changed(path, undefined);
        this.#note({ file: path, spec, status: "deleted" }, savedAs);
        this.ownTexts.delete(path);
        return true;
      }),
    );
  }

  #attempt(path: string, change: () => boolean): Diagnostic[] {
    try {
      if (!change()) this.savedMeanwhile.add(path);
      return [];
    } catch (error) {
      return [diagnosticOf(error, path)];
    }
  }

  #saveUnlessOwn(path: string, bytes: Uint8Array, lost: readonly string[]): string | undefined {
    const isOwn = (text: string): boolean => text.trim() === "" || !!this.ownTexts.get(path)?.includes(digestOf(text));
    if (lost.every(isOwn)) return undefined;
    const name = `${digestOf(bytes).replace(/\W|_/g, "").slice(0, 10)}/${basename(path)}`;
    try {
      const copy = entryOf(this.home, `node_modules/.cache/argsmith/saved/${name}`);
      if (writeWhole(copy, bytes)) return copy;
    } catch {
      // The cache's folder is read-only.
    }
    const copy = resolve(fs.mkdtempSync(resolve(process.cwd(), tmpdir(), "argsmith-saved-")), basename(path));
    fs.writeFileSync(copy, bytes);
    return copy;
  }

  #note(output: Output, savedAs: string | undefined): void {
    this.made.set(output.file, { ...this.made.get(output.file), ...output, ...(savedAs && { savedAs }) });
  }
}
