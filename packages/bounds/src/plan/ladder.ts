/**
 * Chooses K and X for periodic factors, where neither the cost of an order nor the growth of the terms can be foreseen.
 * Each of some rising orders corrects both forecasts for the next. It proves nothing.
 */
import { log2 } from "@asy/transform/engine/ball";
import { countedSeconds, type Work } from "@asy/transform/engine/task";
import type { FarField } from "../levinson/far-field.js";
import type { Approximation, Method } from "../method/method.js";
import { cheapest, guessedStart, WORTHWHILE } from "./choice.js";
import { type Demand, TooCostlyError, targetOf, transportTime } from "./request.js";
import { accuracyOf, findStart } from "./start.js";
import { theoremAt } from "./theorem.js";

/** The first order is one that is expected to take so many seconds, if the problem is of the simplest kind. */
const FIRST_SECONDS = 0.004;
/** An order is expected to take at most this many times as long as the dearest before it. */
const RUNG = 40;
/** An order that takes no more than this share of the walk is tried, whatever it promises. */
const CHEAP = 0.06;
/** Nor has it more than this many times the steps. */
const MOST_RISE = 3.8;
/** Fewer steps than this say too little of the later terms to call a request hopeless. */
const TELLING_STEPS = 7;
/** Work is given up only once this share of the effort has been spent on finding out. */
const EXPLORED = 0.04;

/** @throws `TooCostlyError` if the rest of the work is expected to exceed the effort. */
export function* climbed<Form extends Approximation>(method: Method<Form>, request: Demand): Work<FarField<Form>> {
  const { model, accuracy, effort } = request;
  const costOf = (steps: number) => model.expansion(model.order(steps), accuracy + model.guardBits(model.order(steps)));
  let best: { field: FarField<Form>; time: number } | undefined;
  for (let least = 2; ; ) {
    const choice = cheapest(request, (steps, start) => model.seriesAccuracy(steps, start), least);
    const isDone = best && choice.time > WORTHWHILE * best.time && costOf(choice.steps) > CHEAP * best.time;
    if (best && isDone && best.time < effort) return best.field;
    const known = model.dearestTrial;
    if (
      Math.min(choice.time, best?.time ?? Infinity) > effort &&
      (known > EXPLORED * effort ||
        (choice.time === Infinity && (model.fittedSteps >= TELLING_STEPS || known > FIRST_SECONDS * RUNG)))
    )
      throw new TooCostlyError();
    const reach = Math.max(FIRST_SECONDS, RUNG * known);
    const allowed =
      costOf(choice.steps) > reach
        ? Math.min(reach, Math.max(2 * known, FIRST_SECONDS, costOf(choice.steps) / (0.8 * RUNG)))
        : reach;
    // An order that is only a stepping stone is no higher than it must be for the next to reach the goal.
    const highest = Math.floor(MOST_RISE * Math.max(2, model.fittedSteps));
    let steps =
      choice.steps > highest
        ? Math.max(least, Math.min(highest, Math.ceil(choice.steps / MOST_RISE) + 1))
        : choice.steps;
    if (choice.time === Infinity && known > 0) steps = Math.max(least, highest);
    while (steps > least && costOf(steps) > allowed) steps--;

    const before = countedSeconds();
    const theorem = yield* theoremAt(method, request, model.order(steps));
    const target = targetOf(request);
    const field = findStart(theorem, target, guessedStart(model, target, theorem.form.order));
    const { order, bits } = theorem.form;
    model.calibrate({
      order,
      bits,
      seconds: countedSeconds() - before,
      start: log2(field.X),
      accuracy: accuracyOf(field),
    });
    const time = transportTime(request, log2(field.X));
    if (best && time > best.time) {
      if (best.time < effort) return best.field;
      throw new TooCostlyError();
    }
    best = { field, time };
    least = Math.ceil(1.25 * model.steps(order));
  }
}
