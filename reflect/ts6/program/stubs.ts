// An answer uses few of a program's files: for a class of rxjs, 10 of its 200, and nothing of lib.dom.d.ts. So a file
// enters the program as a stub, which has only its imports, and is parsed when the checker first needs it. The stubs bring
// the same files into the program, in the same order, as the real texts would. The checker has only two ways into a file:
//
// - By an import. It asks the program for the file, which is parsed then and there.
// - By a global name, such as `Buffer` or `"node:fs"`. The checker merges all globals as it starts, so when it looks up
//   a name that a stub declares, those files are parsed and the work starts again with a new checker.
import { getOrAdd } from "../../../base/maps.js";
import type { Stub } from "../../../typescript/stub.js";
import { ts, type TS } from "../compiler.js";
import { collectImports, createChecker, hidden, ofNode, type Checker } from "../internals.js";

/** A target that reaches further than this is likely to need most globals, and each new start costs time. */
const MAX_RESTARTS = 5;

/** Nearly every answer uses these, so it saves a restart or two to parse at once what adds to them. */
const COMMON_GLOBALS = new Set(["Array", "ReadonlyArray", "String", "Object", "Function", "SymbolConstructor"]);

/** The stubs that have not been parsed yet. */
const stubs = new WeakMap<TS.SourceFile, Stub>();

export const isStub = (file: TS.SourceFile): boolean => stubs.has(file);
export const markAsStub = (file: TS.SourceFile, stub: Stub): void => void stubs.set(file, stub);

/** Thrown where a stub's imports aren't those of its file, as when this run adds one. The program must be made anew. */
export class WrongStub {
  constructor(readonly path: string) {}
}

/** Thrown through the checker when it looks up a global that these stubs declare. */
class MissingGlobals {
  constructor(readonly files: readonly TS.SourceFile[]) {}
}

/** Parses the real text of a stub's file. It gives undefined for a file that is gone, or is still being generated. */
export type ParseFile = (stub: TS.SourceFile) => TS.SourceFile | undefined;

const importsOf = (file: TS.SourceFile): string =>
  ofNode(file)
    .imports!.map(({ text }) => text)
    .join("\n");

/** Fills in the same object, since the program and the checker know a file by its identity. */
function complete(found: TS.SourceFile, options: TS.CompilerOptions, parse: ParseFile): void {
  // A package that is installed twice has one set of files, and the other redirects to them.
  const file = ofNode(found).redirectInfo?.redirectTarget ?? found;
  if (!stubs.has(file)) return;
  const parsed = parse(file);
  if (parsed) collectImports(parsed, options);
  if (!parsed || importsOf(parsed) !== importsOf(file)) throw new WrongStub(file.fileName);
  const { path, resolvedPath, originalFileName, packageJsonScope, packageJsonLocations } = ofNode(file);
  Object.assign(file, parsed, { path, resolvedPath, originalFileName, packageJsonScope, packageJsonLocations });
  // Every stub is a module, but a script has no module symbol, and binding it would leave the stub's in place.
  Object.assign(file, { symbol: undefined });
  stubs.delete(file);
  hidden.bindSourceFile(file, options);
}

/** Calls `listener` before each call of these methods of a table of symbols. */
function listen(
  table: object,
  methods: readonly (keyof Map<string, unknown>)[],
  listener: (name: string) => void,
): void {
  for (const method of methods) {
    const value = (...parts: [string]): unknown => {
      listener(parts[0]);
      return Reflect.apply(Map.prototype[method] as () => unknown, table, parts);
    };
    Object.defineProperty(table, method, { value, configurable: true });
  }
}

/** The names that each `declare global { … }` declares. Code in the block finds them there, and not among the globals. */
function globalBlocksOf(program: TS.Program): object[] {
  const blocks = program.getSourceFiles().flatMap((file) => {
    hidden.bindSourceFile(file, program.getCompilerOptions());
    return ofNode(file).moduleAugmentations!.map(({ parent }) => parent);
  });
  return blocks.flatMap(
    (block) => (block.flags & ts.NodeFlags.GlobalAugmentation && ofNode(block).symbol?.exports) || [],
  );
}

/** A checker that throws `MissingGlobals` rather than use a global of which it knows only a part. */
function watchedChecker(program: TS.Program, globalBlocks: readonly object[]): Checker {
  const declarers = new Map<string, TS.SourceFile[]>();
  for (const file of program.getSourceFiles()) {
    for (const name of stubs.get(file)?.globals ?? []) {
      getOrAdd(declarers, ts.escapeLeadingUnderscores(name) as string, () => []).push(file);
    }
  }
  const need = (names: readonly string[]): void => {
    const missing = names.flatMap((name) => declarers.get(name) ?? []);
    if (missing.length > 0) throw new MissingGlobals(missing);
  };

  // While it starts, the checker looks up each name that it merges, and then sets it. Only its other lookups count.
  let lookupsAtStart: string[] | undefined = [];
  const onLookup = (name: string): void => {
    if (declarers.has(name)) void (lookupsAtStart ? lookupsAtStart.push(name) : need([name]));
  };
  for (const block of globalBlocks) listen(block, ["get", "has"], onLookup);
  const checker = createChecker(program, (globals) => {
    listen(globals, ["get", "has"], onLookup);
    listen(globals, ["set"], (name) => lookupsAtStart?.at(-1) === name && lookupsAtStart.pop());
    listen(globals, ["forEach", "keys", "values", "entries", Symbol.iterator], () => need([...declarers.keys()]));
  });
  // Code in `declare module "fs" { global { … } }` sees what "fs" exports, with no lookup of "fs".
  const modules = program.getSourceFiles().flatMap((file) => ofNode(file).ambientModuleNames!);
  need([...lookupsAtStart, ...modules.map((name) => `"${name}"`)]);
  lookupsAtStart = undefined;
  return checker;
}

/** The program, as its checker and all other users must see it: `getSourceFile` never gives a stub. */
export function withoutStubs(program: TS.Program, parse: ParseFile, globalBlocks: readonly object[] = []): TS.Program {
  let checker: Checker | undefined;
  const whole: TS.Program = {
    ...program,
    getSourceFile(path) {
      const file = program.getSourceFile(path);
      if (file) complete(file, program.getCompilerOptions(), parse);
      return file;
    },
    getTypeChecker: () => (checker ??= watchedChecker(whole, globalBlocks)),
  };
  return whole;
}

/**
 * Runs `work` until it gets through without a missing global, so it must keep nothing from one attempt to the next.
 * `needsAllGlobals` is for a draft that declares globals, since its own declarations are reached by no lookup.
 */
export function retryingOnStubs<Result>(
  program: TS.Program,
  parse: ParseFile,
  needsAllGlobals: boolean,
  work: (program: TS.Program) => Result,
): Result {
  const withGlobals = program.getSourceFiles().filter((file) => stubs.get(file)?.globals.length);
  const isCommon = (file: TS.SourceFile): boolean => stubs.get(file)!.globals.some((name) => COMMON_GLOBALS.has(name));
  let missing: readonly TS.SourceFile[] = needsAllGlobals ? withGlobals : withGlobals.filter(isCommon);
  for (let restarts = 0; ; restarts++) {
    for (const file of missing) complete(file, program.getCompilerOptions(), parse);
    try {
      return work(withoutStubs(program, parse, globalBlocksOf(program)));
    } catch (error) {
      if (!(error instanceof MissingGlobals)) throw error;
      missing = restarts < MAX_RESTARTS ? error.files : [...error.files, ...withGlobals];
    }
  }
}
