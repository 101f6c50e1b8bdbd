/** The reduced echelon form of some vector series: each has the coefficient 1 at its own largest monomial, and 0 at those of the others. */
import type { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import { cancel } from "../algebra/division.js";
import type { Exact } from "../algebra/monomial.js";
import { inverse } from "../algebra/powers.js";
import { type CoefficientRing, mul } from "../arithmetic/ring.js";
import { coefficientAt, constantSeries, seriesRing } from "../arithmetic/truncated.js";
import { TooShallow } from "../asymptotic/expansion.js";
import { factorial, type LogSeries, logCombination } from "./frobenius.js";

/** t^(−order) log(u)^log in one component. */
export interface VectorMonomial {
  readonly order: Fraction;
  readonly log: number;
  readonly component: number;
}

interface Row {
  series: readonly LogSeries<Exact>[];
  /** It is this combination of the series that were given. */
  weights: readonly Exact[];
}

const compare = (a: VectorMonomial, b: VectorMonomial) =>
  a.order.compare(b.order) || b.log - a.log || a.component - b.component;

function largest(series: readonly LogSeries<Exact>[]): VectorMonomial {
  const parts = series.flatMap((logs, component) => logs.map((part, log) => ({ part, log, component })));
  const [first] = parts
    .flatMap(({ part: { terms }, ...place }) => (terms.length ? [{ ...place, order: terms[0].order }] : []))
    .sort(compare);
  if (!first || parts.some(({ part }) => part.below?.lte(first.order))) throw new TooShallow();
  return first;
}

/** The coefficient of a monomial, with the logarithm in plain powers. */
export function monomialCoefficient<T>(
  ring: CoefficientRing<T>,
  series: readonly LogSeries<T>[],
  { order, log, component }: VectorMonomial,
): T {
  if (series[component].some((part) => part.below?.lte(order))) throw new TooShallow();
  const part = series[component][log];
  return part ? mul(ring, coefficientAt(ring, part, order), ring.rational(factorial(log).inverse())) : ring.zero;
}

export function echelon(
  algebra: Algebra,
  given: readonly (readonly LogSeries<Exact>[])[],
): { own: VectorMonomial; weights: readonly Exact[] }[] {
  const ring = seriesRing(algebra.ring);
  const rows: Row[] = given.map((series, j) => ({
    series,
    weights: given.map((_, k) => algebra.rational(Number(j === k))),
  }));
  const combine = (parts: readonly (readonly [Exact, Row])[]): Row => ({
    series: given[0].map((_, j) =>
      logCombination(
        ring,
        parts.map(([c, row]) => ({ factor: constantSeries(algebra.ring, c), series: row.series[j] })),
      ),
    ),
    weights: given.map((_, k) =>
      cancel(algebra, algebra.add(...parts.map(([c, row]) => algebra.mul(c, row.weights[k])))),
    ),
  });
  const owns: VectorMonomial[] = [];
  while (owns.length < rows.length) {
    const at = owns.length;
    const [{ own, j }] = rows
      .slice(at)
      .map(({ series }, k) => ({ own: largest(series), j: at + k }))
      .sort((a, b) => compare(a.own, b.own));
    const entry = (row: Row) => cancel(algebra, monomialCoefficient(algebra.ring, row.series, own));
    const pivot = combine([[inverse(algebra, entry(rows[j])), rows[j]]]);
    [rows[j], rows[at]] = [rows[at], pivot];
    for (const [k, row] of rows.entries())
      if (k !== at)
        rows[k] = combine([
          [algebra.ring.one, row],
          [algebra.neg(entry(row)), pivot],
        ]);
    owns.push(own);
  }
  return rows.map(({ weights }, j) => ({ own: owns[j], weights }));
}
