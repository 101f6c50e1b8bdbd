/** The textbook form u^r exp(p(u)) (1 + …) of the solutions at any end, for problems without periodic factors. */

import { Fraction } from "fraction.js";
import type { Exact, NamedRoot } from "../algebra/monomial.js";
import { vector } from "../arithmetic/matrix.js";
import { justAbove } from "../arithmetic/orders.js";
import { lowered } from "../arithmetic/truncated.js";
import { leastOrder, type Term } from "../asymptotic/remainder.js";
import { asData } from "../data.js";
import { InputError, OutsideMethodError } from "../errors.js";
import type { Expression } from "../expression/tree.js";
import type { FormalBasis } from "../formal/basis.js";
import { factorial, type LogSeries } from "../formal/frobenius.js";
import { type Behaviour, behaviourOfSize, exponentTerms, type Size, smallerCounts } from "../formal/size.js";
import { LIMITS, pastLimit } from "../limits.js";
import { isWall } from "../reduction/chart.js";
import { type PowerTerm, tidyExpression } from "../reduction/describe.js";
import { type End, type EndOptions, readEnd } from "../reduction/end.js";
import type { Reduction } from "../reduction/reduce.js";
import { exactField } from "../reduction/system.js";
import { perform, type TaskOptions, type Work } from "../task.js";
import type { Problem, ProblemOptions, ProblemSource, Value } from "../text/problem.js";
import { readProblem } from "../text/read.js";
import { readRational } from "../text/settings.js";
import { type Analysis, type Assumed, type AtEnd, describeEnd, namedRootsOf, withAssumptions } from "./analysis.js";
import { exactSolutions, integrate } from "./formal.js";
import { byRecurrence } from "./recurrent.js";

/** Options of `series`. */
export interface SeriesOptions extends ProblemOptions, EndOptions, TaskOptions {
  /** The bracket keeps the terms within a factor u^±through of its first. */
  readonly through: Value;
}

/** coefficient · u^power · log(u)^log. */
export interface LogTerm extends PowerTerm {
  /** Absent if it is 0. */
  readonly log?: number;
}

/** u^power · exp(Σ exponent) · Σ terms, in the end's own variable u. */
export interface SeriesSolution {
  /** The r of u^r. */
  readonly power: Expression;
  /** The terms of p(u), the largest first. */
  readonly exponent: readonly PowerTerm[];
  /** The bracket, which starts with 1 or a power of log u. For a system it is that of the first component that leads. */
  readonly terms: readonly LogTerm[];
  /** For a system, the bracket of every component. */
  readonly components: readonly (readonly LogTerm[])[] | undefined;
  /** Its place in the order of size, from 1 for the smallest, as `solve` numbers it. Absent if that depends on parameters. */
  readonly rank?: number;
  /** Whether it decays, grows or oscillates. */
  readonly behaviour: Behaviour;
}

/** The formal solutions of a problem. They are asymptotic to true ones, and come with no bound. */
export interface SeriesResult extends AtEnd, Assumed {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** At +∞ with distinct characteristic roots, one for each d_k in that order. Otherwise in the order of their ranks. */
  readonly solutions: readonly SeriesSolution[];
  /** The numbers in the formulas that are roots of polynomials, and have no formula themselves. */
  readonly roots: readonly NamedRoot[];
}

/** A solution in the chart's variable t: exp(Q) t^power times the components, in divided powers of the logarithm. */
interface Found {
  readonly rate: readonly Term[];
  readonly power: Exact;
  readonly pivot: number;
  readonly components: readonly LogSeries<Exact>[];
  readonly size: Size;
}

function* byDiagonalisation(reduction: Reduction, through: Fraction): Work<Found[]> {
  const { algebra, powers, problem } = reduction;
  if (reduction.wave) {
    throw new OutsideMethodError(
      "periodic",
      "with periodic factors there is no series in powers alone; expand gives the exact expansion, and solve the values",
    );
  }
  const shown = problem.form.kind === "equation" ? powers.slice(0, 1) : powers;
  // One component of a system can exceed another by so many powers.
  const spread = leastOrder(shown.map((power) => power.neg()))
    .add(leastOrder(shown))
    .neg();
  return (yield* exactSolutions(reduction, through.add(spread))).map(({ pivot, rate: terms, vector: column }) => {
    const { growing, logarithm } = integrate(algebra, terms);
    const components = shown.map((own, j) => [lowered({ terms: column[j] }, powers[pivot].sub(own))]);
    const rate = growing.map(({ order, coefficient }) => ({
      order,
      coefficient: algebra.scale(coefficient, order.neg()),
    }));
    const power = algebra.add(logarithm, algebra.rational(powers[pivot]));
    const leads = components.flatMap(([{ terms }]) => terms.slice(0, 1));
    const top = leastOrder(leads.map((term) => term.order));
    // With parameters, the largest component may be 0 after all, and then the size is not known.
    const isSure = leads.some(
      ({ order, coefficient }) => order.equals(top) && algebra.hypotheses.holds(coefficient, "nonzero"),
    );
    const size = { rate, log: 0, power: isSure ? algebra.sub(power, algebra.rational(top)) : undefined };
    return { rate, power, pivot, components, size };
  });
}

function* byFrobenius(basis: FormalBasis, through: Fraction): Work<Found[]> {
  const scales = vector(basis.isEquation ? 1 : basis.members.length, () => new Fraction(0));
  const found: Found[] = [];
  for (const member of basis.members) {
    const components = yield* basis.seriesOf(
      { field: exactField(basis.algebra), lift: (a) => a },
      member,
      justAbove(through),
      scales,
    );
    found.push({ ...member, components, size: member });
  }
  return found;
}

function textbookForm(
  { chart, algebra }: Analysis,
  { rate, power, pivot, components, size }: Found,
  through: Fraction,
): SeriesSolution {
  const inU = (order: Fraction) => (chart.end.point ? order : order.neg());
  const bracket = (parts: LogSeries<Exact>): LogTerm[] =>
    parts
      .flatMap(({ terms }, log) => terms.filter((term) => term.order.lte(through)).map((term) => ({ ...term, log })))
      .sort((a, b) => a.order.compare(b.order) || b.log - a.log)
      .map(({ order, coefficient, log }) => ({
        power: inU(order),
        coefficient: tidyExpression(
          algebra,
          log > 1 ? algebra.scale(coefficient, factorial(log).inverse()) : coefficient,
        ),
        ...(log ? { log } : {}),
      }));
  return {
    power: tidyExpression(algebra, chart.end.point ? algebra.neg(power) : power),
    exponent: exponentTerms(algebra, rate).map(({ order, coefficient }) => ({
      power: inU(order),
      coefficient: tidyExpression(algebra, coefficient),
    })),
    terms: bracket(components[pivot]),
    components: chart.given.form.kind === "equation" ? undefined : components.map(bracket),
    behaviour: behaviourOfSize(algebra, size, isWall(chart)),
  };
}

/** From this order on, a recurrence of fixed length is quicker than the paper's transformations. */
const LONG_SERIES = 40;

function* seriesOf(analysis: Analysis, through: Fraction): Work<Omit<SeriesResult, keyof Assumed>> {
  const { chart, algebra, reduction, basis } = analysis;
  const quick = through.gte(LONG_SERIES) ? yield* byRecurrence(analysis) : undefined;
  const found = yield* quick
    ? byFrobenius(quick, through)
    : reduction
      ? byDiagonalisation(reduction, through)
      : byFrobenius(basis, through);
  const described = describeEnd(analysis);
  const plain = found.map((solution) => textbookForm(analysis, solution, through));
  const counts = smallerCounts(
    algebra,
    found.map(({ size }) => size),
  );
  const sequence = counts && plain.map((_, k) => k).sort((j, k) => counts[j] - counts[k]);
  const ranked = sequence ? plain.map((solution, k) => ({ ...solution, rank: sequence.indexOf(k) + 1 })) : plain;
  const keepsOrder = !sequence || (reduction && chart.problem === chart.given);
  return {
    ...described,
    problem: chart.given,
    solutions: keepsOrder ? ranked : sequence.map((k) => ranked[k]),
    roots: namedRootsOf(analysis),
  };
}

export const seriesAt = (problem: Problem, end: End, through: Fraction): Work<SeriesResult> =>
  withAssumptions(problem, end, "exact", (analysis) => seriesOf(analysis, through));

function* summing(source: ProblemSource, options: SeriesOptions): Work<SeriesResult> {
  const through = readRational(options.through, "through");
  if (through.lt(0)) throw new InputError("option", "through must be 0 or more");
  if (through.gt(LIMITS.order)) throw pastLimit("the order", LIMITS.order);
  const problem = readProblem(source, options);
  return yield* seriesAt(problem, readEnd(problem, options.near), through);
}

/** The asymptotic series of each solution, with exact coefficients. Parameters without a value stay symbolic. */
export async function series(source: ProblemSource, options: SeriesOptions): Promise<SeriesResult> {
  return asData(await perform(summing(source, options), options));
}
