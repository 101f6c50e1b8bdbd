/** With periodic factors only spans matter, so the cones serve wherever no tie has to be resolved. */

import { log2 } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { TooNearError } from "../bound/remainders.js";
import type { FarField } from "../levinson/far-field.js";
import { isUndecided } from "../levinson/levinson.js";
import type { Approximation, Method } from "../method/method.js";
import { plan } from "../plan/plan.js";
import { type Demand, QUICK_SECONDS, TooCostlyError, transportTime } from "../plan/request.js";
import type { EndBasis } from "./end.js";
import { coneFor, coneSource, type Source } from "./spans.js";

/**
 * Solutions that are not unique, and were not chosen, are left out if a tie among them is expected to take longer than
 * this, in seconds. Whoever asks for few digits wants them soon.
 */
const tieSeconds = ({ accuracy }: Demand) => Math.min(5, 1 + accuracy / 16);

/** Whether the ties of an end have been resolved or left out. A later attempt, with a few more digits, does the same. */
const RESOLVED = new WeakMap<EndBasis, boolean>();

export function* periodicSource(
  end: EndBasis,
  request: Demand,
  { places, mayOmit }: { places: readonly number[]; mayOmit?: boolean },
): Work<Source> {
  const { method } = end;
  const cuts = (request.from ? undefined : method.cone?.()?.cuts) ?? [];
  const wanted = Math.max(...places) + 1;
  const spans = cuts.filter((cut, j) => cut === j + 1 && cut <= wanted);
  const settled = spans.length + Number(spans.length === end.A.length - 1);
  const isWhole = settled >= wanted;
  const start = spans.length && (isWhole || mayOmit) ? coneFor(end, { ...request, spans }) : undefined;
  if (!start) return yield* plan(method, request);
  const earlier = isWhole || request.quick ? undefined : RESOLVED.get(end);
  const patience = Math.max(start.time, isWhole ? 2 * QUICK_SECONDS : tieSeconds(request) * (earlier ? 4 : 1));
  const isSkipped = !request.order && (isWhole ? start.time < 2 * QUICK_SECONDS : earlier === false);
  const field = isSkipped ? undefined : yield* withinPatience(method, request, patience);
  if (!isWhole && !request.quick) RESOLVED.set(end, field !== undefined);
  if (field) return field;
  const source = yield* coneSource(end, start, request, true);
  const { doubt, ranking } = source.theorem;
  if (doubt && ranking.slice(0, settled).some(({ k }) => doubt.members.has(k))) throw doubt.error;
  return { ...source, settled };
}

/** Levinson's theorem, unless a tie is undecided, or it is expected to take longer than so many seconds. */
function* withinPatience(method: Method, request: Demand, patience: number): Work<FarField<Approximation> | undefined> {
  try {
    const field = yield* plan(method, {
      ...request,
      effort: Math.min(request.effort, request.order ? 4 * patience : patience),
    });
    return transportTime(request, log2(field.X)) < patience ? field : undefined;
  } catch (error) {
    if (error instanceof TooCostlyError || error instanceof TooNearError || isUndecided(error)) return undefined;
    throw error;
  }
}
