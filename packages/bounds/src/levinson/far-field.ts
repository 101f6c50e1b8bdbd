/** The solutions at points x ≥ X, carried back through the transformations. */
import { type Matrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, fromFraction, inversePowers, LOW, log, times } from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import type { Fraction } from "fraction.js";
import { multiply } from "../ball/matrix.js";
import { startAt } from "../bound/remainders.js";
import { gaugeAt } from "../coefficients/setting.js";
import type { Levinson } from "./levinson.js";

/** The theorem, applied from X on. */
export interface FarField {
  readonly theorem: Levinson;
  readonly X: Ball;
  readonly eta: readonly Ball[];
}

/** The columns are the solutions in the order of the ranking, each divided by its exp(∫Λ_k). */
export function basisAt({ theorem, X, eta }: FarField, x: Ball): Matrix<Ball> {
  const { setting, transformed, ranking } = theorem;
  const { bits, reduction } = setting;
  if (x.lower().isCertainlyBelow(X)) throw new Error("a point of the far field lies before X");
  // A solution that hides no other is the same whichever X the theorem starts from, and ε falls at least like this.
  const gain = startAt(x.lower().div(X, LOW)).power(transformed.errorOrder.sub(reduction.gamma).sub(1));
  const errors = ranking.map(({ hidden }, l) => (hidden === 0 ? times(eta[l], gain) : eta[l]));
  const W = matrix(ranking.length, (j, l) => (j === ranking[l].k ? Ball.ONE : Ball.ZERO).widened(errors[l], bits));
  return multiply(gaugeAt(setting, x), multiply(transformed.factorAt(x), W, bits), bits);
}

/** The integral of c x^(−order) that has no constant, as a product. */
export function powerIntegral(
  { order, coefficient }: Term<Ball>,
  power: (order: Fraction) => Ball,
  x: Ball,
  bits: number,
): { a: Ball; b: Ball } {
  if (order.equals(1)) return { a: coefficient, b: log(x, bits) };
  return { a: coefficient.mul(fromFraction(order.neg().add(1).inverse(), bits), bits), b: power(order.sub(1)) };
}

/** Without periodic factors: the terms of each Λ_k, in the order of the ranking. */
export function constantRates({ setting, rates, ranking }: Levinson): Term<Ball>[][] {
  const phase = setting.coefficients.at(Ball.ONE);
  return ranking.map(({ k }) =>
    rates
      .terms(rates.difference(k))
      .map(({ order, coefficient }) => ({ order, coefficient: phase.value(coefficient) })),
  );
}

/** Without periodic factors: for each solution, the integral of Λ_k that is p(x) + r log x + o(1), with no constant. */
export function exponents(theorem: Levinson): (x: Ball) => Ball[] {
  const { bits } = theorem.setting;
  const rates = constantRates(theorem);
  return (x) => {
    const power = inversePowers(x, bits);
    return rates.map((terms) =>
      Ball.dot(
        terms.map((term) => powerIntegral(term, power, x, bits)),
        bits,
      ),
    );
  };
}
