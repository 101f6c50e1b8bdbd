/** Carries solutions in along a ray, and round to one point of the axis, the hub. docs/proofs/ends.md, "Borel sums". */

import type { Matrix } from "@asy/transform/engine/arithmetic";
import { type Ball, chosenPower, greatest, log2, toEstimate } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { multiply } from "../ball/matrix.js";
import { constantRates, type FarField } from "../levinson/far-field.js";
import { isExponential, type Levinson } from "../levinson/levinson.js";
import type { Gap } from "../method/method.js";
import type { AxisPoint } from "../options/axis.js";
import { roundingsOf } from "../path/burst.js";
import type { Station } from "../path/carrier.js";
import { annihilatorOf, type Flag } from "../path/flag.js";
import { isEntire } from "../path/leap.js";
import { Walk } from "../path/walk.js";
import { guessedStart } from "../plan/choice.js";
import { fineness } from "../plan/profile.js";
import { type Demand, TooCostlyError } from "../plan/request.js";
import { findStart } from "../plan/start.js";
import type { EndBasis } from "./end.js";
import type { Sector } from "./sector.js";

export interface Turning {
  readonly sector: Sector;
  /** κ. */
  readonly degree: Fraction;
  /** The modulus of the largest coefficient of t^κ in a difference of exponents, roughly. */
  readonly size: number;
  /** The t of the hub. */
  readonly radius: Ball;
  /** The angle of one chord. */
  readonly chord: Fraction;
}

/** Past so many radians and e-foldings at the hub, turning round it would take far longer than all the rest. */
const LARGEST_PHASE = 2000;
/** So would a ray that lies further round than this, as it does if the exponents grow very slowly. */
const MOST_HALF_TURNS = 8;
/** The hub moves out only to save more than this. */
const EASY_PHASE = 8;
/** A chord turns t, and each radicand's leading term, by at most π over this. */
export const CHORDS_PER_HALF_TURN = 8;

/** Roots are written anew after so many chords. Their radicands then stay within 5π/16 of the phase that they are divided by. */
const CHORDS_PER_SHEET = 4;

/** For gaps of one degree, and rays up to an angle. Absent if the way round is out of reach. */
export function turningOf({ sector, model }: EndBasis, gaps: readonly Gap[], furthest: Fraction): Turning | undefined {
  const [winding, least] = [sector?.winding(), sector?.radius(furthest)];
  if (!sector || !winding || !least) return undefined;
  const [{ degree }] = gaps;
  const size = 2 ** Math.max(...gaps.map(({ coefficient }) => log2(coefficient)));
  // The hub is no nearer in than where the exponentials are of the size 1.
  const inner = Math.max(log2(least), -Math.log2(size) / degree.valueOf());
  const unit = fineness(degree.valueOf()) / 2;
  // Further in, the lower terms of the coefficients may make the solutions turn far faster than their leading terms do.
  const phaseAt = (at: number) =>
    Math.max(size * 2 ** (degree.valueOf() * at), model.profile.phase(2 ** at, 2 ** (at + unit)) / (unit * Math.LN2));
  let best = { at: inner, phase: phaseAt(inner) };
  for (
    let at = inner + unit;
    size * 2 ** (degree.valueOf() * at) < Math.min(best.phase - EASY_PHASE, LARGEST_PHASE);
    at += unit
  )
    if (phaseAt(at) < best.phase - EASY_PHASE) best = { at, phase: phaseAt(at) };
  if (!(best.phase < LARGEST_PHASE)) return undefined;
  const radius = greatest([least, chosenPower(best.at, 7)]);
  if (furthest.gt(MOST_HALF_TURNS)) return undefined;
  return {
    sector,
    degree,
    size,
    radius,
    chord: new Fraction(1, CHORDS_PER_HALF_TURN).div(winding.gt(1) ? winding : 1),
  };
}

/** At the hub. The link starts from the solutions of the ray, each divided by its exp(∫Λ_k) at the modulus `start`. */
export interface Arrival extends Required<Station> {
  readonly start: Ball;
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

/** Where the theorem's ray is entered. Errors die out on the way in to the hub, if that can be trusted. */
export function rayStart(end: EndBasis, theorem: Levinson, plan: Turning, request: Demand): FarField {
  const contraction = request.trustsContraction ? contractionOn(theorem, log2(plan.radius)) : () => 0;
  const target = {
    low: plan.radius,
    accuracy: request.accuracy,
    anyDigits: false,
    growth: end.model.scale.growth,
    contraction,
  };
  return findStart(theorem, target, guessedStart(end.model, target, theorem.form.order));
}

/** At the hub, the nested spans of the solutions by their size on the ray. With `spansOnly`, the link lacks its last column. */
export function* carriedRound(
  end: EndBasis,
  field: FarField,
  plan: Turning,
  hub: AxisPoint,
  request: Demand,
  spansOnly = false,
): Work<Arrival> {
  const { axis } = end;
  const { form, angle } = field.theorem;
  const phase = plan.size * 2 ** (plan.degree.valueOf() * log2(field.X));
  if (end.model.walk(phase, 0, request.precision) > request.effort) throw new TooCostlyError();

  const precision = request.precision + axis.lostBits(field.X);
  const sheet = plan.chord.mul(CHORDS_PER_SHEET);
  const near = (middle: Fraction) => end.equationsNear(middle.div(sheet).round().mul(sheet));
  const start = { modulus: field.X, angle };
  const first = axis.at(start, end.pointBits({ precision }));
  const { frame, mixing } = end.farBasis(field, field.X);
  const walk = new Walk(near(angle), first, frame, precision, { mixing, kept: form.size - Number(spansOnly) });
  const stations: Station[] = [];
  const short = axis.corner(start);
  for (const ball of [...roundingsOf(first, short.ball, precision).toReversed(), short.ball])
    stations.push(...(yield* walk.through([{ ball }])));
  const count = isEntire(end.equations) ? 0 : angle.abs().div(plan.chord).ceil().valueOf();
  stations.push(...(yield* walk.through([count ? axis.corner({ modulus: plan.radius, angle }) : hub])));
  for (let left = count - 1; left >= 0; left--) {
    const corner = left ? axis.corner({ modulus: plan.radius, angle: angle.mul(left).div(count) }) : hub;
    stations.push(...(yield* walk.through([corner], near(angle.mul(2 * left + 1).div(2 * count)))));
  }
  const { basis, flag } = stations[stations.length - 1];
  if (!flag) throw new Error("a ray does not reach the axis");
  return {
    basis,
    flag,
    start: field.X,
    link: stations.map(({ link }) => link).reduce((a, b) => multiply(b, a, precision)),
  };
}

/** Linear conditions on the values at the hub of solution k, which hold if it is no larger on the ray than its series says. */
export function conditionsOn({ ranking, trends }: Levinson, flag: Flag, k: number, bits: number): Matrix<Ball> {
  const isLarger = (j: number) => j !== k && isExponential(trends(j, k)) && trends(j, k).sign > 0;
  return annihilatorOf(flag, ranking.filter(({ k: j }) => !isLarger(j)).length, bits);
}
