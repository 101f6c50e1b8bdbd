/** The weight of a spectral problem. It is examined apart from the equation, from which it vanishes when λ is 0. */
import { type Expression, OutsideMethodError, type Problem, UnprovenError } from "@asy/transform";
import { isReal } from "@asy/transform/engine/algebra";
import { Ball } from "@asy/transform/engine/ball";
import { expanderFor, justAbove } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { provisoCheck, startAt, TooNearError } from "../bound/remainders.js";
import { coefficientsOf } from "../coefficients/setting.js";
import { pointOf } from "../options/values.js";
import { equationsOf } from "../path/equations.js";
import { Line } from "../path/line.js";
import { singularDiscs } from "../path/singular-disc.js";
import { resolutionFor } from "../path/singularities.js";
import type { SpectralEquation } from "./equation.js";

/** The path only has to be passable, so no digits are needed along it. */
const PATH_BITS = 64;
/** The expansion of the weight is tried from X = 2^k on, for these k. */
const STARTS = [0, 2, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256, 512, 1000];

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
  const prove = provisoCheck(coefficientsOf({ algebra, problem }, 256), provisos);
  const holdsFrom = (X: Ball) => {
    try {
      prove(startAt(X));
      return true;
    } catch (error) {
      if (error instanceof TooNearError) return false;
      throw error;
    }
  };
  const X = STARTS.map((k) => Ball.from(1n, k)).find(holdsFrom);
  if (!X) throw new UnprovenError("weight", "the weight w is not proven free of singular points far out");
  const end = pointOf(endpoint, 8 * PATH_BITS);
  if (!X.isCertainlyBelow(end.ball))
    yield* singularDiscs(
      equationsOf([[weight]], problem.variable),
      new Line(X, end.ball, 4 * resolutionFor(end)),
      [end],
      PATH_BITS,
    );
  return term.order.neg();
}
