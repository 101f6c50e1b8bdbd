/**
 * The nested subspaces of the 1, 2, … most recessive solutions, carried without wrapping. The basis is an exact, nearly
 * orthogonal frame times a unit lower triangular matrix of small balls. docs/proofs/paths.md, "Carrying the subspaces".
 */
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball, exp, log2 } from "@asy/transform/engine/ball";
import { eliminate, factorise, identity, multiply, solveLinear, transpose } from "../ball/matrix.js";
import type { Passage } from "../ball/modes.js";

export interface Flag {
  readonly frame: Matrix<Ball>;
  readonly lower: Matrix<Ball>;
}

/** Row j in units of 2^scales[j]. */
export const inUnits = (a: Matrix<Ball>, scales: readonly number[]): Ball[][] =>
  mapMatrix(a, (entry, j) => entry.shifted(-scales[j]));

/** Gram–Schmidt on midpoints, in the given units. Any invertible result would be valid. */
function orthogonalFrame(a: Matrix<Ball>, scales: readonly number[], bits: number): Matrix<Ball> {
  const done: { column: Ball[]; inverseSquare: Ball }[] = [];
  const inner = (u: readonly Ball[], v: readonly Ball[]) =>
    Ball.dot(
      u.map((entry, j) => ({ a: entry.conj(), b: v[j] })),
      bits,
    ).midpoint();
  for (const given of transpose(a)) {
    let column = given.map((entry, j) => entry.midpoint().shifted(-scales[j]));
    for (const earlier of done) {
      const share = inner(earlier.column, column).mul(earlier.inverseSquare, bits).midpoint();
      column = column.map((entry, j) =>
        Ball.dot(
          [
            { a: entry, b: Ball.ONE },
            { a: share, b: earlier.column[j], negate: true },
          ],
          bits,
        ).midpoint(),
      );
    }
    const size = Math.max(...column.map(log2));
    if (Number.isFinite(size)) column = column.map((entry) => entry.shifted(-Math.round(size)));
    done.push({ column, inverseSquare: inner(column, column).inverse(bits).midpoint() });
  }
  return mapMatrix(transpose(done.map(({ column }) => column)), (entry, j) => entry.shifted(scales[j]));
}

/** For any matrix `lower`, image · lower = (new frame · new lower) · upper, in the first `kept` columns. The later ones of both factors are those of I. */
export function refactor(
  image: Matrix<Ball>,
  lower: Matrix<Ball>,
  scales: readonly number[],
  bits: number,
  kept = image.length,
): { flag: Flag; upper: Matrix<Ball> } {
  const frame = orthogonalFrame(
    multiply(
      image,
      mapMatrix(lower, (entry) => entry.midpoint()),
      bits,
    ),
    scales,
    bits,
  );
  // The frames are multiplied first: their product is nearly triangular, so the radii in `lower` are not rotated.
  const factors = factorise(
    multiply(solveLinear(inUnits(frame, scales), inUnits(image, scales), bits), lower, bits),
    bits,
    kept,
  );
  return { flag: { frame, lower: factors.lower }, upper: factors.upper };
}

/**
 * The same over a passage, whose solutions may draw apart by far more than the precision.
 * @param isReal Whether the true matrix of the passage is real.
 */
export function refactorThrough(
  { frame, lower }: Flag,
  { entry, exit, exponents }: Passage,
  { scales, precision: bits, isReal }: { scales: readonly number[]; precision: number; isReal: boolean },
  kept: number,
): { flag: Flag; upper: Matrix<Ball> } {
  const factors = exponents.map((exponent) => exp(exponent, bits));
  const grown = mapMatrix(solveLinear(entry, inUnits(frame, scales), bits), (part, j) => part.mul(factors[j], bits));
  const { order } = eliminate(grown, bits);
  const first = factorise(
    order.map((j) => grown[j]),
    bits,
  );
  const pivots = first.upper.map((row, k) => row[k]);
  // The image of the frame is `image` · `shear`, and no column of `image` holds a solution that dwarfs the others.
  const image = mapMatrix(
    multiply(
      exit.map((row) => order.map((k) => row[k])),
      first.lower,
      bits,
    ),
    (part, j, k) => part.mul(pivots[k], bits).shifted(scales[j]),
  );
  const shear = mapMatrix(first.upper, (part, j, k) => (j === k ? Ball.ONE : part.div(pivots[j], bits)));

  const staysReal = isReal && frame.flat().every((part) => part.isReal);
  const real = (a: Matrix<Ball>) => (staysReal ? mapMatrix(a, (part) => part.realPart()) : a);
  const next = real(orthogonalFrame(image, scales, bits));
  const second = factorise(solveLinear(inUnits(next, scales), inUnits(image, scales), bits), bits);
  const third = factorise(multiply(real(multiply(second.upper, shear, bits)), lower, bits), bits, kept);
  return { flag: { frame: next, lower: multiply(real(second.lower), third.lower, bits) }, upper: third.upper };
}

/** In the frame's coordinates, the span of the first `count` solutions is the graph of this matrix. */
function graphOf({ lower }: Flag, count: number, bits: number): Matrix<Ball> {
  const block = (rows: Matrix<Ball>) => transpose(rows.map((row) => row.slice(0, count)));
  return transpose(solveLinear(block(lower.slice(0, count)), block(lower.slice(count)), bits));
}

/** A basis of that span. It leaves out how the solutions lie within the span, which may be known far less well than the span itself. */
export const spanOf = (flag: Flag, count: number, bits: number): Matrix<Ball> =>
  multiply(flag.frame, [...identity(count), ...graphOf(flag, count, bits)], bits);

/** Independent rows that take that span to 0. */
export function annihilatorOf(flag: Flag, count: number, bits: number): Matrix<Ball> {
  const n = flag.frame.length;
  if (count === n) return [];
  const unit = identity(n - count);
  const rows = graphOf(flag, count, bits).map((row, j) => [...row.map((entry) => entry.neg()), ...unit[j]]);
  return multiply(rows, solveLinear(flag.frame, identity(n), bits), bits);
}
