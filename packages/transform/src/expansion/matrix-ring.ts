/** Matrices as a ring that the recurrences can be evaluated in. Each entry of a result is one sum of products. */
import type { Ring } from "@asy/ncalg";
import { Fraction } from "fraction.js";
import { type Matrix, mapMatrix, matrix } from "../arithmetic/matrix.js";
import { type CoefficientRing, mul, type Product } from "../arithmetic/ring.js";

const UNIT = new Fraction(1);

/**
 * a c + b c as (a + b) c. An entry of P_m meets the diagonals of up to four matrices in one recurrence, and a sum of
 * long polynomials is much cheaper than a product.
 */
function gathered<T>(ring: CoefficientRing<T>, products: readonly Product<T>[]): readonly Product<T>[] {
  const uses = (factor: T) =>
    factor === ring.one ? [] : products.filter(({ a, b }) => (a === factor) !== (b === factor));
  for (const factor of products.flatMap(({ a, b }) => [a, b])) {
    const sharing = uses(factor);
    if (sharing.length < 2) continue;
    const others = ring.dot(sharing.map(({ a, b, negate }) => ({ a: a === factor ? b : a, b: ring.one, negate })));
    return [...products.filter((product) => !sharing.includes(product)), { a: others, b: factor }];
  }
  return products;
}

export function matrixRing<T>(
  ring: CoefficientRing<T>,
  n: number,
  fill: (entry: (row: number, column: number) => T) => Matrix<T>,
): Ring<Matrix<T>> {
  const one = matrix(n, (j, k) => (j === k ? ring.one : ring.zero));

  function combine(terms: readonly { coefficient: Fraction; factors: readonly Matrix<T>[] }[]): Matrix<T> {
    const [only] = terms;
    if (terms.length === 1 && only.factors.length === 1 && only.coefficient.equals(1)) return only.factors[0];
    const pairs = terms.map(({ coefficient, factors }) => {
      const [first = one, ...others] = factors;
      const size = ring.rational(coefficient.abs());
      return {
        left: coefficient.abs().equals(1) ? first : mapMatrix(first, (entry) => mul(ring, entry, size)),
        right: others.length ? combine([{ coefficient: UNIT, factors: others }]) : one,
        negate: coefficient.s < 0n,
      };
    });
    return fill((j, k) => {
      const products: Product<T>[] = [];
      for (const { left, right, negate } of pairs) {
        for (let l = 0; l < n; l++) {
          if (!ring.isZero(left[j][l]) && !ring.isZero(right[l][k]))
            products.push({ a: left[j][l], b: right[l][k], negate });
        }
      }
      return ring.dot(gathered(ring, products));
    });
  }

  return {
    zero: matrix(n, () => ring.zero),
    one,
    add: (...parts) => combine(parts.map((part) => ({ coefficient: UNIT, factors: [part] }))),
    mul: (...factors) => combine([{ coefficient: UNIT, factors }]),
    scale: (a, coefficient) => combine([{ coefficient, factors: [a] }]),
    combine,
  };
}
