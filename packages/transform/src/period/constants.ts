/** Exact constants as balls. */
import type { Exact, Monomial } from "../algebra/monomial.js";
import type { RationalPolynomial } from "../arithmetic/rational-polynomial.js";
import { remembered } from "../arithmetic/remembered.js";
import { Ball } from "../ball/ball.js";
import { evaluate } from "../ball/evaluate.js";

/** The values of constant monomials, each computed once. */
export function monomialValues(bits: number): (monomial: Monomial) => Ball {
  const known = new Map<Monomial, Ball>();
  return (monomial) =>
    remembered(known, monomial, () =>
      monomial.powers.reduce((value, [atom, e]) => value.mul(evaluate(atom.raised(e), bits), bits), Ball.ONE),
    );
}

/** `times` the number that a polynomial's integers are multiplied by. */
export const scaleBall = ({ shift, odd, negative }: RationalPolynomial, bits: number, times = 1n): Ball =>
  Ball.ratio(negative ? -times : times, odd, bits).shifted(shift);

export function constantValues(bits: number): (a: Exact) => Ball {
  const known = monomialValues(bits);
  return (a) =>
    Ball.dot(
      [...a].map(([monomial, c]) => ({ a: known(monomial), b: scaleBall(c, bits, c.integers.coefficients[0]) })),
      bits,
    );
}
