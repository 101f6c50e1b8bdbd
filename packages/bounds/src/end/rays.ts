/**
 * Chooses the rays on which a hidden solution is the larger one, so that a Borel sum can be told by its size there.
 * Floats choose, and balls then show that each ray lies in the sector where that sum has its series. docs/proofs/ends.md, "Borel sums".
 */

import { vector } from "@asy/transform/engine/arithmetic";
import { log2, toEstimate } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { rotation } from "../ball/ray.js";
import type { Levinson } from "../levinson/levinson.js";
import { GAP_BITS, type Gap, type Method } from "../method/method.js";

/** For one Borel sum, the angles of its rays in units of π. */
export type Rays = readonly Fraction[];

export interface Summation {
  /** The differences of the exponential parts, which all have one degree. */
  readonly gaps: readonly Gap[];
  /** One sum; or, where the axis is a singular direction, those just after it and just before it. */
  readonly sums: readonly Rays[];
}

/** How many angles are tried for a ray, and the grid that they lie on. */
const CANDIDATES = 7;
const GRID = 4096;
const COARSE = { width: 0.2, grid: 16 };

/** On the imaginary axis the points are short numbers, which is worth this factor in the clearance. */
const UPRIGHT_MERIT = 1.5;

/** α, in units of π: the term c t^κ is negative on the axis if α is 0, and positive on the ray where α + κφ is 1. */
const offsetOf = ({ coefficient, isReal }: Gap) => {
  const [re, im] = [coefficient.realPart(), coefficient.imagPart()].map(
    (part) => -toEstimate(part, Math.round(log2(coefficient))).re,
  );
  // However near the axis a direction is, it keeps its side.
  const side = isReal ? 0 : coefficient.imagPart().isCertainlyNegative() ? 1 : -1;
  return Math.atan2(side ? side * Math.max(Math.abs(im), Number.EPSILON) : 0, re) / Math.PI;
};

/** Whether no singular direction lies between the axis and κφ − π/2. The sum of the axis is then that of this direction too. */
function isWithinSector(gaps: readonly Gap[], side: number, turn: Fraction): boolean {
  const excess = turn.sub("1/2");
  if (excess.lt(0)) return true;
  const rotated = rotation(excess.mul(side), GAP_BITS);
  const keepsSide = ({ coefficient: c }: Gap) =>
    c.imagPart().mul(c.mul(rotated, GAP_BITS).imagPart(), GAP_BITS).isCertainlyPositive();
  return excess.gt(0) && excess.lt("1/2") && gaps.every((gap) => gap.isReal || keepsSide(gap));
}

/**
 * A ray on one side, on which all of `reveal` are positive.
 * @param past Whether the ray may go beyond κφ = π/2, which it may not with a singular direction on the axis and on its side.
 */
function rayFor(
  gaps: readonly Gap[],
  reveal: readonly Gap[],
  side: number,
  past: boolean,
  limit: Fraction | undefined,
): Fraction | undefined {
  const [{ degree }] = gaps;
  const offsets = gaps.map((gap) => side * offsetOf(gap));
  const next = Math.min(0.5, ...offsets.filter((alpha) => alpha < 0).map((alpha) => -alpha));
  const least = Math.max(0, 0.5 - Math.min(...reveal.map((gap) => side * offsetOf(gap))));
  const most = Math.min(past ? 0.5 + next : 0.5, limit?.mul(degree).valueOf() ?? Infinity);
  // The further a ray is from a tie, the faster its spans attract; and the further from the limit, the nearer in X can be.
  const decay = (turn: Fraction) => (limit ? Math.cos((Math.PI / 2) * turn.div(degree).div(limit).valueOf()) : 1);
  const clearance = (turn: Fraction) =>
    decay(turn) ** degree.valueOf() *
    Math.min(...offsets.map((alpha) => Math.abs(Math.cos(Math.PI * (alpha + turn.valueOf())))));
  // A simple angle makes few phases in a series.
  const grid = most - least > COARSE.width ? COARSE.grid : GRID;
  const spread = vector(
    CANDIDATES,
    (j) => new Fraction(Math.round(grid * (least + ((most - least) * (j + 1)) / (CANDIDATES + 1))), grid),
  );
  const upright = degree.div(2);
  const merit = (turn: Fraction) => clearance(turn) * (turn === upright ? UPRIGHT_MERIT : 1);
  const turns = [...spread, upright]
    .filter(
      (turn) =>
        turn.valueOf() > least && turn.valueOf() < most && (past || turn.lt("1/2")) && isWithinSector(gaps, side, turn),
    )
    .sort((a, b) => merit(b) - merit(a));
  return turns[0]?.div(degree).mul(side);
}

/** Absent if the exponents differ in more than one degree, or a ray would lie beyond `limit`. */
export function summationOf(method: Method, { ranking }: Levinson, limit: Fraction | undefined): Summation | undefined {
  const gaps = ranking.flatMap(({ k }) => ranking.flatMap(({ k: j }) => (j === k ? [] : (method.gap(j, k) ?? []))));
  const isDecided = ({ coefficient, isReal, degree }: Gap) =>
    degree.equals(gaps[0].degree) && (isReal || coefficient.imagPart().isCertainlyNonzero());
  if (!gaps.every(isDecided)) return undefined;
  const hidden = ranking.flatMap(({ k, hidden: count }) =>
    ranking.slice(0, count).flatMap(({ k: j }) => method.gap(j, k) ?? []),
  );
  const isSingular = hidden.some(({ isReal }) => isReal);

  const sums: Fraction[][] = [];
  for (const leaning of isSingular ? [1, -1] : [0]) {
    const rays: Fraction[] = [];
    for (const side of [1, -1]) {
      const reveal = hidden.filter((gap) => (gap.isReal ? side === leaning : side * offsetOf(gap) > 0));
      const ray = reveal.length ? rayFor(gaps, reveal, side, side !== -leaning, limit) : null;
      if (ray === undefined) return undefined;
      if (ray) rays.push(ray);
    }
    sums.push(rays);
  }
  return { gaps, sums };
}
