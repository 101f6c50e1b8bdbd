/**
 * The solutions around a point where the coefficients only seem singular, as tanh(x)/x does, or have an integrable
 * branch point. One Taylor step from the exact point covers a whole disc. docs/proofs.md, "Taylor steps".
 */

import type { Expression } from "@asy/transform";
import { Ball, IndeterminateError, pow } from "@asy/transform/engine/ball";
import { identityProver } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { type Point, pointOf } from "../options/values.js";
import type { Equations } from "./equations.js";
import { exactGuesses, ramificationAt } from "./exact-point.js";
import { type Ramification, SingularStartError } from "./segment.js";
import { findSingularity, singularityError } from "./singularities.js";
import { type Step, stepBits, taylorStep } from "./step.js";

/** A ball, and the exact number that it holds, if that is known. */
export type Position = Pick<Point, "ball"> & Partial<Point>;

export interface SingularDisc {
  /** The points between these two are reached through the disc. */
  readonly top: Ball;
  readonly bottom: Ball;
  readonly step: Step;
  /** The s of a point on the disc. */
  coordinate(point: Position): Ball;
}

/** The radius is sought over this many halvings. */
const HALVINGS = 200;

function largestStep(
  equations: Equations,
  a: Ball,
  ramification: Ramification,
  bits: number,
): { step: Step; size: number } | undefined {
  const units = equations.rows.map(() => 0);
  for (let size = 0; size > -HALVINGS; size -= Math.ceil(ramification.q / 4)) {
    try {
      return { size, step: taylorStep(equations, a, Ball.from(1n, size), bits, units, ramification) };
    } catch (error) {
      if (error instanceof SingularStartError) return undefined;
      if (!(error instanceof IndeterminateError)) throw error;
    }
  }
  return undefined;
}

/** Absent if the path down to `end` cannot reach or pass the point a. */
function discAt(equations: Equations, a: Expression, end: Point, bits: number): SingularDisc | undefined {
  const precision = 2 * stepBits(equations, bits) + HALVINGS;
  const centre = pointOf(a, precision).ball;
  const offset = ({ expression, ball }: Position) => {
    const distance = ball.sub(centre, precision);
    return expression && !distance.isCertainlyNonzero() && identityProver().equal(expression, a) ? Ball.ZERO : distance;
  };
  const ramification = ramificationAt(equations, a);
  const { q } = ramification;
  // Below a branch point, s would not be real.
  if (q > 1 && !offset(end).isZero() && !offset(end).isCertainlyPositive()) return undefined;
  const found = largestStep(equations, centre, ramification, bits);
  if (!found) return undefined;
  // Only the inner half is used, so that the discs of two neighbours never overlap.
  const half = Ball.from(1n, found.size - 1);
  return {
    top: centre.add(half, precision),
    bottom: centre.sub(half, precision),
    step: found.step,
    coordinate(point) {
      const s = pow(offset(point).shifted(-found.size), new Fraction(1, q), precision);
      if (!s.isReal || !s.absUpper().isCertainlyBelow(Ball.ONE))
        throw new IndeterminateError("a point could not be told from a singular point");
      return s;
    },
  };
}

/**
 * The discs on the way from `from` down to the last point, in that order.
 * @throws `OutsideMethodError` at any other singular point.
 */
export function* singularDiscs(
  equations: Equations,
  from: Ball,
  points: readonly Point[],
  bits: number,
): Work<SingularDisc[]> {
  const end = points[points.length - 1];
  const discs: SingularDisc[] = [];
  for (let high = from; !discs.length || end.ball.isCertainlyBelow(high); high = discs[discs.length - 1].bottom) {
    const singularity = yield* findSingularity(equations, high, end.ball);
    if (!singularity) break;
    let disc: SingularDisc | undefined;
    for (const a of exactGuesses(singularity, equations.variable, points)) disc ??= discAt(equations, a, end, bits);
    if (!disc?.bottom.isCertainlyBelow(singularity.at)) throw singularityError(equations, singularity);
    discs.push(disc);
  }
  return discs;
}
