/** Polynomials over the exact ring, lowest degree first. */

import type { Algebra } from "../algebra/algebra.js";
import { cancel } from "../algebra/division.js";
import type { Exact } from "../algebra/monomial.js";
import { inverse } from "../algebra/powers.js";

export type ExactPolynomial = readonly Exact[];

export function monic(algebra: Algebra, p: ExactPolynomial): Exact[] {
  const scale = inverse(algebra, p[p.length - 1]);
  return p.map((c, k) => (k === p.length - 1 ? algebra.ring.one : cancel(algebra, algebra.mul(c, scale))));
}

/** The divisor is monic. */
export function divide(
  algebra: Algebra,
  p: ExactPolynomial,
  divisor: ExactPolynomial,
): { quotient: Exact[]; rest: Exact[] } {
  const [rest, quotient] = [[...p], [] as Exact[]];
  for (let k = p.length - divisor.length; k >= 0; k--) {
    quotient[k] = rest[k + divisor.length - 1];
    for (const [j, c] of divisor.entries())
      rest[k + j] = cancel(algebra, algebra.sub(rest[k + j], algebra.mul(quotient[k], c)));
  }
  while (rest.at(-1)?.size === 0) rest.pop();
  return { quotient, rest };
}

function commonFactor(algebra: Algebra, a: ExactPolynomial, b: ExactPolynomial): ExactPolynomial {
  if (b.length === 0) return a;
  const divisor = monic(algebra, b);
  return commonFactor(algebra, divisor, divide(algebra, a, divisor).rest);
}

/** A monic polynomial as Π parts[k]^(k+1), where the parts are monic, and have simple roots and none in common. */
export function squareFreeParts(algebra: Algebra, p: ExactPolynomial): ExactPolynomial[] {
  if (p.length < 2) return [];
  const slope = p.slice(1).map((c, k) => algebra.scale(c, k + 1));
  const repeated = commonFactor(algebra, p, slope);
  const later = squareFreeParts(algebra, repeated);
  const simple = later.reduce(
    (rest, part) => divide(algebra, rest, part).quotient,
    divide(algebra, p, repeated).quotient,
  );
  return [simple, ...later];
}
