/** Bases of solutions at points of the axis: from the asymptotics where they hold, and by Taylor steps further in. */

import { UnprovenError } from "@asy/transform";
import { type Matrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, chosenPower, exp, greatest, log2, toEstimate } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { identity, multiply } from "../ball/matrix.js";
import { ON_AXIS } from "../ball/ray.js";
import { exponents, type FarField } from "../levinson/far-field.js";
import { isExponential } from "../levinson/levinson.js";
import type { Approximation } from "../method/method.js";
import type { AxisPoint } from "../options/axis.js";
import { BURST_BITS } from "../path/burst.js";
import type { CarrierOptions, Station } from "../path/carrier.js";
import { Walk } from "../path/walk.js";
import { type Demand, precisionFor, TooCostlyError, transportTime } from "../plan/request.js";
import { accuracyOf } from "../plan/start.js";
import type { EndBasis } from "./end.js";

export type Kept = Pick<CarrierOptions, "kept" | "isLastFree">;

/** The logarithm of a solution, at the edge of a ball's range. */
const LARGEST_LOGARITHM = Ball.from(15n * 10n ** 14n);
/** Integration by parts is worth it if it saves more than so many expansions and seconds. */
const WORTH_INTEGRATING = { expansions: 3, seconds: 0.2 };

const isBeyond = ({ t }: AxisPoint, start: Ball) => !t.lower().isCertainlyBelow(start);

/** Where Taylor steps take over, and the ∫Λ_k from there on. Without them, several points are all reached by steps. */
function* handOver(
  { theorem, X }: FarField<Approximation>,
  points: readonly AxisPoint[],
  request: Demand,
): Work<{ from: Ball; at?: (t: Ball) => Ball[] }> {
  const { form, ranking } = theorem;
  const { wave, coefficients } = form;
  if (!wave || !form.periodicExponents) return { from: X, at: exponents(theorem) };
  if (points.length === 1 || !isBeyond(points[0], X)) return { from: X };

  // Integration by parts reaches e^(−t) at best.
  const { accuracy, precision, model } = request;
  const enough = (Math.log2(accuracy + 20) - log2(coefficients.constant(wave.frequency))) / wave.power.valueOf();
  const from = greatest([X, chosenPower(enough, 7)]);
  const last = greatest([X, points[0].t]);
  const saved = model.transport(
    Math.max(toEstimate(from).re, toEstimate(request.low).re),
    toEstimate(last).re,
    precision,
  );
  if (saved < WORTH_INTEGRATING.expansions * model.expansion(form.order, form.bits) + WORTH_INTEGRATING.seconds)
    return { from: last };
  return {
    from,
    at: yield* form.periodicExponents(
      ranking.map(({ k }) => k),
      { from, to: last },
      accuracy,
    ),
  };
}

/** Just beyond X is this share further out, as a power of two. That is more than a corner is rounded by. */
const JUST_BEYOND = -6;

/** At many digits the series are summed where x is a short number, since steps from a long one are dear. */
function shortStart(end: EndBasis, X: Ball, precision: number): AxisPoint {
  const bits = end.pointBits({ precision });
  const own = { t: X, ball: end.axis.at({ modulus: X, angle: ON_AXIS }, bits) };
  if (own.ball.rad === 0n || precision < BURST_BITS || end.method.wave) return own;
  const near = end.axis.near(X.add(X.shifted(JUST_BEYOND), bits), bits);
  return isBeyond(near, X) ? near : own;
}

/** The usual guard of a path is enough for so many steps among solutions of one size. */
const GUARDED_STEPS = 1000;

/** Among solutions of one size no error dies out, and the radii grow like the cube of the number of steps. */
function lostAmongTies({ theorem: { ranking, trends } }: FarField, { model, precision }: Demand, time: number): number {
  const isTied = ranking.slice(1).some(({ k }, place) => !isExponential(trends(ranking[place].k, k)));
  const steps = Math.min(Number.MAX_SAFE_INTEGER, time / model.walk(0, 0, precision));
  return isTied && steps > GUARDED_STEPS ? Math.ceil(3 * Math.log2(steps / GUARDED_STEPS)) : 0;
}

/**
 * The points come outermost first. Without periodic factors, the link of the first station holds the coordinates of the
 * classically normalised solutions. With them, it holds those of some multiples of the solutions. Only the first `kept` mean anything.
 */
export function* stationsAt(
  end: EndBasis,
  field: FarField<Approximation>,
  points: readonly AxisPoint[],
  request: Demand,
  { kept, isLastFree }: Kept,
): Work<Station[]> {
  const { bits, wave, size: n } = field.theorem.form;
  const { from, at } = yield* handOver(field, points, request);
  // Points too close to be ordered may lie on both sides of `from`. Taylor steps can go either way, so they take those.
  const firstNear = points.findIndex((point) => !isBeyond(point, from) || (!at && points.length > 1));
  const far = firstNear < 0 ? points : points.slice(0, firstNear);
  const near = points.slice(far.length);

  let before: Ball[] | undefined;
  const linkAt = (t: Ball): Matrix<Ball> => {
    if (!at) return identity(n);
    const now = at(t);
    const earlier = before ?? (wave ? now.map((value) => value.midpoint()) : undefined);
    before = now;
    const changes = now.map((value, k) => (earlier ? value.sub(earlier[k], bits) : value));
    if (changes.some((change) => LARGEST_LOGARITHM.isCertainlyBelow(change.realPart().absLower())))
      throw new UnprovenError(
        "overflow",
        "a solution is beyond 10^(±6·10^14) there, the range of a ball; ask for a nearer point",
      );
    return matrix(n, (j, k) => (j === k ? exp(changes[k], bits) : Ball.ZERO));
  };
  const stations: Station[] = [];
  for (const { t } of far) {
    yield { stage: "evaluating", fraction: stations.length / points.length };
    stations.push({ basis: end.basisAt(field, t), link: linkAt(t) });
  }
  if (near.length === 0) return stations;

  const time = transportTime({ ...request, low: near[near.length - 1].t }, log2(from));
  if (time > request.effort) throw new TooCostlyError();

  // With K and X both given, η may be far below the accuracy that was planned for.
  const attained = request.anyDigits ? precisionFor(Math.min(bits, accuracyOf(field))) : 0;
  const precision =
    Math.max(request.precision, attained) + end.axis.lostBits(from) + lostAmongTies(field, request, time);
  const { ball: x, t } = shortStart(end, from, precision);
  const [{ frame, mixing }, link] = [end.farBasis(field, t), linkAt(t)];
  const options = { kept, mixing, isLastFree: isLastFree && far.length === 0 };
  const [first, ...later] = yield* new Walk(end.equations, x, frame, precision, options).through(near);
  return [...stations, { ...first, link: multiply(first.link, link, precision) }, ...later];
}
