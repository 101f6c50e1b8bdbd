/** The formal solutions U = vector(x) · exp(∫ rate), exactly. */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { matrixProduct } from "../arithmetic/matrix.js";
import { justAbove } from "../arithmetic/orders.js";
import type { Term } from "../asymptotic/remainder.js";
import { addSeries, scaleSeries } from "../asymptotic/series.js";
import type { Reduction } from "../reduction/reduce.js";
import { exactSystem } from "../reduction/system.js";
import type { Work } from "../task.js";
import { collapse } from "./collapse.js";

export interface FormalSolution {
  /** h + ρ (d_k + Δ_k). */
  readonly rate: readonly Term[];
  /** The components of Ω T e_k. */
  readonly vector: readonly (readonly Term[])[];
  /** The component that tends to 1. */
  readonly pivot: number;
}

/** The vector is right through x^(−through). Without periodic factors, the rate has no integrable term. */
export function* exactSolutions(reduction: Reduction, through: Fraction): Work<FormalSolution[]> {
  const { algebra, gamma, phi, h } = reduction;
  const last = through.add(gamma).add(1);
  const order = justAbove(last);
  const { basis, system } = exactSystem(reduction, order);
  const { factor, diagonal } = yield* collapse(system, order, reduction.wave ? undefined : phi);
  const zero = new Fraction(0);
  const vectors = [
    { order: zero, coefficient: basis.vectors },
    ...factor
      .filter((term) => term.order.lte(through))
      .map((term) => ({ ...term, coefficient: matrixProduct(algebra.ring, basis.vectors, term.coefficient) })),
  ];
  const pick = <V>(terms: readonly Term<V>[], entry: (value: V) => Exact) =>
    terms
      .map((term) => ({ order: term.order, coefficient: entry(term.coefficient) }))
      .filter((term) => term.coefficient.size > 0);
  return basis.pivots.map((pivot, k) => {
    const own = pick(
      [{ order: zero, coefficient: basis.roots }, ...diagonal.filter((term) => term.order.lte(last))],
      (d) => d[k],
    );
    const rate = addSeries(algebra, [scaleSeries(algebra, { terms: own }, phi, gamma.neg()), { terms: h }]).terms;
    return { rate, vector: basis.roots.map((_, j) => pick(vectors, (a) => a[j][k])), pivot };
  });
}

/** ∫ rate = Σ growing + logarithm · log x, for constant coefficients and no integrable term. */
export function integrate(algebra: Algebra, rate: readonly Term[]): { growing: Term[]; logarithm: Exact } {
  const integrals = rate
    .filter(({ order }) => order.lt(1))
    .map(({ order, coefficient }) => ({
      order: order.sub(1),
      coefficient: algebra.scale(coefficient, order.neg().add(1).inverse()),
    }));
  return {
    growing: integrals,
    logarithm: rate.find(({ order }) => order.equals(1))?.coefficient ?? algebra.ring.zero,
  };
}
