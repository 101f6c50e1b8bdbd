/** The digits that are asked for, and whether balls have them. */
import { LIMITS } from "@asy/transform";
import { type Ball, log2 } from "@asy/transform/engine/ball";
import { type Disc, toEnclosure } from "../ball/decimal.js";
import { readCount } from "./values.js";

const DEFAULT_DIGITS = 15;
export const readDigits = (digits = DEFAULT_DIGITS): number => readCount(digits, "the number of digits", LIMITS.digits);

export const BITS_PER_DIGIT = Math.log2(10);

/** How many bits the widest ball has to spare against the largest entry, beyond the digits asked for. */
export function spareBits(balls: readonly Ball[], digits: number): number {
  const size = Math.max(...balls.map((ball) => log2(ball.absLower())));
  // One bit is kept for the rounding to decimal.
  return size === -Infinity
    ? size
    : size - Math.max(...balls.map((ball) => log2(ball.radius()))) - digits * BITS_PER_DIGIT - 1;
}

/** A disc shows so many digits more than were asked for. */
const SHOWN_BEYOND = 3;

/** If no digits were asked for, it shows all that the ball has. */
export const shown = (ball: Ball, digits: number | undefined, bits = 4 * LIMITS.digits): Disc =>
  toEnclosure(ball, digits === undefined ? bits : digits + SHOWN_BEYOND);
