/** The reduction to (1.1), as expressions that a reader can follow. */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import { cancel } from "../algebra/division.js";
import type { Exact } from "../algebra/monomial.js";
import { toExpression } from "../algebra/to-expression.js";
import { type Matrix, mapMatrix } from "../arithmetic/matrix.js";
import type { Term } from "../asymptotic/remainder.js";
import type { Expression } from "../expression/tree.js";
import { type Reduction, termsExpression } from "./reduce.js";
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
 * If `removed` is present, this describes u in y = exp(∫ `removed`) u.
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
  /** Absent where the eigenvalues of `leading` have no cheap exact form. */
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

export const powerTerms = (algebra: Algebra, terms: readonly Term[]): PowerTerm[] =>
  terms.map(({ order, coefficient }) => ({ power: order.neg(), coefficient: tidyExpression(algebra, coefficient) }));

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
