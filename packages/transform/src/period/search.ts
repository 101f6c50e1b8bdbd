/** Upper bounds over a period, by subdividing where the bound is largest. The cells cover the period. */

import { attempt, type Ball, IndeterminateError } from "../ball/ball.js";
import { log2, toEstimate } from "../ball/estimate.js";
import { greatest } from "../ball/real.js";
import { UnprovenError } from "../errors.js";
import type { Cell } from "./cell.js";
import type { Phase } from "./phase.js";

/** An upper bound on some real quantity over a set of phases. */
export type Objective = (phase: Phase) => Ball;

/**
 * An upper bound on the objective. It is refined until it is within the factor `slack` of the maximum, give or take
 * `floor` times the first and roughest bound, or until `budget` cells are used.
 */
export function maximum(roots: readonly Cell[], objective: Objective, slack: number, budget: number, floor = 0): Ball {
  const leaves: { cell: Cell; high: Ball; priority: number }[] = [];
  let scale: number | undefined;
  let best = -Infinity;
  let used = 0;
  const visit = (cell: Cell): void => {
    if (++used > 20 * budget) throw new IndeterminateError("a periodic denominator could not be kept away from zero");
    const high = attempt(() => objective(cell.whole));
    if (!high) {
      cell.halves().forEach(visit);
      return;
    }
    if (!high.isZero()) scale ??= Math.round(log2(high));
    leaves.push({ cell, high, priority: toEstimate(high, scale).re });
  };
  roots.forEach(visit);
  while (used < budget) {
    const top = leaves.reduce((a, b) => (b.priority > a.priority ? b : a));
    // Values at points only say when to stop.
    best = Math.max(best, toEstimate(attempt(() => objective(top.cell.middle)) ?? top.high, scale).re);
    if (top.priority <= (best > 0 ? best * slack : best / slack) + floor) break;
    leaves.splice(leaves.indexOf(top), 1);
    top.cell.halves().forEach(visit);
  }
  return greatest(leaves.map(({ high }) => high));
}

const MOST_CELLS = 20_000;

/** A cell as small as `depth` allows on which a value still fails a test, if there is one. The smaller value is tried first. */
export function findFailure(
  roots: readonly Cell[],
  value: (phase: Phase) => Ball,
  test: (ball: Ball) => boolean,
  depth: number,
): Cell | undefined {
  const size = (cell: Cell) => attempt(() => log2(value(cell.middle))) ?? -Infinity;
  const pending = [...roots];
  for (let cell = pending.pop(), used = 0; cell; cell = pending.pop()) {
    const { whole } = cell;
    if (attempt(() => test(value(whole)))) continue;
    if (cell.depth >= depth) return cell;
    if (++used > MOST_CELLS)
      throw new UnprovenError("near-zero", "a periodic factor comes too near to zero to be proven nonzero");
    const [a, b] = cell.halves();
    pending.push(...(size(a) < size(b) ? [b, a] : [a, b]));
  }
  return undefined;
}
