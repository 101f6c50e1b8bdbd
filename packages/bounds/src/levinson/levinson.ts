/** Levinson's theorem with constants: W_k = (e_k + η_k) exp(∫Λ_k), with η_k bounded on [X, ∞). docs/proofs.md has the proof. */
import { UnprovenError } from "@asy/transform";
import { remembered } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction, greatest, LOW, times } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { geometric, type Start, TooNearError } from "../bound/remainders.js";
import type { Transformed } from "../bound/transformed.js";
import type { Setting } from "../coefficients/setting.js";
import { type Height, heightsOf } from "./heights.js";
import { pairTrends, type Ranked, rankingOf } from "./ranking.js";
import { Rates } from "./rates.js";
import { type Trend, trendOf } from "./trend.js";

/** The error term falls too slowly for the theorem. A higher order cures that. */
export class LowOrderError extends UnprovenError {
  constructor(reason: string) {
    super("not-integrable", reason);
  }
}

export interface Levinson {
  readonly setting: Setting;
  readonly transformed: Transformed;
  readonly rates: Rates;
  readonly heights: readonly Height[];
  /** The most recessive first. */
  readonly ranking: readonly Ranked[];
  /** For each solution in that order, a bound on the largest entry of η_k over [X, ∞). */
  eta(start: Start): Ball[];
}

/** The shares of the error term's rate of decay that are tried as the power by which a smaller solution is outweighed. */
const SHARES = ["1/2", "7/8", "63/64"];

/** The kernel exp(∫_t^x (Λ_j − Λ_k)) is at most κ (t/x)^g, with log κ from `trend`. That power makes ε larger by `weight`. */
interface Kernel {
  readonly trend: Trend;
  readonly weight: Ball;
}

/** For a j that is smaller than k by a power, and is integrated from infinity all the same. */
function* weightedKernel(setting: Setting, rates: Rates, j: number, k: number, excess: Fraction): Work<Kernel> {
  for (const share of SHARES) {
    const g = excess.mul(share);
    const trend = yield* trendOf(setting, rates.terms({ ...rates.difference(j, k), reciprocal: g }));
    if (trend.sign > 0) return { trend, weight: fromFraction(excess.div(excess.sub(g)), LOW) };
  }
  throw new LowOrderError(
    "the error term falls too slowly to tell apart two solutions that differ by a power of x; ask for a higher order",
  );
}

export function* levinson(setting: Setting, transformed: Transformed): Work<Levinson> {
  const { reduction, coefficients } = setting;
  const threshold = reduction.gamma.add(1);
  const excess = transformed.errorOrder.sub(threshold);
  if (excess.lte(0)) {
    throw new LowOrderError(
      `ρE_M is not integrable: E_M has order ${transformed.errorOrder.toFraction()}, and Levinson's theorem needs more than ` +
        `1 + γ = ${threshold.toFraction()}; ask for an order above that`,
    );
  }
  const rates = new Rates(setting, transformed);
  const trends = yield* pairTrends(setting, rates);
  const heights = yield* heightsOf(setting);
  const ranking = yield* rankingOf(setting, rates, trends, heights);
  const kernels: Kernel[][] = ranking.map(() => []);
  for (const [place, { k, hidden }] of ranking.entries()) {
    for (const [other, { k: j }] of ranking.entries()) {
      if (j === k) continue;
      const isPlain = other < hidden || trends(j, k).sign >= 0;
      kernels[place].push(
        isPlain ? { trend: trends(j, k), weight: Ball.ONE } : yield* weightedKernel(setting, rates, j, k, excess),
      );
    }
  }
  const scale = times(
    coefficients.sup([[coefficients.lift(reduction.phi)]], "entry", 1.2),
    fromFraction(excess.inverse(), LOW),
  );

  function eta(start: Start): Ball[] {
    const epsilon = times(scale, transformed.error(start), start.power(threshold.neg()));
    if (epsilon.isZero()) return ranking.map(() => Ball.ZERO);
    const setbacks = new Map<Trend["setback"], Ball>();
    return kernels.map((own) => {
      const logKappa = greatest([
        Ball.ZERO,
        ...own.map(({ trend: { setback } }) => remembered(setbacks, setback, () => setback(start))),
      ]);
      if (!logKappa.isCertainlyBelow(Ball.from(1n, 30)))
        throw new TooNearError("the constant κ of the dichotomy is too large there");
      const contraction = times(exp(logKappa, LOW), epsilon, greatest([Ball.ONE, ...own.map(({ weight }) => weight)]));
      return times(
        contraction,
        geometric(contraction, "Levinson's theorem needs κε < 1, where ε is the integral of |ρ| ‖E_M‖"),
      ).upper();
    });
  }
  return { setting, transformed, rates, heights, ranking, eta };
}
