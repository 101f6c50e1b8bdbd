/** A problem at an end as q θY = N Y, and as one scalar operator in θ. Rational coefficients leave finite series. */

import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { characteristic, type Matrix, mapMatrix, matrix, matrixProduct, vector } from "../arithmetic/matrix.js";
import { mul, neg, pow } from "../arithmetic/ring.js";
import { constantSeries, lowered, seriesRing, type Truncated } from "../arithmetic/truncated.js";
import { clearedRows } from "../expression/cleared.js";
import type { Expression } from "../expression/tree.js";
import * as X from "../expression/tree.js";
import { bindForm, systemMatrix } from "../reduction/bind.js";
import { type Chart, inDerivativesOf, slopeOf } from "../reduction/chart.js";
import type { Operator } from "./newton.js";

/** For an equation, Y is (y, θy, θ²y, …). */
export interface ThetaSystem {
  readonly q: Expression;
  readonly N: Matrix<Expression>;
}

export function thetaSystem(chart: Chart): ThetaSystem {
  const form = bindForm(chart.given);
  const A = mapMatrix(systemMatrix(form), chart.localise);
  const n = A.length;
  const [{ denominator, numerators }] = clearedRows(
    [form.kind === "equation" ? A[n - 1] : A.flat()],
    chart.problem.variable,
  );
  if (form.kind !== "equation")
    return { q: denominator, N: matrix(n, (j, k) => X.product([numerators[j * n + k], slopeOf(chart, 1)])) };
  const b = inDerivativesOf(chart, [...numerators.map(X.negate), denominator], "theta");
  return { q: b[n], N: matrix(n, (j, k) => (j === n - 1 ? X.negate(b[k]) : k === j + 1 ? b[n] : X.ZERO)) };
}

/** An operator whose solutions y give those of the system. */
export interface ScalarForm {
  readonly operator: Operator;
  /** Y = matrix · (y, θy, …) / divisor. An equation needs none. */
  readonly recovery?: { readonly matrix: Matrix<Truncated<Exact>>; readonly divisor: Truncated<Exact> };
}

/** Rows c that may be cyclic. The first is so for a companion matrix, and the others have powers of t that set the components apart. */
export function cyclicCandidates(algebra: Algebra, n: number): Truncated<Exact>[][] {
  const monomial = (coefficient: number, order: number) =>
    lowered(constantSeries(algebra.ring, algebra.rational(coefficient)), new Fraction(order));
  return [
    vector(n, (j) => monomial(Number(j === 0), 0)),
    vector(n, (j) => monomial(j + 1, 0)),
    ...[1, -1, 2, n + 1, -2 * n - 3].map((step) => vector(n, (j) => monomial(j * j + 1, j * step))),
  ];
}

/** With y = c Y, the q^k θ^k y are c_k Y for polynomial rows c_k. Absent if the first n of those are not seen to be independent. */
export function cyclicForm(
  algebra: Algebra,
  q: Truncated<Exact>,
  N: Matrix<Truncated<Exact>>,
  c: readonly Truncated<Exact>[],
): ScalarForm | undefined {
  const ring = seriesRing(algebra.ring);
  const n = N.length;
  const rows = [c];
  for (let k = 0; k < n; k++) {
    const drift = mul(ring, ring.derivative(q), ring.rational(new Fraction(-k)));
    const next = (l: number) =>
      ring.dot([
        { a: q, b: ring.derivative(rows[k][l]) },
        { a: drift, b: rows[k][l] },
        ...rows[k].map((a, j) => ({ a, b: N[j][l] })),
      ]);
    rows.push(vector(n, next));
  }
  // C · adjugate = −constant · I, for the constant term of the characteristic polynomial.
  const { polynomial, adjugate } = characteristic(ring, rows.slice(0, n));
  if (polynomial[0].terms.length === 0) return undefined;
  const divisor = neg(ring, polynomial[0]);
  const recovery = mapMatrix(adjugate[0], (entry, _, k) => mul(ring, entry, pow(ring, q, k)));
  const lower = matrixProduct(ring, [rows[n]], recovery)[0].map((b) => neg(ring, b));
  return { operator: [...lower, mul(ring, divisor, pow(ring, q, n))], recovery: { matrix: recovery, divisor } };
}
