/** Guesses the exact place of a singular point, and finds how fast expressions vanish there. */

import type { Expression } from "@asy/transform";
import { abs } from "@asy/transform/engine/arithmetic";
import { type Ball, evaluate, pi } from "@asy/transform/engine/ball";
import { plainExpander } from "@asy/transform/engine/expansion";
import { differentiate, tree } from "@asy/transform/engine/expression";
import { isRefusal } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { overlap } from "../coefficients/roots.js";
import type { Point } from "../options/values.js";
import type { Equations } from "./equations.js";
import type { Ramification } from "./segment.js";
import type { Singularity } from "./singularities.js";

/** The fraction with the least denominator in a real ball, if that is far simpler than the ball's width allows by chance. */
function simpleFraction(ball: Ball): Expression | undefined {
  if (!ball.isCertainlyNonzero()) return tree.ZERO;
  if (ball.exp >= 0) return undefined;
  const [numerator, scale] = [abs(ball.re), 1n << BigInt(-ball.exp)];
  let [a, b, p, q, earlierP, earlierQ] = [numerator, scale, 1n, 0n, 0n, 1n];
  do {
    const whole = a / b;
    [a, b, p, q, earlierP, earlierQ] = [b, a % b, whole * p + earlierP, whole * q + earlierQ, p, q];
  } while (abs(p * scale - q * numerator) > q * ball.rad);
  return (q * q * ball.rad) << 16n < scale ? tree.number(new Fraction(ball.re < 0n ? -p : p, q)) : undefined;
}

const GUESS_BITS = 200;

/** Exact numbers that may be the singular point: a rational, a rational multiple of π, a square root, or the zero of a line. */
export function exactGuesses({ at, cause }: Singularity, variable: string, known: readonly Point[]): Expression[] {
  const [ratio, square] = [at.div(pi(GUESS_BITS), GUESS_BITS), at.mul(at, GUESS_BITS)].map(simpleFraction);
  const slope = differentiate(cause, variable);
  const isLine = !tree.mentions(slope, variable) && !tree.isZero(slope);
  const guesses = [
    simpleFraction(at),
    ratio && tree.product([ratio, tree.PI]),
    square && tree.product([tree.number(at.re < 0n ? -1 : 1), tree.power(square, tree.number(1, 2))]),
    isLine ? tree.negate(tree.quotient(tree.substitute(cause, new Map([[variable, tree.ZERO]])), slope)) : undefined,
    ...known.filter(({ ball }) => overlap(ball, at, GUESS_BITS)).map(({ expression }) => expression),
  ];
  const fits = (value: Ball) => value.isReal && overlap(value, at, GUESS_BITS);
  return guesses.filter((e) => e !== undefined).filter((e) => fits(evaluate(e, GUESS_BITS)));
}

/** The substitution x = a + h s^q that makes analytic the roots of whatever has a zero or a pole at a. */
export function ramificationAt({ rows, variable }: Equations, a: Expression): Ramification {
  const expander = plainExpander(variable);
  // Just above a is far out in t = 1/(x − a).
  const far = new Map([[variable, tree.sum([a, tree.power(tree.symbol(variable), tree.MINUS_ONE)])]]);
  const order = (e: Expression) => {
    try {
      return expander.leading(tree.substitute(e, far)).term?.order;
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  };
  const index = (e: Expression): Fraction => {
    const inner = tree.children(e).reduce((common, child) => common.lcm(index(child)), new Fraction(1));
    const degree = e.kind === "power" && e.exponent.kind === "number" ? e.exponent.value.d : 1n;
    return e.kind === "power" && degree > 1n && order(e.base)?.n !== 0n ? inner.mul(degree) : inner;
  };
  const all = rows.flatMap(({ denominator, numerators }) => [denominator, ...numerators]);
  return { q: index({ kind: "sum", terms: all }).valueOf(), order };
}
