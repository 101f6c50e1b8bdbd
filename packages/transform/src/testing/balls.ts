/** Seeded balls and polynomials, real and complex, from exact to wider than their midpoints. */
import fc from "fast-check";
import { Ball } from "../ball/ball.js";
import { BallPolynomial } from "../ball/polynomial.js";

const integer = fc.constantFrom(2n, 8n, 31n, 45n, 80n).chain((bits) => fc.bigInt(-(1n << bits), 1n << bits));
const radius = fc.oneof(
  fc.constant(0n),
  integer.map((n) => (n < 0n ? -n : n)),
  fc.bigInt(1n, 200n),
);
const exp = fc.integer({ min: -60, max: 10 });
const orReal = (im) => fc.option(im, { nil: undefined, freq: 2 });
const sample = (arbitrary, numRuns, seed) => fc.sample(arbitrary, { numRuns, seed, unbiased: true });

export const ballParts = (count, seed) =>
  sample(fc.record({ re: integer, im: orReal(integer), rad: radius, exp }), count, seed);

export const balls = (count, seed) => ballParts(count, seed).map(({ re, im, rad, exp }) => Ball.of(re, im, rad, exp));

export function polynomials(count, seed) {
  const parts = fc.integer({ min: 1, max: 4 }).chain((length) => {
    const part = fc.array(integer, { minLength: length, maxLength: length });
    return fc.tuple(part, orReal(part), radius, exp);
  });
  return sample(parts, count, seed).map((given) => new BallPolynomial(...given));
}
