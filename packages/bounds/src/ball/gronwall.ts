/** How far the solutions of q_j Y_j′ = Σ N_jk Y_k can grow on the unit disc. docs/proofs/paths.md, "Taylor steps". */
import { bitBound, type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import {
  Ball,
  type BallPolynomial,
  chosenPower,
  greatest,
  LOW,
  log2,
  plus,
  shiftUp,
  times,
} from "@asy/transform/engine/ball";

/** The N_jk of one row, and a lower bound on |q_j| in the same unit. */
export interface Slopes {
  readonly numerators: readonly BallPolynomial[];
  readonly least: bigint;
}

const logSum = (logs: readonly number[]) => {
  const top = Math.max(...logs);
  return top + Math.log2(logs.reduce((sum, value) => sum + 2 ** (value - top), 0));
};

/** Osborne's balancing, from log₂ of the entries: units in which each row is about as large as its column. Any units are valid. */
export function balance(sizes: Matrix<number>, start: readonly number[]): number[] {
  const scales = [...start];
  for (let sweep = 0, moved = Infinity; sweep < 100 && moved > 0.05; sweep++) {
    moved = 0;
    for (let j = 0; j < sizes.length; j++) {
      const row = logSum(scales.map((scale, k) => (k === j ? 0 : sizes[j][k] + scale - scales[j])));
      const column = logSum(scales.map((scale, k) => (k === j ? 0 : sizes[k][j] + scales[j] - scale)));
      if (!Number.isFinite(row - column)) continue;
      scales[j] += (row - column) / 2;
      moved = Math.max(moved, Math.abs(row - column));
    }
  }
  return scales.map((scale) => scale - scales[0]);
}

/** A whole number above μ / log 2, for μ = sum / least. It holds since 1 / log 2 < 1.443. */
const inBits = (sum: bigint, least: bigint) => Number((1443n * sum) / (1000n * least) + 1n);

/** A bound on the largest row sum of |N| / |q|, over log 2. */
export const rateOf = (rows: readonly Slopes[]): number =>
  Math.max(
    ...rows.map(({ numerators, least }) =>
      inBits(
        numerators.reduce((sum, p) => sum + p.weight + p.error, 0n),
        least,
      ),
    ),
  );

const RINGS = 32;
const UNIT_BITS = 12;

/** Bounds on the |N_jk| / |q_j| where |s| is at most the radius. */
const moduliWithin = (rows: readonly Slopes[], radius: Ball): Ball[][] =>
  rows.map(({ numerators, least }) =>
    numerators.map((p) => {
      let sum = Ball.ZERO;
      for (let k = p.length - 1; k >= 0; k--) sum = plus(times(sum, radius), Ball.from(p.weightFrom(k, k + 1)));
      return plus(sum, Ball.from(p.error)).div(Ball.from(least), LOW);
    }),
  );

/** The largest ratio of two sets of units. */
const changeOf = (from: readonly Ball[], to: readonly Ball[]) =>
  greatest([Ball.ONE, ...from.map((unit, j) => unit.div(to[j], LOW))]);

/**
 * A g such that no solution grows by more than 2^g outwards along a radius. Each of some rings has its own bound on N and its
 * own units, which is far sharper than `rateOf` where N grows with s.
 */
export function growthByRings(rows: readonly Slopes[]): number {
  const plain = rows.map(() => Ball.ONE);
  let [units, changes, sum] = [plain, Ball.ONE, Ball.ZERO];
  for (let ring = 1; ring <= RINGS; ring++) {
    const moduli = moduliWithin(rows, Ball.ratio(BigInt(ring), BigInt(RINGS), LOW));
    const own = balance(mapMatrix(moduli, log2), units.map(log2)).map((scale) => chosenPower(scale, UNIT_BITS));
    const rowSums = moduli.map((row, j) => plus(...row.map((entry, k) => times(entry, own[k]))).div(own[j], LOW));
    [units, changes, sum] = [own, times(changes, changeOf(units, own)), plus(sum, greatest(rowSums))];
  }
  const [{ re, exp }, factor] = [sum.upper(), times(changes, changeOf(units, plain)).upper()];
  return inBits(shiftUp(re, exp), BigInt(RINGS)) + bitBound(factor.re) + factor.exp;
}
