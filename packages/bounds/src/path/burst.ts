/**
 * A step to or from a point with many digits has long numbers in its recurrence. Going there by way of its roundings,
 * each with three times the digits of the last, leaves long numbers only to steps that need few terms.
 */
import { Ball, log2, shiftNearest } from "@asy/transform/engine/ball";

/** Below this precision, long numbers cost too little for that. */
export const BURST_BITS = 700;
const FIRST_BITS = 12;

/** The shortest first. They are far nearer to x than `other` is, and on a real line they lie between the two. */
export function roundingsOf(x: Ball, other: Ball, bits: number): Ball[] {
  const distance = other.sub(x, 4 * bits);
  const roundings: Ball[] = [];
  if (bits < BURST_BITS || !distance.isCertainlyNonzero()) return roundings;
  const [size, inwards] = [Math.floor(log2(distance)), distance.realPart().isCertainlyNegative() ? -1n : 1n];
  for (let kept = FIRST_BITS; 4 * kept < Math.min(bits, size - x.exp); kept *= 3) {
    const unit = size - kept;
    roundings.push(
      Ball.of(
        shiftNearest(x.re, x.exp - unit) + inwards,
        x.isReal ? undefined : shiftNearest(x.im, x.exp - unit),
        0n,
        unit,
      ),
    );
  }
  return roundings;
}
