/** π, and the exponential with its relatives. docs/proofs/arithmetic.md, "Balls", has the bounds. */

import { remembered } from "../arithmetic/remembered.js";
import { Ball, IndeterminateError } from "./ball.js";
import { chosenPoint, log2, toEstimate } from "./estimate.js";
import { integer, LOW, span, times } from "./real.js";

const { ONE } = Ball;

/** arctan(1/k). Each quotient is off by less than 2 units, and so is the tail of the alternating series. */
export function arccot(k: bigint, bits: number): Ball {
  let [sum, terms] = [0n, 0n];
  for (let power = (1n << BigInt(bits)) / k; power !== 0n; power /= -k * k) sum += power / (2n * terms++ + 1n);
  return Ball.of(sum, undefined, 2n * terms + 2n, -bits);
}

const PI = new Map<number, Ball>();
const PI_GRAIN = 256;

/** π, by Machin's formula. */
export function pi(bits: number): Ball {
  // Near precisions share one value, which does not depend on what was asked before.
  const fine = PI_GRAIN * Math.ceil((bits + 30) / PI_GRAIN);
  return remembered(PI, fine, () => arccot(5n, fine).shifted(4).sub(arccot(239n, fine).shifted(2), fine)).rounded(bits);
}

/** exp z for |z| < 1: the terms of the series above 2^−cutoff, and a bound on all others. */
export function expSeries(z: Ball, cutoff: number, bits: number): Ball {
  if (!z.absUpper().isCertainlyBelow(ONE)) throw new Error("the argument of exp was not reduced");
  let [count, omitted] = [1, z.absUpper()];
  while (log2(omitted) > -cutoff) omitted = times(omitted, z.absUpper()).div(integer(++count), LOW);
  // Blocks of terms share their powers of z, so most terms cost a short division and no product.
  const block = Math.ceil(Math.sqrt(count));
  const powers = [ONE];
  while (powers.length <= block) powers.push(powers[powers.length - 1].mul(z, bits));
  let sum = powers[(count - 1) % block];
  for (let k = count - 1; k > 0; k--)
    sum = (k % block ? sum : sum.mul(powers[block], bits)).div(integer(k), bits).add(powers[(k - 1) % block], bits);
  // Each later term is at most half the one before.
  return sum.widened(omitted.shifted(1), bits, z.isReal);
}

/** exp of an exact number: halve it, sum the series, and square. */
function expExact(z: Ball, bits: number): Ball {
  if (z.isZero()) return ONE;
  const halvings = Math.max(0, Math.ceil(log2(z) + 3 * Math.cbrt(bits)) + 1);
  if (halvings > 100_000) throw new IndeterminateError("an argument of exp, sin or cos is too large");
  const working = bits + halvings + 16;
  let value = expSeries(z.shifted(-halvings), working, working);
  for (let k = 0; k < halvings; k++) value = value.mul(value, k + 1 < halvings ? working : bits);
  return halvings ? value : value.mul(ONE, bits);
}

const isWide = (z: Ball) => !z.radius().isCertainlyBelow(ONE.shifted(-8));
/** e^−UNDERFLOW is near the lower end of a ball's range. */
const UNDERFLOW = 11 * 2 ** 47;

/** The exponential. */
export function exp(z: Ball, bits: number): Ball {
  // Far enough from the end of the range for a few more such factors.
  if (z.isCertainlyBelow(integer(-UNDERFLOW))) return Ball.ZERO.widened(ONE.shifted(-(2 ** 48)), bits, z.isReal);
  if (z.rad === 0n) return expExact(z, bits);
  if (z.isReal && isWide(z)) return span(exp(z.lower(), bits), exp(z.upper(), bits), bits);
  const [middle, r] = [expExact(z.midpoint(), bits), z.radius()];
  const growth = isWide(z) ? expExact(r, LOW).sub(ONE, LOW) : times(r, r.add(ONE, LOW));
  return middle.widened(times(middle.absUpper(), growth), bits, z.isReal);
}

/** The sine and the cosine. */
export function sinCos(z: Ball, bits: number): { sin: Ball; cos: Ball } {
  if (z.isZero()) return { sin: z, cos: ONE };
  // The sine of a small number is a difference of numbers near 1.
  const working = bits + 4 + Math.min(2 * bits + 2000, Math.max(0, -Math.floor(log2(z))));
  if (z.isReal) {
    const whole = Ball.ZERO.widened(ONE, bits, true);
    if (!z.radius().isCertainlyBelow(ONE)) return { sin: whole, cos: whole };
    const turn = expExact(z.midpoint().timesI(), working);
    return {
      sin: turn.imagPart().widened(z.radius(), bits, true),
      cos: turn.realPart().widened(z.radius(), bits, true),
    };
  }
  const [up, down] = [exp(z.timesI(), working), exp(z.timesI().neg(), working)];
  return { sin: down.sub(up, bits).timesI().shifted(-1), cos: up.add(down, bits).shifted(-1) };
}

/**
 * The principal logarithm of z = e^g (1 + w) with Re z ≥ 0, from the Newton step `next` = g + w, if that is near enough.
 * |log(1 + w) − w| ≤ |w|² for |w| ≤ 1/2, and of all logarithms of z only the principal one has |Im| < 9/4.
 */
export function logFromStep(next: Ball, w: Ball, bits: number): Ball | undefined {
  if (!w.absUpper().isCertainlyBelow(ONE.shifted(-1))) return undefined;
  if (!next.imagPart().absUpper().isCertainlyBelow(integer(2))) return undefined;
  return next.widened(times(w, w), bits, w.isReal);
}

/** The logarithm of an exact number with Re z ≥ 0: Newton's method, whose last step is bounded. */
function logExact(z: Ball, bits: number): Ball {
  const offset = z.sub(ONE, LOW);
  if (offset.isZero()) return offset;
  const size = Math.round(log2(z));
  const working = bits + 16 + Math.max(0, -Math.floor(log2(offset)));
  const { re, im } = toEstimate(z, size);
  let guess = chosenPoint({ re: Math.log(Math.hypot(re, im)) + size * Math.LN2, im: Math.atan2(im, re) });
  for (let round = 0; round < 64; round++) {
    const precision = Math.min(working, 100 * 2 ** round) + Math.ceil(Math.log2(Math.abs(size) + 2));
    const w = z.mul(expExact(guess.neg(), precision), precision).sub(ONE, precision);
    const next = guess.add(w, precision);
    const value = precision > working && 2 * log2(w) < -working && logFromStep(next, w, bits);
    if (value) return value;
    guess = next.midpoint();
  }
  throw new IndeterminateError("a logarithm did not converge");
}

/** Whether a ball is proven to have no point on (−∞, 0]. */
export function avoidsCut(z: Ball): boolean {
  return z.re > 0n ? z.isCertainlyNonzero() : z.imagPart().isCertainlyNonzero();
}

/** The principal logarithm. A ball that touches the negative axis must be known to be real. */
export function log(z: Ball, bits: number): Ball {
  if (!avoidsCut(z) && !(z.isReal && z.isCertainlyNegative())) {
    throw new IndeterminateError("the argument of a root or logarithm could not be kept off the branch cut");
  }
  if (z.re < 0n) {
    const halfTurn = pi(bits + 4).timesI();
    return log(z.neg(), bits + 4).add(z.im < 0n ? halfTurn.neg() : halfTurn, bits);
  }
  const middle = logExact(z.midpoint(), bits);
  return z.rad === 0n ? middle : middle.widened(z.radius().div(z.absLower(), LOW), bits, z.isReal);
}
