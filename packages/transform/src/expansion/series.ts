/** The textbook form x^r exp(p(x)) (1 + a_1 x^(−s) + …) of the solutions, for problems without periodic factors. */
import { Fraction } from "fraction.js";
import { vector } from "../arithmetic/matrix.js";
import { scaleSeries } from "../asymptotic/series.js";
import { asData } from "../data.js";
import { InputError, OutsideMethodError } from "../errors.js";
import type { Expression } from "../expression/tree.js";
import { LIMITS, pastLimit } from "../limits.js";
import {
  describeReduction,
  type PowerTerm,
  powerTerms,
  type ReducedForm,
  tidyExpression,
} from "../reduction/describe.js";
import { type Assumed, type Reduction, withAssumptions } from "../reduction/reduce.js";
import { perform, type TaskOptions, type Work } from "../task.js";
import { type Problem, type ProblemOptions, type ProblemSource, readProblem, type Value } from "../text/problem.js";
import { readRational } from "../text/settings.js";
import { exactSolutions, type FormalSolution, integrate } from "./formal.js";

/** Options of `series`. */
export interface SeriesOptions extends ProblemOptions, TaskOptions {
  /** The bracket goes down to x^−through. */
  readonly through: Value;
}

/** x^power · exp(Σ exponent) · Σ terms. */
export interface SeriesSolution {
  /** The r of x^r. */
  readonly power: Expression;
  /** The terms of p(x), the highest first. */
  readonly exponent: readonly PowerTerm[];
  /** The bracket, which starts with 1. For a system it is that of the first component that leads. */
  readonly terms: readonly PowerTerm[];
  /** For a system, the bracket of every component. */
  readonly components: readonly (readonly PowerTerm[])[] | undefined;
}

/** The formal solutions of a problem. They are asymptotic to true ones, and come with no bound. */
export interface SeriesResult extends Assumed {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** How it was brought to the form Z′ = ρ (D + R) Z. */
  readonly reduction: ReducedForm;
  /** One for each d_k, in that order. */
  readonly solutions: readonly SeriesSolution[];
}

function textbookForm(
  reduction: Reduction,
  { pivot, rate, vector: column }: FormalSolution,
  through: Fraction,
): SeriesSolution {
  const { algebra, powers } = reduction;
  const { growing, logarithm } = integrate(algebra, rate);
  const bracket = (j: number) => {
    const { terms } = scaleSeries(algebra, { terms: column[j] }, algebra.ring.one, powers[pivot].sub(powers[j]));
    return powerTerms(
      algebra,
      terms.filter((term) => term.order.lte(through)),
    );
  };
  return {
    power: tidyExpression(algebra, algebra.add(logarithm, algebra.rational(powers[pivot]))),
    exponent: powerTerms(algebra, growing),
    terms: bracket(pivot),
    components: reduction.problem.form.kind === "equation" ? undefined : vector(powers.length, bracket),
  };
}

/** By how many powers of x one component of a system can exceed another. */
function spread({ problem, powers }: Reduction): Fraction {
  const sorted = powers.toSorted((a, b) => a.compare(b));
  return problem.form.kind === "equation" ? new Fraction(0) : sorted[sorted.length - 1].sub(sorted[0]);
}

function* seriesOf(reduction: Reduction, through: Fraction): Work<Omit<SeriesResult, keyof Assumed>> {
  if (reduction.wave) {
    throw new OutsideMethodError(
      "periodic",
      "with periodic factors there is no series in powers alone; expand gives the exact expansion, and solve the values",
    );
  }
  const formal = yield* exactSolutions(reduction, through.add(spread(reduction)));
  const solutions = formal.map((solution) => textbookForm(reduction, solution, through));
  return { problem: reduction.problem, reduction: describeReduction(reduction), solutions };
}

function* summing(source: ProblemSource, options: SeriesOptions): Work<SeriesResult> {
  const through = readRational(options.through, "through");
  if (through.lt(0)) throw new InputError("option", "through must be 0 or more");
  if (through.gt(LIMITS.order)) throw pastLimit("the order", LIMITS.order);
  return yield* withAssumptions(readProblem(source, options), (reduction) => seriesOf(reduction, through));
}

/** The asymptotic series of each solution, with exact coefficients. Parameters without a value stay symbolic. */
export async function series(source: ProblemSource, options: SeriesOptions): Promise<SeriesResult> {
  return asData(await perform(summing(source, options), options));
}
