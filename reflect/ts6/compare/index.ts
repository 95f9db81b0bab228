// Answers `adopt --forwarders`: compiles the files that share a tsconfig together, and compares each forwarder in them.
import { getOrAdd } from "../../../base/maps.js";
import type { Comparison, Difference, ForwarderFile, ForwarderSite } from "../../protocol/forwarders.js";
import type { FileView } from "../../protocol/index.js";
import type { TS } from "../compiler.js";
import type { Compilation, Project } from "../program/program.js";
import { Tsconfigs, type Tsconfig } from "../program/tsconfig.js";
import { compareAccessor, compareFunction } from "./forwarder.js";
import { callsItself, isAlias, isMeantToDiffer, unresolvedNameIn, usesPlatform } from "./intent.js";
import { wrapperClasses, type WrapperClass } from "./wrapper-classes.js";
import { pairAt, type Pair } from "./pair.js";

/** The call no longer compiles, or only by way of a cast. Nobody means that. */
const breaksCall = (it: Difference): boolean => it.kind === "surplus" || (it.kind === "dropped" && it.isRequired);

/**
 * `parseUser(text)` calls `parse(text)` and is narrower on purpose. So a function is only held to its target if it
 * has the target's name or its parameters' names, or stands in a class that forwards several others to that object.
 */
function compare(pair: Pair, wrapper: WrapperClass | undefined): Comparison {
  const isPlatform = usesPlatform(pair);
  const isOnlyAUse = callsItself(pair) || (isPlatform && !pair.sharesName);
  const compared = !isOnlyAUse && (pair.isAccessor ? compareAccessor(pair) : compareFunction(pair));
  if (!compared) return { kind: "unrelated" };
  const isMirror = (pair.sharesName || wrapper !== undefined || isAlias(pair)) && !isPlatform && !isMeantToDiffer(pair);
  const { differences } = compared;
  if (differences.length > 0 && !isMirror && (isPlatform || !differences.some(breaksCall)))
    return { kind: "unrelated" };
  // A type that can't be resolved is `any` to the compiler, and so seems to match every other.
  const name = differences.length > 0 ? undefined : unresolvedNameIn(pair);
  if (name !== undefined) return { kind: "unresolved", name };
  const declaration = pair.target.symbol?.valueDeclaration;
  const file = declaration?.getSourceFile();
  const target = file && {
    path: file.fileName,
    line: file.getLineAndCharacterOfPosition(declaration!.getStart()).line + 1,
  };
  return { kind: "compared", isMirror, target, ...compared };
}

function compareFile(compilation: Compilation, file: TS.SourceFile, sites: readonly ForwarderSite[]): Comparison[] {
  const pairs = sites.map((site) => pairAt(compilation, file, site));
  const wrappers = wrapperClasses(pairs.filter((pair) => "callee" in pair));
  const hinted = new Set<WrapperClass>();
  return pairs.map((pair) => {
    if (!("callee" in pair)) return pair;
    const wrapper = wrappers.get(pair);
    const comparison = compare(pair, wrapper);
    if (comparison.kind !== "compared" || !wrapper || hinted.has(wrapper)) return comparison;
    hinted.add(wrapper);
    return { ...comparison, lacking: wrapper.lacking };
  });
}

/** A broken tsconfig is no error here: on a bare checkout its `extends` is often missing, and the rest still serves. */
export function compareForwarders(
  projectFor: (tsconfig: Tsconfig) => Project,
  files: readonly ForwarderFile[],
  view: FileView,
): Comparison[][] {
  const tsconfigs = new Tsconfigs(view);
  const groups = new Map<Tsconfig, ForwarderFile[]>();
  for (const file of files) getOrAdd(groups, tsconfigs.of(file.path, file.tsconfig, new Set()), () => []).push(file);
  const answers = new Map<ForwarderFile, Comparison[]>();
  for (const [tsconfig, group] of groups) {
    const partials = group.map(({ path, text }) => ({ path, text, pending: [], wrappers: [] }));
    projectFor(tsconfig).compile({ tsconfig, tsconfigs, partials, view, reads: new Set() }, (compilation) => {
      for (const file of group) {
        answers.set(file, compareFile(compilation, compilation.program.getSourceFile(file.path)!, file.sites));
      }
    });
  }
  return files.map((file) => answers.get(file)!);
}
