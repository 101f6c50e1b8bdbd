/** Balls as a ring of coefficients. */
import type { CoefficientRing } from "../arithmetic/ring.js";
import { Ball } from "./ball.js";
import { fromFraction } from "./real.js";

export function ballRing(bits: number): CoefficientRing<Ball> {
  return {
    zero: Ball.ZERO,
    one: Ball.ONE,
    rational: (value) => fromFraction(value, bits),
    isZero: (a) => a.isZero(),
    dot: (products) => Ball.dot(products, bits),
    derivative: () => Ball.ZERO,
  };
}
