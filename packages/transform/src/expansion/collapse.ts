/**
 * All transformations as one. The product (4.5), times a diagonal matrix, is T = I + Σ T_s x^(−s) with dg T_s = 0, and
 * ρ⁻¹ T′ + T (D + Δ) = (D + R) T gives T_s and Δ_s directly. No matrix product but R T is needed, so it is n times cheaper.
 */
import type { Fraction } from "fraction.js";
import { type Matrix, mapMatrix, matrix } from "../arithmetic/matrix.js";
import { limitedSet, Ticks } from "../arithmetic/orders.js";
import { mul, type Product, total } from "../arithmetic/ring.js";
import type { Term } from "../asymptotic/remainder.js";
import { LIMITS } from "../limits.js";
import { type System, shiftsOf, slopesOf } from "../reduction/system.js";
import type { Work } from "../task.js";

/** The terms of order below K. */
export interface Collapsed<T> {
  /** The terms of T − I. */
  readonly factor: readonly Term<Matrix<T>>[];
  /** The terms of Δ. */
  readonly diagonal: readonly Term<readonly T[]>[];
  /** The parts of ρ⁻¹ T′ of order K or more. */
  readonly overflow: readonly Term<Matrix<T>>[];
  /** The first member of σ at or above K. */
  readonly next: Fraction;
}

/**
 * @param phi For ρ = phi · x^γ with a constant phi. If it is given, the integrable part of Δ goes into the diagonal of T,
 * which gives the textbook series, and leaves no product of two long coefficients.
 */
export function* collapse<T>(system: System<T>, order: Fraction, phi?: T): Work<Collapsed<T>> {
  const { ring, inverseGaps, fill } = system;
  const shifts = shiftsOf(system);
  const rank = system.slow.order;
  const generators = [...system.terms.map((term) => term.order), ...shifts];
  const plain = limitedSet(generators, order, LIMITS.seriesTerms);
  const integrals = plain.orders.filter((s) => s.gt(rank)).map((s) => s.sub(rank));
  const sigma = phi ? limitedSet([...generators, ...integrals], order, LIMITS.seriesTerms) : plain;
  const ticks = new Ticks(generators);
  const R = system.terms.map((term) => [ticks.of(term.order), term.coefficient] as const);
  const factors = new Map<number, Matrix<T>>([
    [0, matrix(inverseGaps.length, (j, k) => (j === k ? ring.one : ring.zero))],
  ]);
  const diagonals = new Map<number, readonly T[]>();

  /** The part of ρ⁻¹ T′ that one term of T gives by one shift. */
  const slope = (s: Fraction, T: Matrix<T>, shift: number) => {
    const map = slopesOf(system, s)[shift];
    return fill(s.add(shifts[shift]), "R", (j, k) => map(T[j][k]));
  };

  /** The coefficient of x^(−s) in R T − T Δ − ρ⁻¹ T′, from the terms known so far. */
  function bracketAt(s: Fraction): Matrix<T> {
    const tick = ticks.of(s);
    const partners = <V>(terms: Iterable<readonly [number, V]>) =>
      [...terms].flatMap(([at, term]) => {
        const T = factors.get(tick - at);
        return T ? [[term, T] as const] : [];
      });
    const [withR, withDelta] = [partners(R), partners(diagonals)];
    const slopes = partners(shifts.map((shift, at) => [ticks.of(shift), at] as const)).map(([at, T]) =>
      slope(s.sub(shifts[at]), T, at),
    );
    return fill(s, "R", (j, k) => {
      const products: Product<T>[] = [];
      const add = (a: T, b: T, negate: boolean) => ring.isZero(a) || ring.isZero(b) || products.push({ a, b, negate });
      for (const [term, T] of withR) for (const [l, entry] of term[j].entries()) add(entry, T[l][k], false);
      for (const [delta, T] of withDelta) add(T[j][k], delta[k], true);
      for (const W of slopes) add(W[j][k], ring.one, true);
      return ring.dot(products);
    });
  }

  /** The terms of T through the order 1 + γ, as they were before any Δ went into them. They solve the equation that far. */
  let head: [number, Matrix<T>][] | undefined;
  /** Adding head · h x^(1+γ−s) to T changes the equation first at the order s, and there only by the derivative of the power. */
  function absorb(s: Fraction, delta: readonly T[], scale: T): void {
    head ??= [...factors].filter(([tick]) => tick <= ticks.of(rank));
    const factor = mul(ring, scale, ring.rational(rank.sub(s).inverse()));
    const h = delta.map((entry) => mul(ring, entry, factor));
    for (const [tick, term] of head) {
      const at = tick + ticks.of(s.sub(rank));
      const before = factors.get(at);
      factors.set(
        at,
        mapMatrix(term, (entry, j, k) => total(ring, [mul(ring, entry, h[k]), before?.[j][k] ?? ring.zero])),
      );
    }
  }

  for (const [index, s] of sigma.orders.entries()) {
    yield { stage: "expanding", fraction: (index / sigma.orders.length) ** 3 };
    const bracket = bracketAt(s);
    if (bracket.flat().every((entry) => ring.isZero(entry))) continue;
    const delta = bracket.map((row, k) => row[k]);
    factors.set(
      ticks.of(s),
      fill(s, "P", (j, k) => mul(ring, bracket[j][k], inverseGaps[j][k])),
    );
    if (phi && s.gt(rank)) absorb(s, delta, phi);
    else diagonals.set(ticks.of(s), delta);
  }

  const asTerms = <V>(terms: ReadonlyMap<number, V>) =>
    [...terms]
      .filter(([tick]) => tick > 0)
      .sort(([a], [b]) => a - b)
      .map(([tick, coefficient]) => ({ order: ticks.order(tick), coefficient }));
  const factor = asTerms(factors);
  const overflow = factor.flatMap(({ order: s, coefficient }) =>
    shifts.flatMap((shift, at) =>
      s.add(shift).lt(order) ? [] : [{ order: s.add(shift), coefficient: slope(s, coefficient, at) }],
    ),
  );
  return { factor, diagonal: asTerms(diagonals), overflow, next: sigma.next };
}
