/** Matrices as a ring that the recurrences can be evaluated in. Each entry of a result is one sum of products. */
import type { Ring } from "@asy/ncalg";
import { Fraction } from "fraction.js";
import { type Matrix, mapMatrix, matrix } from "../algebra/matrix.js";
import { type CoefficientRing, mul, type Product } from "../algebra/ring.js";

const UNIT = new Fraction(1);

/** Builds a matrix from a rule for its entries. It may ask for only some, and infer the others. */
export type Fill<T> = (entry: (row: number, column: number) => T) => Matrix<T>;

/** The way to build a matrix of a given order, which is a P_m or a term of R_m. */
export type FillAt<T> = (order: Fraction, kind: "P" | "R") => Fill<T>;

export function matrixRing<T>(ring: CoefficientRing<T>, n: number, fill: Fill<T>): Ring<Matrix<T>> {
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
      return ring.dot(products);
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
