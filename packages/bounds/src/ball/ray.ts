/** Powers and logarithms on a ray, at any angle: the branch is the one reached by turning from the positive axis. */

import { remembered } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction, inversePowers, log, pi } from "@asy/transform/engine/ball";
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
