/** Linear algebra in balls. */
import { type Matrix, matrix, matrixProduct, vector } from "@asy/transform/engine/arithmetic";
import { Ball, ballRing, greatest, LOW, log2 } from "@asy/transform/engine/ball";
import type { Field } from "@asy/transform/engine/expansion";

export const identity = (n: number): Ball[][] => matrix(n, (j, k) => (j === k ? Ball.ONE : Ball.ZERO));
export const multiply = (a: Matrix<Ball>, b: Matrix<Ball>, bits: number): Ball[][] =>
  matrixProduct(ballRing(bits), a, b);
export const transpose = <T>(a: Matrix<T>): T[][] => a[0].map((_, k) => a.map((row) => row[k]));

/** The matrix of some steps in a row, the first on the right. Multiplying by halves keeps the radii from growing with each. */
export function productOf(steps: readonly Matrix<Ball>[], bits: number): Matrix<Ball> {
  const half = steps.length >> 1;
  return half ? multiply(productOf(steps.slice(half), bits), productOf(steps.slice(0, half), bits), bits) : steps[0];
}

/** The largest entry, which is the paper's norm, or the largest sum of a row. */
export type Norm = "entry" | "rows";

/** A norm, from bounds on the moduli of the entries. */
export const normOf = (moduli: Matrix<Ball>, norm: Norm): Ball =>
  greatest(norm === "entry" ? moduli.flat() : moduli.map((row) => Ball.sum(row, LOW)));

/** first − Σ left(l) · right(l) over l < count. */
function reduced(
  first: Ball,
  count: number,
  left: (l: number) => Ball,
  right: (l: number) => Ball,
  bits: number,
): Ball {
  if (count === 0) return first;
  return Ball.dot(
    [{ a: first, b: Ball.ONE }, ...vector(count, (l) => ({ a: left(l), b: right(l), negate: true }))],
    bits,
  );
}

/**
 * a = lower · upper, with ones on the diagonal of `lower`. There is no pivoting, so the leading columns keep their spans.
 * Only `count` columns are computed, and the later ones are those of I.
 */
export function factorise(a: Matrix<Ball>, bits: number, count = a.length): { lower: Ball[][]; upper: Ball[][] } {
  const n = a.length;
  const [lower, upper] = [identity(n), identity(n)];
  for (let step = 0; step < count; step++) {
    for (let k = step; k < count; k++)
      upper[step][k] = reduced(
        a[step][k],
        step,
        (l) => lower[step][l],
        (l) => upper[l][k],
        bits,
      );
    if (step + 1 === n) break;
    const inverse = upper[step][step].inverse(bits);
    for (let j = step + 1; j < n; j++) {
      lower[j][step] = reduced(
        a[j][step],
        step,
        (l) => lower[j][l],
        (l) => upper[l][step],
        bits,
      ).mul(inverse, bits);
    }
  }
  return { lower, upper };
}

/** upper⁻¹ b, where only the leading rows of `upper`, as many as b has, are used. */
export function backSubstitute(upper: Matrix<Ball>, b: Matrix<Ball>, bits: number): Ball[][] {
  const x: Ball[][] = [];
  for (let j = b.length - 1; j >= 0; j--) {
    const inverse = upper[j][j].inverse(bits);
    x[j] = b[j].map((entry, k) =>
      reduced(
        entry,
        b.length - 1 - j,
        (l) => upper[j][j + 1 + l],
        (l) => x[j + 1 + l][k],
        bits,
      ).mul(inverse, bits),
    );
  }
  return x;
}

/** Elimination with partial pivoting: the rows with zeros below the diagonal, and where each came from. */
export function eliminate(a: Matrix<Ball>, bits: number): { rows: Matrix<Ball>; order: number[] } {
  const n = a.length;
  const [rows, order] = [[...a], vector(n, (j) => j)];
  for (let step = 0; step + 1 < n; step++) {
    const sizes = rows.map((row, j) => (j < step ? -Infinity : log2(row[step].absLower())));
    const best = Math.max(step, sizes.indexOf(Math.max(...sizes)));
    [rows[step], rows[best]] = [rows[best], rows[step]];
    [order[step], order[best]] = [order[best], order[step]];
    const inverse = rows[step][step].inverse(bits);
    for (let j = step + 1; j < n; j++) {
      const ratio = rows[j][step].mul(inverse, bits);
      rows[j] = rows[j].map((entry, k) =>
        k > step
          ? reduced(
              entry,
              1,
              () => ratio,
              () => rows[step][k],
              bits,
            )
          : Ball.ZERO,
      );
    }
  }
  return { rows, order };
}

/** a⁻¹ b. Throws an `IndeterminateError` if a may be singular. */
export function solveLinear(a: Matrix<Ball>, b: Matrix<Ball>, bits: number): Ball[][] {
  const { rows } = eliminate(
    a.map((row, j) => [...row, ...b[j]]),
    bits,
  );
  return backSubstitute(
    rows,
    rows.map((row) => row.slice(a.length)),
    bits,
  );
}

export const ballField = (bits: number): Field<Ball> => ({
  ring: ballRing(bits),
  inverse: (a) => a.inverse(bits),
  quotient: (a, b) => a.div(b, bits),
  isCertainlyNonzero: (a) => a.isCertainlyNonzero(),
  tidy: (a) => a,
});
