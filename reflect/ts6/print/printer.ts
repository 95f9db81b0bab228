// The state of writing the types of one signature or one property.
import { untagged } from "../../../base/import-tags.js";
import { basename } from "../../../base/paths.js";
import { freeName } from "../../../typescript/names.js";
import { ts, type TS } from "../compiler.js";
import { nameOf } from "../imports/naming.js";
import type { Site } from "../imports/site.js";
import type { Checker } from "../internals.js";
import { attempt, Refusal, refuse } from "../refusal.js";
import type { WrittenTypes } from "./substitution.js";

export interface Printer {
  readonly site: Site;
  readonly checker: Checker;
  /**
   * How far to go for a type that isn't exported. `names` writes out aliases, and `structure` interfaces and classes too.
   * `anything` also takes a path into a package, and a copy of a type that the compiler may not see as the same.
   */
  readonly reach: "names" | "structure" | "anything";
  /** The type arguments of the target, as written. */
  readonly writtenTypes: WrittenTypes;
  /** The type parameters that the text declares around this point. */
  readonly declared: ReadonlyMap<TS.Symbol, string>;
  /** The parameters that the text declares around this point, which `typeof` may name. */
  readonly parameters: ReadonlySet<TS.Declaration>;
  /** What is being written out around this point, so that recursion is noticed. */
  readonly unfolding: readonly (TS.Symbol | TS.Type)[];
  /** Names that no type parameter may take. */
  readonly avoided: ReadonlySet<string>;
  readonly record: {
    /** The names that the text takes from outside, and those that it declares. */
    readonly taken: Set<string>;
    readonly given: Set<string>;
    readonly queried: Set<string>;
    unfoldings: number;
    isInexact: boolean;
  };
}

/** Writing out can double at each level, and nobody would read the result. */
const [DEEPEST, MOST_UNFOLDINGS] = [40, 5000];

/** Writes once, and again with other names if a type parameter would hide a name that the text needs. */
export function withPrinter<Result>(
  site: Site,
  writtenTypes: WrittenTypes,
  work: (printer: Printer) => Result,
  avoided: ReadonlySet<string> = new Set(),
): Result {
  const record = {
    taken: new Set<string>(),
    given: new Set<string>(),
    queried: new Set<string>(),
    unfoldings: 0,
    isInexact: false,
  };
  const around = { declared: new Map(), parameters: new Set<TS.Declaration>(), unfolding: [] };
  const result = work({ site, checker: site.checker, reach: "names", writtenTypes, ...around, avoided, record });
  const hiding = [...record.given].filter((name) => record.taken.has(name));
  return hiding.length === 0 ? result : withPrinter(site, writtenTypes, work, new Set([...avoided, ...hiding]));
}

export function declaring(printer: Printer, parameters: readonly TS.Symbol[]): Printer {
  if (parameters.length === 0) return printer;
  const declared = new Map(printer.declared);
  for (const parameter of parameters) {
    const isSibling = (name: string): boolean => name !== parameter.name && parameters.some((it) => it.name === name);
    const isTaken = (it: string): boolean =>
      printer.avoided.has(it) || isSibling(it) || [...declared.values()].includes(it);
    const name = freeName(parameter.name, isTaken);
    declared.set(parameter, name);
    printer.record.given.add(name);
  }
  return { ...printer, declared };
}

export function refuseUnnameable(symbol: TS.Symbol | undefined, fallback: string): never {
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
  const name = symbol && !symbol.name.startsWith("__") ? symbol.name : fallback;
  return refuse("unnameable-type", name, file ? basename(file) : "");
}

export function unfolding(printer: Printer, what: TS.Symbol | TS.Type, symbol: TS.Symbol | undefined): Printer {
  const isEndless = printer.unfolding.includes(what) || printer.unfolding.length > DEEPEST;
  if (isEndless || ++printer.record.unfoldings > MOST_UNFOLDINGS)
    refuseUnnameable(symbol, "(a type that holds itself)");
  return { ...printer, unfolding: [...printer.unfolding, what] };
}

/** The compiler tells a pending conditional type by its declaration, so a copy of one is not sure to pass for it. */
export function copyingPending(printer: Printer): void {
  const alias = printer.unfolding.map((it) => ("escapedName" in it ? it : it.aliasSymbol)).find(Boolean);
  if (!alias) return;
  if (printer.reach !== "anything") refuseUnnameable(alias, "");
  printer.record.isInexact = true;
}

export function nameIn(
  printer: Printer,
  symbol: TS.Symbol,
  meaning: TS.SymbolFlags,
  written?: TS.Identifier,
): string | undefined {
  const name = nameOf(printer.site, symbol, { meaning, written, deep: printer.reach === "anything" });
  if (name !== undefined && meaning !== ts.SymbolFlags.Value) printer.record.taken.add(untagged(name).split(".")[0]!);
  return name;
}

/**
 * A whole parameter, result or property type, in the plainest way that works. `throughTarget` gives a form such as
 * `Parameters<typeof f>[0]`, where there is one.
 */
export function printWhole(
  printer: Printer,
  write: (printer: Printer) => string,
  throughTarget?: () => string | undefined,
  order: "target-first" | "structure-first" = "target-first",
): string {
  if (printer.reach !== "names" || printer.unfolding.length > 0) return write(printer);
  const within = (reach: Printer["reach"]) => (): string => {
    printer.record.unfoldings = 0;
    return write({ ...printer, reach });
  };
  const middle = [() => throughTarget?.(), within("structure")];
  return firstNameable([
    within("names"),
    ...(order === "target-first" ? middle : middle.reverse()),
    within("anything"),
  ]);
}

/** The first way that isn't refused for want of a name. If all are, the first refusal stands. */
export function firstNameable<Result>(ways: readonly (() => Result | undefined)[]): Result {
  let first: Refusal | undefined;
  for (const way of ways) {
    const result = attempt(way);
    if (result instanceof Refusal) {
      if (result.problem.code !== "unnameable-type") throw result;
      first ??= result;
    } else if (result !== undefined) return result;
  }
  throw first;
}
