/** Exact periodic functions with their constants enclosed. */
import type { Exact, Monomial, Sum } from "../algebra/monomial.js";
import type { IntegerPolynomial } from "../arithmetic/kronecker.js";
import { remembered } from "../arithmetic/remembered.js";
import type { Product } from "../arithmetic/ring.js";
import type { Ball } from "../ball/ball.js";
import { BallPolynomial, polynomialRing } from "../ball/polynomial.js";
import { monomialValues, scaleBall } from "./constants.js";

/** An element of the periodic ring. Its monomials have no constant atoms. */
export type Periodic = Sum<BallPolynomial>;

/** Σ ± monomial · polynomial, in no normal form. It can be evaluated and bounded, and that is all. */
export type Terms = Iterable<readonly [Monomial, BallPolynomial, negate?: boolean]>;

export interface Lifting {
  constantOf(monomial: Monomial): Ball;
  lift(a: Exact): Periodic;
  view(a: Exact): Terms;
}

export function lifting(bits: number): Lifting {
  const polynomials = polynomialRing(bits);
  const constantOf = monomialValues(bits);
  const lifted = new WeakMap<Exact, Periodic>();
  const shared = new WeakMap<IntegerPolynomial, Map<string, BallPolynomial>>();
  const times = (integers: IntegerPolynomial, constant: Ball) => ({
    a: new BallPolynomial(integers.coefficients, undefined, 0n, 0),
    b: BallPolynomial.term(constant),
  });

  function lift(a: Exact): Periodic {
    const groups = new Map<Monomial, Product<BallPolynomial>[]>();
    for (const [monomial, c] of a) {
      const constant = constantOf(monomial.part((atom) => !atom.derivative)).mul(scaleBall(c, bits), bits);
      const varying = monomial.part((atom) => atom.derivative);
      remembered(groups, varying, () => []).push(times(c.integers, constant));
    }
    const terms = [...groups].map(([monomial, products]) => [monomial, polynomials.dot(products)] as const);
    return new Map(terms.filter(([, p]) => p.length > 0));
  }

  // The rows of a symmetric matrix have the same polynomials up to sign. Keeping them one object lets a cell work on each once.
  const view = (a: Exact): Terms =>
    [...a].map(([monomial, c]) => {
      const size = { ...c, negative: false };
      const scalings = remembered(shared, c.integers, () => new Map());
      return [
        monomial,
        remembered(scalings, `${size.shift} ${size.odd}`, () =>
          polynomials.dot([times(c.integers, scaleBall(size, bits))]),
        ),
        c.negative,
      ];
    });

  return { constantOf, view, lift: (a) => remembered(lifted, a, () => lift(a)) };
}
