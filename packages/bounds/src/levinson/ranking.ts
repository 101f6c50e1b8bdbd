/** The order of size of the solutions, and which smaller ones each may hide. */

import { UnprovenError } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import type { Work } from "@asy/transform/engine/task";
import type { Setting } from "../coefficients/setting.js";
import type { Height } from "./heights.js";
import type { Rates } from "./rates.js";
import { type Trend, trendOf } from "./trend.js";

/** A solution, by the index k of its d_k. */
export interface Ranked {
  readonly k: number;
  /** How many solutions are smaller. If none is, it is unique. */
  readonly below: number;
  /** So many of the first solutions in the ranking may be added to it. Each is smaller, before and after the rescaling. */
  readonly hidden: number;
}

/** For j ≠ k, the trend of Re(Λ_j − Λ_k). */
export type Trends = (j: number, k: number) => Trend;

export function* pairTrends(setting: Setting, rates: Rates): Work<Trends> {
  const n = setting.reduction.leading.length;
  const trends: Trend[][] = vector(n, () => []);
  for (let j = 0; j < n; j++) {
    for (let k = j + 1; k < n; k++) {
      const trend = yield* trendOf(setting, rates.terms(rates.difference(j, k)));
      trends[j][k] = trend;
      trends[k][j] = { ...trend, sign: trend.sign === 0 ? 0 : trend.sign > 0 ? -1 : 1 };
    }
  }
  return (j, k) => trends[j][k];
}

export function* rankingOf(setting: Setting, rates: Rates, trends: Trends, heights: readonly Height[]): Work<Ranked[]> {
  const n = heights.length;
  function* isSmaller(j: number, k: number): Work<boolean> {
    const { sign, order } = trends(j, k);
    if (order?.lt(1)) return sign < 0;
    const verdicts: boolean[] = [];
    for (const reciprocal of [heights[j].most.sub(heights[k].least), heights[j].least.sub(heights[k].most)]) {
      const shifted =
        reciprocal.n === 0n
          ? trends(j, k)
          : yield* trendOf(setting, rates.terms({ ...rates.difference(j, k), reciprocal }));
      verdicts.push(shifted.sign < 0);
    }
    if (verdicts[0] === verdicts[1]) return verdicts[0];
    throw new UnprovenError(
      "dichotomy",
      "two solutions differ in size by a power only, and since the characteristic roots have no exact form, it is not known which is smaller",
    );
  }
  const smaller: number[][] = vector(n, () => []);
  for (let k = 0; k < n; k++) for (let j = 0; j < n; j++) if (j !== k && (yield* isSmaller(j, k))) smaller[k].push(j);
  const sequence = vector(n, (k) => k).sort((a, b) => smaller[a].length - smaller[b].length);
  return sequence.map((k) => ({
    k,
    below: smaller[k].length,
    hidden: sequence.findIndex((j) => !smaller[k].includes(j) || trends(j, k).sign >= 0),
  }));
}
