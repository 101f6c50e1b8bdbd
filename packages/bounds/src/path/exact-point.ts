/** Guesses the exact place of a singular point, and finds how fast expressions vanish there. */

import type { Expression } from "@asy/transform";
import { evaluate, overlap, pi, simpleGaussian } from "@asy/transform/engine/ball";
import { plainExpander } from "@asy/transform/engine/expansion";
import { differentiate, tree } from "@asy/transform/engine/expression";
import { isRefusal } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import type { Position } from "../options/values.js";
import type { Equations } from "./equations.js";
import type { Ramification } from "./segment.js";
import type { Singularity } from "./singularities.js";

const GUESS_BITS = 200;

/** Exact numbers that may be the singular point: a rational, a rational multiple of π, a square root, or the zero of a line. */
export function exactGuesses({ at, cause }: Singularity, variable: string, known: readonly Position[]): Expression[] {
  const [ratio, square] = [at.div(pi(GUESS_BITS), GUESS_BITS), at.mul(at, GUESS_BITS)].map(simpleGaussian);
  const slope = differentiate(cause, variable);
  const isLine = !tree.mentions(slope, variable) && !tree.isZero(slope);
  const guesses = [
    simpleGaussian(at),
    ratio && tree.product([ratio, tree.PI]),
    ...[1, -1].map((sign) => square && tree.product([tree.number(sign), tree.power(square, tree.number(1, 2))])),
    isLine ? tree.negate(tree.quotient(tree.substitute(cause, new Map([[variable, tree.ZERO]])), slope)) : undefined,
    ...known.filter(({ ball }) => overlap(ball, at, GUESS_BITS)).map(({ expression }) => expression),
  ];
  return guesses.filter((e) => e !== undefined).filter((e) => overlap(evaluate(e, GUESS_BITS), at, GUESS_BITS));
}

/** The substitution x = a + h s^q that makes analytic the roots of whatever has a zero or a pole at a. */
export function ramificationAt({ rows, variable }: Equations, a: Expression, side: number): Ramification {
  const expander = plainExpander(variable);
  // Just to that side of a is far out in t = ±1/(x − a).
  const far = new Map([[variable, tree.sum([a, tree.quotient(tree.number(side), tree.symbol(variable))])]]);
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
