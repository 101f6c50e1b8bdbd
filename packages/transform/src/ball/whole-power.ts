/** Whole powers, by repeated squaring. It uses only a ball's own methods, so that a ball can print itself with it. */

import { bitBound } from "../arithmetic/integers.js";
import type { Ball } from "./ball.js";

/** The exponent is not 0. */
export function wholePower(z: Ball, exponent: bigint, bits: number): Ball {
  if (exponent === 0n) throw new RangeError("a whole power needs an exponent that is not 0");
  const working = bits + bitBound(exponent) + 4;
  if (exponent < 0n) return wholePower(z.inverse(working), -exponent, bits);
  let value = z;
  for (const digit of exponent.toString(2).slice(1)) {
    value = value.mul(value, working);
    if (digit === "1") value = value.mul(z, working);
  }
  return value.rounded(bits);
}
