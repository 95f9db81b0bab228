// The state of printing the types of one signature or one property, and the order in which ways to print are tried.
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
   * What may be done for a type that isn't exported. At `aliases`, an alias is replaced by its definition, and at
   * `interfaces` an interface or a class too. `anything` also imports from a path inside a package, and accepts a
   * copy that the compiler may not take for the original.
   */
  readonly level: "aliases" | "interfaces" | "anything";
  /** The type arguments of the target, as the user wrote them. */
  readonly writtenTypes: WrittenTypes;
  /** The type parameters that the printed text declares around this point, with their printed names. */
  readonly declared: ReadonlyMap<TS.Symbol, string>;
  /** The parameters that the printed text declares around this point, which `typeof` may name. */
  readonly parameters: ReadonlySet<TS.Declaration>;
  /** The types whose definitions are being written out around this point. Meeting one again means that it is recursive. */
  readonly inlined: readonly (TS.Symbol | TS.Type)[];
  /** Names that no type parameter may take. */
  readonly avoided: ReadonlySet<string>;
  /** What is noted while printing. All the printers for one signature share it. */
  readonly record: {
    /** The type names that the text takes from outside. */
    readonly used: Set<string>;
    /** The names of the type parameters that the text declares. */
    readonly declared: Set<string>;
    /** The parameters that the text names after `typeof`. */
    readonly queried: Set<string>;
    inlinings: number;
    isInexact: boolean;
  };
}

/** Writing out definitions can double the text at each level, and nobody would read the result. */
const [DEEPEST, MOST_INLININGS] = [40, 5000];

/** Runs `work`, and again with `T` renamed if the text declares a type parameter `T` and also needs an outer `T`. */
export function withPrinter<Result>(
  site: Site,
  writtenTypes: WrittenTypes,
  work: (printer: Printer) => Result,
  avoided: ReadonlySet<string> = new Set(),
): Result {
  const record: Printer["record"] = {
    used: new Set(),
    declared: new Set(),
    queried: new Set(),
    inlinings: 0,
    isInexact: false,
  };
  const around = { declared: new Map(), parameters: new Set<TS.Declaration>(), inlined: [] };
  const result = work({ site, checker: site.checker, level: "aliases", writtenTypes, ...around, avoided, record });
  const hiding = [...record.declared].filter((name) => record.used.has(name));
  return hiding.length === 0 ? result : withPrinter(site, writtenTypes, work, new Set([...avoided, ...hiding]));
}

/** A printer for text in which these type parameters are declared. Each gets a name that hides no other. */
export function declaring(printer: Printer, parameters: readonly TS.Symbol[]): Printer {
  if (parameters.length === 0) return printer;
  const declared = new Map(printer.declared);
  for (const parameter of parameters) {
    const isSibling = (name: string): boolean => name !== parameter.name && parameters.some((it) => it.name === name);
    const isTaken = (it: string): boolean =>
      printer.avoided.has(it) || isSibling(it) || [...declared.values()].includes(it);
    const name = freeName(parameter.name, isTaken);
    declared.set(parameter, name);
    printer.record.declared.add(name);
  }
  return { ...printer, declared };
}

export function refuseUnnameable(symbol: TS.Symbol | undefined, fallback = "(an anonymous type)"): never {
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
  const name = symbol && !symbol.name.startsWith("__") ? symbol.name : fallback;
  return refuse("unnameable-type", name, file ? basename(file) : "");
}

/** A printer for the definition of `what`. `symbol` is blamed if that definition has no end. */
export function inlining(printer: Printer, what: TS.Symbol | TS.Type, symbol: TS.Symbol | undefined): Printer {
  const isEndless = printer.inlined.includes(what) || printer.inlined.length > DEEPEST;
  if (isEndless || ++printer.record.inlinings > MOST_INLININGS) refuseUnnameable(symbol, "(a type that holds itself)");
  return { ...printer, inlined: [...printer.inlined, what] };
}

/** How the output can refer to `symbol`, if it can. `written` is where the target's author refers to it. */
export function nameIn(
  printer: Printer,
  symbol: TS.Symbol,
  meaning: TS.SymbolFlags,
  written?: TS.Identifier,
): string | undefined {
  const name = nameOf(printer.site, symbol, { meaning, written, deep: printer.level === "anything" });
  if (name !== undefined && meaning !== ts.SymbolFlags.Value) printer.record.used.add(untagged(name).split(".")[0]!);
  return name;
}

/** The text of the first way that isn't refused for want of a name. If all are, the first refusal is thrown. */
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

/**
 * A whole parameter, result or property type, in the plainest way that works. `throughTarget` gives a form such as
 * `Parameters<typeof f>[0]`, where there is one.
 */
export function printWhole(
  printer: Printer,
  print: (printer: Printer) => string,
  throughTarget?: () => string | undefined,
  order: "target-first" | "structure-first" = "target-first",
): string {
  if (printer.level !== "aliases" || printer.inlined.length > 0) return print(printer);
  const at = (level: Printer["level"]) => (): string => {
    printer.record.inlinings = 0;
    return print({ ...printer, level });
  };
  const middle = [() => throughTarget?.(), at("interfaces")];
  return firstNameable([at("aliases"), ...(order === "target-first" ? middle : middle.reverse()), at("anything")]);
}
