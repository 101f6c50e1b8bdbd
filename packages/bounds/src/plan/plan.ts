/** Chooses K, and X with it. A poor choice costs time or digits; the bounds that come with it are proven either way. */
import { LIMITS } from "@asy/transform";
import { type Ball, log2 } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import type { FarField } from "../levinson/far-field.js";
import { type Levinson, LowOrderError, levinson } from "../levinson/levinson.js";
import type { Approximation, Method } from "../method/method.js";
import type { CostModel } from "./cost.js";
import {
  type Demand,
  LEAST_ACCURACY,
  neededAt,
  QUICK_SECONDS,
  SHRINK,
  startFor,
  type Target,
  TooCostlyError,
  targetOf,
  transportTime,
} from "./request.js";
import { accuracyOf, applyAt, findStart } from "./start.js";

/** The forecast of the number of terms is rough, and must not run into the limit. */
const mostTerms = ({ scale }: CostModel) =>
  0.75 * (scale.band < Infinity ? LIMITS.recurrenceTerms : LIMITS.seriesTerms);
/** To tell apart solutions that differ by a power, the order is raised up to about so many terms. */
const MOST_SEPARATING_TERMS = 1200;
/** An exponent is known well enough for every X up to 2^USUAL_START. */
const USUAL_START = 16;

export function* theoremAt<Form extends Approximation>(
  method: Method<Form>,
  request: Pick<Demand, "model" | "accuracy" | "high" | "separatesPowers"> & Partial<Demand>,
  order: Fraction,
): Work<Levinson<Form>> {
  const { model, accuracy, high, from } = request;
  const furthest = Math.max(4, log2(high), from ? log2(from) : 0);
  // An exponent of size t^growth must be known to the same absolute accuracy.
  const phase = Math.max(USUAL_START, furthest) * method.scale.growth;
  const wanted = request.anyDigits ? Math.min(accuracy + order.valueOf() * furthest, 4 * LIMITS.digits) : accuracy;
  const bits = Math.ceil(wanted + phase) + model.guardBits(order);
  if (request.order && model.expansion(order, bits) > (request.effort ?? Infinity)) throw new TooCostlyError();
  const form = yield* method.approximation(order, bits, request.order !== undefined);
  const canRaise = !request.order && model.terms(order.mul(2)) < MOST_SEPARATING_TERMS;
  for (const separatesPowers of request.separatesPowers ? [true, false] : [false]) {
    try {
      return yield* levinson(form, { separatesPowers, counts: form.counts });
    } catch (error) {
      if (!(error instanceof LowOrderError) || (!canRaise && !separatesPowers)) throw error;
      if (canRaise) break;
    }
  }
  return yield* theoremAt(method, request, order.mul(2));
}

type Forecast = (steps: number, start: number) => number;

/** The orders that are compared grow by this factor. */
const LADDER = 1.2;

/** The steps that are expected to be fastest, with their X and the time. */
function cheapest(request: Demand, forecast: Forecast, least = 2): { steps: number; start: number; time: number } {
  const { model, accuracy } = request;
  let best = { steps: least, start: 0, time: Infinity };
  for (let steps = least; model.terms(model.order(steps)) < mostTerms(model); steps = Math.ceil(steps * LADDER)) {
    const order = model.order(steps);
    const expansion = model.expansion(order, accuracy + model.guardBits(order));
    if (expansion > best.time) break;
    const start = startFor(targetOf(request), (at) => forecast(steps, at));
    const time = expansion + transportTime(request, start);
    if (time < best.time) best = { steps, start, time };
  }
  return best;
}

const firstChoice = (request: Demand) =>
  cheapest(request, (steps, start) => request.model.seriesAccuracy(steps, start));

/** The time that a request is expected to take, before anything is computed. */
export const expectedTime = (request: Demand): number => firstChoice(request).time;

export const guessedStart = (model: CostModel, target: Target, order: Fraction): number =>
  startFor(target, (at) => model.seriesAccuracy(Math.max(1, model.steps(order)), at));

/** With X given, K grows until η is small enough, or the series has passed its smallest term. */
function* withGivenStart<Form extends Approximation>(
  method: Method<Form>,
  request: Demand,
  X: Ball,
): Work<FarField<Form>> {
  const { model, accuracy, effort } = request;
  let best: FarField<Form> | undefined;
  let failure: Error | undefined;
  for (let steps = 1, misses = 0; misses < 2; steps = Math.ceil(steps * 1.3)) {
    const order = model.order(steps);
    if (best && (model.expansion(order, accuracy) > effort / 10 || model.terms(order) > mostTerms(model))) break;
    const field = applyAt(yield* theoremAt(method, request, order), X);
    if (field instanceof Error) failure = field;
    if (field instanceof Error || (best && accuracyOf(field) <= accuracyOf(best))) misses += best || steps > 8 ? 1 : 0;
    else [best, misses] = [field, 0];
    if (best && accuracyOf(best) >= neededAt(targetOf(request), log2(X))) break;
    steps = Math.max(steps, field instanceof Error ? 0 : model.steps(field.theorem.form.order));
  }
  if (best) return best;
  throw failure;
}

/** Another round is begun only if it promises to leave less than this share of the walk, and follows only if the last one did about that. */
const WORTHWHILE = { promised: 0.7, delivered: 0.8 };

/** Each round corrects the forecast by the η that was proven, and another follows if it promises to save time. */
function* withBothFree<Form extends Approximation>(method: Method<Form>, request: Demand): Work<FarField<Form>> {
  const { model, effort } = request;
  let choice = firstChoice(request);
  if (choice.time > effort) throw new TooCostlyError();
  for (let best: { field: FarField<Form>; time: number } | undefined; ; ) {
    const field = findStart(
      yield* theoremAt(method, request, model.order(choice.steps)),
      targetOf(request),
      choice.start,
    );
    const [start, bits, steps] = [log2(field.X), accuracyOf(field), model.steps(field.theorem.form.order)];
    const time = transportTime(request, start);
    if (best && time > WORTHWHILE.delivered * best.time) return time < best.time ? field : best.field;
    best = { field, time };
    const geometric: Forecast = (more, at) => more * (bits / steps + model.scale.gain.valueOf() * (at - start));
    choice = cheapest(
      request,
      (more, at) => Math.min(geometric(more, at), model.seriesAccuracy(more, at)),
      Math.ceil(steps * LADDER),
    );
    if (choice.time > WORTHWHILE.promised * time || choice.time > effort) return field;
  }
}

export function* plan<Form extends Approximation>(method: Method<Form>, request: Demand): Work<FarField<Form>> {
  const { order, from, model } = request;
  if (!order) return yield* from ? withGivenStart(method, request, from) : withBothFree(method, request);
  const theorem = yield* theoremAt(method, request, order);
  const target = targetOf(request);
  let field = from ? applyAt(theorem, from) : findStart(theorem, target, guessedStart(model, target, order));
  if (field instanceof Error) throw field;
  for (let accuracy = request.accuracy; request.quick && !from && accuracy > LEAST_ACCURACY; ) {
    if (transportTime(request, log2(field.X)) < QUICK_SECONDS) break;
    accuracy = Math.floor(SHRINK * accuracy);
    field = findStart(theorem, { ...target, accuracy }, log2(field.X) - 1);
  }
  return field;
}
