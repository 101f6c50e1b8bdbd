/** The coefficients of a linear homogeneous equation. */
import { InputError, OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import { type Expression, isZero, mentions, ONE, product, sum, ZERO } from "../expression/tree.js";
import { checkedOrder } from "./derivatives.js";

const FREE = -1;

/** The a_k in Σ a_k y^(k) = 0, from a_0 up. */
export function linearCoefficients(residual: Expression, unknown: string): Expression[] {
  const nonlinear = (term: Expression) =>
    new OutsideMethodError(
      "nonlinear",
      `the term ${printExpression(term)} is not linear in ${unknown}, and the method is for linear equations` +
        (term.kind === "power" ? `; if a derivative was meant, write ${unknown}^(n) with the brackets` : ""),
    );

  /** Pairs of a derivative's order (or FREE) and a coefficient. */
  function split(e: Expression): [number, Expression][] {
    if (!mentions(e, unknown)) return [[FREE, e]];
    if (e.kind === "function" && e.name === unknown) return [[e.derivative, ONE]];
    if (e.kind === "sum") return e.terms.flatMap(split);
    const holding = e.kind === "product" ? e.factors.filter((factor) => mentions(factor, unknown)) : [];
    if (e.kind !== "product" || holding.length > 1) throw nonlinear(e);
    const at = e.factors.indexOf(holding[0]);
    return split(holding[0]).map(([order, coefficient]) => [order, product(e.factors.with(at, coefficient))]);
  }

  const parts = split(residual);
  const coefficientOf = (order: number) => sum(parts.filter(([k]) => k === order).map(([, c]) => c));
  const free = coefficientOf(FREE);
  const highest = checkedOrder(Math.max(0, ...parts.map(([order]) => order)));
  const coefficients = Array.from({ length: highest + 1 }, (_, order) => coefficientOf(order));
  while (coefficients.length && isZero(coefficients.at(-1) ?? ZERO)) coefficients.pop();
  if (coefficients.length < 2) throw new InputError("syntax", `the equation holds no derivative of ${unknown}`);
  if (!isZero(free)) {
    throw new OutsideMethodError(
      "inhomogeneous",
      `the term ${printExpression(free).replace(free.kind === "sum" ? "" : /^-/, "")} does not hold ${unknown}, so the equation is inhomogeneous; ` +
        "the method is for homogeneous equations, so leave that term out to get the complementary solutions",
    );
  }
  return coefficients;
}
