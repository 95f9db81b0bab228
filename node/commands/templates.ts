import { entryOf, isSpecFile } from "../../base/paths.js";
import { Disk } from "../host/disk.js";
import { ownPackage } from "../../engine/packages.js";
import { trackFiles, type TrackedFiles } from "../../engine/tracked-files.js";

const FOLDER = entryOf(ownPackage, "templates");

export function stockMacroNames(reader: TrackedFiles): string[] {
  const files = [...reader.entries(FOLDER).keys()].filter(isSpecFile);
  return files.map((file) => file.replace(/\.args$/, "")).sort();
}

export function stockMacroPath(reader: TrackedFiles, name: string): string | undefined {
  return stockMacroNames(reader).includes(name) ? entryOf(FOLDER, `${name}.args`) : undefined;
}

export interface Template {
  readonly name: string;
  /** The comment on its first line. */
  readonly summary: string;
  readonly text: string;
}

export function listTemplates(): Template[] {
  const reader = trackFiles(new Disk());
  return stockMacroNames(reader).map((name) => {
    const text = reader.text(stockMacroPath(reader, name)!) ?? "";
    return { name, summary: /^\/\/ *(.*)/.exec(text)?.[1] ?? "", text };
  });
}
