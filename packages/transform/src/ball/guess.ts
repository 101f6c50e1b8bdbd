/** Guesses of exact numbers from balls. Whoever uses a guess checks it exactly. */

import { Fraction } from "fraction.js";
import { abs } from "../arithmetic/integers.js";
import type { Expression } from "../expression/tree.js";
import * as X from "../expression/tree.js";
import type { Ball } from "./ball.js";

/** A fraction is guessed only if the odds of meeting one so simple by chance are below 2^−CONFIDENCE. */
const CONFIDENCE = 16n;

/** The fraction with the least denominator in the real part of a ball. */
export function simpleFraction(ball: Ball): Fraction | undefined {
  if (!ball.realPart().isCertainlyNonzero()) return new Fraction(0);
  if (ball.exp >= 0) return ball.rad === 0n && ball.exp < 4096 ? new Fraction(ball.re << BigInt(ball.exp)) : undefined;
  const [numerator, scale] = [abs(ball.re), 1n << BigInt(-ball.exp)];
  let [a, b, p, q, earlierP, earlierQ] = [numerator, scale, 1n, 0n, 0n, 1n];
  do {
    const whole = a / b;
    [a, b, p, q, earlierP, earlierQ] = [b, a % b, whole * p + earlierP, whole * q + earlierQ, p, q];
  } while (abs(p * scale - q * numerator) > q * ball.rad);
  return (q * q * ball.rad) << CONFIDENCE < scale ? new Fraction(ball.re < 0n ? -p : p, q) : undefined;
}

/** The same for both parts. */
export function simpleGaussian(ball: Ball): Expression | undefined {
  const [re, im] = [ball.realPart(), ball.imagPart()].map(simpleFraction);
  return re && im && X.sum([X.number(re), X.product([X.number(im), X.I])]);
}
