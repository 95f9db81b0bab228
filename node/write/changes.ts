import { withLineFeeds } from "../../base/source.js";
import { type Cache, saveAside } from "../cache/cache.js";
import type { Disk } from "../host/disk.js";
import { decodeLoosely } from "../../engine/encoding.js";
import type { Orphan } from "../find/orphans.js";
import type { PlannedFile } from "../../engine/plan.js";
import type { Output } from "../../engine/report.js";
import { digestOf } from "../host/digest.js";
import { replaceFile } from "./write.js";

/**
 * The writes and deletions of one run. Generated text that isn't known as argsmith's own is first saved aside. Each
 * method gives false if someone has saved the file meanwhile, and throws if the system refuses.
 */
export class Changes {
  readonly made = new Map<string, Output>();

  constructor(
    private readonly cacheFolder: string,
    private readonly own: Cache["own"],
  ) {}

  write(disk: Disk, spec: string, { path, kind, before, after }: PlannedFile): boolean {
    if (after !== before) {
      const lost = before?.generated.filter((text) => !after.generated.includes(text)) ?? [];
      const savedAs = before && this.#saveUnlessOwn(path, before.bytes, lost);
      if (!replaceFile(path, before?.bytes, after.bytes, kind === "regions")) return false;
      disk.changed(path, after.bytes);
      this.#note({ file: path, spec, status: "written" }, savedAs);
    }
    this.own.set(path, after.generated.map(digestOf));
    return true;
  }

  delete(disk: Disk, { path, spec }: Orphan): boolean {
    const bytes = disk.bytes(path);
    if (!bytes || disk.summary(path)?.writer !== spec) return false;
    const savedAs = this.#saveUnlessOwn(path, bytes, [withLineFeeds(decodeLoosely(bytes))]);
    if (!replaceFile(path, bytes, undefined)) return false;
    disk.changed(path, undefined);
    this.#note({ file: path, spec, status: "deleted" }, savedAs);
    this.own.delete(path);
    return true;
  }

  #saveUnlessOwn(path: string, bytes: Uint8Array, lost: readonly string[]): string | undefined {
    const isOwn = (text: string): boolean => text.trim() === "" || !!this.own.get(path)?.includes(digestOf(text));
    return lost.every(isOwn) ? undefined : saveAside(this.cacheFolder, path, bytes);
  }

  #note(output: Output, savedAs: string | undefined): void {
    this.made.set(output.file, { ...this.made.get(output.file), ...output, ...(savedAs && { savedAs }) });
  }
}
