// The names under which a module exports a symbol.
import { isIdentifierName } from "../../../typescript/names.js";
import { ts, type TS } from "../compiler.js";
import type { Checker } from "../internals.js";
import { isModule, resolved } from "../symbols.js";

/** What to import, which may be `default` or `*`, and then the member of that to take. */
export type ExportPath = readonly [imported: string, member?: string];
type Table = Map<TS.Symbol, ExportPath[]>;

const exportTables = new WeakMap<Checker, Map<TS.Symbol, Table>>();

function tableOf(checker: Checker, module: TS.Symbol): Table {
  const tables = exportTables.get(checker) ?? new Map<TS.Symbol, Table>();
  exportTables.set(checker, tables);
  const known = tables.get(module);
  if (known) return known;
  const table: Table = new Map([[module, [["*"]]]]);
  tables.set(module, table);
  const add = (symbol: TS.Symbol, path: ExportPath): void =>
    void table.set(symbol, [...(table.get(symbol) ?? []), path]);
  const inner: [string, TS.Symbol][] = [];
  for (const exported of checker.getExportsOfModule(module)) {
    const symbol = resolved(checker, exported);
    if (!symbol || !isIdentifierName(exported.name) || exported.flags & ts.SymbolFlags.ClassMember) continue;
    add(symbol, [exported.name]);
    if (isModule(symbol) && exported.name !== "default") inner.push([exported.name, symbol]);
  }
  // `export = Client`
  const whole = resolved(checker, checker.resolveExternalModuleSymbol(module));
  if (whole && !table.has(whole)) add(whole, [isModule(whole) ? "*" : "default"]);
  // `export * as shapes from "./shapes.js"`
  for (const [name, namespace] of inner) {
    for (const [symbol, paths] of [...tableOf(checker, namespace)]) {
      for (const [first, second] of paths) if (first !== "*" && second === undefined) add(symbol, [name, first]);
    }
  }
  return table;
}

/** Words that may name an export, but mean something else where a type begins. */
const TYPE_KEYWORDS = new Set(
  "any asserts bigint boolean infer keyof never number object readonly string symbol undefined unique unknown".split(
    " ",
  ),
);

export const isTypeKeyword = (name: string): boolean => TYPE_KEYWORDS.has(name);

/** The best way to `symbol`: one that can be written as it is, then a direct one, then one under its own name. */
export function exportPathOf(checker: Checker, module: TS.Symbol, symbol: TS.Symbol): ExportPath | undefined {
  const cost = ([imported, member]: ExportPath): number =>
    (isTypeKeyword(imported) ? 8 : 0) +
    (member === undefined ? 0 : 4) +
    (imported === "default" ? 2 : 0) +
    ((member ?? imported) === symbol.name ? 0 : 1);
  return tableOf(checker, module)
    .get(symbol)
    ?.toSorted((a, b) => cost(a) - cost(b))[0];
}
