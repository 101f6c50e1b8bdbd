/** Between balls and floats, for heuristics. A float becomes a ball only as a choice: a step, a start, a guess. */
import { abs, bitBound } from "../arithmetic/integers.js";
import type { Estimate } from "../expression/estimate.js";
import { Ball } from "./ball.js";
import { log2Of } from "./integers.js";

/** The midpoint times 2^−places. */
export function toEstimate({ re, im, exp }: Ball, places = 0): Estimate {
  const dropped = Math.max(0, bitBound(abs(re) | abs(im)) - 60);
  const part = (n: bigint) => (n === 0n ? 0 : Number(n >> BigInt(dropped)) * 2 ** (exp + dropped - places));
  return { re: part(re), im: part(im) };
}

/** About log₂ of the largest modulus in a ball. */
export const log2 = (ball: Ball): number => log2Of(ball.absUpper());

/** An exact number near 2^logarithm, and not below it by more than rounding, with few significant bits. */
export function chosenPower(logarithm: number, bits: number): Ball {
  const exp = Math.floor(logarithm) - bits + 1;
  return Ball.from(BigInt(Math.ceil(2 ** (logarithm - exp) - 1e-9)), exp);
}

/** An exact number near an estimate. */
export function chosenPoint({ re, im }: Estimate): Ball {
  const size = Math.max(Math.abs(re), Math.abs(im));
  if (!(size > 1e-280 && size < Infinity)) return Ball.ZERO;
  const exp = Math.floor(Math.log2(size)) - 52;
  return Ball.of(BigInt(Math.round(re / 2 ** exp)), BigInt(Math.round(im / 2 ** exp)), 0n, exp);
}
