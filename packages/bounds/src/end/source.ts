/** With periodic factors only spans matter, so the cones serve wherever no tie has to be resolved. */

import { log2 } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { TooNearError } from "../bound/remainders.js";
import type { FarField } from "../levinson/far-field.js";
import type { Approximation } from "../method/method.js";
import { type ConeStart, isQuicker } from "../plan/cone-start.js";
import { expectedTime, plan, theoremAt } from "../plan/plan.js";
import { type Demand, QUICK_SECONDS, TooCostlyError, transportTime } from "../plan/request.js";
import type { EndBasis } from "./end.js";
import { coneFor } from "./spans.js";

/** Where the solutions started from: Levinson's theorem with its η, or else the cones with their slope. */
export interface Source extends FarField<Approximation> {
  readonly cone?: ConeStart;
  /** With the cones, only so many of the first solutions are fixed. Within a tie they tell nothing apart. */
  readonly settled?: number;
}

/** Solutions that are not unique, and were not chosen, are left out if a tie among them takes longer than this, in seconds. */
const TIE_SECONDS = 4;

/** The same work, given up once it has taken this long. */
function* capped<T>(work: Work<T>, seconds: number): Work<T> {
  const deadline = Date.now() + 1000 * seconds;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (Date.now() > deadline) throw new TooCostlyError();
    yield step.value;
  }
}

export function* periodicSource(
  end: EndBasis,
  request: Demand,
  { places, mayOmit }: { places: readonly number[]; mayOmit?: boolean },
): Work<Source> {
  const { method, model } = end;
  const cuts = (request.from ? undefined : method.cone?.()?.cuts) ?? [];
  const wanted = Math.max(...places) + 1;
  const spans = cuts.filter((cut, j) => cut === j + 1 && cut <= wanted);
  const settled = spans.length + Number(spans.length === end.A.length - 1);
  const isWhole = settled >= wanted;
  const start = spans.length && (isWhole || mayOmit) ? coneFor(end, { ...request, spans }) : undefined;
  if (!start) return yield* plan(method, request);
  const patience = Math.max(start.time, isWhole ? 2 * QUICK_SECONDS : TIE_SECONDS);
  try {
    const isFirst = !request.order && (isWhole ? isQuicker(start, request) : expectedTime(request) > 3 * patience);
    const field = isFirst
      ? undefined
      : yield* request.order ? plan(method, request) : capped(plan(method, request), patience);
    if (field && transportTime(request, log2(field.X)) < patience) return field;
  } catch (error) {
    if (!(error instanceof TooCostlyError || error instanceof TooNearError)) throw error;
  }
  const theorem = yield* theoremAt(method, { ...request, order: undefined }, model.order(2));
  return { theorem, X: start.X, eta: [start.slope], cone: start, settled };
}
