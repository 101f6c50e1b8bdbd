/** The few expressions that reports put together from the parts of a result. */
import type { End, Expansion, Expression, LogTerm, Problem, SeriesSolution } from "@asy/transform";
import { Fraction } from "fraction.js";

export const constant = (value: Fraction | number): Expression => ({ kind: "number", value: new Fraction(value) });
export const isNumber = (e: Expression, value: number): boolean =>
  e.kind === "number" && e.value.d === 1n && e.value.equals(value);
export const variableOf = ({ variable }: Problem): Expression => ({ kind: "symbol", name: variable });

export const localOf = ({ variable }: End): Expression => ({ kind: "symbol", name: variable });

export function product(...parts: Expression[]): Expression {
  const factors = parts
    .flatMap((part) => (part.kind === "product" ? part.factors : [part]))
    .filter((factor) => !isNumber(factor, 1));
  if (factors.some((factor) => isNumber(factor, 0))) return constant(0);
  return factors.length > 1 ? { kind: "product", factors } : (factors[0] ?? constant(1));
}

export function sum(parts: readonly Expression[]): Expression {
  const terms = parts
    .flatMap((part) => (part.kind === "sum" ? part.terms : [part]))
    .filter((term) => !isNumber(term, 0));
  return terms.length > 1 ? { kind: "sum", terms } : (terms[0] ?? constant(0));
}

export function power(base: Expression, exponent: Expression): Expression {
  return isNumber(exponent, 0) ? constant(1) : isNumber(exponent, 1) ? base : { kind: "power", base, exponent };
}

export const powerSum = (x: Expression, terms: readonly LogTerm[]): Expression =>
  sum(
    terms.map((term) =>
      product(
        term.coefficient,
        power(x, constant(term.power)),
        power({ kind: "call", name: "log", argument: x }, constant(term.log ?? 0)),
      ),
    ),
  );

/** x^r exp(p(x)). */
export function prefactor(x: Expression, solution: SeriesSolution): Expression {
  const exponential: Expression[] = solution.exponent.length
    ? [{ kind: "call", name: "exp", argument: powerSum(x, solution.exponent) }]
    : [];
  return product(power(x, solution.power), ...exponential);
}

/** The diagonal of D_M. */
export function finalDiagonal({ end, reduction, steps }: Expansion): Expression[] {
  const terms = (k: number) => steps.map((step) => ({ power: step.power, coefficient: step.S[k][k] }));
  return (reduction.diagonal?.D ?? []).map((d, k) => sum([d, powerSum(localOf(end), terms(k))]));
}

/** The left side of Σ a_k y^(k) = 0, the highest derivative first. */
export function leftSide(problem: Problem, unknown: string, coefficients: readonly Expression[]): Expression {
  const argument = variableOf(problem);
  return sum(
    coefficients
      .map((a, derivative) => product(a, { kind: "function", name: unknown, derivative, argument }))
      .reverse(),
  );
}
