/** Rational powers, on the principal branch. */

import { Fraction } from "fraction.js";
import { bitBound, integerRoot } from "../arithmetic/integers.js";
import { Ball } from "./ball.js";
import { log2 } from "./estimate.js";
import { exp, log } from "./exponential.js";
import { fromFraction, span } from "./real.js";
import { wholePower } from "./whole-power.js";

/** Up to this degree an integer root is faster than exp and log. */
const DIRECT_ROOT = 12n;

/** The k-th root of an exact number ≥ 0. */
export function exactRoot({ re, exp }: Ball, k: number, bits: number): Ball {
  const places = Math.max(0, k * (bits + 2) - bitBound(re));
  const shift = places + ((((exp - places) % k) + k) % k);
  const radicand = re << BigInt(shift);
  const root = integerRoot(radicand, k);
  const scale = (exp - shift) / k;
  return root ** BigInt(k) === radicand
    ? Ball.of(root, undefined, 0n, scale, bits)
    : Ball.of(2n * root + 1n, undefined, 1n, scale - 1, bits);
}

/** z^exponent. Throws an `IndeterminateError` if z may be 0, or may be on either side of the cut, and that matters. */
export function pow(z: Ball, exponent: Fraction, bits: number): Ball {
  const { s, n, d } = exponent;
  const monotonic = z.isReal && (z.isCertainlyPositive() || (z.re >= z.rad && s > 0n));
  if (monotonic && z.rad !== 0n && (d > 1n || z.re < z.rad << 12n)) {
    const [a, b] = [pow(z.lower(), exponent, bits), pow(z.upper(), exponent, bits)];
    return s > 0n ? span(a, b, bits) : span(b, a, bits);
  }
  if (n === 0n) return Ball.ONE;
  if (d === 1n) return wholePower(z, s * n, bits);
  if (z.isZero() && s > 0n) return z;
  if (monotonic && d <= DIRECT_ROOT) return wholePower(exactRoot(z, Number(d), bits + bitBound(n) + 4), s * n, bits);
  if (d === 2n && z.isReal && z.isCertainlyNegative())
    return wholePower(sqrt(z.neg(), bits + bitBound(n) + 4).timesI(), s * n, bits);
  const working = bits + 12 + bitBound(n) + (z.isZero() ? 0 : Math.ceil(Math.log2(Math.abs(log2(z)) + 2)));
  return exp(log(z, working).mul(fromFraction(exponent, working), working), bits);
}

const HALF = new Fraction(1, 2);

/** The principal square root. */
export const sqrt = (z: Ball, bits: number): Ball => pow(z, HALF, bits);

/** x^(−order) for many orders and one positive x. Each power is reached from the one before. */
export function inversePowers(x: Ball, bits: number): (order: Fraction) => Ball {
  const known = new Map<string, Ball>();
  const working = bits + 16;
  let last = { order: new Fraction(0), value: Ball.ONE };
  const cached = (order: Fraction, make: () => Ball) => {
    const key = `${order.s * order.n}/${order.d}`;
    const value = known.get(key) ?? make();
    known.set(key, value);
    return value;
  };
  const direct = (order: Fraction) => cached(order, () => pow(x, order.neg(), working));
  return (order) => {
    const value = cached(order, () =>
      order.gt(last.order) ? last.value.mul(direct(order.sub(last.order)), working) : direct(order),
    );
    last = { order, value };
    return value;
  };
}
