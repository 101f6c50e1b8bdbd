/** Raises the accuracy until a result has the digits asked for, or it is clear that it will not get them. */

import { type Expression, LIMITS, type TaskOptions, UnprovenError, type Value } from "@asy/transform";
import { IndeterminateError } from "@asy/transform/engine/ball";
import type { Reduction } from "@asy/transform/engine/expansion";
import { pastLimit, readPositive } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { equationsOf } from "../continuation/equations.js";
import { stepBits } from "../continuation/step.js";
import { BITS_PER_DIGIT, readDigits } from "../options/digits.js";
import { type Point, pointOf, readStart } from "../options/values.js";
import { CostModel } from "./cost.js";
import { expectedTime } from "./plan.js";
import { LEAST_HURRIED, MOMENT, type Request, TooCostlyError, transportBits } from "./request.js";

/** Options that govern accuracy and work. */
export interface AccuracyOptions extends TaskOptions {
  /** Every radius is to be at most 10^−digits times the largest entry beside it. The default is 15, unless `order` is given. */
  readonly digits?: number;
  /** K, in place of the automatic choice. */
  readonly order?: Value;
  /** X, in place of the automatic choice. */
  readonly from?: Value;
  /** The seconds that the call may take. Work that is expected to take longer is not begun. The default is 300. */
  readonly effort?: number;
}

export const DEFAULT_EFFORT = 300;

export interface Attempt<T> {
  readonly result: T;
  /** The least `spareBits` of what must be tight, and of what should be. */
  readonly required: number;
  readonly wanted: number;
}

export interface Refined<T> extends Attempt<T> {
  readonly digits: number | undefined;
  /** Why the digits were not reached, if they were not. */
  readonly shortfall: string | undefined;
}

export interface Job {
  readonly at: readonly Expression[];
  readonly spans: Request["spans"];
  /** A value that cannot be told from 0 or ∞ doubles the accuracy at each attempt, and may really be 0 or ∞. */
  readonly mostAttempts: number;
}

/** What X is chosen for, if only K is given and the asymptotics fail at the points themselves. */
const MODEST_ACCURACY = 20;
/** Work that is expected to take more than this share of the effort may well run out of time. */
const RISKY_SHARE = 0.1;

export function* refine<T>(
  reduction: Reduction,
  { at, spans, mostAttempts }: Job,
  options: AccuracyOptions,
  compute: (request: Request, points: Point[], digits: number) => Work<Attempt<T>>,
): Work<Refined<T>> {
  const digits = options.order !== undefined && options.digits === undefined ? undefined : readDigits(options.digits);
  const order = options.order === undefined ? undefined : readPositive(options.order, "the order");
  const from = options.from === undefined ? undefined : readStart(options.from);
  const { effort = DEFAULT_EFFORT } = options;
  const model = new CostModel(reduction, equationsOf(reduction.A, reduction.algebra.variable));
  if (order?.div(model.gain).gt(LIMITS.seriesTerms))
    throw pastLimit("the number of terms below this order", LIMITS.seriesTerms);
  const requestFor = (accuracy: number, trusted = spans): [Request, Point[]] => {
    const points = at.map((e) =>
      pointOf(e, stepBits(model.equations, transportBits(accuracy)) + 64 * Math.ceil(reduction.gamma.valueOf() + 2)),
    );
    const sorted = points.map(({ ball }) => ball);
    const [low, high] = [
      sorted.reduce((a, b) => (b.isCertainlyBelow(a) ? b : a)),
      sorted.reduce((a, b) => (a.isCertainlyBelow(b) ? b : a)),
    ];
    return [
      {
        reduction,
        model,
        low,
        high,
        accuracy,
        spans: trusted,
        modest: digits === undefined,
        hurried: false,
        order,
        from,
        effort,
      },
      points,
    ];
  };
  const hurriedly = (start: number) => {
    let accuracy = start;
    while (!order && accuracy > LEAST_HURRIED && expectedTime(requestFor(accuracy)[0]) > MOMENT)
      accuracy = Math.floor(0.8 * accuracy);
    const [request, points] = requestFor(accuracy);
    return compute({ ...request, hurried: true }, points, digits ?? 0);
  };
  /** Says what the user can change, since the ball that was too wide means nothing to them. */
  const advised = (error: unknown) => {
    if (!(error instanceof IndeterminateError)) return error;
    const advice =
      order || from
        ? "give a higher order or a larger X, or ask for digits and leave both free"
        : "more precision did not help";
    return new IndeterminateError(`${error.message}; ${advice}`);
  };
  if (digits === undefined) {
    try {
      return { ...(yield* hurriedly(MODEST_ACCURACY)), digits, shortfall: undefined };
    } catch (error) {
      throw advised(error);
    }
  }

  let best: Attempt<T> | undefined;
  let failure: UnprovenError | undefined;
  let accuracy = Math.ceil(digits * BITS_PER_DIGIT) + (reduction.wave ? 18 : 12);
  const quickly = function* () {
    try {
      return yield* hurriedly(Math.floor(0.8 * accuracy));
    } catch (error) {
      if (error instanceof IndeterminateError) return undefined;
      throw error;
    }
  };
  // The forecast may be too low, and once the time is up there is none left for a rough result.
  if (!order && expectedTime(requestFor(accuracy)[0]) > Math.max(2 * MOMENT, RISKY_SHARE * effort))
    best = yield* quickly();
  const rough = best;
  for (let attempts = 0; attempts < mostAttempts; attempts++) {
    try {
      // If two attempts fall short, errors did not die out on the way in as was forecast.
      const attempt = yield* compute(...requestFor(accuracy, attempts < 2 ? spans : []), digits);
      const stalled =
        best !== undefined &&
        best !== rough &&
        (attempts > 1 || spans.length === 0) &&
        Number.isFinite(best.wanted) &&
        attempt.wanted < best.wanted + 2;
      if (!best || attempt.required >= Math.min(0, best.required)) best = attempt;
      failure = undefined;
      if (attempt.wanted >= 0 || stalled) break;
      accuracy += -attempt.wanted < digits * BITS_PER_DIGIT ? Math.ceil(-attempt.wanted) + 12 : Math.max(64, accuracy);
    } catch (error) {
      if (!(error instanceof UnprovenError) || !["precision", "too-long"].includes(error.code)) throw error;
      failure = error;
      if (error.code === "too-long") break;
      accuracy += Math.max(64, accuracy);
    }
  }
  if (!best && failure instanceof TooCostlyError) best = yield* quickly();
  if (!best) throw advised(failure);
  const open = best.required === -Infinity ? "the value could not be told from 0" : "more precision did not help";
  const limit = order || from ? "the given order or X allows no more" : open;
  const reason =
    failure?.code === "too-long"
      ? `they would take longer than the effort of ${effort} s allows`
      : (failure?.message ?? limit);
  return {
    ...best,
    digits,
    shortfall: best.required >= 0 ? undefined : `${digits} digits were not reached: ${reason}`,
  };
}
