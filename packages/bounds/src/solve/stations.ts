/** Bases of solutions at all the points asked for: from the asymptotics where they hold, and by Taylor steps below that. */

import { UnprovenError } from "@asy/transform";
import { matrix } from "@asy/transform/engine/arithmetic";
import { Ball, chosenPower, exp, greatest, log2, toEstimate } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { identity, multiply } from "../ball/matrix.js";
import { stepBits } from "../continuation/step.js";
import { type Station, transport } from "../continuation/transport.js";
import { basisAt, exponents, type FarField } from "../levinson/far-field.js";
import { periodicExponents } from "../levinson/periodic-integral.js";
import type { Point } from "../options/values.js";
import { productTime } from "./cost.js";
import { accuracyOf } from "./plan.js";
import { type Request, TooCostlyError, transportBits, transportTime } from "./request.js";

const LARGEST_LOGARITHM = Ball.from(15n * 10n ** 14n);

const isBeyond = (point: Point, start: Ball) => !point.ball.lower().isCertainlyBelow(start);

/** Where Taylor steps take over, and the ∫Λ_k from there on. Without them, several points are all reached by steps. */
function* handOver(
  { theorem, X }: FarField,
  points: readonly Point[],
  request: Request,
): Work<{ from: Ball; at?: (x: Ball) => Ball[] }> {
  const { reduction, coefficients } = theorem.setting;
  const { wave } = reduction;
  if (!wave) return { from: X, at: exponents(theorem) };
  if (points.length === 1 || !isBeyond(points[0], X)) return { from: X };

  // Integration by parts reaches e^(−t) at best.
  const { accuracy, model } = request;
  const enough = (Math.log2(accuracy + 20) - log2(coefficients.constant(wave.frequency))) / wave.power.valueOf();
  const from = greatest([X, chosenPower(enough, 7)]);
  const last = greatest([X, points[0].ball]);
  const saved = model.transport(
    Math.max(toEstimate(from).re, toEstimate(request.low).re),
    toEstimate(last).re,
    transportBits(accuracy),
  );
  if (saved < 3 * model.expansion(theorem.transformed.order, theorem.setting.bits) + 0.2) return { from: last };
  return { from, at: yield* periodicExponents(theorem, wave, { from, to: last }, accuracy) };
}

/**
 * The points decrease. Without periodic factors, the link of the first station holds the coordinates of the classically
 * normalised solutions. With them, it holds those of some multiples of the solutions.
 */
export function* stationsAt(field: FarField, points: readonly Point[], request: Request): Work<Station[]> {
  const { bits } = field.theorem.setting;
  const n = field.eta.length;
  const { from, at } = yield* handOver(field, points, request);
  // Points too close to be ordered may lie on both sides of `from`. Taylor steps can go either way, so they take those.
  const firstNear = points.findIndex((point) => !isBeyond(point, from) || (!at && points.length > 1));
  const far = firstNear < 0 ? points : points.slice(0, firstNear);
  const near = points.slice(far.length);

  let before: Ball[] | undefined;
  const farStation = (x: Ball): Station => {
    const basis = basisAt(field, x);
    if (!at) return { basis, link: identity(n) };
    const now = at(x);
    const earlier = before ?? (request.reduction.wave ? now.map((value) => value.midpoint()) : undefined);
    before = now;
    const changes = now.map((value, k) => (earlier ? value.sub(earlier[k], bits) : value));
    if (changes.some((change) => LARGEST_LOGARITHM.isCertainlyBelow(change.realPart().absLower())))
      throw new UnprovenError(
        "overflow",
        "a solution is beyond 10^(±6·10^14) there, the range of a ball; ask for a nearer point",
      );
    return { basis, link: matrix(n, (j, k) => (j === k ? exp(changes[k], bits) : Ball.ZERO)) };
  };
  const stations: Station[] = [];
  for (const { ball } of far) {
    yield { stage: "evaluating", fraction: stations.length / points.length };
    stations.push(farStation(ball));
  }
  if (near.length === 0) return stations;

  if (transportTime(request, log2(from)) > request.effort) throw new TooCostlyError();
  const start = farStation(from);
  // With K and X both given, η may be far below the accuracy that was planned for.
  const attained = request.modest ? Math.min(bits, accuracyOf(field)) : 0;
  const precision = transportBits(Math.max(request.accuracy, attained));
  const mostWork = (2 * request.effort) / productTime(stepBits(request.model.equations, precision), 64);
  const [first, ...later] = yield* transport(request.model.equations, from, start.basis, near, precision, mostWork);
  return [...stations, { ...first, link: multiply(first.link, start.link, precision) }, ...later];
}
