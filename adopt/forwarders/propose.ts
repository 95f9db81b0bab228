// Directives for the forwarders that match their targets: first one for each, and then one for each row of neighbours.
import type { Host } from "../../engine/host.js";
import type { Findings } from "../findings.js";
import { firstOf, type Proposal } from "../proposals.js";
import { prove } from "../prove.js";
import type { ComparedFile } from "./compare.js";
import type { Forwarder } from "./find.js";
import { directiveOf, type Head } from "./head.js";

/** What one member of a directive writes: a function or a method, or a getter with its setter. */
interface Unit {
  readonly forwarders: readonly Forwarder[];
  readonly head: Head;
}

interface ProvenUnit extends Unit {
  readonly body: string;
}

/** Whether one directive could write both, but for their bodies. */
function mayShare(before: Unit, after: Unit): boolean {
  const [a, b] = [before.head, after.head];
  const touches = after.forwarders[0]!.follows === before.forwarders.at(-1);
  return touches && a.isMember && b.isMember && a.modifiers === b.modifiers && a.clauses === b.clauses;
}

/** Splits the items into rows, in which each is joined to the one before it. */
function rowsOf<Item>(items: readonly Item[], isJoined: (before: Item, after: Item) => boolean): Item[][] {
  const rows: Item[][] = [];
  for (const item of items) {
    if (rows.length > 0 && isJoined(rows.at(-1)!.at(-1)!, item)) rows.at(-1)!.push(item);
    else rows.push([item]);
  }
  return rows;
}

function unitsOf(sound: readonly Forwarder[]): Unit[] {
  const singles = sound.flatMap((it) => (typeof it.head === "string" ? [] : { forwarders: [it], head: it.head }));
  const rows = rowsOf(singles, (a, b) => mayShare(a, b) && a.head.member === b.head.member);
  return rows.map((row) => ({ head: row[0]!.head, forwarders: row.flatMap(({ forwarders }) => forwarders) }));
}

function proposalFor(units: readonly Unit[], body: string, isLoose: boolean): Omit<Proposal, "otherwise"> {
  const findings = units.map(({ forwarders }) => forwarders[0]!.finding);
  const heads = units.map(({ head }) => head);
  return {
    ...units[0]!.forwarders[0]!.lines,
    lastLine: units.at(-1)!.forwarders.at(-1)!.lines.lastLine,
    directive: directiveOf(heads, body),
    isLoose,
    report: (outcome) =>
      "directive" in outcome
        ? { forwarders: findings.map((finding) => ({ ...finding, ...outcome })) }
        : {
            leftForwarders: findings.map((it) => ({
              ...it,
              message: `No directive gives this code. ${outcome.failure}`,
            })),
          },
  };
}

function proposalsFor(row: readonly ProvenUnit[]): Proposal[] {
  const together = [false, true].map((isLoose) => proposalFor(row, row[0]!.body, isLoose));
  return firstOf(together, row.length > 1 ? row.flatMap((unit) => proposalsFor([unit])) : []);
}

/** One forwarder that no directive gives would spoil its whole row, so each is first proven alone, with `host`. */
export async function proposeForwarders(
  host: Host,
  files: readonly ComparedFile[],
): Promise<{ proposals: Proposal[]; findings: Partial<Findings>[] }[]> {
  const unitOf = new Map<Proposal["report"], ProvenUnit>();
  const alone = (unit: Unit): Proposal[] =>
    firstOf(
      unit.head.bodies.map((body) => {
        const proposal = proposalFor([unit], body, true);
        unitOf.set(proposal.report, { ...unit, body });
        return proposal;
      }),
    );
  const claims = files.map(({ source, sound }) => ({ source, proposals: unitsOf(sound).flatMap(alone) }));
  const verdicts = await prove(host, claims);

  return files.map(({ findings, sound, mirrors }, index) => {
    const { proven, failures } = verdicts[index]!;
    const units = proven.map(({ report }) => unitOf.get(report)!);
    const unwritable = sound.flatMap((it) =>
      typeof it.head === "string" && mirrors.has(it) ? { ...it.finding, message: it.head } : [],
    );
    const unproven = [...failures].flatMap(([{ report }, failure]) =>
      mirrors.has(unitOf.get(report)!.forwarders[0]!) ? report({ failure }) : [],
    );
    return {
      proposals: rowsOf(units, (a, b) => mayShare(a, b) && a.body === b.body).flatMap(proposalsFor),
      findings: [...findings, { leftForwarders: unwritable }, ...unproven],
    };
  });
}
