/** One validated Taylor step: the matrix that takes Y at one end of a segment to Y at the other. */
import { abs, type Matrix, matrix, vector } from "@asy/transform/engine/arithmetic";
import { Ball, type BallPolynomial, log2 } from "@asy/transform/engine/ball";
import { type Row, taylorSolution } from "../ball/taylor.js";
import type { Equations } from "./equations.js";
import { type Ramification, Segment, shifted } from "./segment.js";

export interface Step {
  /** The matrix that takes Y at s = 0 to Y at any s of the unit disc. */
  transition(s: Ball): Matrix<Ball>;
  /** Component j is naturally measured in units of 2^scales[j]. */
  readonly scales: readonly number[];
  readonly room: number;
  /** In those units, ‖dY/ds‖ is at most `growth` · log 2 · ‖Y‖. */
  readonly growth: number;
  /** The first row of `transition`. */
  firstRow(s: Ball): Ball[];
}

/**
 * How many bits solutions may grow by in one step. Longer steps need fewer terms in all, but longer numbers, and longer
 * series for any coefficient that is not a polynomial.
 */
export function growthPerStep({ degrees }: Equations, bits: number): number {
  return Math.round(Math.max(32, degrees.includes(Infinity) ? Math.min(400, bits / 16) : bits / 3));
}

const logSum = (logs: readonly number[]) => {
  const top = Math.max(...logs);
  return top + Math.log2(logs.reduce((sum, value) => sum + 2 ** (value - top), 0));
};

/** Osborne's balancing: units in which each row of the matrix is about as large as its column. Any units are valid. */
function balance(rows: readonly Row[], start: readonly number[]): number[] {
  const size = (p: BallPolynomial) => log2(Ball.from(p.weight + p.error, p.exp));
  const sizes = rows.map(({ denominator, numerators }) => numerators.map((p) => size(p) - size(denominator)));
  const scales = [...start];
  for (let sweep = 0, moved = Infinity; sweep < 100 && moved > 0.05; sweep++) {
    moved = 0;
    for (let j = 0; j < rows.length; j++) {
      const row = logSum(scales.map((scale, k) => (k === j ? 0 : sizes[j][k] + scale - scales[j])));
      const column = logSum(scales.map((scale, k) => (k === j ? 0 : sizes[k][j] + scales[j] - scale)));
      if (!Number.isFinite(row - column)) continue;
      scales[j] += (row - column) / 2;
      moved = Math.max(moved, Math.abs(row - column));
    }
  }
  return scales.map((scale) => Math.round(scale - scales[0]));
}

const valueAt = (p: BallPolynomial, s: Ball, bits: number) => {
  if (s !== Ball.ONE && s.isReal && s.rad === 0n && s.exp < 0 && abs(s.re) >> BigInt(-s.exp) === 0n) {
    // Horner's rule in integers loses less than one unit of each part for each term, since |s| ≤ 1.
    const places = BigInt(-s.exp);
    const horner = (part: readonly bigint[]) => part.reduceRight((sum, c) => ((sum * s.re) >> places) + c, 0n);
    return Ball.of(
      horner(p.re.coefficients),
      p.im && horner(p.im.coefficients),
      p.error + 2n * BigInt(p.length),
      p.exp,
      bits,
    );
  }
  // Off the real axis, a real model has a complex error.
  if (s !== Ball.ONE) return s.isReal ? p.at(s, bits) : p.at(s, bits).widened(Ball.from(p.error, p.exp), bits);
  const total = (part: readonly bigint[]) => part.reduce((a, b) => a + b);
  return Ball.of(total(p.re.coefficients), p.im && total(p.im.coefficients), p.error, p.exp, bits);
};

/** The precision of a step's matrix: solutions that shrink over the step must keep `bits` beside those that grow. */
export const stepBits = (equations: Equations, bits: number): number => bits + 2 * growthPerStep(equations, bits);

/** From x = `from` to `from` + `length`. Throws an `IndeterminateError` if that is too far. With `atOne`, only s = 1 may be asked for. */
export function taylorStep(
  equations: Equations,
  from: Ball,
  length: Ball,
  bits: number,
  start: readonly number[],
  ramification?: Ramification,
  atOne = false,
): Step {
  const growth = growthPerStep(equations, bits);
  const segment = new Segment(equations.variable, from, length, bits + 3 * growth + 16, {
    ramification,
    root: equations.root,
  });
  const rows = equations.rows.map((row): Row => {
    const { valuation, model } = segment.of(row.denominator);
    return {
      denominator: model,
      numerators: row.numerators.map((e) => shifted(segment.times(segment.of(e), segment.speed), -valuation)),
    };
  });
  const scales = balance(rows, start);
  const balanced = rows.map((row, j) => ({
    ...row,
    numerators: row.numerators.map((p, k) => p.mapped((part) => part, p.error, p.exp + scales[k] - scales[j])),
  }));
  const {
    columns,
    room,
    growth: bound,
  } = taylorSolution(
    balanced,
    vector(rows.length, (k) => k),
    bits + growth,
    growth,
    atOne,
  );
  return {
    transition: (s) =>
      matrix(rows.length, (j, k) =>
        valueAt(columns[k][j], s, stepBits(equations, bits)).shifted(scales[j] - scales[k]),
      ),
    scales,
    room,
    growth: bound,
    firstRow: (s) => columns.map(([y], k) => valueAt(y, s, stepBits(equations, bits)).shifted(scales[0] - scales[k])),
  };
}
