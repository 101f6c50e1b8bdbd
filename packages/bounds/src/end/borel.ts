/**
 * The canonical solutions that hide exponentially smaller ones: Borel sums, and the median of two where the axis is a
 * singular direction. Spans are carried in along rays, and round to one point of the axis, the hub. docs/proofs.md, "Borel sums".
 */

import type { Expression } from "@asy/transform";
import { type Matrix, mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import {
  attempt,
  Ball,
  chosenPower,
  evaluate,
  fromFraction,
  greatest,
  LOW,
  log2,
  toEstimate,
} from "@asy/transform/engine/ball";
import { lesser } from "@asy/transform/engine/formal";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { backSubstitute, multiply } from "../ball/matrix.js";
import { ON_AXIS } from "../ball/ray.js";
import { constantRates } from "../levinson/far-field.js";
import { isExponential, type Levinson, levinson, type Ranked } from "../levinson/levinson.js";
import type { AxisPoint } from "../options/axis.js";
import { equationsOf } from "../path/equations.js";
import { annihilatorOf, type Flag } from "../path/flag.js";
import { type Station, Walk } from "../path/walk.js";
import { guessedStart } from "../plan/plan.js";
import { type Demand, TooCostlyError } from "../plan/request.js";
import { findStart } from "../plan/start.js";
import type { EndBasis } from "./end.js";
import { type Summation, summationOf } from "./rays.js";
import type { Sector } from "./sector.js";
import { hiddenCoordinates } from "./values.js";

export interface BorelPlan extends Summation {
  readonly sector: Sector;
  /** The t of the hub. */
  readonly radius: Ball;
  /** The angle of one chord. */
  readonly chord: Fraction;
}

/** Past so many radians and e-foldings at the hub, turning round it would take far longer than all the rest. */
const LARGEST_PHASE = 2000;
/** A chord turns t, and each radicand's leading term, by at most π over this. */
export const CHORDS_PER_HALF_TURN = 8;
const STRETCH_BITS = 100;

/** Absent where the sums are not defined, or are out of reach. It does not depend on the points or the digits. */
export function borelPlan(end: EndBasis, theorem: Levinson): BorelPlan | undefined {
  const { sector, method } = end;
  const winding = sector?.winding();
  if (!sector || !winding || !theorem.separatesPowers) return undefined;
  const summation = summationOf(method, theorem, lesser(sector.limit, sector.expansionLimit()));
  const furthest = summation?.sums.flat().reduce((a, b) => (b.abs().gt(a) ? b.abs() : a), ON_AXIS);
  const least = furthest && sector.radius(furthest);
  if (!summation || !least) return undefined;
  // The hub is no nearer in than where the exponentials are of the size 1.
  const radius = greatest([least, chosenPower(-Math.log2(summation.size) / summation.degree.valueOf(), 7)]);
  if (summation.size * 2 ** (summation.degree.valueOf() * log2(radius)) > LARGEST_PHASE) return undefined;
  return {
    ...summation,
    sector,
    radius,
    chord: new Fraction(1, CHORDS_PER_HALF_TURN).div(winding.gt(1) ? winding : 1),
  };
}

/** By how many bits solutions with different exponential parts draw apart on the ray, from the hub out to X = 2^start. */
function contractionOn({ form, angle, ranking, trends }: Levinson, hub: number): (start: number) => number {
  const rates = ranking.map(({ k }) => constantRates(form, k).filter(({ order }) => order.lt(1)));
  const growth = (place: number, start: number) =>
    rates[place].reduce((sum, { order, coefficient }) => {
      const [{ re, im }, power] = [toEstimate(coefficient), 1 - order.valueOf()];
      const turn = Math.PI * angle.valueOf() * power;
      return sum + ((re * Math.cos(turn) - im * Math.sin(turn)) * (2 ** (power * start) - 2 ** (power * hub))) / power;
    }, 0);
  const cuts = ranking.flatMap(({ k }, place) =>
    place > 0 && isExponential(trends(ranking[place - 1].k, k)) ? [place] : [],
  );
  return (start) =>
    Math.max(0, Math.min(...cuts.map((cut) => growth(cut, start) - growth(cut - 1, start))) / Math.LN2) || 0;
}

/** At the hub, the nested spans of the solutions by their size on the theorem's ray. */
function* spansFrom(end: EndBasis, theorem: Levinson, plan: BorelPlan, hub: AxisPoint, request: Demand): Work<Flag> {
  const { axis, chart } = end;
  const { form, angle } = theorem;
  const contraction = request.trustsContraction ? contractionOn(theorem, log2(plan.radius)) : () => 0;
  const target = {
    low: plan.radius,
    accuracy: request.accuracy,
    anyDigits: false,
    growth: end.model.scale.growth,
    contraction,
  };
  const field = findStart(theorem, target, guessedStart(end.model, target, form.order));
  const phase = plan.size * 2 ** (plan.degree.valueOf() * log2(field.X));
  if (end.model.walk(phase, 0, request.precision) > request.effort) throw new TooCostlyError();

  const precision = request.precision + axis.lostBits(field.X);
  const near = (middle: Fraction) =>
    plan.sector.hasRoots ? equationsOf(plan.sector.continued(middle), chart.given.variable) : end.equations;
  const start = { modulus: field.X, angle };
  const walk = new Walk(
    near(angle),
    axis.at(start, end.pointBits({ precision })),
    end.basisAt(field, field.X),
    precision,
  );
  yield* walk.through([axis.corner(start)]);
  yield* walk.through([axis.corner({ modulus: plan.radius, angle })]);
  const count = angle.abs().div(plan.chord).ceil().valueOf();
  let station: Station | undefined;
  for (let left = count - 1; left >= 0; left--) {
    const corner = left ? axis.corner({ modulus: plan.radius, angle: angle.mul(left).div(count) }) : hub;
    [station] = yield* walk.through([corner], near(angle.mul(2 * left + 1).div(2 * count)));
  }
  const flag = station?.flag;
  if (!flag) throw new Error("a ray does not reach the axis");
  return flag;
}

/** Linear conditions on the values at the hub of solution k, which hold if it is no larger on the ray than its series says. */
function conditionsOn({ ranking, trends }: Levinson, flag: Flag, k: number, bits: number): Matrix<Ball> {
  const isLarger = (j: number) => j !== k && isExponential(trends(j, k)) && trends(j, k).sign > 0;
  return annihilatorOf(flag, ranking.filter(({ k: j }) => !isLarger(j)).length, bits);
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
  const { bits } = form;
  const sums: Matrix<Ball>[] = [];
  const isReal = isRealAround(end.A, hub.ball);
  const flags = new Map<string, Flag>();
  for (const rays of plan.sums) {
    const conditions: ((k: number) => Matrix<Ball>)[] = [];
    for (const angle of rays) {
      const theorem = yield* levinson(form, { angle, separatesPowers: false });
      const opposite = isReal ? flags.get(`${angle.neg()}`) : undefined;
      const flag =
        flags.get(`${angle}`) ?? (opposite ? mirrored(opposite) : yield* spansFrom(end, theorem, plan, hub, request));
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
