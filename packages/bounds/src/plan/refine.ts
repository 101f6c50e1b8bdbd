/** Raises the budgets until a result has the digits asked for, or it is clear that it will not get them. */

import { LIMITS, UnprovenError } from "@asy/transform";
import { IndeterminateError } from "@asy/transform/engine/ball";
import { pastLimit } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import type { Accuracy } from "../options/accuracy.js";
import { BITS_PER_DIGIT } from "../options/digits.js";
import { expectedTime } from "./choice.js";
import type { CostModel } from "./cost.js";
import {
  type Budget,
  LEAST_ACCURACY,
  precisionFor,
  QUICK_SECONDS,
  type Reach,
  SHRINK,
  TooCostlyError,
} from "./request.js";

export interface Attempt<T> {
  readonly result: T;
  /** The least `spareBits` of what must be tight, and of what should be. */
  readonly required: number;
  readonly wanted: number;
}

export interface Job<T> {
  /** For the first forecast of the time: an end's model, and roughly where its solutions are wanted. */
  readonly forecast?: { readonly model: CostModel; readonly reach: Reach };
  /** A value that cannot be told from 0 or ∞ doubles the accuracy at each attempt, and may really be 0 or ∞. */
  readonly mostAttempts: number;
  compute(budget: Budget, digits: number): Work<Attempt<T>>;
}

export interface Refined<T> {
  readonly result: T;
  /** Why the digits were not reached, if they were not. */
  readonly shortfall: string | undefined;
}

/** What X is chosen for, if only K is given and the asymptotics fail at the points themselves. */
const ORDER_ONLY_ACCURACY = 20;
/** The bits that are asked for beyond the digits, or beyond a deficit. A longer path loses more. */
const MARGIN = { classical: 12, periodic: 6, share: 1 / 128 };
/** With periodic factors each bit is dear, since a tie may put X far out. More solutions lose more, and so does a factor that nearly vanishes. */
const periodicMargin = (size: number, bitsLostPerStep: number) => 1 + 2.5 * size + bitsLostPerStep / 3;
/** An attempt that gives no digit at all at least doubles the accuracy, and adds no less than this. */
const LEAST_LEAP = 64;
/** Work that is expected to take more than this share of the effort may well run out of time. */
const RISKY_SHARE = 0.1;

export function budgetFor({ order, from, effort, digits }: Accuracy, accuracy: number): Budget {
  return {
    order,
    from,
    effort,
    accuracy,
    precision: precisionFor(accuracy),
    trustsContraction: true,
    anyDigits: digits === undefined,
    quick: false,
  };
}

const timeFor = <T>({ forecast }: Job<T>, asked: Accuracy, accuracy: number): number =>
  forecast ? expectedTime({ ...budgetFor(asked, accuracy), ...forecast.reach, model: forecast.model }) : 0;

/** With as much of the accuracy as can be had quickly. */
function quickly<T>(job: Job<T>, asked: Accuracy, wish: number): Work<Attempt<T>> {
  let accuracy = wish;
  while (!asked.order && accuracy > LEAST_ACCURACY && timeFor(job, asked, accuracy) > QUICK_SECONDS)
    accuracy = Math.floor(SHRINK * accuracy);
  return job.compute({ ...budgetFor(asked, accuracy), quick: true }, asked.digits ?? 0);
}

export function* unlessIndeterminate<T>(work: Work<T>): Work<T | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof IndeterminateError) return undefined;
    throw error;
  }
}

/** Says what the user can change, since the ball that was too wide means nothing to them. */
function advised(error: unknown, { order, from }: Accuracy): unknown {
  if (!(error instanceof IndeterminateError)) return error;
  const advice =
    order || from
      ? "give a higher order or a larger X, or ask for digits and leave both free"
      : "more precision did not help";
  return new IndeterminateError(`${error.message}; ${advice}`);
}

function shortfallOf(
  { digits, order, from, effort }: Accuracy,
  required: number,
  failure: UnprovenError | undefined,
): string | undefined {
  if (required >= 0) return undefined;
  const open = required === -Infinity ? "the value could not be told from 0" : "more precision did not help";
  const limit = order || from ? "the given order or X allows no more" : open;
  const reason =
    failure?.code === "too-long"
      ? `they would take longer than the effort of ${effort} s allows`
      : (failure?.message ?? limit);
  return `${digits} digits were not reached: ${reason}`;
}

function* toDigits<T>(job: Job<T>, asked: Accuracy, digits: number): Work<Refined<T>> {
  const { forecast, mostAttempts } = job;
  const { scale, equations } = forecast?.model ?? {};
  const margin =
    scale?.bitsLostPerStep && equations
      ? periodicMargin(equations.rows.length, scale.bitsLostPerStep)
      : MARGIN.classical;
  let accuracy = Math.ceil(digits * BITS_PER_DIGIT * (1 + MARGIN.share) + margin);
  const rough = () => unlessIndeterminate(quickly(job, asked, Math.floor(SHRINK * accuracy)));
  // The forecast may be too low, and once the time is up there is none left for a rough result.
  const isRisky =
    !asked.order && timeFor(job, asked, accuracy) > Math.max(2 * QUICK_SECONDS, RISKY_SHARE * asked.effort);
  let best = isRisky ? yield* rough() : undefined;
  let failure: UnprovenError | undefined;
  for (let attempts = 0, stalls = 0, before = -Infinity; attempts < mostAttempts; attempts++) {
    try {
      // If two attempts fall short, errors did not die out on the way in as was forecast.
      const attempt = yield* job.compute({ ...budgetFor(asked, accuracy), trustsContraction: attempts < 2 }, digits);
      // X moves in steps, so one attempt may end with the same far field as the last.
      stalls = attempts > 1 && Number.isFinite(before) && attempt.wanted < before + 2 ? stalls + 1 : 0;
      const stalled = stalls > (asked.order || asked.from ? 0 : 1);
      if (!best || attempt.required >= Math.min(0, best.required)) best = attempt;
      [failure, before] = [undefined, attempt.wanted];
      if (attempt.wanted >= 0 || stalled) break;
      const isMeasured = -attempt.wanted < digits * BITS_PER_DIGIT;
      accuracy += isMeasured
        ? Math.ceil(-attempt.wanted) + (scale?.bitsLostPerStep ? MARGIN.periodic : MARGIN.classical) * (1 + 2 * stalls)
        : Math.max(LEAST_LEAP, accuracy);
    } catch (error) {
      if (!(error instanceof UnprovenError) || !["precision", "too-long"].includes(error.code)) throw error;
      failure = error;
      if (error.code === "too-long") break;
      accuracy += Math.max(LEAST_LEAP, accuracy);
    }
  }
  if (!best && failure instanceof TooCostlyError) best = yield* rough();
  if (!best) throw failure;
  return { result: best.result, shortfall: shortfallOf(asked, best.required, failure) };
}

export function* refine<T>(job: Job<T>, asked: Accuracy): Work<Refined<T>> {
  if (asked.order && job.forecast && job.forecast.model.steps(asked.order) > LIMITS.seriesTerms)
    throw pastLimit("the number of terms below this order", LIMITS.seriesTerms);
  try {
    if (asked.digits !== undefined) return yield* toDigits(job, asked, asked.digits);
    return { result: (yield* quickly(job, asked, ORDER_ONLY_ACCURACY)).result, shortfall: undefined };
  } catch (error) {
    throw advised(error, asked);
  }
}
