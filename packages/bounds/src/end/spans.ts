/** Stations for work that needs only the spans of the recessive solutions. */

import type { Work } from "@asy/transform/engine/task";
import { ON_AXIS } from "../ball/ray.js";
import type { FarField } from "../levinson/far-field.js";
import type { Approximation } from "../method/method.js";
import type { AxisPoint } from "../options/axis.js";
import type { Station } from "../path/carrier.js";
import { Walk } from "../path/walk.js";
import { type ConeStart, coneStart, isQuicker } from "../plan/cone-start.js";
import { plan } from "../plan/plan.js";
import { type Demand, TooCostlyError } from "../plan/request.js";
import { theoremAt } from "../plan/theorem.js";
import type { EndBasis } from "./end.js";
import { type Kept, stationsAt } from "./stations.js";

export const coneFor = ({ method }: EndBasis, request: Demand): ConeStart | undefined =>
  request.from ? undefined : coneStart(method.cone?.(), request);

/** Absent unless the cones are the quicker start. */
export function quickCone(end: EndBasis, request: Demand): ConeStart | undefined {
  // Within a span of tied solutions the slope does not shrink on the way, and can grow until the span is lost.
  if (request.spans.some((cut, j) => cut !== j + 1)) return undefined;
  const start = coneFor(end, request);
  return start && isQuicker(start, request) ? start : undefined;
}

/** Where the solutions start from: Levinson's theorem with its η, or else the cones with their slope. */
export interface Source<Form extends Approximation = Approximation> extends FarField<Form> {
  readonly cone?: ConeStart;
  /** Set if the frame is the sum of convergent series. */
  readonly isSummed?: true;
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
  const { frame, mixing } = cone.basisAt(X, slope, kept);
  const basis = end.inUnknowns(frame, t, precision);
  return yield* new Walk(end.equations, end.axis.at(t, end.pointBits({ precision })), basis, precision, {
    kept: kept + Number(kept === basis.length - 1),
    isLastFree: true,
    mixing,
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
