/** One attempt at an answer: what is wanted, and within which bounds K and X may be chosen. */

import { UnprovenError } from "@asy/transform";
import { type Ball, log2, toEstimate } from "@asy/transform/engine/ball";
import type { Fraction } from "fraction.js";
import type { CostModel } from "./cost.js";

/** What the user and the last attempts have fixed. Errors at the end and on the path have a budget each. */
export interface Budget {
  /** What the end leaves of its error at the points should be below 2^−accuracy. */
  readonly accuracy: number;
  /** The bits that the path is walked with. */
  readonly precision: number;
  /** Whether errors made at X can be trusted to die out on the way in, where only spans matter. */
  readonly trustsContraction: boolean;
  /** Whether no digits were asked for, so that any proven η will do at the innermost point itself. */
  readonly anyDigits: boolean;
  /** Whether the accuracy is only a wish, to be lowered if it takes more than QUICK_SECONDS. */
  readonly quick: boolean;
  readonly order: Fraction | undefined;
  readonly from: Ball | undefined;
  /** The seconds that the work may take. */
  readonly effort: number;
}

/** Where the solutions are wanted, in the end's variable t. */
export interface Reach {
  /** The innermost and the outermost point. */
  readonly low: Ball;
  readonly high: Ball;
  /** Where only the spans of the first so many solutions matter, errors made at X die out on the way in. */
  readonly spans: readonly number[];
  /** Whether solutions that differ by a power are to be kept apart, as far as that is possible. */
  readonly separatesPowers: boolean;
}

export interface Demand extends Budget, Reach {
  readonly model: CostModel;
}

/** The request would take longer than its effort allows. */
export class TooCostlyError extends UnprovenError {
  constructor() {
    super("too-long", "for every K and X, the work of reaching these points is expected to exceed the effort allowed");
  }
}

export const QUICK_SECONDS = 0.5;
/** No η is asked to be larger than 2^−LEAST_ACCURACY, which keeps the subspaces apart. */
export const LEAST_ACCURACY = 7;
/** Each time that a quick request takes too long, its accuracy shrinks by this factor. */
export const SHRINK = 0.8;

/** Rounding errors add up over the steps of a path. */
const PATH_GUARD_BITS = 24;
export const precisionFor = (accuracy: number): number => Math.ceil(accuracy) + PATH_GUARD_BITS;

const SAME_POINT = 1e-11;

export function transportTime({ model, low, precision }: Demand, start: number): number {
  // X is often the point itself, and far out the rounding of its logarithm would count as a long way.
  if (low.isCertainlyPositive() && start < log2(low) + SAME_POINT) return 0;
  return model.transport(toEstimate(low).re, 2 ** start, precision);
}

/** What η is wanted, as X varies. All positions are logarithms. */
export interface Target {
  /** X is not to be below this, if it is positive. */
  readonly low: Ball;
  readonly accuracy: number;
  readonly anyDigits: boolean;
  /** The highest power of t in an exponent. */
  readonly growth: number;
  /** By how many bits errors made at X shrink on the way in. */
  contraction(start: number): number;
}

/** The share of a forecast contraction that is relied on. */
export const TRUSTED_SHARE = 0.85;

export const targetOf = (request: Demand): Target => ({
  ...request,
  growth: request.model.scale.growth,
  contraction: (start) =>
    request.model.profile.contraction(
      toEstimate(request.high).re,
      2 ** start,
      request.trustsContraction ? request.spans : [],
      2 * request.accuracy,
    ),
});

/** The −log₂ η that is needed at X = 2^start. */
export const neededAt = ({ accuracy, contraction }: Target, start: number): number =>
  Math.max(Math.min(accuracy, LEAST_ACCURACY), accuracy - TRUSTED_SHARE * contraction(start));

/** X lies between these powers of two. */
export const START_RANGE = { least: -60, most: 1000 };
const BISECTIONS = 22;

/** log₂ of the least X at which an increasing forecast of −log₂ η is enough. */
export function startFor(target: Target, forecast: (start: number) => number): number {
  let [bad, good] = [START_RANGE.least, START_RANGE.most];
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (bad + good) / 2;
    const bits = forecast(middle);
    if (bits >= target.accuracy || (bits >= LEAST_ACCURACY && bits >= neededAt(target, middle))) good = middle;
    else bad = middle;
  }
  return good;
}
