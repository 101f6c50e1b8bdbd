/** Chooses where the cones of an end are entered, for work that needs only spans. */

import { Ball, chosenPower, IndeterminateError, integer, LOW, log2 } from "@asy/transform/engine/ball";
import { TooNearError } from "../bound/remainders.js";
import type { Cone } from "../method/cone.js";
import { expectedTime } from "./choice.js";
import { fineness } from "./profile.js";
import { type Demand, QUICK_SECONDS, START_RANGE, TRUSTED_SHARE, targetOf, transportTime } from "./request.js";

/** The spans at X, which close in on the way to the points. */
export interface ConeStart {
  readonly cone: Cone;
  readonly spans: readonly number[];
  readonly X: Ball;
  readonly slope: Ball;
  /** The seconds that the way in is expected to take. */
  readonly time: number;
}

/** In second order, a wider cone would not survive being factorised. */
const WIDEST = Ball.from(1n, -2);
/** Past this factor over the least X that would do for the contraction, the cones are of no use. */
const MOST_DOUBLINGS = 40;
/** log₂ of the least X, if the points do not bound it. */
const LEAST_START = -8;
const BISECTIONS = 7;

/** Absent unless the cones hold all the spans that are asked for. */
export function coneStart(cone: Cone | undefined, request: Demand): ConeStart | undefined {
  if (!cone || !request.spans.every((cut) => cone.cuts.includes(cut))) return undefined;
  const { accuracy, high, model, trustsContraction } = request;
  const { contraction } = targetOf({ ...request, trustsContraction: true });
  const unit = fineness(model.scale.growth);
  const slopeAt = (start: number) => {
    if (!high.isCertainlyBelow(chosenPower(start, 12))) return undefined;
    try {
      const slope =
        contraction(start) * (trustsContraction ? TRUSTED_SHARE : 0.5) >= accuracy
          ? cone.slope(chosenPower(start, 12))
          : undefined;
      return slope?.isCertainlyBelow(WIDEST.div(integer((model.equations.rows.length - 1) ** 2), LOW))
        ? slope
        : undefined;
    } catch (error) {
      if (error instanceof TooNearError || error instanceof IndeterminateError) return undefined;
      throw error;
    }
  };
  // The places that are tried lie on one grid, so that the slopes of one request serve the next.
  let bad =
    unit * Math.floor((high.isCertainlyPositive() ? Math.max(log2(high), START_RANGE.least) : LEAST_START) / unit);
  let good = bad + unit;
  for (let round = 0; !slopeAt(good); round++) {
    if (round * unit > MOST_DOUBLINGS) return undefined;
    [bad, good] = [good, good + unit];
  }
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (bad + good) / 2;
    if (slopeAt(middle)) good = middle;
    else bad = middle;
  }
  const slope = slopeAt(good);
  return slope && { cone, spans: request.spans, X: chosenPower(good, 12), slope, time: transportTime(request, good) };
}

/** Whether the cones are the better start, where Levinson's theorem would give the same. */
export const isQuicker = ({ time }: ConeStart, request: Demand): boolean =>
  time < QUICK_SECONDS / 10 ||
  time <
    (request.model.scale.bitsLostPerStep
      ? Math.max(2 * QUICK_SECONDS, 2 * expectedTime(request))
      : expectedTime(request));
