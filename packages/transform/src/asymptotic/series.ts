/** Truncated expansions at infinity, with their remainders, and their sums and products. */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { Ticks } from "../arithmetic/orders.js";
import { remembered } from "../arithmetic/remembered.js";
import type { Product } from "../arithmetic/ring.js";
import { LIMITS, pastLimit } from "../limits.js";
import { productOfRemainders, type Remainder, sumOfRemainders, type Term, termsRemainder } from "./remainder.js";

/** Σ terms + rest. The terms are nonzero, in increasing order, and of lower order than the rest. */
export interface Series {
  readonly terms: readonly Term[];
  readonly rest?: Remainder | undefined;
}

export const monomialSeries = (coefficient: Exact, order = new Fraction(0)): Series => ({
  terms: coefficient.size ? [{ order, coefficient }] : [],
});

export const isZeroSeries = (a: Series): boolean => a.terms.length === 0 && !a.rest;

/** The order of the first term, or else of the rest. */
export const leadingOrder = (a: Series): Fraction => (a.terms[0] ?? a.rest)?.order ?? new Fraction(0);

/** A bound on the whole series. */
export const sizeOf = (a: Series): Remainder | undefined => sumOfRemainders(termsRemainder(a.terms), a.rest);

/** Moves the terms of a given order and beyond into the rest. */
export function truncate({ terms, rest }: Series, order?: Fraction): Series {
  const cut = terms.findIndex((term) => (order && term.order.gte(order)) || (rest && term.order.gte(rest.order)));
  return cut < 0
    ? { terms, rest }
    : { terms: terms.slice(0, cut), rest: sumOfRemainders(termsRemainder(terms.slice(cut)), rest) };
}

function collect(algebra: Algebra, ticks: Ticks, groups: ReadonlyMap<number, Product<Exact>[]>): Term[] {
  if (groups.size > 2 * LIMITS.seriesTerms) throw pastLimit("the number of terms in a series", LIMITS.seriesTerms);
  return [...groups]
    .sort(([a], [b]) => a - b)
    .map(([tick, products]) => ({ order: ticks.order(tick), coefficient: algebra.ring.dot(products) }))
    .filter((term) => term.coefficient.size > 0);
}

export function addSeries(algebra: Algebra, parts: readonly Series[]): Series {
  const terms = parts.flatMap((part) => part.terms);
  const ticks = new Ticks(terms.map((term) => term.order));
  const groups = new Map<number, Product<Exact>[]>();
  for (const { order, coefficient } of terms)
    remembered(groups, ticks.of(order), () => []).push({ a: coefficient, b: algebra.ring.one });
  return truncate({ terms: collect(algebra, ticks, groups), rest: sumOfRemainders(...parts.map((part) => part.rest)) });
}

export function multiplySeries(algebra: Algebra, a: Series, b: Series): Series {
  const [first, second] = [a, b].map(
    ({ terms }) => new Set(terms.flatMap(({ coefficient }) => [...coefficient.keys()])).size,
  );
  if (first * second > LIMITS.exactProducts)
    throw pastLimit("the number of terms in an exact product", LIMITS.exactProducts);
  const ticks = new Ticks([...a.terms, ...b.terms].map((term) => term.order));
  const right = b.terms.map((term) => ticks.of(term.order));
  const groups = new Map<number, Product<Exact>[]>();
  for (const { order, coefficient } of a.terms) {
    const left = ticks.of(order);
    for (const [j, term] of b.terms.entries())
      remembered(groups, left + right[j], () => []).push({ a: coefficient, b: term.coefficient });
  }
  const rest = sumOfRemainders(
    productOfRemainders(a.rest, sizeOf(b)),
    productOfRemainders(termsRemainder(a.terms), b.rest),
  );
  return truncate({ terms: collect(algebra, ticks, groups), rest });
}

export const scaleSeries = (algebra: Algebra, a: Series, coefficient: Exact, order?: Fraction): Series =>
  multiplySeries(algebra, a, monomialSeries(coefficient, order));
