/** The matrix B of U′ = ρ (L + B) U as a series, to any order. */
import type { ExponentSet } from "@asy/ncalg";
import type { Fraction } from "fraction.js";
import { cancel } from "../algebra/division.js";
import type { Exact } from "../algebra/monomial.js";
import { inverse } from "../algebra/powers.js";
import { type Matrix, mapMatrix, matrix } from "../arithmetic/matrix.js";
import { limitedSet } from "../arithmetic/orders.js";
import { remembered } from "../arithmetic/remembered.js";
import { type Proviso, type Remainder, sumOfRemainders, type Term } from "../asymptotic/remainder.js";
import { addSeries, monomialSeries, scaleSeries, truncate } from "../asymptotic/series.js";
import { OutsideMethodError } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { Reduction } from "./reduce.js";

/** ρ⁻¹ d/dx (x^(−s) F(t)) = x^(−s) (fast · dF/dt − s · slow · F). Without periodic factors there is no fast part. */
export interface Derivation<T> {
  readonly slow: Term<T>;
  readonly fast: Term<T> | undefined;
}

export function derivation({ algebra, gamma, phi, wave }: Reduction): Derivation<Exact> {
  const slow = { order: gamma.add(1), coefficient: inverse(algebra, phi) };
  const fast = wave && {
    order: slow.order.sub(wave.power),
    coefficient: algebra.scale(algebra.mul(wave.frequency, slow.coefficient), wave.power),
  };
  return { slow, fast };
}

/** B = Σ terms + rests, on any [X, ∞) where the provisos hold. */
export interface Perturbation {
  readonly terms: readonly Term<Matrix<Exact>>[];
  readonly rests: Matrix<Remainder | undefined>;
  /** The least order of a rest. */
  readonly restOrder: Fraction | undefined;
  readonly provisos: readonly Proviso[];
}

export function perturbation(reduction: Reduction, order: Fraction): Perturbation {
  const { algebra, expander, gamma, powers, factors, leading } = reduction;
  const { slow, fast } = derivation(reduction);
  const provisos = new Set<Proviso>();
  const entries = mapMatrix(reduction.working, (entry, j, k) => {
    const shift = gamma.add(powers[j]).sub(powers[k]);
    const expanded = expander.to(entry, order.sub(shift));
    for (const proviso of expanded.provisos) provisos.add(proviso);
    const reciprocal = inverse(algebra, factors[j]);
    const parts = [
      scaleSeries(algebra, expanded, algebra.mul(factors[k], reciprocal, slow.coefficient), shift),
      monomialSeries(algebra.neg(leading[j][k])),
    ];
    if (j === k) {
      parts.push(monomialSeries(algebra.scale(slow.coefficient, powers[j].neg()), slow.order));
      if (fast)
        parts.push(
          monomialSeries(
            algebra.neg(algebra.mul(fast.coefficient, algebra.ring.derivative(factors[j]), reciprocal)),
            fast.order,
          ),
        );
    }
    const series = truncate(addSeries(algebra, parts), order);
    if (series.terms[0]?.order.lte(0)) {
      throw new OutsideMethodError(
        "coefficient",
        "the terms of a coefficient cancel so far that its leading power was missed; simplify it",
      );
    }
    return series;
  });

  const byOrder = new Map<string, Term<Exact[][]>>();
  mapMatrix(entries, ({ terms }, j, k) => {
    for (const { order, coefficient } of terms) {
      const empty = () => ({ order, coefficient: matrix(entries.length, () => algebra.ring.zero) });
      remembered(byOrder, order.toFraction(), empty).coefficient[j][k] = cancel(algebra, coefficient);
    }
  });
  const terms = [...byOrder.values()].sort((a, b) => a.order.compare(b.order));
  const rests = mapMatrix(entries, ({ rest }) => rest);
  return { terms, rests, restOrder: sumOfRemainders(...rests.flat())?.order, provisos: [...provisos] };
}

/** σ below an order, within the limit of Algorithm 4.1. */
export function sigmaOf(reduction: Reduction, order: Fraction): ExponentSet {
  const { slow, fast = slow } = derivation(reduction);
  const limit = reduction.wave ? LIMITS.periodicSigma : LIMITS.sigma;
  // The shifts alone may be past the limit, and then R need not be expanded to find that out.
  limitedSet([slow.order, fast.order], order, limit);
  return limitedSet(
    [slow, fast, ...perturbation(reduction, order).terms].map((term) => term.order),
    order,
    limit,
  );
}
