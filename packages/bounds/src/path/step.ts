/** One validated Taylor step: the matrix that takes Y at one end of a segment to Y at the other. */
import { abs, type Matrix, matrix, vector } from "@asy/transform/engine/arithmetic";
import { Ball, type BallPolynomial, LOW, log2 } from "@asy/transform/engine/ball";
import { balance } from "../ball/gronwall.js";
import type { Row } from "../ball/recurrence.js";
import { modelBits, type TaylorRequest, taylorSolution } from "../ball/taylor.js";
import type { Equations } from "./equations.js";
import { type Course, Segment, shifted } from "./segment.js";

export interface Step {
  /** The matrix that takes Y at s = 0 to Y at any s of the unit disc. */
  transition(s: Ball): Matrix<Ball>;
  /** Component j is naturally measured in units of 2^scales[j]. */
  readonly scales: readonly number[];
  readonly room: number;
  /** In those units, ‖dY/ds‖ is at most `rate` · log 2 · ‖Y‖. */
  readonly rate: number;
  /** In those units, no solution grows by more than 2^growth along a radius. */
  readonly growth: number;
  /** Its errors are about 2^−(bits + margin · growth). */
  readonly margin: number;
  /** About how many bits they really grow by, to either end. */
  rise(): number;
  /** The precision that work with its matrices needs. */
  readonly precision: number;
  /** The first row of `transition`. */
  firstRow(s: Ball): Ball[];
}

/**
 * How many bits solutions may grow by from the centre of a step to an end. Longer steps need fewer terms in all, but
 * longer numbers, and longer series for any coefficient that is not a polynomial.
 */
export function growthPerStep({ degrees }: Equations, bits: number): number {
  return Math.round(degrees.includes(Infinity) ? Math.max(30, Math.min(200, bits / 24)) : Math.max(32, bits / 5));
}

/** Above this degree, a model costs as much as the series that it goes into. */
const COSTLY_DEGREE = 12;

/** The same after a step with this growth. Models need bits for all that is allowed, which is wasted where something else keeps the steps short. */
export const growthAfter = (equations: Equations, bits: number, last: number): number =>
  Math.min(
    growthPerStep(equations, bits),
    equations.degrees.some((degree) => degree > COSTLY_DEGREE) ? 3 * last + 4 : Infinity,
  );

export const sizeOf = (p: BallPolynomial) => log2(Ball.from(p.weight + p.error, p.exp));

export function valueAt(p: BallPolynomial, s: Ball, bits: number): Ball {
  // Off the real axis, a real model has a complex error.
  if (!s.isReal) return p.at(s, bits).widened(Ball.from(p.error, p.exp), bits);
  const [numerator, places] = s.exp < 0 ? [s.re, BigInt(-s.exp)] : [s.re << BigInt(s.exp), 0n];
  if (s.rad !== 0n || abs(numerator) > 1n << places) return p.at(s, bits);
  // Horner's rule in integers loses less than one unit of each part for each term, since |s| ≤ 1.
  const horner = (part: readonly bigint[]) => part.reduceRight((sum, c) => ((sum * numerator) >> places) + c, 0n);
  return Ball.of(
    horner(p.re.coefficients),
    p.im && horner(p.im.coefficients),
    p.error + 2n * BigInt(p.length),
    p.exp,
    bits,
  );
}

/**
 * From one end of a step to the other, solutions that shrink must keep their digits beside those that grow. With the
 * inverse of a matrix on the way, that costs this multiple of the bits that they grow by from the centre.
 */
export const FULL_MARGIN = 5;

/** The most precision that a step's matrix needs. */
export const stepBits = (equations: Equations, bits: number): number =>
  bits + (FULL_MARGIN + 1) * growthPerStep(equations, bits);

export interface StepOptions extends Partial<Pick<TaylorRequest, "margin" | "mostGrowth" | "atEnds">> {
  /** A guess at the `scales`. */
  readonly scales?: readonly number[];
  /** The bits that cancel in the coefficients. */
  readonly cancelled?: number;
}

/** Throws an `IndeterminateError` if the course is too long. */
export function taylorStep(equations: Equations, course: Course, bits: number, options: StepOptions = {}): Step {
  const { atEnds = false, margin = FULL_MARGIN, mostGrowth = growthPerStep(equations, bits) } = options;
  const request = { columns: vector(equations.rows.length, (k) => k), bits, margin, mostGrowth, atEnds };
  const segment = new Segment(equations.variable, course, modelBits(request) + (options.cancelled ?? 0));
  const rows = equations.rows.map((row): Row => {
    const { valuation, model } = segment.of(row.denominator);
    return {
      denominator: model,
      numerators: row.numerators.map((e) => shifted(segment.times(segment.of(e), segment.speed), -valuation)),
    };
  });
  const sizes = rows.map(({ denominator, numerators }) => numerators.map((p) => sizeOf(p) - sizeOf(denominator)));
  const scales = balance(sizes, options.scales ?? rows.map(() => 0)).map(Math.round);
  const balanced = rows.map((row, j) => ({
    ...row,
    numerators: row.numerators.map((p, k) => p.mapped((part) => part, p.error, p.exp + scales[k] - scales[j])),
  }));
  const { columns, room, rate, growth } = taylorSolution(balanced, request);
  const precision = Math.ceil(bits + (margin + 1) * growth) + LOW / 4;
  return {
    transition: (s) =>
      matrix(rows.length, (j, k) => valueAt(columns[k][j], s, precision).shifted(scales[j] - scales[k])),
    scales,
    room,
    rate,
    growth,
    margin,
    precision,
    rise() {
      // The even and the odd part are no larger than the values at both ends.
      const parity = (p: BallPolynomial, odd: number) =>
        p.mapped((part) => [part.reduce((sum, c, k) => ((k & 1) === odd ? sum + c : sum), 0n)]);
      return Math.max(0, ...columns.flat().flatMap((p) => [0, 1].map((odd) => parity(p, odd).size + p.exp)));
    },
    firstRow: (s) => columns.map(([y], k) => valueAt(y, s, precision).shifted(scales[0] - scales[k])),
  };
}
