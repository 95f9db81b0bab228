// The state of writing the types of one signature or one property.
import { freeName } from "../../../typescript/names.js";
import { basename } from "../../../base/paths.js";
import { untagged } from "../../../base/import-tags.js";
import { ts, type TS } from "../compiler.js";
import type { WrittenTypes } from "./substitution.js";
import { firstNameable, refuse, type QueryContext } from "../queries/context.js";
import type { Checker } from "../internals.js";
import { nameOf } from "../imports/naming.js";

export interface Writer {
  readonly query: QueryContext;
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
export function writing<Result>(
  query: QueryContext,
  writtenTypes: WrittenTypes,
  work: (writer: Writer) => Result,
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
  const result = work({ query, checker: query.checker, reach: "names", writtenTypes, ...around, avoided, record });
  const hiding = [...record.given].filter((name) => record.taken.has(name));
  return hiding.length === 0 ? result : writing(query, writtenTypes, work, new Set([...avoided, ...hiding]));
}

export function declaring(writer: Writer, parameters: readonly TS.Symbol[]): Writer {
  if (parameters.length === 0) return writer;
  const declared = new Map(writer.declared);
  for (const parameter of parameters) {
    const isSibling = (name: string): boolean => name !== parameter.name && parameters.some((it) => it.name === name);
    const isTaken = (it: string): boolean =>
      writer.avoided.has(it) || isSibling(it) || [...declared.values()].includes(it);
    const name = freeName(parameter.name, isTaken);
    declared.set(parameter, name);
    writer.record.given.add(name);
  }
  return { ...writer, declared };
}

export function refuseUnnameable(symbol: TS.Symbol | undefined, fallback: string): never {
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName;
  const name = symbol && !symbol.name.startsWith("__") ? symbol.name : fallback;
  return refuse("unnameable-type", name, file ? basename(file) : "");
}

export function unfolding(writer: Writer, what: TS.Symbol | TS.Type, symbol: TS.Symbol | undefined): Writer {
  const isEndless = writer.unfolding.includes(what) || writer.unfolding.length > DEEPEST;
  if (isEndless || ++writer.record.unfoldings > MOST_UNFOLDINGS) refuseUnnameable(symbol, "(a type that holds itself)");
  return { ...writer, unfolding: [...writer.unfolding, what] };
}

/** The compiler tells a pending conditional type by its declaration, so a copy of one is not sure to pass for it. */
export function copyingPending(writer: Writer): void {
  const alias = writer.unfolding.map((it) => ("escapedName" in it ? it : it.aliasSymbol)).find(Boolean);
  if (!alias) return;
  if (writer.reach !== "anything") refuseUnnameable(alias, "");
  writer.record.isInexact = true;
}

export function nameIn(
  writer: Writer,
  symbol: TS.Symbol,
  meaning: TS.SymbolFlags,
  written?: TS.Identifier,
): string | undefined {
  const name = nameOf(writer.query, symbol, { meaning, written, deep: writer.reach === "anything" });
  if (name !== undefined && meaning !== ts.SymbolFlags.Value) writer.record.taken.add(untagged(name).split(".")[0]!);
  return name;
}

/**
 * A whole parameter, result or property type, in the plainest way that works. `throughTarget` gives a form such as
 * `Parameters<typeof f>[0]`, where there is one.
 */
export function writeWhole(
  writer: Writer,
  write: (writer: Writer) => string,
  throughTarget?: () => string | undefined,
  order: "target-first" | "structure-first" = "target-first",
): string {
  if (writer.reach !== "names" || writer.unfolding.length > 0) return write(writer);
  const within = (reach: Writer["reach"]) => (): string => {
    writer.record.unfoldings = 0;
    return write({ ...writer, reach });
  };
  const middle = [() => throughTarget?.(), within("structure")];
  return firstNameable([
    within("names"),
    ...(order === "target-first" ? middle : middle.reverse()),
    within("anything"),
  ]);
}
