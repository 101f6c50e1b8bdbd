/**
 * A problem at one end, brought to a form that the later work takes: the paper's, or else a basis of formal solutions.
 * A result that holds symbols can only be made here, and leaves with all that was assumed for it.
 */

import type { Algebra, Assumption } from "../algebra/algebra.js";
import type { NamedRoot } from "../algebra/monomial.js";
import { OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import * as X from "../expression/tree.js";
import { FormalBasis } from "../formal/basis.js";
import { type SingularPoints, singularPoints } from "../formal/singular-points.js";
import type { Symbols } from "../hypotheses/judge.js";
import { bind } from "../reduction/bind.js";
import { type Chart, chartAt, inTermsOf, isWall, wallChart } from "../reduction/chart.js";
import { describeReduction, describeScale, type ReducedForm, reducedFormIn } from "../reduction/describe.js";
import { type End, endText } from "../reduction/end.js";
import { type Reduction, reduceWith } from "../reduction/reduce.js";
import { isRefusal, type Work } from "../task.js";
import { freeParameters, type Problem } from "../text/problem.js";

export type Analysis = { readonly chart: Chart; readonly algebra: Algebra } & (
  | { readonly reduction: Reduction; readonly basis?: undefined }
  | { readonly reduction?: undefined; readonly basis: FormalBasis }
);

/** What the work needs: the paper's form, or any form, or any that has exact formulas. */
export type Needs = "paper" | "any" | "exact";

function* analyseIn(chart: Chart, symbols: Symbols, needs: Needs): Work<Analysis> {
  let analysis: Analysis | undefined;
  let refusal: unknown;
  try {
    const reduction = reduceWith(chart.problem, symbols);
    if (reduction.roots || reduction.wave || needs !== "exact")
      analysis = { chart, algebra: reduction.algebra, reduction };
  } catch (error) {
    const isShape = error instanceof OutsideMethodError && ["regular-singular", "repeated-roots"].includes(error.code);
    if (!isShape || needs === "paper") throw error;
    refusal = error;
  }
  if (!analysis) {
    const { expander, A } = bind(chart.problem, symbols);
    if (A.flat().some((entry) => expander.leading(entry).periodic)) throw withPeriodicFactors(refusal);
    analysis = { chart, algebra: expander.algebra, basis: yield* FormalBasis.at(chart, expander) };
  }
  if (isWall(chart)) {
    const { expander } = analysis.reduction ?? analysis.basis;
    analysis.algebra.hypotheses.require(expander.value(X.product([X.number(chart.end.side), chart.scale])), "off-cut");
  }
  return analysis;
}

const withPeriodicFactors = (refusal: unknown) =>
  refusal instanceof OutsideMethodError
    ? new OutsideMethodError(refusal.code, `with periodic factors, ${refusal.message}`)
    : refusal;

/** The same refusal, with the change of variable that its words are in. */
function inWordsOf({ given, end, problem }: Chart, error: unknown): unknown {
  if (problem === given || !(error instanceof OutsideMethodError) || error.code === "singularity") return error;
  const t = printExpression(end.point ? X.power(end.local, X.MINUS_ONE) : end.local);
  return new OutsideMethodError(
    error.code,
    `as ${endText(end, given.variable)}, in terms of ${problem.variable} = ${t}: ${error.message}`,
  );
}

function* analyseWith(problem: Problem, end: End, symbols: Symbols, needs: Needs): Work<Analysis> {
  let chart = chartAt(problem, end);
  try {
    try {
      return yield* analyseIn(chart, symbols, needs);
    } catch (error) {
      const wall =
        error instanceof OutsideMethodError && error.code === "growing-exponential" && wallChart(problem, end);
      if (!wall) throw error;
      chart = wall;
      return yield* analyseIn(chart, symbols, needs);
    }
  } catch (error) {
    throw inWordsOf(chart, error);
  }
}

/** For numbers. Every hypothesis of the work that is done with it is proven, so each parameter needs a value. */
export const analyse = (problem: Problem, end: End, needs: Needs): Work<Analysis> =>
  analyseWith(problem, end, "proven", needs);

/** The same in the variable exp(cx), if the coefficients are functions of that, whether they grow or not. */
export function* analyseAsWall(problem: Problem, end: End): Work<Analysis | undefined> {
  try {
    const wall = wallChart(problem, end);
    return wall && (yield* analyseIn(wall, "proven", "any"));
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** What a result that holds symbols rests on. All its other hypotheses are proven. */
export interface Assumed {
  /** What the formulas assume of parameters and generic functions. */
  readonly assumptions: readonly Assumption[];
  /** The parameters without a value. The formulas assume that they are real. */
  readonly real?: readonly string[];
}

export const assumptionsOf = ({ chart, algebra }: Analysis): Assumption[] =>
  algebra.hypotheses.assumptions.map(({ expression, is }) => ({ expression: inTermsOf(chart, expression, "x"), is }));

/** For formulas. It is the only way to an analysis with symbols, and adds to the result all that the work assumed. */
export function* withAssumptions<T extends object>(
  problem: Problem,
  end: End,
  needs: Needs,
  work: (analysis: Analysis) => Work<T>,
): Work<T & Assumed> {
  const analysis = yield* analyseWith(problem, end, "assumed", needs);
  const result = yield* work(analysis);
  return { ...result, assumptions: assumptionsOf(analysis), real: freeParameters(problem) };
}

export function paperForm({ reduction }: Analysis): Reduction {
  if (!reduction) throw new Error("the paper's form was not asked for");
  return reduction;
}

/** The roots with no formula that the work has given names to. */
export const namedRootsOf = ({ algebra }: Analysis): NamedRoot[] =>
  algebra.atoms.flatMap((atom) => (atom.kind === "root" ? [atom.description] : []));

/** What a result says of its end. */
export interface AtEnd {
  /** The end, and the variable u that the formulas are in. */
  readonly end: End;
  /** Whether the paper's transformations were used, or Frobenius' series under each exponential part. */
  readonly method: "diagonalisation" | "frobenius";
  /** How the problem was brought to the form Z′ = ρ (D + R) Z, as far as it has that form. */
  readonly reduction: ReducedForm;
  /** Where no solution has an exponential part: the problem's singular points, in case another end was meant. */
  readonly singularPoints?: SingularPoints;
}

export function describeEnd({ chart, reduction, basis }: Analysis): AtEnd {
  const { end } = chart;
  if (reduction)
    return { end, method: "diagonalisation", reduction: reducedFormIn(chart, describeReduction(reduction)) };
  const described = {
    end,
    method: "frobenius",
    reduction: reducedFormIn(chart, describeScale(chart.problem, basis.expander)),
  } as const;
  return basis.members.some(({ rate }) => rate.length)
    ? described
    : { ...described, singularPoints: singularPoints(chart.given) };
}
