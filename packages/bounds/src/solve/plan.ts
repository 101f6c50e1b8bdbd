/** Chooses K and X. A poor choice costs time or digits; the bounds that come with it are proven either way. */
import { LIMITS, UnprovenError } from "@asy/transform";
import type { Checkpoint, Reduction } from "@asy/transform/engine";
import type { Fraction } from "fraction.js";
import { type Ball, IndeterminateError } from "../ball/ball.js";
import { chosenPower, log2, toEstimate } from "../ball/estimate.js";
import { chain } from "../bound/chain.js";
import { collapsed } from "../bound/collapsed.js";
import { startAt, TooNearError } from "../bound/remainders.js";
import { settingOf } from "../coefficients/setting.js";
import type { FarField } from "../levinson/far-field.js";
import { type Levinson, levinson } from "../levinson/levinson.js";
import type { CostModel } from "./cost.js";

export interface Request {
  readonly reduction: Reduction;
  readonly model: CostModel;
  /** The least and the greatest point. */
  readonly low: Ball;
  readonly high: Ball;
  /** η should be below 2^−accuracy. */
  readonly accuracy: number;
  /** Whether any proven η will do at the least point itself. */
  readonly modest: boolean;
  readonly order: Fraction | undefined;
  readonly from: Ball | undefined;
  /** The estimated seconds that the work may take. */
  readonly effort: number;
  readonly checkpoint: Checkpoint;
}

/** The request would take longer than its effort allows. */
export class TooCostlyError extends UnprovenError {
  constructor() {
    super("too-long", "the work would take longer than the effort allows");
  }
}

const worst = ({ eta }: FarField) => Math.max(...eta.map(log2));
export const transportBits = (accuracy: number): number => Math.ceil(accuracy) + 24;

function applyAt(theorem: Levinson, X: Ball): FarField | UnprovenError {
  try {
    return { theorem, X, eta: theorem.eta(startAt(X)) };
  } catch (error) {
    if (error instanceof TooNearError || error instanceof IndeterminateError) return error;
    throw error;
  }
}

/** About the least X ≥ `low` at which η is small enough, starting from a guess at its logarithm. */
function findStart(theorem: Levinson, { low, accuracy, modest, reduction }: Request, guess: number): FarField {
  const slope = theorem.transformed.errorOrder.sub(reduction.gamma).sub(1).valueOf();
  let bad = -40;
  if (low.isCertainlyPositive()) {
    bad = log2(low);
    const there = modest || guess < bad + 1.5 ? applyAt(theorem, low.lower()) : undefined;
    if (there && !(there instanceof Error) && worst(there) <= (modest ? -4 : -accuracy)) return there;
  } else if (guess < -3) bad = guess - 3;
  let good: FarField | undefined;
  let failure: Error | undefined;
  for (let round = 0, next = Math.max(guess, bad + 0.1); round < 60 && next < 1000; round++) {
    const field = applyAt(theorem, chosenPower(next, 7));
    const excess = field instanceof Error ? undefined : worst(field) + accuracy;
    if (field instanceof Error) failure = field;
    if (field instanceof Error || worst(field) > -accuracy) bad = next;
    else good = field;
    const top = good ? log2(good.X) : Infinity;
    const predicted =
      excess === undefined ? (good ? (bad + top) / 2 : next + 1 + round) : next + Math.max(-4, (excess + 0.5) / slope);
    if (good && (top - bad < 0.1 || predicted > top - 0.06 || round > 20)) return good;
    next = predicted > bad + 0.02 ? predicted : good ? (bad + top) / 2 : bad + 0.05;
  }
  if (good) return good;
  throw failure ?? new TooCostlyError();
}

async function theoremAt(request: Request, order: Fraction): Promise<Levinson> {
  const { reduction, model, accuracy, high, checkpoint } = request;
  // An exponent of size x^(1+γ) must be known to the same absolute accuracy.
  const phase = Math.max(16, log2(high), request.from ? log2(request.from) : 0) * reduction.gamma.add(1).valueOf();
  const wanted = request.modest
    ? 20 + order.valueOf() * Math.max(4, log2(high), request.from ? log2(request.from) : 0)
    : accuracy;
  const setting = settingOf(
    reduction,
    Math.ceil(Math.min(wanted, 3.4 * LIMITS.digits + accuracy) + phase) + model.guardBits(order),
  );
  const transformed = request.order
    ? await chain(setting, { order, norm: "rows", slack: 8 }, checkpoint)
    : await collapsed(setting, order, checkpoint);
  return levinson(setting, transformed);
}

export function transportTime({ model, low, accuracy }: Request, start: number): number {
  return model.transport(toEstimate(low).re, 2 ** start, transportBits(accuracy));
}

/** The steps that are expected to be fastest, given what `start` they need, and the time. */
function cheapest(request: Request, start: (steps: number) => number, least = 2): { steps: number; time: number } {
  const { model, accuracy } = request;
  let best = { steps: least, time: Infinity };
  for (
    let steps = least;
    model.terms(model.order(steps)) < 0.75 * LIMITS.seriesTerms;
    steps = Math.ceil(steps * 1.15)
  ) {
    const order = model.order(steps);
    const expansion = model.expansion(order, accuracy + model.guardBits(order));
    if (expansion > best.time) break;
    const time = expansion + transportTime(request, start(steps));
    if (time < best.time) best = { steps, time };
  }
  return best;
}

/** The time that a request is expected to take, before anything is computed. */
export function expectedTime(request: Request): number {
  return cheapest(request, (steps) => request.model.factorialStart(steps, request.accuracy)).time;
}

/** With X given, K grows until η is small enough, or the series has passed its smallest term. */
async function withGivenStart(request: Request, X: Ball): Promise<FarField> {
  const { model, accuracy, effort } = request;
  let best: FarField | undefined;
  let failure: Error | undefined;
  for (let steps = 1, misses = 0; misses < 2; steps = Math.ceil(steps * 1.3)) {
    const order = model.order(steps);
    if (best && (model.expansion(order, accuracy) > effort / 4 || model.terms(order) > 0.75 * LIMITS.seriesTerms))
      break;
    const field = applyAt(await theoremAt(request, order), X);
    if (field instanceof Error) failure = field;
    if (field instanceof Error || (best && worst(field) >= worst(best))) misses += best || steps > 8 ? 1 : 0;
    else [best, misses] = [field, 0];
    if (best && worst(best) <= -accuracy) break;
  }
  if (best) return best;
  throw failure;
}

async function withBothFree(request: Request): Promise<FarField> {
  const { model, accuracy, effort } = request;
  let start = (steps: number) => model.factorialStart(steps, accuracy);
  let choice = cheapest(request, start);
  if (choice.time > effort) throw new TooCostlyError();
  for (let best: { field: FarField; time: number } | undefined; ; ) {
    const { steps } = choice;
    const field = findStart(await theoremAt(request, model.order(steps)), request, start(steps));
    const known = { steps, start: log2(field.X) };
    const time = transportTime(request, known.start);
    if (best && time > 0.8 * best.time) return time < best.time ? field : best.field;
    best = { field, time };
    start = (more) => model.extrapolate(known, more, accuracy);
    choice = cheapest(request, start, Math.ceil(steps * 1.2));
    if (choice.time > 0.7 * time || choice.time > effort) return field;
  }
}

export async function plan(request: Request): Promise<FarField> {
  const { order, from, model, accuracy } = request;
  if (!order) return from ? withGivenStart(request, from) : withBothFree(request);
  const theorem = await theoremAt(request, order);
  const steps = Math.max(1, model.terms(order) / model.terms(model.order(1)));
  const field = from ? applyAt(theorem, from) : findStart(theorem, request, model.factorialStart(steps, accuracy));
  if (field instanceof Error) throw field;
  return field;
}
