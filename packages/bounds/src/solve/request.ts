/** One attempt at an answer: what is wanted, and within which bounds K and X may be chosen. */
import { UnprovenError } from "@asy/transform";
import { type Ball, log2, toEstimate } from "@asy/transform/engine/ball";
import type { Reduction } from "@asy/transform/engine/expansion";
import type { Fraction } from "fraction.js";
import type { CostModel } from "./cost.js";

export interface Request {
  readonly reduction: Reduction;
  readonly model: CostModel;
  /** The least and the greatest point. */
  readonly low: Ball;
  readonly high: Ball;
  /** The errors at the points should be below 2^−accuracy. */
  readonly accuracy: number;
  /** Where only the spans of the first so many solutions matter, errors made at X die out on the way in. */
  readonly spans: readonly number[];
  /** Whether any proven η will do at the least point itself. */
  readonly modest: boolean;
  /** Whether the accuracy is only a wish, to be lowered if it takes more than a moment. */
  readonly hurried: boolean;
  readonly order: Fraction | undefined;
  readonly from: Ball | undefined;
  /** The estimated seconds that the work may take. */
  readonly effort: number;
}

/** The request would take longer than its effort allows. */
export class TooCostlyError extends UnprovenError {
  constructor() {
    super("too-long", "for every K and X, the work of reaching these points is expected to exceed the effort allowed");
  }
}

/** The seconds that a hurried request may take. */
export const MOMENT = 0.5;
/** A hurried request goes no lower. */
export const LEAST_HURRIED = 7;

export const transportBits = (accuracy: number): number => Math.ceil(accuracy) + 24;

const SAME_POINT = 1e-11;

export function transportTime({ model, low, accuracy }: Request, start: number): number {
  // X is often the point itself, and far out the rounding of its logarithm would count as a long way.
  if (low.isCertainlyPositive() && start < log2(low) + SAME_POINT) return 0;
  return model.transport(toEstimate(low).re, 2 ** start, transportBits(accuracy));
}

const LEAST_ACCURACY = 7;

/** The −log₂ η that is needed at X = 2^start. */
export function neededAt({ model, high, accuracy, spans }: Request, start: number): number {
  const gained = 0.85 * model.profile.contraction(toEstimate(high).re, 2 ** start, spans, 2 * accuracy);
  return Math.max(Math.min(accuracy, LEAST_ACCURACY), accuracy - gained);
}

/** log₂ of the least X at which an increasing forecast of −log₂ η is enough. */
export function startFor(request: Request, forecast: (start: number) => number): number {
  let [bad, good] = [-60, 1000];
  for (let round = 0; round < 17; round++) {
    const middle = (bad + good) / 2;
    const bits = forecast(middle);
    if (bits >= request.accuracy || (bits >= LEAST_ACCURACY && bits >= neededAt(request, middle))) good = middle;
    else bad = middle;
  }
  return good;
}
