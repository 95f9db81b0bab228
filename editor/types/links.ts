// The way between a text that the compiler sees and the specs that it came from.
import { firstIndexWhere } from "../../base/sorted.js";
import type { Step } from "../../generators/code.js";
import { VERBATIM, type Draft } from "../../generators/draft.js";
import { encloses, type FileRange, type Range } from "../reading/units.js";

/** A range of the compiler's text, and where it came from. */
export interface Link extends Range {
  readonly origin: FileRange;
  /** `copied` is the origin's text as it stands. So is `standIn`, which the editor added. `built` is what the origin gave. */
  readonly kind: "copied" | "standIn" | "built";
  readonly step?: Step | undefined;
}

export interface LinkedText {
  readonly path: string;
  readonly text: string;
  /** In the order of the text. */
  readonly links: readonly Link[];
}

export function linkedDraft({ path, text, map }: Draft): LinkedText {
  const links = map.map(([start, length, specStart, specLength, kind, file, step]): Link => {
    const origin = { path: file, start: specStart, end: specStart + specLength };
    return { start, end: start + length, origin, kind: kind === VERBATIM ? "copied" : "built", step };
  });
  return { path, text, links };
}

/** The link that holds the character at `offset`. */
export function linkAt({ links }: LinkedText, offset: number): Link | undefined {
  const link = links[firstIndexWhere(links, ({ end }) => end > offset)];
  return link && link.start <= offset ? link : undefined;
}

/** Where the part of a range that lies in one link came from. */
export function originIn({ start, end, origin, kind }: Link, range: Range): FileRange {
  if (kind === "built") return origin;
  const moved = (offset: number): number => origin.start + Math.min(Math.max(offset, start), end) - start;
  return { path: origin.path, start: moved(range.start), end: moved(range.end) };
}

/** Where the user wrote exactly this text, if they did. */
export function writtenAt(text: LinkedText, range: Range): FileRange | undefined {
  const link = linkAt(text, range.start);
  return link && link.kind !== "built" && encloses(link, range) ? originIn(link, range) : undefined;
}

export const rangeKey = ({ path, start, end }: FileRange): string => `${start} ${end} ${path}`;

export const distinct = <Item extends FileRange>(places: readonly Item[]): Item[] => [
  ...new Map(places.map((place) => [rangeKey(place), place])).values(),
];
