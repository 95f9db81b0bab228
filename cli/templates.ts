import { listStockMacros } from "../node/commands/templates.js";
import { didYouMean } from "../base/diagnostics/catalogue/entry.js";
import { nearest } from "../base/nearest.js";

/** Lists the stock macros, or prints one. It throws for a name that is none of them. */
export function printTemplates(wanted: string | undefined): void {
  const templates = listStockMacros();
  const names = templates.map(({ name }) => name);
  if (wanted === undefined) {
    const width = Math.max(...names.map((name) => name.length));
    process.stdout.write(templates.map(({ name, summary }) => `${name.padEnd(width)}  ${summary}\n`).join(""));
    return;
  }
  const template = templates.find(({ name }) => name === wanted);
  const fix = didYouMean(nearest(wanted, names)) ?? `The stock macros are ${names.join(", ")}.`;
  if (!template) throw new Error(`There is no stock macro \`${wanted}\`. ${fix}`);
  process.stdout.write(template.text);
}
