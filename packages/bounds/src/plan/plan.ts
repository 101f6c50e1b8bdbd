/** Chooses K, and X with it. A poor choice costs time or digits; the bounds that come with it are proven either way. */
import { type Ball, log2 } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import type { FarField } from "../levinson/far-field.js";
import type { Approximation, Method } from "../method/method.js";
import { cheapest, type Forecast, firstChoice, guessedStart, LADDER, mostTerms, WORTHWHILE } from "./choice.js";
import { climbed } from "./ladder.js";
import {
  type Demand,
  LEAST_ACCURACY,
  neededAt,
  QUICK_SECONDS,
  SHRINK,
  TooCostlyError,
  targetOf,
  transportTime,
} from "./request.js";
import { accuracyOf, applyAt, findStart } from "./start.js";
import { theoremAt } from "./theorem.js";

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

/** A round follows only if the last one left less than this share of the walk. */
const DELIVERED = 0.8;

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
    if (best && time > DELIVERED * best.time) return time < best.time ? field : best.field;
    best = { field, time };
    const geometric: Forecast = (more, at) => more * (bits / steps + model.scale.gain.valueOf() * (at - start));
    choice = cheapest(
      request,
      (more, at) => Math.min(geometric(more, at), model.seriesAccuracy(more, at)),
      Math.ceil(steps * LADDER),
    );
    if (choice.time > WORTHWHILE * time || choice.time > effort) return field;
  }
}

export function* plan<Form extends Approximation>(method: Method<Form>, request: Demand): Work<FarField<Form>> {
  const { order, from, model } = request;
  if (!order && from) return yield* withGivenStart(method, request, from);
  if (!order) return yield* method.wave ? climbed(method, request) : withBothFree(method, request);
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
