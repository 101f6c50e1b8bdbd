/** The weight of a spectral problem. It is examined apart from the equation, from which it vanishes when λ is 0. */
import { type Expression, OutsideMethodError, type Problem, UnprovenError } from "@asy/transform";
import { isReal } from "@asy/transform/engine/algebra";
import { expanderFor, justAbove } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { startOfProvisos } from "../bound/provisos.js";
import { coefficientsOf } from "../coefficients/setting.js";
import { GAP_BITS } from "../method/method.js";
import { pointOf } from "../options/values.js";
import { equationsOf } from "../path/equations.js";
import { obstacleOn, PASSING_POINT_BITS } from "../path/singular-disc.js";
import type { SpectralEquation } from "./equation.js";

/**
 * The δ for which w/p lies between two positive multiples of x^δ far out.
 * It returns only if w/p is integrable on every finite part of [a, ∞), so that infinity alone decides what is square integrable.
 */
export function* weightDegree(
  problem: Problem,
  { weight, half }: SpectralEquation,
  endpoint: Expression,
): Work<Fraction> {
  const expander = expanderFor(problem, [weight]);
  const { algebra } = expander;
  const { term } = expander.leading(weight);
  if (!term) throw new OutsideMethodError("weight", "the weight w must behave like a power of x, times p, as x → ∞");
  if (!isReal(algebra, term.coefficient) || !algebra.hypotheses.holds(term.coefficient, "off-cut")) {
    const form = half === 1 ? "-y'' + q y = lambda y" : "y'''' + q y = lambda y";
    throw new OutsideMethodError(
      "weight",
      `the weight w must be positive and stay away from 0 over a period; check the sign of lambda against ${form}`,
    );
  }

  const { provisos } = expander.to(weight, justAbove(term.order));
  const X = startOfProvisos(coefficientsOf({ algebra, problem }, GAP_BITS), provisos);
  if (!X) throw new UnprovenError("weight", "the weight w is not proven free of singular points far out");
  const end = pointOf(endpoint, PASSING_POINT_BITS);
  const obstacle = X.isCertainlyBelow(end.ball)
    ? undefined
    : yield* obstacleOn(equationsOf([[weight]], problem.variable), X, end);
  if (obstacle) throw obstacle;
  return term.order.neg();
}
