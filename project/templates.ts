import { entryOf, isSpecFile } from "../spec/paths.js";
import { Disk } from "./disk.js";
import { ownPackage } from "./packages.js";
import { createReader, type Reader } from "./reader.js";

const FOLDER = entryOf(ownPackage, "templates");

export function stockMacroNames(reader: Reader): string[] {
  const files = [...reader.entries(FOLDER).keys()].filter(isSpecFile);
  return files.map((file) => file.replace(/\.args$/, "")).sort();
}

export function stockMacroPath(reader: Reader, name: string): string | undefined {
  return stockMacroNames(reader).includes(name) ? entryOf(FOLDER, `${name}.args`) : undefined;
}

export interface Template {
  readonly name: string;
  /** The comment on its first line. */
  readonly summary: string;
  readonly text: string;
}

export function listTemplates(): Template[] {
  const reader = createReader(new Disk());
  return stockMacroNames(reader).map((name) => {
    const text = reader.text(stockMacroPath(reader, name)!) ?? "";
    return { name, summary: /^\/\/ *(.*)/.exec(text)?.[1] ?? "", text };
  });
}
