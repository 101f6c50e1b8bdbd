/** Frobenius' recurrence with logarithms, over any field. */

import { Fraction } from "fraction.js";
import { vector } from "../arithmetic/matrix.js";
import { limitedSet, Ticks } from "../arithmetic/orders.js";
import { remembered } from "../arithmetic/remembered.js";
import { type CoefficientRing, neg, type Product, sub } from "../arithmetic/ring.js";
import { coefficientAt, lesser, type Truncated } from "../arithmetic/truncated.js";
import type { Term } from "../asymptotic/remainder.js";
import { LIMITS } from "../limits.js";
import type { Field } from "../reduction/system.js";
import type { Work } from "../task.js";
import type { Operator } from "./newton.js";

/** Σ parts[l] · log(u)^l / l!, where log u = sign · log t. In these divided powers, d/d(log u) only shifts the parts. */
export type LogSeries<T> = readonly Truncated<T>[];

/** The solution with the leading monomial t^root log(u)^log. */
export interface LeadingMonomial<T> {
  readonly root: T;
  readonly log: number;
  readonly sign: 1 | -1;
  /** The other roots that lie below this one by a rational `order`, and this one itself with the order 0. */
  readonly resonances: readonly { readonly order: Fraction; readonly multiplicity: number }[];
}

export const factorial = (n: number): Fraction => (n < 2 ? new Fraction(1) : factorial(n - 1).mul(n));

/** The first coefficients of (z + sign · h) c(h). */
function turned<T>(ring: CoefficientRing<T>, c: readonly T[], z: T, sign: number): T[] {
  return c.map((a, l) =>
    ring.dot([
      { a, b: z },
      { a: c[l - 1] ?? ring.zero, b: ring.one, negate: sign < 0 },
    ]),
  );
}

/** The first `count` Taylor coefficients of a polynomial at z, in the variable sign · h. */
function taylorAt<T>(ring: CoefficientRing<T>, polynomial: readonly T[], z: T, count: number, sign: number): T[] {
  const c = [...polynomial];
  return vector(Math.min(count, c.length), (k) => {
    for (let j = c.length - 2; j >= k; j--)
      c[j] = ring.dot([
        { a: c[j], b: ring.one },
        { a: c[j + 1], b: z },
      ]);
    return sign < 0 && k % 2 ? neg(ring, c[k]) : c[k];
  });
}

/**
 * The series over t^root, below `order`. The operator's terms of the order 0 are its indicial polynomial, and it has none lower.
 * At each other root, the coefficients of that root's own monomials are 0.
 */
export function* frobenius<T>(
  field: Field<T>,
  operator: Operator<T>,
  start: LeadingMonomial<T>,
  order: Fraction,
): Work<LogSeries<T>> {
  const { ring } = field;
  const { root, log, sign, resonances } = start;
  const zero = new Fraction(0);
  const below = operator.reduce<Fraction>((least, a) => lesser(least, a.below) ?? least, order);
  const leading = operator.map((a) => coefficientAt(ring, a, zero));
  const indicial = leading.slice(0, leading.findLastIndex((c) => !ring.isZero(c)) + 1);
  const groups = new Map<string, { order: Fraction; terms: { coefficient: T; l: number }[] }>();
  for (const [l, { terms }] of operator.entries())
    for (const { order: s, coefficient } of terms)
      if (s.gt(0) && s.lt(below))
        remembered(groups, s.toFraction(), () => ({ order: s, terms: [] })).terms.push({ coefficient, l });
  const later = [...groups.values()];
  const offsets = later.map((group) => group.order);
  const orders = later.length
    ? limitedSet(offsets, below, operator.every((a) => !a.below) ? LIMITS.recurrenceTerms : LIMITS.seriesTerms).orders
    : [];
  const ticks = new Ticks([...offsets, ...resonances.map((resonance) => resonance.order)]);
  const steps = offsets.map((offset) => ticks.of(offset));
  const multiplicities = new Map(resonances.map((resonance) => [ticks.of(resonance.order), resonance.multiplicity]));

  const highest = Math.max(0, ...later.map(({ terms }) => terms[terms.length - 1].l));
  const parts: Term<T>[][] = [];
  /** Each term that is known, by its tick. θ^l takes its part k + i to its part k with the factor powers[l][i]. */
  const known = new Map<number, { c: readonly T[]; powers: T[][] }>();
  const store = (s: Fraction, c: readonly T[], z: T) => {
    for (const [l, a] of c.entries()) {
      parts[l] ??= [];
      if (!ring.isZero(a)) parts[l].push({ order: s, coefficient: a });
    }
    const powers = [[ring.one], [z, ring.rational(new Fraction(sign))]].map((first) =>
      c.map((_, i) => first[i] ?? ring.zero),
    );
    while (powers.length <= highest) powers.push(turned(ring, powers[powers.length - 1], z, sign));
    known.set(ticks.of(s), { c, powers });
  };
  store(
    zero,
    vector(log + 1, (l) => (l === log ? ring.rational(factorial(log)) : ring.zero)),
    root,
  );

  for (const [index, s] of orders.entries()) {
    yield { stage: "expanding", fraction: (index / orders.length) ** 2 };
    const at = ticks.of(s);
    const sums: Product<T>[][] = [];
    for (const [j, { terms }] of later.entries()) {
      const source = known.get(at - steps[j]);
      // The operator's short numbers are put together before they meet the long ones of the series.
      for (let i = 0; source && i < source.c.length; i++) {
        const isPlain = terms.length === 1 && terms[0].l === 0 && i === 0;
        const a = isPlain
          ? terms[0].coefficient
          : ring.dot(terms.map(({ coefficient, l }) => ({ a: coefficient, b: source.powers[l][i] })));
        for (let k = i; k < source.c.length; k++) {
          sums[k - i] ??= [];
          sums[k - i].push({ a, b: source.c[k], negate: true });
        }
      }
    }
    const right = sums.map((products) => ring.dot(products));
    while (right.length && ring.isZero(right[right.length - 1])) right.pop();
    if (right.length === 0) continue;
    // At a root of multiplicity m, the first m Taylor coefficients are 0, and each logarithm rises by m.
    const m = multiplicities.get(at) ?? 0;
    const z = sub(ring, root, ring.rational(s));
    const [lead, ...higher] = taylorAt(ring, indicial, z, m + right.length, sign).slice(m);

    const c = vector(m + right.length, () => ring.zero);
    for (let l = right.length - 1; l >= 0; l--) {
      const above = higher.map((a, i) => ({ a, b: c[m + l + i + 1] ?? ring.zero, negate: true }));
      c[m + l] = field.tidy(
        field.quotient(above.length ? ring.dot([{ a: right[l], b: ring.one }, ...above]) : right[l], lead),
      );
    }
    store(s, c, z);
  }
  return parts.map((terms) => ({ terms, below }));
}

/** θ of exp(Q) t^r a, over exp(Q) t^r. `rate` is θQ + r. */
export function logDerivative<T>(
  ring: CoefficientRing<Truncated<T>>,
  a: LogSeries<T>,
  rate: Truncated<T>,
  sign: number,
): LogSeries<T> {
  return a.map((part, l) =>
    ring.dot([
      { a: ring.derivative(part), b: ring.one },
      { a: part, b: rate },
      { a: a[l + 1] ?? ring.zero, b: ring.one, negate: sign < 0 },
    ]),
  );
}

/** Σ factor · series. */
export function logCombination<T>(
  ring: CoefficientRing<Truncated<T>>,
  parts: readonly { readonly factor: Truncated<T>; readonly series: LogSeries<T> }[],
): LogSeries<T> {
  // A series has no higher logarithm as far as it is known, and may have one further on.
  const unknown = (series: LogSeries<T>) => ({ terms: [], below: series[0]?.below });
  const length = Math.max(...parts.map(({ series }) => series.length));
  return vector(length, (l) =>
    ring.dot(parts.map(({ factor, series }) => ({ a: factor, b: series[l] ?? unknown(series) }))),
  );
}
