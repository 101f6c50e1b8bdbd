/** Taylor models from short decimals, and their distance from a function on the unit circle. */
import { BallPolynomial } from "@asy/transform/engine/ball";
import { expect } from "vitest";
import * as Q from "./exact.js";

/** Coefficients and error are rounded to multiples of 2^−20, so dyadic ones are exact. */
export function model(re, error = 0, im = undefined) {
  const scaled = (x) => BigInt(Math.round(x * 2 ** 20));
  return new BallPolynomial(re.map(scaled), im?.map(scaled), scaled(error), -20);
}

/** Σ term(k) for k < count, where term(0) = 1 and term(k) = term(k − 1) · z · factor(k). */
function series(z, factor, count) {
  let value = Q.ONE;
  for (let k = count - 1; k > 0; k--) {
    const { re, im, d } = Q.add(Q.ONE, Q.mul(Q.mul(z, factor(BigInt(k))), value));
    value = Q.dyadic((re << 300n) / d, (im << 300n) / d, -300);
  }
  return value;
}

/** e^z to 200 bits, for |z| ≤ 40. */
export const expOf = (z) => series(z, (k) => Q.ratio(1n, k), 260);

/** (1 + z)^(n/d) to 200 bits, for |z| ≤ 1/2 and a small exponent. */
export const binomialOf = (z, n, d) => series(z, (k) => Q.ratio(n - (k - 1n) * d, k * d), 260);

const ORACLE_ERROR = Q.dyadic(1n, 0n, -200);

/** The model is within its error of f on the unit circle, and is real only if f is. */
export function expectModels(p, f) {
  const room = Q.add(Q.errorOf(p), ORACLE_ERROR);
  for (const s of Q.CIRCLE) {
    const truth = f(s);
    expect(Q.within(Q.sub(truth, Q.valueAt(Q.coefficientsOf(p), s)), room)).toBe(true);
    if (!p.im && s.im === 0n) expect(Q.within(Q.ratio(truth.im, truth.d), ORACLE_ERROR)).toBe(true);
  }
}
