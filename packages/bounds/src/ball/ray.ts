/** Powers and logarithms on a ray, at any angle: the branch is the one reached by turning from the positive axis. */

import { bitBound, remembered } from "@asy/transform/engine/arithmetic";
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

const QUARTER_TURNS = [Ball.ONE, Ball.I, Ball.ONE.neg(), Ball.I.neg()];

/** exp(iπ · angle). */
export function rotation(angle: Fraction, bits: number): Ball {
  if (angle.d <= 2n) return QUARTER_TURNS[angle.mul(2).mod(4).add(4).mod(4).valueOf()];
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
