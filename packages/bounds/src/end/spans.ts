/** Stations for work that needs only the spans of the recessive solutions. */

import { log2 } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { ON_AXIS } from "../ball/ray.js";
import { TooNearError } from "../bound/remainders.js";
import type { FarField } from "../levinson/far-field.js";
import { isUndecided } from "../levinson/levinson.js";
import type { Approximation, Method } from "../method/method.js";
import type { AxisPoint } from "../options/axis.js";
import type { Station } from "../path/carrier.js";
import { Walk } from "../path/walk.js";
import { type ConeStart, coneStart, isQuicker } from "../plan/cone-start.js";
import { plan } from "../plan/plan.js";
import { type Demand, QUICK_SECONDS, TooCostlyError, transportTime } from "../plan/request.js";
import { theoremAt } from "../plan/theorem.js";
import type { EndBasis } from "./end.js";
import { type Kept, stationsAt } from "./stations.js";

export const coneFor = ({ method }: EndBasis, request: Demand): ConeStart | undefined =>
  request.from ? undefined : coneStart(method.cone?.(), request);

/** Absent unless the cones are the quicker start. */
export function quickCone(end: EndBasis, request: Demand): ConeStart | undefined {
  const start = coneFor(end, request);
  return start && isQuicker(start, request) ? start : undefined;
}

/** Where the solutions start from: Levinson's theorem with its η, or else the cones with their slope. */
export interface Source<Form extends Approximation = Approximation> extends FarField<Form> {
  readonly cone?: ConeStart;
  /** With the cones, only so many of the first solutions are fixed. Within a tie they tell nothing apart. */
  readonly settled?: number;
}

/** The theorem at a low order still ranks the solutions, and gives their forms. */
export function* coneSource<Form extends Approximation>(
  { method, model }: EndBasis<Form>,
  cone: ConeStart,
  request: Demand,
  mayDoubt = false,
): Work<Source<Form>> {
  const theorem = yield* theoremAt(method, { ...request, order: undefined }, model.order(2), mayDoubt);
  return { theorem, X: cone.X, eta: [cone.slope], cone };
}

/** Levinson's theorem, unless a tie is undecided, or it is expected to take longer than so many seconds. */
export function* withinPatience<Form extends Approximation>(
  method: Method<Form>,
  request: Demand,
  patience: number,
): Work<FarField<Form> | undefined> {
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

/** With periodic factors, a forecast made in advance can favour the cones wrongly. So where they take long, Levinson's theorem is tried first. */
export function* quickerSource<Form extends Approximation>(end: EndBasis<Form>, request: Demand): Work<Source<Form>> {
  const start = quickCone(end, request);
  if (!start) return yield* plan(end.method, request);
  const field = start.time < QUICK_SECONDS / 2 ? undefined : yield* withinPatience(end.method, request, start.time);
  return field ?? (yield* coneSource(end, start, request));
}

function* stationsFromCone(
  end: EndBasis,
  { cone, spans, X, slope, time }: ConeStart,
  points: readonly AxisPoint[],
  request: Demand,
): Work<Station[]> {
  if (time > request.effort) throw new TooCostlyError();
  const precision = request.precision + end.axis.lostBits(X);
  const t = { modulus: X, angle: ON_AXIS };
  const kept = Math.max(...spans);
  const basis = end.inUnknowns(cone.basisAt(X, slope, kept), t, precision);
  return yield* new Walk(end.equations, end.axis.at(t, end.pointBits({ precision })), basis, precision, {
    kept: kept + Number(kept === basis.length - 1),
    isLastFree: true,
  }).through(points);
}

/** The points come outermost first. */
export const stationsFrom = (
  end: EndBasis,
  source: Source,
  points: readonly AxisPoint[],
  request: Demand,
  wanted: Kept,
): Work<Station[]> =>
  source.cone ? stationsFromCone(end, source.cone, points, request) : stationsAt(end, source, points, request, wanted);

/** At one point, by the quicker of the cones and Levinson's theorem. */
export function* spansAt(end: EndBasis, point: AxisPoint, request: Demand): Work<Station> {
  const start = quickCone(end, request);
  const stations = start
    ? yield* stationsFromCone(end, start, [point], request)
    : yield* stationsAt(end, yield* plan(end.method, request), [point], request, {
        kept: Math.max(...request.spans),
      });
  return stations[0];
}
