/** Stations for work that needs only the spans of the recessive solutions. */

import type { Work } from "@asy/transform/engine/task";
import { ON_AXIS } from "../ball/ray.js";
import type { AxisPoint } from "../options/axis.js";
import type { Station } from "../path/carrier.js";
import { Walk } from "../path/walk.js";
import { type ConeStart, coneStart, isQuicker } from "../plan/cone-start.js";
import { plan } from "../plan/plan.js";
import { type Demand, TooCostlyError } from "../plan/request.js";
import type { EndBasis } from "./end.js";
import { stationsAt } from "./stations.js";

export const coneFor = ({ method }: EndBasis, request: Demand): ConeStart | undefined =>
  request.from ? undefined : coneStart(method.cone?.(), request);

/** The points come outermost first. */
export function* stationsFromCone(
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

/** At one point, by the quicker of the cones and Levinson's theorem. */
export function* spansAt(end: EndBasis, point: AxisPoint, request: Demand): Work<Station> {
  const start = coneFor(end, request);
  const stations =
    start && isQuicker(start, request)
      ? yield* stationsFromCone(end, start, [point], request)
      : yield* stationsAt(end, yield* plan(end.method, request), [point], request, {
          kept: Math.max(...request.spans),
        });
  return stations[0];
}
