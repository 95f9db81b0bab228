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
   * What may be done for a type that has no public name. At `aliases`, an alias is replaced by its definition, and at
   * `interfaces` an interface or a class too. `anything` imports it from a path inside its package, or declares a copy
   * in the output, and accepts text that the compiler may not take for the original.
   */
  readonly level: "aliases" | "interfaces" | "anything";
  /** The type arguments of the target, as the user wrote them. */
  readonly writtenTypes: WrittenTypes;
  /** The type parameters that the printed text declares around this point, with their printed names. */
  readonly declared: ReadonlyMap<TS.Symbol, string>;
  /** The parameters that the printed text declares around this point, by name. They decide what `typeof x` means. */
  readonly parameters: ReadonlyMap<string, TS.Declaration | undefined>;
  /** The types whose definitions are being written out around this point. Meeting one again means that it is recursive. */
  readonly inlined: readonly (TS.Symbol | TS.Type)[];
  /** The types that are being printed from the checker's view around this point, named or not. */
  readonly enclosing: readonly TS.Type[];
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
    /** The compiler may not take the text for the original type, so the wrapper casts its target. */
    isInexact: boolean;
    /** The text uses a copy that holds an `infer`. The compiler seldom sees that such a copy and its original agree. */
    copiesInfer: boolean;
  };
}

// Writing out definitions can double the text at each level, and nobody would read the result.
const DEEPEST = 40;
const MOST_INLININGS = 5000;

/** A type that is longer than this when written out reads better under a name. */
const LONGEST_INLINED = 500;

export const ENDLESS = "(a type that holds itself)";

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
    copiesInfer: false,
  };
  const around = { declared: new Map(), parameters: new Map(), inlined: [], enclosing: [] };
  const result = work({ site, checker: site.checker, level: "aliases", writtenTypes, ...around, avoided, record });
  const hiding = [...record.declared].filter((name) => record.used.has(name));
  return hiding.length === 0 ? result : withPrinter(site, writtenTypes, work, new Set([...avoided, ...hiding]));
}

/** A printer for text in which these type parameters and parameters are declared. No type parameter hides another. */
export function declaring(
  printer: Printer,
  typeParameters: readonly { readonly symbol: TS.Symbol }[],
  parameters: readonly { readonly name: string; readonly declaration?: TS.Declaration | undefined }[] = [],
): Printer {
  const declared = new Map(printer.declared);
  for (const { symbol } of typeParameters) {
    const isSibling = (name: string): boolean =>
      name !== symbol.name && typeParameters.some((it) => it.symbol.name === name);
    const name = freeName(
      symbol.name,
      (it) => printer.avoided.has(it) || isSibling(it) || [...declared.values()].includes(it),
    );
    declared.set(symbol, name);
    printer.record.declared.add(name);
  }
  const named = parameters.map(({ name, declaration }) => [name, declaration] as const);
  return { ...printer, declared, parameters: new Map([...printer.parameters, ...named]) };
}

export function refuseUnnameable(symbol: TS.Symbol | undefined, fallback = "(an anonymous type)"): never {
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
  const name = symbol && !symbol.name.startsWith("__") ? symbol.name : fallback;
  return refuse("unnameable-type", name, file ? basename(file) : "");
}

/** A printer for the definition of `what`. `symbol` is blamed if that definition has no end. */
export function inlining(printer: Printer, what: TS.Symbol | TS.Type, symbol: TS.Symbol | undefined): Printer {
  const isEndless = printer.inlined.includes(what) || printer.inlined.length > DEEPEST;
  // Each definition adds a character at least, so one that will be too long is given up early.
  const most = printer.level === "anything" ? MOST_INLININGS : LONGEST_INLINED;
  if (isEndless || ++printer.record.inlinings > most) refuseUnnameable(symbol, ENDLESS);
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
  if (name === undefined) return undefined;
  const first = untagged(name).split(".")[0]!;
  if (meaning !== ts.SymbolFlags.Value) printer.record.used.add(first);
  // In `(defaults: typeof defaults) => void`, the name would mean the parameter.
  return meaning === ts.SymbolFlags.Value && printer.parameters.has(first) ? undefined : name;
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
 * `Parameters<typeof f>[0]`, where there is one. It is asked once more at the end, when a clumsy form will do too.
 * `order` says when it is first asked: before an interface is written out, after that, or only at the end.
 */
export function printWhole(
  printer: Printer,
  print: (printer: Printer) => string,
  throughTarget?: (isLastResort: boolean) => string | undefined,
  order: "target-first" | "structure-first" | "target-last" = "target-first",
): string {
  if (printer.level !== "aliases" || printer.inlined.length > 0) return print(printer);
  const { record } = printer;
  const at = (level: Printer["level"]) => (): string | undefined => {
    record.inlinings = 0;
    const text = print({ ...printer, level });
    const isTooLong = level !== "anything" && record.inlinings > 0 && untagged(text).length > LONGEST_INLINED;
    return isTooLong ? undefined : text;
  };
  const last = (): string | undefined => throughTarget?.(true);
  const copied = (): string | undefined => {
    const { isInexact } = record;
    record.copiesInfer = false;
    const text = at("anything")();
    const exact = record.copiesInfer ? last() : undefined;
    if (exact) record.isInexact = isInexact;
    return exact ?? text;
  };
  const ways = [at("aliases"), at("interfaces"), copied, last];
  if (order !== "target-last") ways.splice(order === "target-first" ? 1 : 2, 0, () => throughTarget?.(false));
  return firstNameable(ways);
}
