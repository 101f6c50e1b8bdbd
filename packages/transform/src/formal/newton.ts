/**
 * The exponential parts exp(Q) of the formal solutions of Σ a_l θ^l, by Newton's polygon. Each edge gives the leading
 * terms of some Q, and once such a term is taken out, the polygon's lower edges give the next.
 */

import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { requireNonzero } from "../algebra/powers.js";
import { vector } from "../arithmetic/matrix.js";
import { mul, total } from "../arithmetic/ring.js";
import { coefficientAt, seriesRing, type Truncated, valuation } from "../arithmetic/truncated.js";
import { TooShallow } from "../asymptotic/expansion.js";
import type { Term } from "../asymptotic/remainder.js";
import { polynomialRoots, type Root } from "./roots.js";

/** The coefficients of the powers of θ. */
export type Operator<T = Exact> = readonly Truncated<T>[];

/** The solutions t^r exp(Q) (…) that share one Q. */
export interface ExponentialPart {
  /** The terms of θQ. */
  readonly rate: readonly Term[];
  /** The roots r of the indicial polynomial. */
  readonly roots: readonly Root[];
}

/** The operator on u, where y = exp(Q) u: each θ becomes θ + θQ. */
export function shiftedOperator(algebra: Algebra, operator: Operator, rate: readonly Term[]): Operator {
  if (rate.length === 0) return operator;
  const ring = seriesRing(algebra.ring);
  const powers = [[ring.one]];
  while (powers.length < operator.length) {
    const last = powers[powers.length - 1];
    const part = (l: number) => (last[l] ? [ring.derivative(last[l]), mul(ring, last[l], { terms: rate })] : []);
    powers.push(vector(last.length + 1, (l) => total(ring, [last[l - 1] ?? ring.zero, ...part(l)])));
  }
  return operator.map((_, l) => ring.dot(operator.slice(l).map((a, j) => ({ a, b: powers[l + j][l] }))));
}

/** The coefficients that reach the least order when θ counts as t^slope, from the power `last` down. */
function edgeAt(
  algebra: Algebra,
  operator: Operator,
  last: number,
  slope: Fraction,
): { first: number; polynomial: Exact[] } {
  const level = (l: number) => valuation(operator[last])?.sub(slope.mul(last - l)) ?? new Fraction(0);
  const reaching = operator.slice(0, last + 1).map((a, l) => {
    if (a.below?.lte(level(l))) throw new TooShallow();
    return coefficientAt(algebra.ring, a, level(l));
  });
  const first = reaching.findIndex((c) => c.size > 0);
  return { first, polynomial: reaching.slice(first) };
}

/** The parts that start with `rate`, of which there are `count` with multiplicity. */
export function exponentialParts(
  algebra: Algebra,
  given: Operator,
  rate: readonly Term[] = [],
  count = given.length - 1,
): ExponentialPart[] {
  const operator = shiftedOperator(algebra, given, rate);
  const parts: ExponentialPart[] = [];
  for (let last = count; last > 0; ) {
    const top = operator[last].terms[0]?.order;
    if (!top) throw new TooShallow();
    const slopes = operator.slice(0, last).flatMap(
      (a, l) =>
        valuation(a)
          ?.sub(top)
          .div(l - last) ?? [],
    );
    const slope = slopes.reduce((a, b) => (b.gt(a) ? b : a), new Fraction(0));
    const { first, polynomial } = edgeAt(algebra, operator, last, slope);
    if (slope.n === 0n) {
      const indicial = [...vector(first, () => algebra.ring.zero), ...polynomial];
      return [...parts, { rate, roots: polynomialRoots(algebra, indicial) }];
    }
    requireNonzero(algebra, polynomial[0]);
    for (const { value, multiplicity } of polynomialRoots(algebra, polynomial))
      parts.push(
        ...exponentialParts(algebra, given, [...rate, { order: slope.neg(), coefficient: value }], multiplicity),
      );
    last = first;
  }
  return parts;
}
