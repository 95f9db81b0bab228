import { entryOf } from "../../base/paths.js";
import { stockMacroNames } from "../../engine/packages.js";
import { fileText } from "../../engine/tracked-files.js";
import { Disk } from "../host/disk.js";
import { stockMacroFolder } from "../host/installation.js";

export interface StockMacro {
  readonly name: string;
  /** The comment on its first line. */
  readonly summary: string;
  readonly text: string;
}

export function listStockMacros(): StockMacro[] {
  const disk = new Disk();
  return stockMacroNames(disk, stockMacroFolder).map((name) => {
    const text = fileText(disk, entryOf(stockMacroFolder, `${name}.args`)) ?? "";
    return { name, summary: /^\/\/ *(.*)/.exec(text)?.[1] ?? "", text };
  });
}
