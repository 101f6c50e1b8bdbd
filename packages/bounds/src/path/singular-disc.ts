/**
 * The solutions around a point where the coefficients only seem singular, as tanh(x)/x does, or have an integrable
 * branch point. One Taylor step from the exact point covers a whole disc. docs/proofs/paths.md, "Taylor steps".
 */

import { type Expression, OutsideMethodError } from "@asy/transform";
import { Ball, IndeterminateError, pow } from "@asy/transform/engine/ball";
import { identityProver } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { type Position, pointOf } from "../options/values.js";
import type { Equations } from "./equations.js";
import { exactGuesses, ramificationAt } from "./exact-point.js";
import { Line } from "./line.js";
import { type Ramification, SingularStartError } from "./segment.js";
import { findSingularity, resolutionFor, singularityError } from "./singularities.js";
import { type Step, stepBits, taylorStep } from "./step.js";

export interface SingularDisc {
  /** The points of the line between these two coordinates are reached through the disc. */
  readonly entry: Ball;
  readonly exit: Ball;
  readonly step: Step;
  /** The s of a point on the disc. */
  coordinate(point: Position): Ball;
}

/** So many lengths are tried for the step, each shorter by a quarter of a halving in s, or by a whole one in x. */
const LENGTHS = 200;
/** The models have q times as many terms, which past this is more than anyone would wait for. */
const LARGEST_INDEX = 1000;

function longestStep(
  equations: Equations,
  a: Ball,
  line: Line,
  ramification: Ramification,
  bits: number,
): { step: Step; size: number } | undefined {
  for (let tried = 0; tried < LENGTHS; tried++) {
    const size = -tried * Math.ceil(ramification.q / 4);
    try {
      return {
        size,
        step: taylorStep(equations, { centre: a, length: line.direction.neg().shifted(size), ramification }, bits),
      };
    } catch (error) {
      if (error instanceof SingularStartError) return undefined;
      if (!(error instanceof IndeterminateError)) throw error;
    }
  }
  return undefined;
}

/** Absent if the line cannot reach or pass the point a on its way to `end`. The step from a points back along the line. */
function discAt(
  equations: Equations,
  line: Line,
  a: Expression,
  end: Position,
  bits: number,
): SingularDisc | undefined {
  const precision = 2 * stepBits(equations, bits) + LENGTHS + resolutionFor(end);
  const centre = pointOf(a, precision).ball;
  const offset = ({ expression, ball }: Position) => {
    const distance = centre.sub(ball, precision);
    const isSame = expression && !distance.isCertainlyNonzero() && identityProver().equal(expression, a);
    return isSame ? Ball.ZERO : distance.div(line.direction, precision);
  };
  const ramification = ramificationAt(equations, a, line.direction.isCertainlyPositive() ? -1 : 1);
  const { q } = ramification;
  // Past a branch point, or off the axis, s would not be real.
  const isBefore = () =>
    line.direction.isReal && offset(end).isReal && (offset(end).isZero() || offset(end).isCertainlyPositive());
  if (q > LARGEST_INDEX || (q > 1 && !isBefore())) return undefined;
  const found = longestStep(equations, centre, line, ramification, bits);
  if (!found) return undefined;
  // Only the inner half is used, so that the discs of two neighbours never overlap.
  const [r, half] = [line.coordinate(centre), Ball.from(1n, found.size - 1)];
  return {
    entry: r.sub(half, precision - found.size),
    exit: r.add(half, precision - found.size),
    step: found.step,
    coordinate(point) {
      const s = pow(offset(point).shifted(-found.size), new Fraction(1, q), precision);
      if (!s.absUpper().isCertainlyBelow(Ball.ONE))
        throw new IndeterminateError("a point could not be told from a singular point");
      return s;
    },
  };
}

/**
 * The discs on a line, up to its last stop, in that order.
 * @throws `OutsideMethodError` at any other singular point.
 */
export function* singularDiscs(
  equations: Equations,
  line: Line,
  stops: readonly Position[],
  bits: number,
): Work<SingularDisc[]> {
  const end = stops[stops.length - 1];
  const discs: SingularDisc[] = [];
  for (
    let r = line.coordinate(line.from);
    !discs.length || r.isCertainlyBelow(line.coordinate(end.ball));
    r = discs[discs.length - 1].exit
  ) {
    const singularity = yield* findSingularity(equations, line, r, end);
    if (!singularity) break;
    let disc: SingularDisc | undefined;
    for (const a of exactGuesses(singularity, equations.variable, stops))
      disc ??= discAt(equations, line, a, end, bits);
    // The search can only go on from a disc that leaves this place behind, or that holds the rest of the line.
    const isPassed = (exit: Ball) =>
      line.coordinate(singularity.at).isCertainlyBelow(exit) || line.coordinate(end.ball).isCertainlyBelow(exit);
    if (!disc || !isPassed(disc.exit)) throw singularityError(equations, singularity);
    discs.push(disc);
  }
  return discs;
}

/** A path that only has to be passable needs no digits. */
const PASSING_BITS = 64;
/** The precision of its ends. */
export const PASSING_POINT_BITS = 8 * PASSING_BITS;

/** Absent if the straight path meets no singular point but removable ones, and perhaps an integrable one at its end. */
export function* obstacleOn(equations: Equations, from: Ball, to: Position): Work<OutsideMethodError | undefined> {
  try {
    yield* singularDiscs(equations, new Line(from, to.ball, 4 * resolutionFor(to)), [to], PASSING_BITS);
    return undefined;
  } catch (error) {
    if (error instanceof OutsideMethodError) return error;
    throw error;
  }
}
