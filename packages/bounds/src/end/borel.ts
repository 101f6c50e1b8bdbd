/**
 * The canonical solutions that hide exponentially smaller ones: Borel sums, and the median of two where the axis is a
 * singular direction. docs/proofs/ends.md, "Borel sums".
 */

import type { Expression } from "@asy/transform";
import { type Matrix, mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import { attempt, Ball, evaluate, fromFraction, LOW } from "@asy/transform/engine/ball";
import { lesser } from "@asy/transform/engine/formal";
import { isRefusal, type Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { backSubstitute, multiply } from "../ball/matrix.js";
import { ON_AXIS } from "../ball/ray.js";
import type { FarField } from "../levinson/far-field.js";
import { type Levinson, levinson, type Ranked } from "../levinson/levinson.js";
import type { AxisPoint } from "../options/axis.js";
import type { Station } from "../path/carrier.js";
import type { Flag } from "../path/flag.js";
import type { Demand } from "../plan/request.js";
import { carriedRound, conditionsOn, rayStart, type Turning, turningOf } from "./around.js";
import type { EndBasis } from "./end.js";
import { type Summation, summationOf } from "./rays.js";
import { hiddenCoordinates } from "./values.js";

const STRETCH_BITS = 100;

export interface BorelPlan extends Turning {
  readonly sums: Summation["sums"];
}

/** Absent where the sums are not defined, or are out of reach. It does not depend on the points or the digits. */
export function borelPlan(end: EndBasis, theorem: Levinson): BorelPlan | undefined {
  const { sector, method } = end;
  if (!sector?.winding() || !theorem.separatesPowers) return undefined;
  const summation = summationOf(method, theorem, lesser(sector.limit, sector.expansionLimit()));
  if (!summation) return undefined;
  const { sums, gaps } = summation;
  const turning = turningOf(
    end,
    gaps,
    sums.flat().reduce((a, b) => (b.abs().gt(a) ? b.abs() : a), ON_AXIS),
  );
  return turning && { ...turning, sums };
}

/** Whether A is real on a stretch of the axis, and so takes conjugate values on opposite rays. */
export function isRealAround(A: Matrix<Expression>, x: Ball): boolean {
  const stretch = x.widened(x.absUpper().add(Ball.ONE, LOW).shifted(-STRETCH_BITS), 2 * STRETCH_BITS, true);
  return x.isReal && A.flat().every((entry) => attempt(() => evaluate(entry, 2 * STRETCH_BITS, stretch))?.isReal);
}

const mirrored = ({ frame, lower }: Flag): Flag => ({
  frame: mapMatrix(frame, (entry) => entry.conj()),
  lower: mapMatrix(lower, (entry) => entry.conj()),
});

/** after · (after⁻¹ before)^(1/2), by the binomial series. The Stokes matrix adds only hidden solutions, so that series is finite. */
function median(after: Matrix<Ball>, before: Matrix<Ball>, ranking: readonly Ranked[], bits: number): Matrix<Ball> {
  const jump = mapMatrix(backSubstitute(after, before, bits), (entry, j, k) =>
    j < ranking[k].hidden ? entry : Ball.ZERO,
  );
  const terms = [after];
  for (let l = 1; l < after.length; l++) {
    const factor = fromFraction(new Fraction(3 - 2 * l, 2 * l), bits);
    terms.push(mapMatrix(multiply(terms[l - 1], jump, bits), (entry) => entry.mul(factor, bits)));
  }
  return mapMatrix(after, (_, j, k) =>
    Ball.sum(
      terms.map((term) => term[j][k]),
      bits,
    ),
  );
}

/** A low order may hold much further in than a high one, and its errors die out all the same. */
function* nearestStart(end: EndBasis, theorem: Levinson, plan: Turning, request: Demand): Work<FarField> {
  const own = rayStart(end, theorem, plan, request);
  if (!request.trustsContraction) return own;
  try {
    const rough = yield* levinson((yield* end.roughTheorem()).form, { angle: theorem.angle, separatesPowers: false });
    const other = rayStart(end, rough, plan, request);
    const isRankedAlike = rough.ranking.every(({ k }, place) => k === theorem.ranking[place].k);
    return isRankedAlike && other.X.isCertainlyBelow(own.X) ? other : own;
  } catch (error) {
    if (isRefusal(error)) return own;
    throw error;
  }
}

/**
 * The hidden coordinates of the canonical solutions at the hub, for the first so many places of the ranking.
 * @param own For each of those, its other coordinates there.
 */
export function* borelCoordinates(
  end: EndBasis,
  { form, ranking }: Levinson,
  plan: BorelPlan,
  hub: AxisPoint & Station,
  own: readonly Matrix<Ball>[],
  request: Demand,
): Work<Matrix<Ball>[]> {
  const bits = Math.max(form.bits, request.precision + LOW);
  const sums: Matrix<Ball>[] = [];
  const isReal = isRealAround(end.A, hub.ball);
  const flags = new Map<string, Flag>();
  for (const rays of plan.sums) {
    const conditions: ((k: number) => Matrix<Ball>)[] = [];
    for (const angle of rays) {
      const theorem = yield* levinson(form, { angle, separatesPowers: false });
      const opposite = isReal ? flags.get(`${angle.neg()}`) : undefined;
      const flag =
        flags.get(`${angle}`) ??
        (opposite
          ? mirrored(opposite)
          : (yield* carriedRound(end, yield* nearestStart(end, theorem, plan, request), plan, hub, request, true))
              .flag);
      flags.set(`${angle}`, flag);
      conditions.push((k) => conditionsOn(theorem, flag, k, request.precision + end.axis.lostBits(hub.t)));
    }
    const columns = own.map((coordinates, place) => {
      const { k, hidden } = ranking[place];
      const rows = hidden
        ? multiply(
            conditions.flatMap((on) => on(k)),
            hub.basis,
            bits,
          )
        : [];
      return [...hiddenCoordinates(rows, coordinates, { place, hidden }, bits), ...coordinates].flat();
    });
    sums.push(matrix(own.length, (j, k) => columns[k][j] ?? Ball.ZERO));
  }
  const chosen = sums.length > 1 ? median(sums[0], sums[1], ranking, bits) : sums[0];
  return own.map((_, place) => chosen.slice(0, ranking[place].hidden).map((row) => [row[place]]));
}
