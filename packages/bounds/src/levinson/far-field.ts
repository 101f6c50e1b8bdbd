/** The solutions at points t beyond X on the theorem's ray, carried back through the transformations. */

import { type Matrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, fromFraction, LOW, log, times } from "@asy/transform/engine/ball";
import { mapTerms, type Term } from "@asy/transform/engine/expansion";
import type { Fraction } from "fraction.js";
import { rayLog, rayPowers } from "../ball/ray.js";
import { startAt } from "../bound/remainders.js";
import type { Levinson } from "./levinson.js";
import type { NormalForm } from "./normal-form.js";

/** The theorem, applied from X on. */
export interface FarField<Form extends NormalForm = NormalForm> {
  readonly theorem: Levinson<Form>;
  readonly X: Ball;
  readonly eta: readonly Ball[];
}

/** The solutions in the order of the ranking, each divided by its exp(∫Λ_k), are the columns of frame · mixing. */
export interface FarBasis {
  /** The formal solutions, cut off. */
  readonly frame: Matrix<Ball>;
  /** I + η. */
  readonly mixing: Matrix<Ball>;
}

export function farBasis({ theorem, X, eta }: FarField, modulus: Ball): FarBasis {
  const { form, ranking, angle } = theorem;
  if (modulus.lower().isCertainlyBelow(X)) throw new Error("a point of the far field lies before X");
  // A solution that hides no other is the same whichever X the theorem starts from, and ε falls at least like this.
  const gain = startAt(modulus.lower().div(X, LOW)).power(form.excess);
  const errors = ranking.map(({ hidden }, l) => (hidden === 0 ? times(eta[l], gain) : eta[l]));
  return {
    frame: form.frameAt({ modulus, angle }).map((row) => ranking.map(({ k }) => row[k])),
    mixing: matrix(ranking.length, (j, l) => (j === l ? Ball.ONE : Ball.ZERO).widened(errors[l], form.bits)),
  };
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

/** Without periodic factors: the terms of Λ_k. */
export function constantRates(form: NormalForm, k: number): Term<Ball>[] {
  const phase = form.coefficients.at(Ball.ONE);
  return mapTerms(form.rates(k), (coefficient) => phase.value(coefficient));
}

/** Without periodic factors, on the ray: for each solution, the integral of Λ_k that is p(t) + r log t + o(1). */
export function exponents({ form, ranking, angle }: Levinson): (t: Ball) => Ball[] {
  const { bits } = form;
  const rates = ranking.map(({ k }) => constantRates(form, k));
  return (t) => {
    const power = rayPowers({ modulus: t, angle }, bits);
    return rates.map((terms) =>
      Ball.dot(
        terms.map((term) =>
          term.order.equals(1)
            ? { a: term.coefficient, b: rayLog({ modulus: t, angle }, bits) }
            : powerIntegral(term, power, t, bits),
        ),
        bits,
      ),
    );
  };
}
