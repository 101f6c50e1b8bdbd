/** Chooses K and X. A poor choice costs time or digits; the bounds that come with it are proven either way. */
import { InputError, LIMITS, type UnprovenError } from "@asy/transform";
import { type Ball, chosenPower, IndeterminateError, log2 } from "@asy/transform/engine/ball";
import { type Reduction, sigmaOf } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { chain } from "../bound/chain.js";
import { collapsed } from "../bound/collapsed.js";
import { startAt, TooNearError } from "../bound/remainders.js";
import { settingOf } from "../coefficients/setting.js";
import type { FarField } from "../levinson/far-field.js";
import { type Levinson, LowOrderError, levinson } from "../levinson/levinson.js";
import { LEAST_HURRIED, MOMENT, neededAt, type Request, startFor, TooCostlyError, transportTime } from "./request.js";

/** −log₂ of the largest η. */
export const accuracyOf = ({ eta }: FarField): number => -Math.max(...eta.map(log2));

const MOST_TERMS = 0.75 * LIMITS.seriesTerms;

function applyAt(theorem: Levinson, X: Ball): FarField | UnprovenError {
  try {
    return { theorem, X, eta: theorem.eta(startAt(X)) };
  } catch (error) {
    if (error instanceof TooNearError || error instanceof IndeterminateError) return error;
    throw error;
  }
}

/** About the least X ≥ `low` at which η is small enough. All positions are logarithms. */
function findStart(theorem: Levinson, request: Request, guess: number): FarField {
  const { low, accuracy, modest, reduction } = request;
  const slope = theorem.transformed.errorOrder.sub(reduction.gamma).sub(1).valueOf();
  let bad = Math.min(-2, guess - 3);
  if (low.isCertainlyPositive()) {
    bad = log2(low);
    const there = modest || guess < bad + 1.5 ? applyAt(theorem, low.lower()) : undefined;
    if (there && !(there instanceof Error) && accuracyOf(there) >= (modest ? 4 : accuracy)) return there;
  }
  let good: FarField | undefined;
  let failure: Error | undefined;
  for (let round = 0, next = Math.max(guess, bad + 0.1); round < 60 && next < 1000; round++) {
    const X = chosenPower(next, 7);
    const [here, field] = [log2(X), applyAt(theorem, X)];
    if (field instanceof Error) [failure, bad] = [field, here];
    else if (accuracyOf(field) < neededAt(request, here)) bad = here;
    else good = field;
    const top = good ? log2(good.X) : Infinity;
    if (field instanceof Error) next = good ? (bad + top) / 2 : here + 1 + round;
    else
      next = Math.max(
        here - 4,
        startFor(request, (start) => accuracyOf(field) - 0.5 + slope * (start - here)),
      );
    if (good && (top - bad < 0.1 || next > top - 0.06 || round > 20)) return good;
    if (next < bad + 0.02) next = good ? (bad + top) / 2 : bad + 0.05;
  }
  if (good) return good;
  throw failure ?? new TooCostlyError();
}

/** Whether the transformations below this order are few enough to be done one by one. */
function fitsChain(reduction: Reduction, order: Fraction): boolean {
  try {
    sigmaOf(reduction, order);
    return true;
  } catch (error) {
    if (error instanceof InputError && error.code === "limit") return false;
    throw error;
  }
}

function* theoremAt(request: Request, order: Fraction): Work<Levinson> {
  const { reduction, model, accuracy, high, from } = request;
  const furthest = Math.max(4, log2(high), from ? log2(from) : 0);
  // An exponent of size x^(1+γ) must be known to the same absolute accuracy.
  const phase = Math.max(16, furthest) * reduction.gamma.add(1).valueOf();
  const wanted = request.modest ? Math.min(accuracy + order.valueOf() * furthest, 4 * LIMITS.digits) : accuracy;
  const setting = settingOf(reduction, Math.ceil(wanted + phase) + model.guardBits(order));
  if (request.order && fitsChain(reduction, order))
    return yield* levinson(setting, yield* chain(setting, { order, norm: "rows", slack: 4 }));
  if (request.order && model.expansion(order, setting.bits) > request.effort) throw new TooCostlyError();
  try {
    return yield* levinson(setting, yield* collapsed(setting, order));
  } catch (error) {
    if (request.order || !(error instanceof LowOrderError)) throw error;
    return yield* theoremAt(request, order.mul(2));
  }
}

type Forecast = (steps: number, start: number) => number;

const factorialForecast =
  ({ model }: Request): Forecast =>
  (steps, start) =>
    model.factorialAccuracy(steps, start);

/** The steps that are expected to be fastest, with their X and the time. */
function cheapest(request: Request, forecast: Forecast, least = 2): { steps: number; start: number; time: number } {
  const { model, accuracy } = request;
  let best = { steps: least, start: 0, time: Infinity };
  for (let steps = least; model.terms(model.order(steps)) < MOST_TERMS; steps = Math.ceil(steps * 1.2)) {
    const order = model.order(steps);
    const expansion = model.expansion(order, accuracy + model.guardBits(order));
    if (expansion > best.time) break;
    const start = startFor(request, (at) => forecast(steps, at));
    const time = expansion + transportTime(request, start);
    if (time < best.time) best = { steps, start, time };
  }
  return best;
}

/** The time that a request is expected to take, before anything is computed. */
export const expectedTime = (request: Request): number => cheapest(request, factorialForecast(request)).time;

function guessedStart(request: Request, order: Fraction): number {
  const { model } = request;
  const steps = Math.max(1, order.sub(model.order(0)).div(model.gain).valueOf());
  return startFor(request, (at) => model.factorialAccuracy(steps, at));
}

/** With X given, K grows until η is small enough, or the series has passed its smallest term. */
function* withGivenStart(request: Request, X: Ball): Work<FarField> {
  const { model, accuracy, effort } = request;
  let best: FarField | undefined;
  let failure: Error | undefined;
  for (let steps = 1, misses = 0; misses < 2; steps = Math.ceil(steps * 1.3)) {
    const order = model.order(steps);
    if (best && (model.expansion(order, accuracy) > effort / 10 || model.terms(order) > MOST_TERMS)) break;
    const field = applyAt(yield* theoremAt(request, order), X);
    if (field instanceof Error) failure = field;
    if (field instanceof Error || (best && accuracyOf(field) <= accuracyOf(best))) misses += best || steps > 8 ? 1 : 0;
    else [best, misses] = [field, 0];
    if (best && accuracyOf(best) >= neededAt(request, log2(X))) break;
  }
  if (best) return best;
  throw failure;
}

/** Each round corrects the forecast by the η that was proven, and another follows if it promises to save time. */
function* withBothFree(request: Request): Work<FarField> {
  const { model, effort } = request;
  let choice = cheapest(request, factorialForecast(request));
  if (choice.time > effort) throw new TooCostlyError();
  for (let best: { field: FarField; time: number } | undefined; ; ) {
    const { steps } = choice;
    const field = findStart(yield* theoremAt(request, model.order(steps)), request, choice.start);
    const [start, bits] = [log2(field.X), accuracyOf(field)];
    const time = transportTime(request, start);
    if (best && time > 0.8 * best.time) return time < best.time ? field : best.field;
    best = { field, time };
    const geometric: Forecast = (more, at) => more * (bits / steps + model.gain.valueOf() * (at - start));
    choice = cheapest(
      request,
      (more, at) => Math.min(geometric(more, at), model.factorialAccuracy(more, at)),
      Math.ceil(steps * 1.2),
    );
    if (choice.time > 0.7 * time || choice.time > effort) return field;
  }
}

export function* plan(request: Request): Work<FarField> {
  const { order, from } = request;
  if (!order) return yield* from ? withGivenStart(request, from) : withBothFree(request);
  const theorem = yield* theoremAt(request, order);
  let field = from ? applyAt(theorem, from) : findStart(theorem, request, guessedStart(request, order));
  if (field instanceof Error) throw field;
  for (let accuracy = request.accuracy; request.hurried && !from && accuracy > LEAST_HURRIED; ) {
    if (transportTime(request, log2(field.X)) < MOMENT) break;
    accuracy = Math.floor(0.8 * accuracy);
    field = findStart(theorem, { ...request, accuracy }, log2(field.X) - 1);
  }
  return field;
}
