/** Square matrices over a coefficient ring. */
import { Fraction } from "fraction.js";
import { type CoefficientRing, mul, total } from "./ring.js";

export type Matrix<T> = readonly (readonly T[])[];

export function vector<T>(n: number, entry: (index: number) => T): T[] {
  const entries: T[] = [];
  for (let j = 0; j < n; j++) entries.push(entry(j));
  return entries;
}

export const matrix = <T>(n: number, entry: (row: number, column: number) => T): T[][] =>
  vector(n, (j) => vector(n, (k) => entry(j, k)));

export const mapMatrix = <T, U>(a: Matrix<T>, map: (entry: T, row: number, column: number) => U): U[][] =>
  a.map((row, j) => row.map((entry, k) => map(entry, j, k)));

export const diagonalMatrix = <T>(ring: CoefficientRing<T>, entries: readonly T[]): T[][] =>
  matrix(entries.length, (j, k) => (j === k ? entries[j] : ring.zero));

export const matrixProduct = <T>(ring: CoefficientRing<T>, a: Matrix<T>, b: Matrix<T>): T[][] =>
  a.map((row) => b[0].map((_, k) => ring.dot(row.map((entry, l) => ({ a: entry, b: b[l][k] })))));

/**
 * det(d I − A) and the adjugate of d I − A as polynomials in d, lowest degree first, by Faddeev and LeVerrier.
 * It divides by integers only.
 */
export function characteristic<T>(ring: CoefficientRing<T>, a: Matrix<T>): { polynomial: T[]; adjugate: Matrix<T>[] } {
  const polynomial = [ring.one];
  const adjugate: Matrix<T>[] = [];
  let product = mapMatrix(a, () => ring.zero);
  for (let step = 1; step <= a.length; step++) {
    adjugate.unshift(mapMatrix(product, (entry, j, k) => (j === k ? total(ring, [entry, polynomial[0]]) : entry)));
    product = matrixProduct(ring, a, adjugate[0]);
    const trace = total(
      ring,
      product.map((row, j) => row[j]),
    );
    polynomial.unshift(mul(ring, trace, ring.rational(new Fraction(-1, step))));
  }
  return { polynomial, adjugate };
}

/** The value of a polynomial, given lowest degree first. */
export const horner = <T>(ring: CoefficientRing<T>, coefficients: readonly T[], at: T): T =>
  coefficients.reduceRight((value, c) =>
    ring.dot([
      { a: value, b: at },
      { a: c, b: ring.one },
    ]),
  );
