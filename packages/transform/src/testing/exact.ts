/** Exact complex rationals (re + i·im)/d with d > 0, as the judge of balls and polynomials. It uses no ball arithmetic. */
import { expect } from "vitest";

export const ratio = (n, d = 1n) => (d < 0n ? { re: -n, im: 0n, d: -d } : { re: n, im: 0n, d });
export const dyadic = (re, im = 0n, exp = 0) =>
  exp < 0 ? { re, im, d: 1n << BigInt(-exp) } : { re: re << BigInt(exp), im: im << BigInt(exp), d: 1n };
export const [ZERO, ONE] = [ratio(0n), ratio(1n)];

export function add(a, b) {
  const d = a.d % b.d === 0n ? a.d : b.d % a.d === 0n ? b.d : a.d * b.d;
  const [p, q] = [d / a.d, d / b.d];
  return { re: a.re * p + b.re * q, im: a.im * p + b.im * q, d };
}
export const neg = ({ re, im, d }) => ({ re: -re, im: -im, d });
export const sub = (a, b) => add(a, neg(b));
export const mul = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re, d: a.d * b.d });
export const div = (a, { re, im, d }) => mul(a, { re: re * d, im: -im * d, d: re * re + im * im });
export const sum = (parts) => parts.reduce(add, ZERO);
export const power = (z, n) => (n < 0 ? div(ONE, power(z, -n)) : n === 0 ? ONE : mul(z, power(z, n - 1)));
export const squaredModulus = ({ re, im, d }) => ratio(re * re + im * im, d * d);

/** Compares real parts. */
export const atMost = (a, b) => a.re * b.d <= b.re * a.d;
/** Whether |z| ≤ bound. */
export const within = (z, bound) => bound.re >= 0n && atMost(squaredModulus(z), squaredModulus(bound));

/** |z|, rounded down by a relative 2^−64 at most. */
export function modulus({ re, im, d }) {
  if (im === 0n) return ratio(re < 0n ? -re : re, d);
  const square = (re * re + im * im) << 128n;
  let root = 1n << BigInt(2 * square.toString(16).length);
  while (root * root > square) root = (root + square / root) >> 1n;
  return ratio(root, d << 64n);
}

/** Points of the unit circle: the two real ones, and then others near every multiple of 45°. */
export const CIRCLE = [
  [29n, 0n],
  [-29n, 0n],
  [0n, 29n],
  [0n, -29n],
  [20n, 21n],
  [-20n, 21n],
  [21n, -20n],
  [-21n, -20n],
].map(([re, im]) => ({ re, im, d: 29n }));

export const centre = ({ re, im, exp }) => dyadic(re, im, exp);

/** Points on the edge of a ball. */
export function pointsOf(ball) {
  if (ball.rad === 0n) return [centre(ball)];
  const radius = dyadic(ball.rad, 0n, ball.exp);
  return CIRCLE.slice(0, ball.isReal ? 2 : undefined).map((turn) => add(centre(ball), mul(turn, radius)));
}

export const holds = (ball, z) =>
  (!ball.isReal || z.im === 0n) && within(sub(z, centre(ball)), dyadic(ball.rad, 0n, ball.exp));

export const expectHolds = (ball, points) => expect(points.find((z) => !holds(ball, z))).toBeUndefined();

/** The midpoints of the coefficients of a `BallPolynomial`. */
export const coefficientsOf = ({ re, im, exp }) =>
  re.coefficients.map((c, k) => dyadic(c, im?.coefficients[k] ?? 0n, exp));
export const errorOf = ({ error, exp }) => dyadic(error, 0n, exp);

export const valueAt = (coefficients, s) => coefficients.reduceRight((value, c) => add(mul(value, s), c), ZERO);
export const derivative = (coefficients) => coefficients.slice(1).map((c, k) => mul(c, ratio(BigInt(k + 1))));
