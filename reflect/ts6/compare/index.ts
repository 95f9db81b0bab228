// Answers `adopt --forwarders`: compiles the files that share a tsconfig together, and compares each forwarder in them.
import type { Comparison, ForwarderFile, ForwarderSite } from "../../protocol/forwarders.js";
import type { FileView } from "../../protocol/index.js";
import type { TS } from "../compiler.js";
import type { Compilation, Project } from "../program/program.js";
import { Tsconfigs, type Tsconfig } from "../program/tsconfig.js";
import { compareAccessor, compareFunction } from "./differences.js";
import { isMeantToDiffer, isOnlyAUse, unresolvedNameIn } from "./intent.js";
import { lackingMembers } from "./lacking.js";
import { pairAt, type Pair } from "./pair.js";

function compare(pair: Pair): Comparison {
  if (isOnlyAUse(pair)) return { kind: "unrelated" };
  const compared = pair.isAccessor ? compareAccessor(pair) : compareFunction(pair);
  if (!compared) return { kind: "unrelated" };
  if (compared.differences.length > 0)
    return isMeantToDiffer(pair) ? { kind: "unrelated" } : { kind: "compared", ...compared };
  // A type that can't be resolved is `any` to the compiler, and so seems to match every other.
  const name = unresolvedNameIn(pair);
  return name === undefined ? { kind: "compared", ...compared } : { kind: "unresolved", name };
}

function compareFile(compilation: Compilation, file: TS.SourceFile, sites: readonly ForwarderSite[]): Comparison[] {
  const pairs = sites.map((site) => pairAt(compilation, file, site));
  const lacking = lackingMembers(pairs.filter((pair) => "callee" in pair));
  return pairs.map((pair) => {
    if (!("callee" in pair)) return pair;
    const comparison = compare(pair);
    return comparison.kind === "compared" ? { ...comparison, lacking: lacking.get(pair) } : comparison;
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
  for (const file of files) {
    const tsconfig = tsconfigs.of(file.path, file.tsconfig, new Set());
    if (!groups.has(tsconfig)) groups.set(tsconfig, []);
    groups.get(tsconfig)!.push(file);
  }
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
