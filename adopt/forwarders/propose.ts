// Directives for the forwarders that match their targets. One that no directive gives would spoil a whole row of
// neighbours, so each is first proven alone, and only then put together with the others.
import type { Host } from "../../engine/host.js";
import type { Findings } from "../findings.js";
import { firstOf, type Proposal } from "../proposals.js";
import { prove } from "../prove.js";
import type { ComparedFile, SoundForwarder } from "./compare.js";
import { directiveOf, endingsOf, type DirectiveParts } from "./head.js";

/** What one member of a directive writes: a function or a method, or a getter with its setter. */
interface Adoptable {
  readonly first: SoundForwarder;
  last: SoundForwarder;
  readonly head: DirectiveParts;
  /** Once it has been tried alone: the ending of the directive that gives it, or why none does. */
  outcome?: { readonly ending: string } | { readonly failure: string };
}

const touch = (before: Adoptable, after: Adoptable): boolean => after.first.follows === before.last.finding;

function unitsOf({ sound }: ComparedFile): Adoptable[] {
  const units: Adoptable[] = [];
  for (const forwarder of sound) {
    const { head } = forwarder;
    if (typeof head === "string") continue;
    const [unit, before] = [{ first: forwarder, last: forwarder, head }, units.at(-1)];
    if (before && touch(before, unit) && !head.statement && before.head.member === head.member) before.last = forwarder;
    else units.push(unit);
  }
  return units;
}

function proposalFor(units: readonly Adoptable[], ending: string, isLoose: boolean): Omit<Proposal, "otherwise"> {
  const findings = units.map(({ first }) => first.finding);
  const heads = units.map(({ head }) => head);
  return {
    ...units[0]!.first.lines,
    lastLine: units.at(-1)!.last.lines.lastLine,
    directive: directiveOf(heads, ending),
    isLoose,
    report: (outcome) =>
      "directive" in outcome
        ? { forwarders: findings.map((it) => ({ ...it, ...outcome })) }
        : { leftForwarders: findings.map((it) => ({ ...it, message: `No directive gives it. ${outcome.failure}` })) },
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
    for (const { unit, ending } of proven.map(({ report }) => tried.get(report)!)) unit.outcome = { ending };
    for (const [{ report }, failure] of failures) tried.get(report)!.unit.outcome = { failure };
  }
}

/** One directive for each row of neighbours that differ only in their member, and else one for each. */
function together(units: readonly Adoptable[]): Proposal[] {
  const rows: { units: Adoptable[]; ending: string }[] = [];
  for (const unit of units) {
    if (!unit.outcome || !("ending" in unit.outcome)) continue;
    const [{ ending }, row] = [unit.outcome, rows.at(-1)];
    const before = row?.ending === ending ? row.units.at(-1)! : undefined;
    const joins = before && touch(before, unit) && unit.head.isMember && before.head.isMember;
    if (joins && before.head.modifiers === unit.head.modifiers) row!.units.push(unit);
    else rows.push({ units: [unit], ending });
  }
  const proposalsFor = (row: readonly Adoptable[], ending: string): Proposal[] =>
    firstOf(
      [false, true].map((isLoose) => proposalFor(row, ending, isLoose)),
      row.length > 1 ? row.flatMap((unit) => proposalsFor([unit], ending)) : [],
    );
  return rows.flatMap((row) => proposalsFor(row.units, row.ending));
}

/** A function that only happens to match its target, and that no directive gives, is not worth a word. */
function leftIn({ sound }: ComparedFile, units: readonly Adoptable[]): Partial<Findings>[] {
  const untried = sound.flatMap(({ finding, head, isMirror }) =>
    isMirror && typeof head === "string" ? { ...finding, message: head } : [],
  );
  const failed = units.flatMap(({ outcome, ...unit }) =>
    unit.first.isMirror && outcome && "failure" in outcome ? proposalFor([unit], "", true).report(outcome) : [],
  );
  return [{ leftForwarders: untried }, ...failed];
}

export async function proposeForwarders(
  host: Host,
  files: readonly ComparedFile[],
): Promise<{ proposals: Proposal[]; findings: Partial<Findings>[] }[]> {
  const units = files.map(unitsOf);
  for (const wave of inTwoWaves(files, units)) {
    await tryAlone(
      host,
      files,
      units.map((own) => own.filter((unit) => wave.has(unit))),
    );
  }
  return files.map((file, index) => ({
    proposals: together(units[index]!),
    findings: leftIn(file, units[index]!),
  }));
}
