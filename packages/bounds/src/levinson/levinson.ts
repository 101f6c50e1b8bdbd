/** Levinson's theorem with constants: W_k = (e_k + η_k) exp(∫Λ_k), with η_k bounded on [X, ∞). docs/proofs.md has the proof. */
import { UnprovenError } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction, greatest, LOW, times } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { geometric, type Start, TooNearError } from "../bound/remainders.js";
import type { Transformed } from "../bound/transformed.js";
import type { Setting } from "../coefficients/setting.js";
import { Rates } from "./rates.js";
import { type Trend, trendOf } from "./trend.js";

/** A solution, by the index k of its d_k. */
export interface Ranked {
  readonly k: number;
  /** How many solutions are more recessive. If none is, it is unique. */
  readonly below: number;
}

export interface Levinson {
  readonly setting: Setting;
  readonly transformed: Transformed;
  readonly rates: Rates;
  /** The most recessive first. */
  readonly ranking: readonly Ranked[];
  /** For each solution in that order, a bound on the largest entry of η_k over [X, ∞). */
  eta(start: Start): Ball[];
}

export function* levinson(setting: Setting, transformed: Transformed): Work<Levinson> {
  const { reduction, coefficients } = setting;
  const n = reduction.leading.length;
  const threshold = reduction.gamma.add(1);
  const excess = transformed.errorOrder.sub(threshold);
  if (excess.lte(0)) {
    throw new UnprovenError(
      "not-integrable",
      `ρE_M is not integrable: E_M has order ${transformed.errorOrder.toFraction()}, and Levinson's theorem needs more than ` +
        `1 + γ = ${threshold.toFraction()}; ask for an order above that`,
    );
  }
  const rates = new Rates(setting, transformed);
  const pairs: { j: number; k: number; trend: Trend }[] = [];
  for (let j = 0; j < n; j++) {
    for (let k = j + 1; k < n; k++)
      pairs.push({ j, k, trend: yield* trendOf(setting, rates.terms(rates.difference(j, k))) });
  }
  const below = (l: number) =>
    pairs.filter(({ j, k, trend }) => (j === l && trend.sign > 0) || (k === l && trend.sign < 0)).length;
  const ranking = vector(n, (k) => ({ k, below: below(k) })).sort((a, b) => a.below - b.below);
  const scale = times(
    coefficients.sup([[coefficients.lift(reduction.phi)]], "entry", 1.2),
    fromFraction(excess.inverse(), LOW),
  );

  function eta(start: Start): Ball[] {
    const epsilon = times(scale, transformed.error(start), start.power(threshold.neg()));
    if (epsilon.isZero()) return ranking.map(() => Ball.ZERO);
    const setbacks = pairs.map(({ trend }) => trend.setback(start));
    return ranking.map(({ k: l }) => {
      const logKappa = greatest([Ball.ZERO, ...setbacks.filter((_, at) => pairs[at].j === l || pairs[at].k === l)]);
      if (!logKappa.isCertainlyBelow(Ball.from(1n, 30)))
        throw new TooNearError("the constant κ of the dichotomy is too large there");
      const contraction = times(exp(logKappa, LOW), epsilon);
      return times(
        contraction,
        geometric(contraction, "Levinson's theorem needs κε < 1, where ε is the integral of |ρ| ‖E_M‖"),
      ).upper();
    });
  }
  return { setting, transformed, rates, ranking, eta };
}
