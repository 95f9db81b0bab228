// Directives for the forwarders that match their targets. One that no directive gives would spoil a whole row of
// neighbours, so each is first proven alone, and only then put together with the others.
import type { Host } from "../../engine/host.js";
import type { Findings, ForwarderFinding, ForwarderNote } from "../findings.js";
import { firstOf, type Proposal } from "../proposals.js";
import { prove } from "../prove.js";
import type { ComparedFile, SoundForwarder } from "./compare.js";
import { forwardDirectiveOf, endingsOf, type DirectiveParts } from "./head.js";
import { neighbours } from "../lists.js";

/** What one member of a directive writes: a function or a method, or a getter with its setter. */
interface Adoptable {
  readonly first: SoundForwarder;
  readonly last: SoundForwarder;
  readonly head: DirectiveParts;
  /** Once it has been tried alone: what follows the member in the directive that gives it, such as `to this.store`. */
  ending?: string;
  /** Or else why no directive does. */
  failure?: string;
}

const touch = (before: Adoptable, after: Adoptable): boolean => after.first.follows === before.last.finding;

function unitsOf({ sound }: ComparedFile): Adoptable[] {
  const units = sound.flatMap((it) => (typeof it.head === "string" ? [] : { first: it, last: it, head: it.head }));
  const isAccessorPair = (a: Adoptable, b: Adoptable): boolean =>
    touch(a, b) && !b.head.statement && a.head.member === b.head.member;
  return neighbours(units, isAccessorPair).map((row) => ({ ...row[0]!, last: row.at(-1)!.last }));
}

const leftWith = (finding: ForwarderFinding, failure: string): ForwarderNote => ({
  ...finding,
  message: `No directive gives it. ${failure}`,
});

function proposalFor(units: readonly Adoptable[], ending: string, isLoose: boolean): Omit<Proposal, "otherwise"> {
  const findings = units.map(({ first }) => first.finding);
  const heads = units.map(({ head }) => head);
  return {
    ...units[0]!.first.lines,
    lastLine: units.at(-1)!.last.lines.lastLine,
    directive: forwardDirectiveOf(heads, ending),
    isLoose,
    report: (outcome) =>
      "directive" in outcome
        ? { forwarders: findings.map((it) => ({ ...it, ...outcome })) }
        : { leftForwarders: findings.map((it) => leftWith(it, outcome.failure)) },
  };
}

/**
 * Splits the units in two, so that none is tried together with the forwarder that is its target. While that one is
 * tried, the compiler sees what its directive writes, which may be wrong.
 */
function inTwoWaves(files: readonly ComparedFile[], units: readonly Adoptable[][]): Set<Adoptable>[] {
  const unitsIn = new Map(files.map(({ source }, index) => [source.path, units[index]!]));
  const targetOf = ({ first: { target } }: Adoptable): Adoptable | undefined =>
    target &&
    unitsIn
      .get(target.path)
      ?.find((it) => it.first.lines.firstLine <= target.line && target.line <= it.last.lines.lastLine);
  const waves = [new Set<Adoptable>(), new Set<Adoptable>()];
  for (const unit of units.flat()) {
    const chain = new Set([unit]);
    for (const link of chain) chain.add(targetOf(link) ?? link);
    waves[chain.size % 2]!.add(unit);
  }
  return waves;
}

async function tryAlone(host: Host, files: readonly ComparedFile[], units: readonly Adoptable[][]): Promise<void> {
  const tried = new Map<Proposal["report"], { unit: Adoptable; ending: string }>();
  const proposalsFor = (unit: Adoptable): Proposal[] =>
    firstOf(
      endingsOf(unit.head, unit.first.impliedTypes).map((ending) => {
        const proposal = proposalFor([unit], ending, true);
        tried.set(proposal.report, { unit, ending });
        return proposal;
      }),
    );
  const claims = files.map(({ source }, index) => ({ source, proposals: units[index]!.flatMap(proposalsFor) }));
  for (const { proven, failures } of await prove(host, claims)) {
    for (const { unit, ending } of proven.map(({ report }) => tried.get(report)!)) unit.ending = ending;
    for (const [{ report }, failure] of failures) tried.get(report)!.unit.failure = failure;
  }
}

/** One directive for each row of neighbours that differ only in their member, and else one for each. */
function together(units: readonly Adoptable[]): Proposal[] {
  const canShare = (a: Adoptable, b: Adoptable): boolean =>
    touch(a, b) && a.ending === b.ending && a.head.isMember && b.head.isMember && a.head.modifiers === b.head.modifiers;
  const proposalsFor = (row: readonly Adoptable[]): Proposal[] =>
    firstOf(
      [false, true].map((isLoose) => proposalFor(row, row[0]!.ending!, isLoose)),
      row.length > 1 ? row.flatMap((unit) => proposalsFor([unit])) : [],
    );
  const proven = units.filter(({ ending }) => ending !== undefined);
  return neighbours(proven, canShare).flatMap(proposalsFor);
}

/** A function that only happens to match its target, and that no directive gives, is not worth a word. */
function leftIn({ sound }: ComparedFile, units: readonly Adoptable[]): Partial<Findings>[] {
  const untried = sound.flatMap(({ finding, head, isMirror }) =>
    isMirror && typeof head === "string" ? { ...finding, message: head } : [],
  );
  const failed = units.flatMap(({ first, failure }) =>
    first.isMirror && failure ? leftWith(first.finding, failure) : [],
  );
  return [{ leftForwarders: [...untried, ...failed] }];
}

export async function proposeForwarders(
  host: Host,
  files: readonly ComparedFile[],
): Promise<{ proposals: Proposal[]; findings: Partial<Findings>[] }[]> {
  const units = files.map(unitsOf);
  for (const wave of inTwoWaves(files, units)) {
    const inWave = units.map((own) => own.filter((unit) => wave.has(unit)));
    await tryAlone(host, files, inWave);
  }
  return files.map((file, index) => ({
    proposals: together(units[index]!),
    findings: leftIn(file, units[index]!),
  }));
}
