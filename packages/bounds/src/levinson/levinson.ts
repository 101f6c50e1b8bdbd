/** Levinson's theorem with constants, on a ray: W_k = (e_k + η_k) exp(∫Λ_k), with η_k bounded from X on. docs/proofs/ends.md has the proof. */
import { AsyError, UnprovenError } from "@asy/transform";
import { mul, remembered, vector } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction, greatest, LOW, times } from "@asy/transform/engine/ball";
import { immediately, isRefusal, type Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { ON_AXIS, rotation } from "../ball/ray.js";
import { geometric, startAt, TooNearError } from "../bound/remainders.js";
import type { NormalForm, RateTerm } from "./normal-form.js";
import { type Trend, trendOf } from "./trend.js";

/** The error term falls too slowly for the theorem. A higher order cures that. */
export class LowOrderError extends UnprovenError {
  constructor(reason: string) {
    super("not-integrable", reason);
  }
}

/** For j ≠ k, the trend of Re(Λ_j − Λ_k) along the ray. */
export type Trends = (j: number, k: number) => Trend;

/** Whether the two differ by more than any power. */
export const isExponential = ({ order }: Trend): boolean => order?.lt(1) ?? false;

/** A solution, by the index k of its Λ_k. */
export interface Ranked {
  readonly k: number;
  /** How many solutions are smaller. If none is, it is unique. */
  readonly below: number;
  /** So many of the first solutions in the ranking are integrated from X, and may be part of it. */
  readonly hidden: number;
}

export interface Levinson<Form extends NormalForm = NormalForm> {
  readonly form: Form;
  /** That of the ray, in units of π. */
  readonly angle: Fraction;
  readonly trends: Trends;
  /** The smallest first. */
  readonly ranking: readonly Ranked[];
  /** Whether only exponentially smaller solutions are hidden. */
  readonly separatesPowers: boolean;
  /** With `mayDoubt`: the solutions of the pairs whose dichotomy is not proven, and why. Nothing is known of those, and `eta` throws. */
  readonly doubt?: { readonly members: ReadonlySet<number>; readonly error: AsyError } | undefined;
  /** For each solution in that order, a bound on the largest entry of η_k from X on. */
  eta(X: Ball): Ball[];
}

export interface LevinsonOptions {
  readonly angle?: Fraction;
  /** Whether a solution that is smaller by a power only is to be kept out of the larger one. */
  readonly separatesPowers: boolean;
  /** Whether to go on past a pair whose dichotomy cannot be proven. The theorem still gives the form of each solution that is in no such pair. */
  readonly mayDoubt?: boolean;
  /** For each solution, how many are smaller. The default goes by the Λ_k alone. */
  counts?(trends: Trends): Work<number[]>;
}

/** On the ray, c t^(−order) dt is c exp(iφ (1 − order)) |t|^(−order) d|t|. */
function ratesOnRay(form: NormalForm, angle: Fraction): NormalForm["rates"] {
  const { ring, fromBall } = form.coefficients;
  const turned = (term: RateTerm): RateTerm => ({
    order: term.order,
    coefficient: mul(ring, term.coefficient, fromBall(rotation(angle.mul(term.order.neg().add(1)), 2 * LOW))),
    exact: () => immediately(undefined),
  });
  return (...which) =>
    form.rates(...which).map((term) => (angle.n === 0n || term.order.equals(1) ? term : turned(term)));
}

export const isUndecided = (error: unknown): error is AsyError =>
  error instanceof AsyError && error.code === "dichotomy";

function* pairTrends(
  form: NormalForm,
  rates: NormalForm["rates"],
  mayDoubt = false,
): Work<Pick<Levinson, "trends" | "doubt">> {
  let doubt: Levinson["doubt"];
  const trends: Trend[][] = vector(form.size, () => []);
  for (let j = 0; j < form.size; j++) {
    for (let k = j + 1; k < form.size; k++) {
      let trend: Trend;
      try {
        trend = yield* trendOf(form, rates(j, k));
      } catch (error) {
        if (!mayDoubt || !isUndecided(error)) throw error;
        doubt = { members: new Set([...(doubt?.members ?? []), j, k]), error };
        trend = { sign: 0, order: undefined, setback: () => Ball.ZERO };
      }
      trends[j][k] = trend;
      trends[k][j] = { ...trend, sign: trend.sign === 0 ? 0 : trend.sign > 0 ? -1 : 1 };
    }
  }
  return { trends: (j, k) => trends[j][k], doubt };
}

/** The shares of δ that are tried as the power g by which a smaller solution is outweighed. */
const SHARES = ["1/2", "7/8", "63/64"];

/** The kernel exp(∫_t^x (Λ_j − Λ_k)) is at most κ (t/x)^g, with log κ from `trend`. That power makes ε larger by `weight`. */
interface Kernel {
  readonly trend: Trend;
  readonly weight: Ball;
}

/** For a j that is smaller than k by a power, and is integrated from infinity all the same. */
function* weightedKernel(form: NormalForm, rates: (reciprocal: Fraction) => RateTerm[]): Work<Kernel> {
  const { excess } = form;
  for (const share of SHARES) {
    const g = excess.mul(share);
    try {
      const trend = yield* trendOf(form, rates(g));
      if (trend.sign > 0) return { trend, weight: fromFraction(excess.div(excess.sub(g)), LOW) };
    } catch (error) {
      // This g may be just the gap.
      if (!isRefusal(error)) throw error;
    }
  }
  throw new LowOrderError(
    "the error term falls too slowly to tell apart two solutions that differ by a power; ask for a higher order",
  );
}

/** Past e^(2^30), κ is of no use, and its exponential is costly. */
const LARGEST_LOG_KAPPA = Ball.from(1n, 30);

export function* levinson<Form extends NormalForm>(form: Form, options: LevinsonOptions): Work<Levinson<Form>> {
  const { angle = ON_AXIS, separatesPowers } = options;
  const rates = ratesOnRay(form, angle);
  const { trends, doubt } = yield* pairTrends(form, rates, options.mayDoubt);
  const all = vector(form.size, (k) => k);
  const counts = options.counts
    ? yield* options.counts(trends)
    : all.map((k) => all.filter((j) => j !== k && trends(j, k).sign < 0).length);
  const sequence = all.toSorted((j, k) => counts[j] - counts[k]);
  const mayHide = (j: number, k: number) =>
    counts[j] < counts[k] && trends(j, k).sign < 0 && (!separatesPowers || isExponential(trends(j, k)));
  const ranking = sequence.map((k) => ({ k, below: counts[k], hidden: sequence.findIndex((j) => !mayHide(j, k)) }));

  const kernels: Kernel[][] = ranking.map(() => []);
  for (const [place, { k, hidden }] of ranking.entries()) {
    for (const [other, j] of sequence.entries()) {
      if (j === k) continue;
      const isPlain = other < hidden || trends(j, k).sign >= 0;
      kernels[place].push(
        isPlain ? { trend: trends(j, k), weight: Ball.ONE } : yield* weightedKernel(form, (g) => rates(j, k, g)),
      );
    }
  }

  function eta(X: Ball): Ball[] {
    if (doubt) throw doubt.error;
    const start = startAt(X, angle);
    const epsilon = form.epsilon(start);
    if (epsilon.isZero()) return ranking.map(() => Ball.ZERO);
    const setbacks = new Map<Trend["setback"], Ball>();
    return kernels.map((own) => {
      const logKappa = greatest([
        Ball.ZERO,
        ...own.map(({ trend: { setback } }) => remembered(setbacks, setback, () => setback(start))),
      ]);
      if (!logKappa.isCertainlyBelow(LARGEST_LOG_KAPPA))
        throw new TooNearError("the constant κ of the dichotomy is too large there");
      const weight = greatest([Ball.ONE, ...own.map((kernel) => kernel.weight)]);
      const contraction = times(exp(logKappa, LOW), epsilon, weight);
      return times(
        contraction,
        geometric(contraction, "Levinson's theorem needs κε < 1, where ε is the integral of |ρ| ‖E_M‖"),
      ).upper();
    });
  }
  return { form, angle, trends, ranking, separatesPowers, doubt, eta };
}
