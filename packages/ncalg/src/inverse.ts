/** The inverse of I + P as a finite sum and an exact remainder: (2.13) of Brown, Eastham and McCormack. */
import { type Rational, toFraction } from "./order.js";
import { Polynomial } from "./polynomial.js";
import type { Generator } from "./word.js";

/** (I + P)⁻¹ U = `series` + `remainder`, exactly. */
export interface InverseExpansion {
  /** Σ (−P)^r U for r = 0, …, ν. */
  readonly series: Polynomial;
  /** (−1)^(ν+1) A P^(ν+1) U, where A stands for (I + P)⁻¹. */
  readonly remainder: Polynomial;
  /** The least ν ≥ −1 that brings the remainder to the order asked for. */
  readonly nu: number;
}

/**
 * Expands (I + P)⁻¹ U until the remainder has a given order.
 * @param p A polynomial of positive order.
 * @param options.inverse The generator A, of order 0, that stands for (I + P)⁻¹ in the remainder.
 * @param options.order The order that the remainder must reach.
 * @param options.times U. The default is I.
 */
export function expandInverse(
  p: Polynomial,
  options: { inverse: Generator; order: Rational; times?: Polynomial },
): InverseExpansion {
  if (p.order()?.lte(0)) throw new RangeError("P must have a positive order, or its powers do not get smaller");
  const order = toFraction(options.order);
  const terms: Polynomial[] = [];
  let term = options.times ?? Polynomial.one;
  while (term.order()?.lt(order)) {
    terms.push(term);
    term = p.mul(term).neg();
  }
  return { series: Polynomial.sum(terms), remainder: Polynomial.of(options.inverse).mul(term), nu: terms.length - 1 };
}
