/** Enclosures of a problem's coefficients: balls, or periodic functions with balls in them. */

import { constantValues, type Exact } from "@asy/transform/engine/algebra";
import { type CoefficientRing, type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { type Ball, ballRing } from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import { type Norm, normOf } from "../ball/matrix.js";

/** An element of some `Coefficients`. Only that object knows what is inside. */
export type Coefficient = object;

export interface Coefficients<T = Coefficient, View = T> {
  readonly bits: number;
  readonly ring: CoefficientRing<T>;
  /** The value of an exact constant. */
  constant(a: Exact): Ball;
  lift(a: Exact): T;
  /** Cheaper than `lift`, for what is only to be evaluated or bounded. */
  view(a: Exact): View;
  fromBall(ball: Ball): T;
  /** Values at one x > 0. */
  at(x: Ball): { value(a: T | View): Ball };
  /** A bound on the norm for all x. Refinement stops once it is within the factor `slack` of the truth. */
  sup(a: Matrix<T | View>, norm: Norm, slack: number): Ball;
  /** A bound on the largest entry of a sum of terms for all x ≥ X, which keeps what cancels between them. */
  supFrom?(terms: readonly Term<Matrix<T | View>>[], X: Ball, slack: number): Ball;
  /** Bounds on the real part for all x. */
  realRange(a: T): { low: Ball; high: Ball };
  /** The mean of the real part over a period, refined until its sign shows, if it will. */
  realMean(a: T): Ball;
}

export function constantCoefficients(bits: number): Coefficients<Ball> {
  const constant = constantValues(bits);
  return {
    bits,
    ring: ballRing(bits),
    constant,
    lift: constant,
    view: constant,
    fromBall: (ball) => ball,
    at: () => ({ value: (a) => a }),
    sup: (a, norm) =>
      normOf(
        mapMatrix(a, (entry) => entry.absUpper()),
        norm,
      ),
    realRange: (a) => ({ low: a.lower(), high: a.upper() }),
    realMean: (a) => a.realPart(),
  };
}
