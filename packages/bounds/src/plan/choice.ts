/** The K and X that the cost model expects to be quickest. */

import { LIMITS } from "@asy/transform";
import type { Fraction } from "fraction.js";
import type { CostModel } from "./cost.js";
import { type Demand, startFor, type Target, targetOf, transportTime } from "./request.js";

/** The forecast of the number of terms is rough, and must not run into the limit. */
export const mostTerms = ({ scale }: CostModel) =>
  0.75 * (scale.band < Infinity ? LIMITS.recurrenceTerms : LIMITS.seriesTerms);
export type Forecast = (steps: number, start: number) => number;

/** The orders that are compared grow by this factor. */
export const LADDER = 1.2;

/** The steps that are expected to be fastest, with their X and the time. */
export function cheapest(
  request: Demand,
  forecast: Forecast,
  least = 2,
): { steps: number; start: number; time: number } {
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

export const firstChoice = (request: Demand) =>
  cheapest(request, (steps, start) => request.model.seriesAccuracy(steps, start));

/** The time that a request is expected to take, before anything is computed. */
export const expectedTime = (request: Demand): number => firstChoice(request).time;

export const guessedStart = (model: CostModel, target: Target, order: Fraction): number =>
  startFor(target, (at) => model.seriesAccuracy(Math.max(1, model.steps(order)), at));

/** Another order is begun only if it promises to leave less than this share of the walk. */
export const WORTHWHILE = 0.75;
