/** Powers and logarithms on a ray, at any angle: the branch is the one reached by turning from the positive axis. */

import { remembered } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction, inversePowers, log, pi, wholePower } from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import { Fraction } from "fraction.js";

/** The point modulus · exp(iπ · angle). */
export interface Polar {
  readonly modulus: Ball;
  readonly angle: Fraction;
}

export const ON_AXIS = new Fraction(0);

export const radians = (angle: Fraction, bits: number): Ball => pi(bits).mul(fromFraction(angle, bits), bits);

/** exp(iπ · angle). */
export const rotation = (angle: Fraction, bits: number): Ball =>
  angle.n === 0n ? Ball.ONE : exp(radians(angle.mod(2), bits + 8).timesI(), bits);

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

/**
 * Σ c t^(−order), for any series in increasing order. Terms that share a phase and differ by whole powers are summed by
 * Horner's rule, in which a short modulus makes every product short.
 */
export function seriesOn(t: Polar, bits: number): (terms: readonly Term<Ball>[]) => Ball {
  const power = rayPowers(t, bits);
  const gaps = new Map<bigint, Ball>();
  return (terms) => {
    if (terms.length * bits < LONG_SERIES)
      return Ball.dot(
        terms.map(({ order, coefficient }) => ({ a: coefficient, b: power(order) })),
        bits,
      );
    const sums = new Map<string, Term<Ball>>();
    for (const { order, coefficient } of terms) {
      const key = `${order.mod(1).toFraction()} ${order.mul(t.angle).mod(2).toFraction()}`;
      const last = sums.get(key);
      const gap = last && order.sub(last.order);
      const lift = gap && remembered(gaps, gap.n, () => wholePower(t.modulus, gap.n, bits + 16));
      sums.set(key, {
        order,
        coefficient:
          last && lift
            ? Ball.dot(
                [
                  { a: last.coefficient, b: lift },
                  { a: coefficient, b: Ball.ONE },
                ],
                bits + 16,
              )
            : coefficient,
      });
    }
    const ends = [...sums.values()].sort((a, b) => a.order.compare(b.order));
    return Ball.dot(
      ends.map(({ order, coefficient }) => ({ a: coefficient, b: power(order) })),
      bits,
    );
  };
}
