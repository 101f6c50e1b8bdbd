/** The commutative rings that coefficients come from. Everything that computes with them is written once, over this. */
import type { Fraction } from "fraction.js";

/** a · b, or −a · b. */
export interface Product<T> {
  readonly a: T;
  readonly b: T;
  readonly negate?: boolean;
}

/** A commutative ring that holds the rationals and has a derivation. */
export interface CoefficientRing<T> {
  readonly zero: T;
  readonly one: T;
  rational(value: Fraction): T;
  /** True only for what is certainly zero. */
  isZero(a: T): boolean;
  /** A sum of products. All arithmetic goes through it, so a ring can simplify or round once for the whole sum. */
  dot(products: readonly Product<T>[]): T;
  derivative(a: T): T;
}

export const mul = <T>(ring: CoefficientRing<T>, a: T, b: T): T => ring.dot([{ a, b }]);
export const neg = <T>(ring: CoefficientRing<T>, a: T): T => ring.dot([{ a, b: ring.one, negate: true }]);
export const total = <T>(ring: CoefficientRing<T>, parts: readonly T[]): T =>
  parts.length === 1 ? parts[0] : ring.dot(parts.map((a) => ({ a, b: ring.one })));
export const sub = <T>(ring: CoefficientRing<T>, a: T, b: T): T =>
  ring.dot([
    { a, b: ring.one },
    { a: b, b: ring.one, negate: true },
  ]);

/** A whole power, 0 or more. */
export function pow<T>(ring: CoefficientRing<T>, a: T, exponent: number): T {
  if (exponent < 2) return exponent ? a : ring.one;
  const half = pow(ring, a, Math.floor(exponent / 2));
  const square = mul(ring, half, half);
  return exponent % 2 ? mul(ring, square, a) : square;
}
