/** Powers and logarithms on a ray, at any angle: the branch is the one reached by turning from the positive axis. */

import { bitBound, remembered, Ticks } from "@asy/transform/engine/arithmetic";
import {
  Ball,
  exp,
  fromFraction,
  IndeterminateError,
  integer,
  inversePowers,
  LOW,
  log,
  pi,
  times,
  wholePower,
} from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import { Fraction } from "fraction.js";

/** The point modulus · exp(iπ · angle). */
export interface Polar {
  readonly modulus: Ball;
  readonly angle: Fraction;
}

export const ON_AXIS = new Fraction(0);

export const radians = (angle: Fraction, bits: number): Ball => pi(bits).mul(fromFraction(angle, bits), bits);

/** Newton's method beats the exponential from this multiple of the bits that it starts with. */
const NEWTON_FROM = 6;

/**
 * The n-th root of unity in a ball, by Newton's method. Some root lies within |z^n − 1| / |z|^(n − 1) of any z, and two
 * different roots are at least 4/n apart.
 */
export function sharpenedRoot(rough: Ball, n: bigint, bits: number): Ball {
  const [degree, guard] = [Ball.from(n), 2 * bitBound(n) + 8];
  const offsetAt = (z: Ball, precision: number) => wholePower(z, n, precision).sub(Ball.ONE, precision);
  let z = rough.midpoint();
  for (let known = LOW; known < bits; ) {
    known = Math.min(2 * known, bits);
    const precision = known + 2 * guard;
    z = z.sub(z.mul(offsetAt(z, precision), precision).div(degree, precision), precision).midpoint();
  }
  const distance = offsetAt(z, bits + guard).div(wholePower(z, n - 1n, LOW).absLower(), LOW);
  const root = z.widened(distance, bits);
  if (!times(root.sub(rough, LOW).absUpper(), degree).isCertainlyBelow(integer(4)))
    throw new IndeterminateError("a root of unity could not be enclosed");
  return root;
}

/** exp(iπ · angle). */
export function rotation(angle: Fraction, bits: number): Ball {
  if (angle.n === 0n) return Ball.ONE;
  const plainly = (precision: number) => exp(radians(angle.mod(2), precision + 8).timesI(), precision);
  const rough = 2 * LOW + 2 * bitBound(angle.d);
  return bits < NEWTON_FROM * rough ? plainly(bits) : sharpenedRoot(plainly(rough), 2n * angle.d, bits);
}

/** t^(−order), for many orders. */
export function rayPowers({ modulus, angle }: Polar, bits: number): (order: Fraction) => Ball {
  const size = inversePowers(modulus, bits);
  if (angle.n === 0n) return size;
  const turns = new Map<string, Ball>();
  let last = { order: new Fraction(0), turn: Ball.ONE };
  const direct = (order: Fraction) =>
    remembered(turns, order.toFraction(), () => rotation(order.mul(angle).neg(), bits + 16));
  return (order) => {
    const turn = order.gt(last.order) ? last.turn.mul(direct(order.sub(last.order)), bits + 16) : direct(order);
    last = { order, turn };
    return size(order).mul(turn, bits);
  };
}

export const rayLog = ({ modulus, angle }: Polar, bits: number): Ball =>
  angle.n === 0n ? log(modulus, bits) : log(modulus, bits).add(radians(angle, bits).timesI(), bits);

/** Below this many terms times bits, the powers cost too little to be worth saving. */
const LONG_SERIES = 30_000;
const WHOLE = new Fraction(1);

/**
 * Σ c t^(−order), for any series in increasing order. Terms that share a phase and differ by whole powers are summed by
 * Horner's rule, in which a short modulus makes every product short.
 */
export function seriesOn(t: Polar, bits: number): (terms: readonly Term<Ball>[]) => Ball {
  const power = rayPowers(t, bits);
  const gaps = new Map<number, Ball>();
  return (terms) => {
    if (terms.length * bits < LONG_SERIES)
      return Ball.dot(
        terms.map(({ order, coefficient }) => ({ a: coefficient, b: power(order) })),
        bits,
      );
    const ticks = new Ticks(terms.map(({ order }) => order));
    // Orders that differ by a multiple of this have the same phase.
    const period = ticks.of(new Fraction(t.angle.n % 2n ? 2n * t.angle.d : t.angle.d));
    const sums = new Map<number, Term<Ball>>();
    for (const { order, coefficient } of terms) {
      const at = ticks.of(order);
      const last = sums.get(at % period);
      const gap = last ? at - ticks.of(last.order) : 0;
      const lift =
        last &&
        remembered(gaps, gap / ticks.of(WHOLE), () => wholePower(t.modulus, BigInt(gap / ticks.of(WHOLE)), bits + 16));
      const sum =
        last && lift
          ? Ball.dot(
              [
                { a: last.coefficient, b: lift },
                { a: coefficient, b: Ball.ONE },
              ],
              bits + 16,
            )
          : coefficient;
      sums.set(at % period, { order, coefficient: sum });
    }
    const ends = [...sums.values()].sort((a, b) => a.order.compare(b.order));
    return Ball.dot(
      ends.map(({ order, coefficient }) => ({ a: coefficient, b: power(order) })),
      bits,
    );
  };
}
