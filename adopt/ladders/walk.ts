// Lays the rungs of a run beside those that a pattern gives, and says where the two part.
import type { Rung } from "../find/rungs.js";
import { formulaValue, type Values } from "../infer/formula.js";
import { gives, type Pattern } from "../infer/patterns.js";
import type { RungView } from "../infer/views.js";

/** One rung of a pattern, which may lie beyond the rungs that are written. */
export interface RungPlace {
  readonly values: Values;
  readonly variant: number;
}

/** A rung that stands where the pattern gives another. */
export interface Misfit {
  readonly rung: Rung;
  readonly place: RungPlace;
}

export interface RunWalk {
  /** The rungs that the pattern gives, with their places. */
  readonly fits: Map<Rung, RungPlace>;
  /** Misfits with a fitting rung on both sides. */
  readonly inner: Misfit[];
  /** The misfits before the first fit, and those after the last, each nearest first. */
  readonly ends: Misfit[][];
  /** Places that no rung fills, with the rung that follows them in the file. */
  readonly gaps: { readonly rung: Rung; readonly places: readonly RungPlace[] }[];
}

/** The most levels in a row that may be wrong or missing. More than that are a pattern of their own. */
export const MOST_SLIPS = 2;

function nextPlace({ grouping: { inner }, shapes }: Pattern, { values, variant }: RungPlace, way: 1 | -1): RungPlace {
  if (shapes[variant + way]) return { values, variant: variant + way };
  const [n, m] = values as [number, number];
  if (!inner) return { values: [n + way], variant: way > 0 ? 0 : shapes.length - 1 };
  const isInRow = 1 <= m + way && m + way <= formulaValue(inner, values);
  if (isInRow) return { values: [n, m + way], variant: 0 };
  return { values: [n + way, way > 0 ? 1 : formulaValue(inner, [n + way])], variant: 0 };
}

/** Starts at the pattern's first rung, and goes down the run and then up it. */
export function walkRun(run: readonly Rung[], pattern: Pattern, view: RungView): RunWalk {
  const { values, rungs } = pattern.levels[0]!;
  const start = { values, variant: 0 };
  const walk: RunWalk = { fits: new Map([[rungs[0]!, start]]), inner: [], ends: [], gaps: [] };
  const reach = MOST_SLIPS * pattern.shapes.length;
  for (const way of [1, -1] as const) {
    let lastFit: RungPlace = start;
    let misfits: Misfit[] = [];
    for (let at = run.indexOf(rungs[0]!) + way; run[at] && misfits.length <= reach; at += way) {
      const rung = run[at]!;
      const ahead = [nextPlace(pattern, lastFit, way)];
      while (ahead.length <= reach) ahead.push(nextPlace(pattern, ahead.at(-1)!, way));
      const found = ahead.findIndex((place) => gives(pattern.shapes[place.variant]!, place.values, view(rung)));
      if (found < 0) {
        misfits.push({ rung, place: ahead[misfits.length]! });
        continue;
      }
      // Where the counts differ otherwise, the rungs between are overloads of another kind.
      if (found === misfits.length) walk.inner.push(...misfits);
      else if (misfits.length === 0) {
        const places = ahead.slice(0, found);
        walk.gaps.push(way > 0 ? { rung, places } : { rung: run[at + 1]!, places: places.reverse() });
      }
      [lastFit, misfits] = [ahead[found]!, []];
      walk.fits.set(rung, lastFit);
    }
    walk.ends.push(misfits);
  }
  return walk;
}
