/** The transforming matrices at a point. */
import { type Matrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import { identity, multiply } from "../ball/matrix.js";
import { ON_AXIS, rayPowers } from "../ball/ray.js";
import type { Coefficient, Coefficients } from "../coefficients/coefficients.js";

type Terms = readonly Term<Matrix<Coefficient>>[];

/** The value of each term at x > 0. */
export function termsAt(coefficients: Coefficients, terms: Terms, x: Ball, angle = ON_AXIS): Matrix<Ball>[] {
  const { bits } = coefficients;
  const phase = coefficients.at(x);
  const power = rayPowers({ modulus: x, angle }, bits);
  return terms.map(({ order, coefficient }) => {
    const scale = power(order);
    return coefficient.map((row) => row.map((entry) => phase.value(entry).mul(scale, bits)));
  });
}

/** I + Σ parts. */
export const sumWithIdentity = (n: number, parts: readonly Matrix<Ball>[], bits: number): Ball[][] =>
  matrix(n, (j, k) => Ball.sum([j === k ? Ball.ONE : Ball.ZERO, ...parts.map((part) => part[j][k])], bits));

/** I + P_0 = Π (I + P_m) of (4.5). */
export function productAt(coefficients: Coefficients, n: number, factors: Terms, x: Ball, angle = ON_AXIS): Ball[][] {
  const { bits } = coefficients;
  return termsAt(coefficients, factors, x, angle).reduce<Ball[][]>(
    (product, P) => multiply(product, sumWithIdentity(n, [P], bits), bits),
    identity(n),
  );
}
