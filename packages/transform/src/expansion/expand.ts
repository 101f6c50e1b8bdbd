/** Algorithm 4.2 as a library function. */
import type { Fraction } from "fraction.js";
import type { Exact } from "../algebra/monomial.js";
import { toExpression } from "../algebra/to-expression.js";
import { type Matrix, mapMatrix } from "../arithmetic/matrix.js";
import type { Term } from "../asymptotic/remainder.js";
import { asData } from "../data.js";
import type { Expression } from "../expression/tree.js";
import { type Scheme, scheme } from "../recurrences/stages.js";
import { describeReduction, type ReducedForm, reducedFormIn, termIn, tidyExpression } from "../reduction/describe.js";
import { type End, type EndOptions, readEnd } from "../reduction/end.js";
import { type Perturbation, sigmaOf } from "../reduction/perturbation.js";
import { exactSystem, type System, shiftsOf } from "../reduction/system.js";
import { perform, type TaskOptions, type Work } from "../task.js";
import { freeParameters, type Problem, type ProblemOptions, type ProblemSource, type Value } from "../text/problem.js";
import { readProblem } from "../text/read.js";
import { readOrder } from "../text/settings.js";
import { type Analysis, type Assumed, paperForm, withAssumptions } from "./analysis.js";
import { diagonalise } from "./diagonalise.js";
import { withSymmetry } from "./symmetry.js";

/** Options of `expand`. */
export interface ExpandOptions extends ProblemOptions, EndOptions, TaskOptions {
  /** K: the error term is O(x^−K). */
  readonly order: Value;
}

/** One transformation Z_m = (I + P_m) Z_(m+1). Each matrix is to be multiplied by u^power. */
export interface ExpansionStep {
  /** The number of the step, from 1. */
  readonly m: number;
  /** −σ_m, or σ_m at a finite point. */
  readonly power: Fraction;
  /** The dominant term of R_m, with its diagonal. */
  readonly S: Matrix<Expression>;
  /** The solution of P D − D P = S − dg S. */
  readonly P: Matrix<Expression>;
}

/** Z = (I + P_0) Z_M, where I + P_0 is the product of the I + P_m from left to right, and Z_M′ = ρ (D_M + E_M) Z_M. */
export interface Expansion extends Assumed {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** The end, and the variable u that the formulas are in. */
  readonly end: End;
  /** How it was brought to the form Z′ = ρ (D + R) Z. */
  readonly reduction: ReducedForm;
  /** The members of σ below K. */
  readonly sigma: readonly Fraction[];
  /** The steps whose S_m is not zero. D_M is D plus the diagonals of their S_m. */
  readonly steps: readonly ExpansionStep[];
  /** E_M is O(u^−errorOrder), or O(u^errorOrder) at a finite point. */
  readonly errorOrder: Fraction;
}

/** Algorithm 4.1 for the orders of a system, whose terms reach up to `carry`. */
export function schemeFor<T>(system: System<T>, { restOrder }: Perturbation, order: Fraction, carry = order): Scheme {
  return scheme({
    theta: system.terms.map((term) => term.order),
    shifts: shiftsOf(system),
    order,
    carry,
    rest: restOrder,
  });
}

/** The expansion, and its P_m in the exact ring. */
export function* expandReduced(
  analysis: Analysis,
  order: Fraction,
): Work<{ expansion: Omit<Expansion, keyof Assumed>; factors: Term<Matrix<Exact>>[] }> {
  const { algebra, chart } = analysis;
  const [problem, reduction] = [chart.given, paperForm(analysis)];
  sigmaOf(reduction, order);
  const { basis, system, rest } = exactSystem(reduction, order);
  const plan = schemeFor(system, rest, order);
  // Trial division pays for itself only on the denominators that parameters bring.
  const express = freeParameters(problem).length ? tidyExpression : toExpression;
  const show = (a: Matrix<Exact>) => mapMatrix(a, (entry) => express(algebra, entry));
  const steps: ExpansionStep[] = [];
  const factors: Term<Matrix<Exact>>[] = [];
  for (const next of diagonalise(withSymmetry(algebra, system, basis.roots), plan)) {
    if ("fraction" in next) {
      yield next;
      continue;
    }
    const { stage, value } = next;
    if (!stage.transformation) continue;
    const { S, P } = stage.transformation;
    if (
      value(S)
        .flat()
        .every((entry) => entry.size === 0)
    )
      continue;
    const [dominant, factor] = [S, P].map((name) =>
      termIn(chart, { power: S.order.neg(), coefficient: show(value(name)) }),
    );
    steps.push({ m: stage.m, power: dominant.power, S: dominant.coefficient, P: factor.coefficient });
    factors.push({ order: S.order, coefficient: value(P) });
  }
  const form = reducedFormIn(chart, describeReduction(reduction, order));
  const expansion = {
    problem,
    end: chart.end,
    reduction: form,
    sigma: plan.sigma,
    steps,
    errorOrder: plan.errorOrder,
  };
  return { expansion, factors };
}

function* expanding(source: ProblemSource, options: ExpandOptions): Work<Expansion> {
  const order = readOrder(options.order);
  const problem = readProblem(source, options);
  return yield* withAssumptions(problem, readEnd(problem, options.near), "paper", function* (analysis) {
    return (yield* expandReduced(analysis, order)).expansion;
  });
}

/** Algorithm 4.2: every S_m and P_m below order K, exactly. Parameters without a value stay symbolic. */
export async function expand(source: ProblemSource, options: ExpandOptions): Promise<Expansion> {
  return asData(await perform(expanding(source, options), options));
}
