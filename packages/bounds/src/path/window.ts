/**
 * A window of periods in a row. The matrix of a period changes slowly, so it is computed at a few nodes, and interpolated
 * for all. docs/proofs/paths.md, "Many periods at once".
 */
import type { Progress } from "@asy/transform";
import { characteristic, type Matrix, mapMatrix, vector } from "@asy/transform/engine/arithmetic";
import { attempt, Ball, type BallPolynomial, ballRing, integer, LOW, log2, sqrt } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { Chebyshev, restricted } from "../ball/chebyshev.js";
import { productOf } from "../ball/matrix.js";
import type { Leap } from "./leap.js";
import { type Period, POINT_BITS } from "./period.js";
import { valueAt } from "./step.js";

export interface Window {
  /** The count of periods at its start. */
  readonly first: number;
  /** How many it has. */
  readonly count: number;
  /** The radius of the disc on which M is bounded, as a share of the count of periods at its centre. */
  readonly reach: number;
}

/** A window pays if it has this many periods for each node. */
const PERIODS_PER_NODE = 1.3;
/** The bits that each level of a product by halves loses, that the rest of the path may, and that interpolation does. */
const GUARD = { perLevel: 2, path: 6, nodes: 14 };
/** So many periods are multiplied with no look at the result. */
const BLOCK = 64;
/** On a stretch with 2^STRETCH_PLACES periods on each side of its middle, the polynomials are far shorter. */
const STRETCH_PLACES = 7;
/** In one matrix, no solution may fall behind the others by more than about so many bits. */
const MOST_LOSS = 12;
/** About this share of the time goes to the nodes. */
const NODE_SHARE = 0.7;

/** The most precision that a window of so many periods needs. */
export const windowBits = (count: number, bits: number): number =>
  bits + GUARD.perLevel * Math.ceil(Math.log2(count)) + GUARD.path + GUARD.nodes;

/** Whether a matrix keeps the digits of every solution. */
function isSound(M: Matrix<Ball>, scales: readonly number[], bits: number): boolean {
  const entries = mapMatrix(M, (entry, j, k) => entry.shifted(scales[k] - scales[j]));
  const [size, error] = [log2, (entry: Ball) => log2(entry.radius())].map((of) => Math.max(...entries.flat().map(of)));
  const [determinant] = characteristic(ballRing(2 * LOW), entries).polynomial;
  return size - log2(determinant.absLower()) / M.length < MOST_LOSS / M.length + 1 && error < size - bits;
}

/** M(centre + 2^places s) for real s in [−1, 1]. */
interface Interpolated {
  readonly models: Matrix<BallPolynomial>;
  readonly scales: readonly number[];
  readonly centre: number;
  readonly places: number;
}

function* interpolated(
  period: Period,
  { first, count, reach }: Window,
  bits: number,
  progress: (share: number) => Progress,
): Work<Interpolated | undefined> {
  const places = Math.ceil(Math.log2(count)) - 1;
  const centre = first + period.direction * 2 ** places;
  const radius = Math.floor(reach * centre);
  const bound = places > 0 && radius > 2 ** places ? attempt(() => period.bound(centre, radius)) : undefined;
  if (!bound) return undefined;
  const { entries, scales, isReal } = bound;
  const major = Ball.from(BigInt(radius), -places);
  const rho = major.add(sqrt(major.mul(major, LOW).sub(Ball.ONE, LOW), LOW), LOW).lower();
  const precision = windowBits(count, bits);
  const degree = Math.ceil((log2(entries[0][0]) + precision - GUARD.nodes) / log2(rho));
  if (!(PERIODS_PER_NODE * degree < count)) return undefined;

  const chebyshev = new Chebyshev(degree, precision + POINT_BITS);
  const values: Matrix<Ball>[] = [];
  for (const node of chebyshev.nodes) {
    yield progress((NODE_SHARE * values.length) / degree);
    const nu = node.shifted(places).add(integer(centre), precision + POINT_BITS);
    const M = attempt(() => period.matrixAt(nu, scales, precision));
    if (!M || !isSound(M, scales, precision - GUARD.nodes)) return undefined;
    values.push(M);
  }
  const models = mapMatrix(entries, (entry, j, k) =>
    chebyshev
      .interpolate(
        values.map((M) => M[j][k]),
        { rho, bound: entry, isReal },
      )
      .rescaled(scales[j] - scales[k] - precision - GUARD.nodes),
  );
  return { models, scales, centre, places };
}

/** M at whole numbers, which should be asked for in order. */
function valuesOf({ models, centre, places }: Interpolated, bits: number): (nu: number) => Matrix<Ball> {
  const own = Math.min(places, STRETCH_PLACES);
  const [half, whole] = [2 ** own, 2 ** places];
  let stretch: { middle: number; models: Matrix<BallPolynomial> } | undefined;
  return (nu) => {
    const offset = nu - centre;
    const middle = Math.min(whole - half, (2 * Math.floor((offset + whole) / (2 * half)) + 1) * half - whole);
    if (stretch?.middle !== middle)
      stretch = { middle, models: mapMatrix(models, (p) => restricted(p, BigInt(middle), BigInt(half), places)) };
    const s = Ball.from(BigInt(offset - middle), -own);
    return mapMatrix(stretch.models, (p) => valueAt(p, s, bits));
  };
}

/** The leaps that carry values through a window. Absent if that would not pay, or if the solutions draw apart. */
export function* leapsOver(
  period: Period,
  window: Window,
  bits: number,
  progress: (share: number) => Progress,
): Work<Leap[] | undefined> {
  const found = yield* interpolated(period, window, bits, progress);
  if (!found) return undefined;
  const [{ first, count }, { scales }, precision] = [window, found, windowBits(window.count, bits)];
  const matrixAt = valuesOf(found, precision);

  /** As few matrices as keep their digits. */
  function* products(done: number, length: number): Work<Matrix<Ball>[] | undefined> {
    if (length <= BLOCK) {
      yield progress(NODE_SHARE + ((1 - NODE_SHARE) * done) / count);
      const whole = productOf(
        vector(length, (j) => matrixAt(first + period.direction * (done + j))),
        precision,
      );
      if (isSound(whole, scales, bits)) return [whole];
      if (length === 1) return undefined;
    }
    const half = length >> 1;
    const earlier = yield* products(done, half);
    const later = earlier && (yield* products(done + half, length - half));
    if (!later) return undefined;
    const both = earlier.concat(later);
    const whole = both.length === 2 ? productOf(both, precision) : undefined;
    return whole && isSound(whole, scales, bits) ? [whole] : both;
  }
  return (yield* products(0, count))?.map((transition) => ({ transition, scales, precision, isUnimodular: false }));
}
