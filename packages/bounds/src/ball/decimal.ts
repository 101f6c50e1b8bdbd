/** Balls in decimal. decimal.js only carries the digits: all rounding is done here, outwards, in integers. */

import { Ball, log2, shiftNearest, shiftUp, wholePower } from "@asy/transform/engine/ball";
import { Decimal } from "decimal.js";

/** A disc that is proven to contain the true value. `rad` covers the rounding of the midpoint too. */
export interface Enclosure {
  /** The real part of the centre. */
  readonly re: Decimal;
  /** The imaginary part of the centre. */
  readonly im: Decimal;
  /** The radius. */
  readonly rad: Decimal;
  /** Whether the true value is known to be real. */
  readonly isReal: boolean;
}

const log10 = (ball: Ball) => log2(ball) * Math.log10(2);

/** A ball over 10^place. */
function inUnitsOf(ball: Ball, place: number): Ball {
  const bits = Math.ceil(Math.max(0, log2(ball) - place * Math.log2(10))) + 32;
  return ball.mul(wholePower(Ball.from(10n), BigInt(-place), bits), bits);
}

const decimal = (units: bigint, place: number) => new Decimal(`${units}e${place}`);

/** The same ball in decimal, with at most `digits` significant digits, and none far below the radius. */
export function toEnclosure(ball: Ball, digits: number): Enclosure {
  const { isReal } = ball;
  if (ball.isZero()) return { re: new Decimal(0), im: new Decimal(0), rad: new Decimal(0), isReal };
  const place = Math.floor(Math.max(log10(ball) - digits + 1, log10(ball.radius()) - 1));
  const { re, im, rad, exp } = inUnitsOf(ball, place);
  const [x, y] = [re, im].map((part) => shiftNearest(part, exp));
  const exact = rad === 0n && (exp >= 0 || (x << BigInt(-exp) === re && y << BigInt(-exp) === im));
  // Rounding both parts moves the midpoint by less than one unit.
  return {
    re: decimal(x, place),
    im: decimal(y, place),
    rad: decimal(exact ? 0n : shiftUp(rad, exp) + 1n, place),
    isReal,
  };
}

/** A decimal of about `digits` digits that is at least the modulus of everything in a ball. */
export function decimalAbove(ball: Ball, digits: number): Decimal {
  if (ball.isZero()) return new Decimal(0);
  const place = Math.floor(log10(ball)) - digits + 1;
  const { re, exp } = inUnitsOf(ball, place).absUpper();
  return decimal(shiftUp(re, exp), place);
}
