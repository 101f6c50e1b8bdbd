/** The value of a polynomial in any ring that contains the rationals. */
import type { Fraction } from "fraction.js";
import type { Polynomial } from "./polynomial.js";
import type { Generator } from "./word.js";

/** The operations of a ring, on plain values. Multiplication need not commute. */
export interface Ring<T> {
  /** The additive identity. */
  readonly zero: T;
  /** The multiplicative identity. */
  readonly one: T;
  /** a + b. */
  add(a: T, b: T): T;
  /** a · b, in that order. */
  mul(a: T, b: T): T;
  /** A rational multiple. */
  scale(a: T, factor: Fraction): T;
  /** A whole sum of products at once, for rings where that is faster than `add` and `mul`. */
  combine?(terms: readonly { coefficient: Fraction; factors: readonly T[] }[]): T;
}

/** Evaluates a polynomial in a ring, given the value of each generator. */
export function evaluate<T>(polynomial: Polynomial, ring: Ring<T>, value: (generator: Generator) => T): T {
  const terms = polynomial.terms.map(({ coefficient, word }) => ({ coefficient, factors: word.map((g) => value(g)) }));
  if (ring.combine) return ring.combine(terms);
  return terms.reduce((sum, { coefficient, factors }) => {
    const product = factors.length ? factors.reduce((a, b) => ring.mul(a, b)) : ring.one;
    return ring.add(sum, coefficient.equals(1) ? product : ring.scale(product, coefficient));
  }, ring.zero);
}
