/** Formal series in 1/t that are known below some order, over any ring. They carry no bound on what is left out. */
import { Fraction } from "fraction.js";
import { LIMITS, pastLimit } from "../limits.js";
import { tick } from "../task.js";
import { Ticks } from "./orders.js";
import { remembered } from "./remembered.js";
import { type CoefficientRing, mul, type Product } from "./ring.js";

/** coefficient · t^(−order). */
export interface SeriesTerm<T> {
  readonly order: Fraction;
  readonly coefficient: T;
}

export interface Truncated<T> {
  /** In increasing order. None is certainly zero. */
  readonly terms: readonly SeriesTerm<T>[];
  /** The order from which on nothing is known. Without one, the terms are the whole series. */
  readonly below?: Fraction | undefined;
}

export const lesser = (a: Fraction | undefined, b: Fraction | undefined): Fraction | undefined =>
  a && (!b || a.lt(b)) ? a : b;

/** No term has a lower order. Zero has none. */
export const valuation = <T>(a: Truncated<T>): Fraction | undefined => a.terms[0]?.order ?? a.below;

/** How many terms lie below an order. */
export function countBelow<T>({ terms }: Truncated<T>, order: Fraction): number {
  let [low, high] = [0, terms.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (terms[middle].order.lt(order)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const cutAt = <T>(a: Truncated<T>, order: Fraction): Truncated<T> => ({
  terms: a.terms.slice(0, countBelow(a, order)),
  below: lesser(a.below, order),
});

/** Without the terms below an order. */
export const tailFrom = <T>(a: Truncated<T>, order: Fraction): Truncated<T> => ({
  ...a,
  terms: a.terms.slice(countBelow(a, order)),
});

/** t^(−order) a. */
export const lowered = <T>(a: Truncated<T>, order: Fraction): Truncated<T> =>
  order.n === 0n
    ? a
    : {
        terms: a.terms.map((term) => ({ order: term.order.add(order), coefficient: term.coefficient })),
        below: a.below?.add(order),
      };

export const mapTruncated = <T, U>(a: Truncated<T>, map: (coefficient: T) => U): Truncated<U> => ({
  terms: a.terms.map(({ order, coefficient }) => ({ order, coefficient: map(coefficient) })),
  below: a.below,
});

export const constantSeries = <T>(ring: CoefficientRing<T>, coefficient: T): Truncated<T> => ({
  terms: ring.isZero(coefficient) ? [] : [{ order: new Fraction(0), coefficient }],
});

export const coefficientAt = <T>(ring: CoefficientRing<T>, a: Truncated<T>, order: Fraction): T =>
  a.terms.find((term) => term.order.equals(order))?.coefficient ?? ring.zero;

/** Σ ± a · b, with only the terms of the orders from `from` on and below `cap` computed. */
export function seriesDot<T>(
  ring: CoefficientRing<T>,
  all: readonly Product<Truncated<T>>[],
  { from, cap }: { readonly from?: Fraction; readonly cap?: Fraction | undefined } = {},
): Truncated<T> {
  let below = cap;
  const products = all.filter(({ a, b }) => {
    const [first, second] = [valuation(a), valuation(b)];
    if (first && second) below = lesser(below, lesser(a.below?.add(second), b.below?.add(first)));
    return a.terms.length > 0 && b.terms.length > 0;
  });
  const orders = products.flatMap(({ a, b }) => [...a.terms, ...b.terms].map((term) => term.order));
  const ticks = new Ticks([...orders, ...(below ? [below] : []), ...(from ? [from] : [])]);
  const [first, end] = [from ? ticks.of(from) : -Infinity, below ? ticks.of(below) : Infinity];
  const groups = new Map<number, Product<T>[]>();
  for (const { a, b, negate } of products) {
    const right = b.terms.map((term) => ticks.of(term.order));
    for (const { order, coefficient } of a.terms) {
      tick();
      const left = ticks.of(order);
      for (let j = 0; j < right.length && left + right[j] < end; j++) {
        if (left + right[j] >= first)
          remembered(groups, left + right[j], () => []).push({ a: coefficient, b: b.terms[j].coefficient, negate });
      }
    }
  }
  const terms = [...groups]
    .sort(([a], [b]) => a - b)
    .map(([at, parts]) => ({ order: ticks.order(at), coefficient: ring.dot(parts) }));
  return { terms: terms.filter((term) => !ring.isZero(term.coefficient)), below };
}

/** Its derivation is θ = t d/dt. With a `cap`, no term of that order or more is kept. */
export function seriesRing<T>(ring: CoefficientRing<T>, cap?: Fraction): CoefficientRing<Truncated<T>> {
  return {
    zero: { terms: [] },
    one: constantSeries(ring, ring.one),
    rational: (value) => constantSeries(ring, ring.rational(value)),
    isZero: (a) => a.terms.length === 0 && !a.below,
    dot: (products) => seriesDot(ring, products, { cap }),
    derivative: (a) => ({
      terms: a.terms.flatMap(({ order, coefficient }) =>
        order.n === 0n ? [] : [{ order, coefficient: mul(ring, coefficient, ring.rational(order.neg())) }],
      ),
      below: a.below,
    }),
  };
}

/** a/b below the order `cap`, where `reciprocal` is the inverse of b's first coefficient. */
export function seriesQuotient<T>(
  ring: CoefficientRing<T>,
  a: Truncated<T>,
  b: Truncated<T>,
  reciprocal: T,
  cap: Fraction,
): Truncated<T> {
  const [{ order: lead }, ...later] = b.terms;
  const start = valuation(a)?.sub(lead);
  if (!start) return a;
  const below = lesser(cap, lesser(a.below?.sub(lead), b.below?.sub(lead).add(start))) ?? cap;
  const ticks = new Ticks([...a.terms, ...b.terms].map((term) => term.order).concat(below));
  const [steps, end] = [later.map((term) => ticks.of(term.order.sub(lead))), ticks.of(below)];
  const pending = new Map<number, Product<T>[]>(
    a.terms.map(({ order, coefficient }) => [ticks.of(order.sub(lead)), [{ a: coefficient, b: ring.one }]]),
  );
  const terms: SeriesTerm<T>[] = [];
  for (let at = Math.min(...pending.keys()); at < end; at = Math.min(...pending.keys())) {
    const coefficient = mul(ring, ring.dot(pending.get(at) ?? []), reciprocal);
    pending.delete(at);
    if (ring.isZero(coefficient)) continue;
    if (terms.push({ order: ticks.order(at), coefficient }) > LIMITS.seriesTerms)
      throw pastLimit("the number of terms in a series", LIMITS.seriesTerms);
    for (const [j, step] of steps.entries()) {
      if (at + step < end)
        remembered(pending, at + step, () => []).push({ a: coefficient, b: later[j].coefficient, negate: true });
    }
  }
  return { terms, below };
}
