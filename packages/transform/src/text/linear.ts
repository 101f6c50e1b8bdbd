/** The coefficients of a linear homogeneous equation. */
import { InputError, OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import { type Expression, isZero, nodes, ONE, product, sum, ZERO } from "../expression/tree.js";
import { checkedOrder } from "./derivatives.js";

type Applied = Expression & { kind: "function" };

/** An expression as Σ coefficient · (a derivative of an unknown) + free. */
export function linearParts(
  e: Expression,
  isUnknown: (name: string) => boolean,
  nonlinear: (term: Expression) => Error,
): { terms: { of: Applied; coefficient: Expression }[]; free: Expression } {
  const holds = (part: Expression) => nodes(part).some((node) => node.kind === "function" && isUnknown(node.name));
  function split(part: Expression): [Applied | undefined, Expression][] {
    if (!holds(part)) return [[undefined, part]];
    if (part.kind === "function" && isUnknown(part.name)) return [[part, ONE]];
    if (part.kind === "sum") return part.terms.flatMap(split);
    const holding = part.kind === "product" ? part.factors.filter(holds) : [];
    if (part.kind !== "product" || holding.length > 1) throw nonlinear(part);
    const at = part.factors.indexOf(holding[0]);
    return split(holding[0]).map(([of, coefficient]) => [of, product(part.factors.with(at, coefficient))]);
  }
  const parts = split(e);
  return {
    terms: parts.flatMap(([of, coefficient]) => (of ? [{ of, coefficient }] : [])),
    free: sum(parts.flatMap(([of, coefficient]) => (of ? [] : [coefficient]))),
  };
}

/** The a_k in Σ a_k y^(k) = 0, from a_0 up. */
export function linearCoefficients(residual: Expression, unknown: string): Expression[] {
  const nonlinear = (term: Expression) =>
    new OutsideMethodError(
      "nonlinear",
      `the term ${printExpression(term)} is not linear in ${unknown}, and the method is for linear equations` +
        (term.kind === "power" ? `; if a derivative was meant, write ${unknown}^(n) with the brackets` : ""),
    );

  const { terms, free } = linearParts(residual, (name) => name === unknown, nonlinear);
  const coefficientOf = (order: number) =>
    sum(terms.flatMap(({ of, coefficient }) => (of.derivative === order ? [coefficient] : [])));
  const highest = checkedOrder(Math.max(0, ...terms.map(({ of }) => of.derivative)));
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
