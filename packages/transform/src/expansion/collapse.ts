/**
 * All transformations as one. The product (4.5), times a diagonal matrix, is T = I + Σ T_s x^(−s) with dg T_s = 0, and
 * ρ⁻¹ T′ + T (D + Δ) = (D + R) T gives T_s and Δ_s directly. No matrix product but R T is needed, so it is n times cheaper.
 */
import type { Fraction } from "fraction.js";
import { remembered } from "../algebra/algebra.js";
import { type Matrix, matrix } from "../algebra/matrix.js";
import { mul, type Product } from "../algebra/ring.js";
import { limitedSet, Ticks } from "../asymptotic/orders.js";
import type { Term } from "../asymptotic/remainder.js";
import { LIMITS } from "../limits.js";
import { type System, shiftsOf, slopesOf } from "../reduction/system.js";
import type { Checkpoint } from "../task.js";

/** The terms of order below K. */
export interface Collapsed<T> {
  /** The terms of T − I. */
  readonly factor: readonly Term<Matrix<T>>[];
  /** The terms of Δ, at the same orders. */
  readonly diagonal: readonly Term<readonly T[]>[];
  /** The parts of ρ⁻¹ T′ of order K or more. */
  readonly overflow: readonly Term<Matrix<T>>[];
  /** The first member of σ at or above K. */
  readonly next: Fraction;
}

export async function collapse<T>(system: System<T>, order: Fraction, checkpoint: Checkpoint): Promise<Collapsed<T>> {
  const { ring, inverseGaps, fill } = system;
  const n = inverseGaps.length;
  const shifts = shiftsOf(system);
  const generators = [...system.terms.map((term) => term.order), ...shifts];
  const sigma = limitedSet(generators, order, LIMITS.seriesTerms);
  const ticks = new Ticks(generators);
  const R = system.terms.map((term) => [ticks.of(term.order), term.coefficient] as const);
  const factors = new Map<number, Matrix<T>>([[0, matrix(n, (j, k) => (j === k ? ring.one : ring.zero))]]);
  const diagonals = new Map<number, readonly T[]>();
  const slopes = new Map<number, Matrix<T>[]>();

  for (const [index, s] of sigma.orders.entries()) {
    await checkpoint("expanding", (index / sigma.orders.length) ** 3);
    const tick = ticks.of(s);
    const partners = <V>(terms: Iterable<readonly [number, V]>) =>
      [...terms].flatMap(([at, term]) => {
        const T = factors.get(tick - at);
        return T ? [[term, T] as const] : [];
      });
    const [withR, withDelta] = [partners(R), partners(diagonals)];
    const bracket = fill(s, "R", (j, k) => {
      const products: Product<T>[] = [];
      const add = (a: T, b: T, negate: boolean) => ring.isZero(a) || ring.isZero(b) || products.push({ a, b, negate });
      for (const [term, T] of withR) for (let l = 0; l < n; l++) add(term[j][l], T[l][k], false);
      for (const [delta, T] of withDelta) add(T[j][k], delta[k], true);
      for (const W of slopes.get(tick) ?? []) add(W[j][k], ring.one, true);
      return ring.dot(products);
    });
    slopes.delete(tick);
    if (bracket.flat().every((entry) => ring.isZero(entry))) continue;
    const T = fill(s, "P", (j, k) => mul(ring, bracket[j][k], inverseGaps[j][k]));
    factors.set(tick, T);
    diagonals.set(
      tick,
      bracket.map((row, k) => row[k]),
    );
    slopesOf(system, s).forEach((slope, at) => {
      remembered(slopes, tick + ticks.of(shifts[at]), () => []).push(
        fill(s.add(shifts[at]), "R", (j, k) => slope(T[j][k])),
      );
    });
  }
  factors.delete(0);
  const asTerms = <V>(terms: Iterable<readonly [number, V]>) =>
    [...terms].map(([tick, coefficient]) => ({ order: ticks.order(tick), coefficient }));
  const overflow = asTerms([...slopes].flatMap(([tick, parts]) => parts.map((part) => [tick, part] as const)));
  return { factor: asTerms(factors), diagonal: asTerms(diagonals), overflow, next: sigma.next };
}
