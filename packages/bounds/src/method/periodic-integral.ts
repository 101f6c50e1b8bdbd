/**
 * ∫Λ_k with periodic factors, at a cost that does not depend on the number of periods. Integration by parts turns a term
 * x^(−s) F(t) into its mean, a closed term and a term of order s + β. docs/proofs/ends.md, "Integrals of periodic terms".
 */

import type { Periodic } from "@asy/transform/engine/algebra";
import { Ball, evaluate, fromFraction, inversePowers, LOW, log2, plus, times } from "@asy/transform/engine/ball";
import { mapTerms, type Term } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import { sizeAt, startAt } from "../bound/remainders.js";
import type { Coefficient, Coefficients } from "../coefficients/coefficients.js";
import { bitsPerStep } from "../coefficients/contrast.js";
import { Period, type Piecewise } from "../coefficients/piecewise.js";
import type { Setting } from "../coefficients/setting.js";
import { powerIntegral } from "../levinson/far-field.js";

interface Antiderivative {
  /** μ x^(−order), still to be integrated. */
  readonly means: Term<Ball>[];
  readonly closed: (Term<Piecewise> & { readonly slope: Ball })[];
  /** Bounds on what was left as an integral from x to ∞. */
  readonly tails: Term<Ball>[];
}

/** Antiderivatives of some Λ_k, made by so many transformations, between `from` and `to`, to about 2^−accuracy if t is large enough there. */
export function* periodicExponents(
  setting: Setting,
  rates: readonly (readonly Term<Coefficient>[])[],
  steps: number,
  { from, to }: { readonly from: Ball; readonly to: Ball },
  accuracy: number,
): Work<(x: Ball) => Ball[]> {
  const { reduction, wave } = setting;
  if (!wave) throw new Error("there is no periodic factor to integrate");
  // The first term must be known through all its turns, and the last through the cancellation in its polynomials.
  const turns = reduction.gamma.add(1).valueOf() * log2(to);
  const bits = Math.min(
    setting.bits,
    Math.ceil(accuracy + 24 + Math.max(turns, (bitsPerStep(reduction.algebra) * steps) / 3)),
  );
  const coefficients = setting.coefficients as Coefficients<Periodic>;
  const all = rates.map((terms) => mapTerms(terms, (coefficient) => coefficient as Periodic));
  const period = Period.for(
    reduction.algebra,
    coefficients.lift,
    all.flat().map((term) => term.coefficient),
    bits,
  );
  const inverseSpeed = coefficients.constant(wave.frequency).mul(fromFraction(wave.power, bits), bits).inverse(bits);
  const start = startAt(from);
  const zero = period.of(new Map());

  const integrals: Antiderivative[] = [];
  for (const terms of all) {
    const result: Antiderivative = { means: [], closed: [], tails: [] };
    const pending = terms.map(({ order, coefficient }) => ({ order, value: () => period.of(coefficient) }));
    while (pending.length) {
      yield { stage: "integrating", fraction: integrals.length / all.length };
      pending.sort((a, b) => a.order.compare(b.order));
      const { order } = pending[0];
      const F = pending
        .splice(0, pending.findLastIndex((term) => term.order.equals(order)) + 1)
        .reduce((sum, term) => period.add(sum, Ball.ONE, term.value()), zero);
      const sup = period.sup(F);
      const lower = order.add(wave.power).sub(1);
      const gain = times(fromFraction(lower, LOW), inverseSpeed, start.power(wave.power));
      const tail = order.gt(1)
        ? { order: order.sub(1), coefficient: times(sup, fromFraction(order.sub(1).inverse(), LOW)) }
        : undefined;
      if (tail && (log2(sizeAt([tail], start)) < -accuracy - 6 || log2(gain) > 0)) {
        result.tails.push(tail);
        continue;
      }
      const { mean, antiderivative } = period.split(F);
      const closed = period.add(zero, inverseSpeed, antiderivative);
      result.means.push({ order, coefficient: mean });
      result.closed.push({ order: lower, coefficient: closed, slope: times(sup, inverseSpeed).shifted(1) });
      if (lower.n !== 0n)
        pending.push({ order: lower.add(1), value: () => period.add(zero, fromFraction(lower, bits), closed) });
    }
    integrals.push(result);
  }

  return (x) => {
    const power = inversePowers(x, bits);
    const value = period.at(evaluate(wave.argument, setting.bits, x));
    return integrals.map(({ means, closed, tails }) => {
      const parts = closed.map(({ order, coefficient, slope }) => ({ a: value(coefficient, slope), b: power(order) }));
      const error = plus(...tails.map(({ order, coefficient }) => times(coefficient, power(order))));
      return Ball.dot([...means.map((term) => powerIntegral(term, power, x, bits)), ...parts], bits).widened(
        error,
        bits,
      );
    });
  };
}
