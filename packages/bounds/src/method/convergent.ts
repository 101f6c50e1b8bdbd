/**
 * At a regular singular point of an equation with polynomial coefficients, Frobenius' series converge, and are summed as
 * they are. docs/proofs/error-term.md, "Convergent series".
 */
import { type Matrix, mapMatrix, vector } from "@asy/transform/engine/arithmetic";
import {
  Ball,
  chosenPower,
  greatest,
  IndeterminateError,
  integer,
  LOW,
  log2,
  plus,
  times,
} from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { type Polar, rayLog, rayPowers } from "../ball/ray.js";

/** Σ_i t^(−i) P_i(θ), with θ = t d/dt. P_0 has the full degree n, and no other P_i a higher one. */
export interface RegularOperator {
  /** The coefficients of each P_i, lowest degree first. */
  readonly polynomials: Matrix<Ball>;
  /** The n roots of P_0. */
  readonly roots: readonly Ball[];
  /** The logarithms are of t^sign. */
  readonly sign: 1 | -1;
}

/** t^root Σ_k t^(−k) Σ_l c_kl log^l / l!, with its first c_k. They reach past every other root that lies below this one by a whole number. */
export interface SeriesHead {
  readonly root: Ball;
  readonly terms: Matrix<Ball>;
}

const sizeOf = (c: readonly Ball[]) => greatest([Ball.ZERO, ...c.map((part) => part.absUpper())]);

/** 1, x, …, x^(count − 1). */
function powersOf(x: Ball, count: number, bits = LOW): Ball[] {
  const powers = [Ball.ONE];
  while (powers.length < count) powers.push(powers[powers.length - 1].mul(x, bits));
  return powers;
}

/**
 * From the index k on, each weighted term k^(n−1) ‖d_k‖ is at most a combination of the earlier ones whose factors add up to this.
 * Absent if k is too small for a bound.
 */
export function ratioFrom({ polynomials, roots }: RegularOperator, root: Ball, k: number, t: Ball): Ball | undefined {
  const [n, depth] = [roots.length, polynomials.length - 1];
  const least = integer(k - 1)
    .sub(sizeOf(roots.map((other) => other.sub(root, LOW))), LOW)
    .lower();
  if (k <= depth || !least.isCertainlyPositive()) return undefined;
  const [above, inverses] = [
    powersOf(plus(integer(k + 1), root.absUpper()), n + 1),
    powersOf(t.absLower().inverse(LOW), depth + 1),
  ];
  const sum = plus(
    ...polynomials.slice(1).flatMap((P, i) => P.map((p, l) => times(p.absUpper(), above[l], inverses[i + 1]))),
  );
  const weight = powersOf(Ball.ratio(BigInt(k), BigInt(k - depth), LOW), n)[n - 1];
  return times(sum, weight)
    .div(times(polynomials[0][n].absLower(), powersOf(least, n + 1)[n]), LOW)
    .upper();
}

/** A bound on Σ k^(n−1) ‖d_k‖ over all the terms d_k after these, if their ratio is proven to be below 1. */
export function tailAfter(operator: RegularOperator, root: Ball, terms: Matrix<Ball>, t: Ball): Ball | undefined {
  const [n, k] = [operator.roots.length, terms.length];
  const ratio = ratioFrom(operator, root, k, t);
  if (!ratio?.isCertainlyBelow(Ball.ONE)) return undefined;
  const last = plus(...terms.slice(k - operator.polynomials.length + 1).map(sizeOf));
  return times(ratio, last, powersOf(integer(k), n)[n - 1])
    .div(Ball.ONE.sub(ratio, LOW), LOW)
    .upper();
}

/** log₂ of the ratio that the start aims at. A larger one needs more terms, and a smaller one more Taylor steps. */
const BEST_RATIO = -1.7;
/** The ratio is taken this far beyond the head. Before that the terms may grow. */
const SETTLED = 48;
const START_RANGE = { least: -1000, most: 1000 };

/** A t from which on the series are proven to converge, and are quick to sum, if there is one in range. */
export function startOf(operator: RegularOperator, heads: readonly SeriesHead[]): Ball | undefined {
  const k = SETTLED + 3 * Math.max(...heads.map(({ terms }) => terms.length)) + 8 * operator.polynomials.length;
  const isQuick = (t: Ball) =>
    heads.every(({ root }) => log2(ratioFrom(operator, root, k, t) ?? Ball.ONE) < BEST_RATIO);
  let { least, most } = START_RANGE;
  while (most - least > 0.05) {
    const middle = (least + most) / 2;
    if (isQuick(chosenPower(middle, 8))) most = middle;
    else least = middle;
  }
  const start = chosenPower(most, 8);
  return heads.every(({ root }) => ratioFrom(operator, root, k, start)?.isCertainlyBelow(Ball.ONE)) ? start : undefined;
}

/** The coefficients of h^j in P(z − k + sign · h), for j < count, as polynomials in k. */
function shiftedBy(P: readonly Ball[], z: Ball, sign: number, count: number, bits: number): Ball[][] {
  const c = [...P];
  for (let low = 0; low < c.length; low++)
    for (let l = c.length - 2; l >= low; l--) c[l] = c[l].add(c[l + 1].mul(z, bits), bits);
  return vector(count, (j) => {
    let factor = BigInt(sign ** j);
    return c.slice(j).map((part, p) => {
      if (p > 0) factor = (-factor * BigInt(p + j)) / BigInt(p);
      return part.mul(Ball.from(factor), bits);
    });
  });
}

/** The radii of the terms add up, and meet the weights k^(n−1). */
const GUARD_PER_ORDER = 12;
const MOST_TERMS_PER_BIT = 4;
/** No more terms than this come before the ratio that the start was chosen for. */
const MOST_SETTLING = 600;
const ONE_ORDER = new Fraction(1);
/** The tail is looked at once for so many terms. */
const LOOK = 8;

/** The terms d_k = c_k t^(−k), until the rest is below about 2^−bits, and a bound on that rest. */
function termsOf(operator: RegularOperator, { root, terms: head }: SeriesHead, t: Polar, bits: number) {
  const { polynomials, roots, sign } = operator;
  const [n, m] = [roots.length, head[0].length];
  const fine = bits + GUARD_PER_ORDER * n;
  const inverse = rayPowers(t, fine)(ONE_ORDER);
  const powers = powersOf(inverse, Math.max(head.length, polynomials.length), fine);
  let factors = polynomials.map((P, i) =>
    shiftedBy(
      P.map((p) => p.mul(powers[i], fine)),
      root.add(integer(i), fine),
      sign,
      m,
      fine,
    ),
  );
  const terms = head.map((c, k) => c.map((part) => part.mul(powers[k], fine)));
  for (let k = terms.length, size = 0; ; k++) {
    if (k % LOOK === 0) {
      size = log2(sizeOf(terms.slice(-polynomials.length).flat()));
      const tail = size < -bits - GUARD_PER_ORDER * (n - 1) ? tailAfter(operator, root, terms, t.modulus) : undefined;
      if (tail) return { terms, tail };
      if (k > MOST_TERMS_PER_BIT * (fine + MOST_SETTLING))
        throw new IndeterminateError("a convergent series could not be summed");
    }
    // Small terms need fewer bits.
    const precision = Math.max(LOW, fine + Math.ceil(Math.min(0, size)));
    if (k % (8 * LOOK) === 0) factors = factors.map((own) => mapMatrix(own, (a) => a.rounded(precision + 8 * LOOK)));
    const monomials = vector(n + 1, (p) => Ball.from(BigInt(k) ** BigInt(p)));
    const [[lead, ...higher], ...earlier] = factors.map((own) =>
      own.map((polynomial) =>
        Ball.dot(
          polynomial.map((a, p) => ({ a, b: monomials[p] })),
          precision,
        ),
      ),
    );
    const d: Ball[] = [];
    for (let l = m - 1; l >= 0; l--) {
      const products = higher.slice(0, m - 1 - l).map((a, j) => ({ a, b: d[l + 1 + j], negate: true }));
      for (let i = 1; i <= Math.min(k, earlier.length); i++)
        for (let j = 0; l + j < m; j++) products.push({ a: earlier[i - 1][j], b: terms[k - i][l + j], negate: true });
      d[l] = Ball.dot(products, precision).div(lead, precision);
    }
    terms.push(d);
  }
}

/** (y, θy, …) over t^root, for y and for each of its derivatives by the logarithm. */
export function convergentSum(operator: RegularOperator, head: SeriesHead, t: Polar, wanted: number): Ball[][] {
  const [n, { root }, sign] = [operator.roots.length, head, integer(operator.sign)];
  // Near the end, the derivatives in x are those in θ times powers of t.
  const near = wanted + (n - 1) * Math.ceil(Math.max(0, log2(t.modulus)));
  // Terms that first grow may cancel in the sum, and a rough pass shows by how much.
  const peak = termsOf(operator, head, t, 0).terms.reduce((most, d) => Math.max(most, log2(sizeOf(d))), 0);
  const bits = near + Math.ceil(2 * peak);
  const { terms, tail } = termsOf(operator, head, t, bits);
  const isReal =
    t.angle.n === 0n && [root, ...operator.polynomials.flat(), ...head.terms.flat()].every((a) => a.isReal);
  // moments[p][l] = Σ k^p d_kl, and θ acts on term k as root − k, and on the logarithms.
  const moments = vector(n, (p) => {
    const weights = terms.map((_, k) => Ball.from(BigInt(k) ** BigInt(p)));
    return terms[0].map((_, l) =>
      Ball.dot(
        terms.map((d, k) => ({ a: d[l], b: weights[k] })),
        bits,
      ).widened(tail, bits, isReal),
    );
  });
  const logarithm = terms[0].length > 1 ? rayLog(t, bits).mul(sign, bits) : Ball.ZERO;
  const rows = [moments[0]];
  for (let own = moments; own.length > 1; rows.push(own[0])) {
    const before = own;
    own = before.slice(1).map((next, p) =>
      next.map((part, l) =>
        Ball.dot(
          [
            { a: before[p][l], b: root },
            { a: before[p][l + 1] ?? Ball.ZERO, b: sign },
            { a: part, b: Ball.ONE, negate: true },
          ],
          bits,
        ),
      ),
    );
  }
  const atLogarithm = (parts: readonly Ball[]) =>
    parts.reduceRight((sum, part, l) =>
      sum
        .mul(logarithm, bits)
        .div(integer(l + 1), bits)
        .add(part, bits),
    );
  return terms[0].map((_, dropped) => rows.map((parts) => atLogarithm(parts.slice(dropped))));
}
