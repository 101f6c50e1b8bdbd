/** The reduction to (1.1), as expressions that a reader can follow. */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import { cancel } from "../algebra/division.js";
import type { Exact } from "../algebra/monomial.js";
import { toExpression } from "../algebra/to-expression.js";
import { type Matrix, mapMatrix } from "../arithmetic/matrix.js";
import type { Expander } from "../asymptotic/expander.js";
import { timesEach } from "../expression/cleared.js";
import { type Expression, negate, number, power, symbol } from "../expression/tree.js";
import type { Problem } from "../text/problem.js";
import { bindForm, systemMatrix } from "./bind.js";
import { type Chart, inTermsOf } from "./chart.js";
import { type Reduction, termsExpression } from "./reduce.js";
import { residueOf, scaleOfSystem } from "./scaling.js";
import { exactSystem } from "./system.js";

/** coefficient · x^power. */
export interface PowerTerm<T = Expression> {
  /** The exponent of the variable. */
  readonly power: Fraction;
  /** What that power is multiplied by. */
  readonly coefficient: T;
}

/**
 * How a problem became Z′ = ρ (D + R) Z. Its unknowns, (y, y′, …) for an equation, are dg(`scales`) Ω Z.
 * If `removed` is present, this describes v in y = exp(∫ `removed`) v. At another end than +∞ all this is in the end's own
 * variable u, and the derivatives of y are taken in u, or at a finite point in 1/u.
 */
export interface ReducedForm {
  /** The h of y = exp(∫h) u, if a first derivative was removed. */
  readonly removed: Expression | undefined;
  /** ρ. */
  readonly rho: Expression;
  /** What each component is divided by. */
  readonly scales: readonly Expression[];
  /** The limit of the rescaled system's matrix over ρ. It is Ω D Ω⁻¹. */
  readonly leading: Matrix<Expression>;
  /** Absent where the eigenvalues of `leading` are repeated, or have no cheap exact form, or where ρ is 1/x. */
  readonly diagonal:
    | {
        readonly D: readonly Expression[];
        readonly omega: Matrix<Expression>;
        /** The first terms of R. */
        readonly R: readonly PowerTerm<Matrix<Expression>>[];
        /** R has further terms, which are O(x^−restOrder). */
        readonly restOrder: Fraction | undefined;
      }
    | undefined;
}

export const tidyExpression = (algebra: Algebra, a: Exact): Expression => toExpression(algebra, cancel(algebra, a));

/** `order` says how much of R to show. */
export function describeReduction(reduction: Reduction, order = reduction.gamma.add(new Fraction(3, 2))): ReducedForm {
  const { algebra } = reduction;
  const show = (a: Exact) => tidyExpression(algebra, a);
  const monomial = (coefficient: Exact, power: Fraction) =>
    termsExpression(algebra, [{ order: power.neg(), coefficient }]);
  let diagonal: ReducedForm["diagonal"];
  if (reduction.roots) {
    const { basis, system, rest } = exactSystem(reduction, order);
    diagonal = {
      D: basis.roots.map(show),
      omega: mapMatrix(basis.vectors, show),
      R: system.terms.map((term) => ({ power: term.order.neg(), coefficient: mapMatrix(term.coefficient, show) })),
      restOrder: rest.restOrder,
    };
  }
  return {
    removed: reduction.h.length ? termsExpression(algebra, reduction.h) : undefined,
    rho: monomial(reduction.phi, reduction.gamma),
    scales: reduction.factors.map((factor, j) => monomial(factor, reduction.powers[j])),
    leading: mapMatrix(reduction.leading, show),
    diagonal,
  };
}

/** The part of that form which every problem has. */
export function describeScale(problem: Problem, expander: Expander): ReducedForm {
  const { algebra } = expander;
  const { gamma, powers, top } = scaleOfSystem(
    expander,
    systemMatrix(bindForm(problem)),
    problem.form.kind === "equation",
  );
  const monomial = (exponent: Fraction) => power(symbol(problem.variable), number(exponent));
  const leading = mapMatrix(gamma.equals(-1) ? residueOf(algebra, top, powers) : top, (a) =>
    tidyExpression(algebra, a),
  );
  return { removed: undefined, rho: monomial(gamma), scales: powers.map(monomial), leading, diagonal: undefined };
}

/** A term in the chart's variable as one in the end's own. */
export const termIn = (
  chart: Chart,
  { power, coefficient }: PowerTerm<Matrix<Expression>>,
): PowerTerm<Matrix<Expression>> => ({
  power: chart.end.point ? power.neg() : power,
  coefficient:
    chart.problem.variable === chart.end.variable
      ? coefficient
      : mapMatrix(coefficient, (e) => inTermsOf(chart, e, "u")),
});

/** A description in the chart's variable as one in the end's own. */
export function reducedFormIn(chart: Chart, form: ReducedForm): ReducedForm {
  if (!chart.end.point) return form;
  const inU = (e: Expression) => inTermsOf(chart, e, "u");
  const t = symbol(chart.problem.variable);
  // dt/du = −t².
  const rate = (e: Expression) => inU(timesEach(e, negate(power(t, number(2)))));
  const { removed, rho, scales, leading, diagonal } = form;
  return {
    removed: removed && rate(removed),
    rho: rate(rho),
    scales: scales.map(inU),
    leading,
    diagonal: diagonal && { ...diagonal, R: diagonal.R.map((term) => termIn(chart, term)) },
  };
}
