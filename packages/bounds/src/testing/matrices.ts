/** Exact matrices, and matrices of balls that have them on their edges. */
import { Ball } from "@asy/transform/engine/ball";
import * as Q from "./exact.js";

export const exactMatrix = (rows) => rows.map((row) => row.map((entry) => Q.ratio(BigInt(entry))));

/** Balls of radius 2^−10 with an integer at one end. With `wide` unset they are the integers themselves. */
export const ballMatrix = (rows, wide) =>
  rows.map((row, j) =>
    row.map((entry, k) =>
      wide
        ? Ball.of(1024n * BigInt(entry) + ((j + k * k) % 3 ? 1n : -1n), undefined, 1n, -10)
        : Ball.from(BigInt(entry)),
    ),
  );

export const product = (a, b) =>
  a.map((row) => b[0].map((_, k) => Q.sum(row.map((entry, l) => Q.mul(entry, b[l][k])))));

const minor = (a, j, k) => a.toSpliced(j, 1).map((row) => row.toSpliced(k, 1));
const cofactor = (a, j, k) => Q.mul(Q.ratio((j + k) % 2 ? -1n : 1n), determinant(minor(a, j, k)));
const determinant = (a) => (a.length ? Q.sum(a[0].map((entry, k) => Q.mul(entry, cofactor(a, 0, k)))) : Q.ONE);

export const inverse = (a) => a.map((row, j) => row.map((_, k) => Q.div(cofactor(a, k, j), determinant(a))));

/** The factors of a = lower · upper, as quotients of minors. */
export function triangularFactors(a) {
  const bordered = (size, j, k) =>
    determinant([...a.slice(0, size), a[j]].map((row) => [...row.slice(0, size), row[k]]));
  const leading = (size) => (size ? bordered(size - 1, size - 1, size - 1) : Q.ONE);
  return {
    lower: a.map((row, j) => row.map((_, k) => Q.div(bordered(k, j, k), leading(k + 1)))),
    upper: a.map((row, j) => row.map((_, k) => Q.div(bordered(j, j, k), leading(j)))),
  };
}

export function expectHoldsMatrix(balls, exact) {
  for (const [j, row] of exact.entries()) for (const [k, entry] of row.entries()) Q.expectHolds(balls[j][k], [entry]);
}
