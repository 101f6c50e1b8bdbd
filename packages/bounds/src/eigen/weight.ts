/** The sign of the weight, on which the count of zeros rests. docs/proofs/two-ends.md, "Eigenvalues by index". */

import { type Expression, UnprovenError } from "@asy/transform";
import { type Ball, evaluate, LOW, plus } from "@asy/transform/engine/ball";
import { type Chart, chartAt, expanderFor } from "@asy/transform/engine/expansion";
import { collected, tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { startOfProvisos } from "../bound/provisos.js";
import { coefficientsOf } from "../coefficients/setting.js";
import { isOrdinary } from "../conditions/boundary.js";
import { GAP_BITS } from "../method/method.js";
import { Axis } from "../options/axis.js";
import { type Position, pointOf } from "../options/values.js";
import { equationsOf } from "../path/equations.js";
import { obstacleOn, PASSING_POINT_BITS } from "../path/singular-disc.js";
import type { Pencil } from "./pencil.js";
import { GUESS, refuse } from "./refusals.js";

/** A point from which on to the end an expression is its leading term times 1 + v, with |v| < 1. */
function zeroFreeFrom(chart: Chart, e: Expression): Position {
  const local = chart.localise(e);
  const expander = expanderFor(chart.problem, [local]);
  const unit = tree.product([local, { kind: "power", base: local, exponent: tree.MINUS_ONE }]);
  const coefficients = coefficientsOf({ algebra: expander.algebra, problem: chart.problem }, GAP_BITS);
  const X = startOfProvisos(coefficients, expander.to(unit, new Fraction(4)).provisos);
  // The point is rounded, and must stay beyond X.
  if (X) return new Axis(chart, 0).near(plus(X, X.shifted(-1)), 4 * LOW);
  throw new UnprovenError("weight", "the weight is not proven to keep its sign near an end");
}

/** The sign of W, which is proven to be the same on the whole interval, but for zeros of even order. */
export function* signOfWeight(
  { problem, ends }: Pencil,
  W: Expression,
  charts: readonly (Chart | undefined)[],
  inside: Ball,
): Work<1 | -1> {
  const whole = collected(W);
  const isSquare = (e: Expression) =>
    e.kind === "power" && e.exponent.kind === "number" && e.exponent.value.gt(0) && e.exponent.value.divisible(2);
  const odd = tree.product((whole.kind === "product" ? whole.factors : [whole]).filter((factor) => !isSquare(factor)));
  if (tree.mentions(odd, problem.variable)) {
    const equations = equationsOf(
      [
        [odd, tree.ZERO],
        [tree.ZERO, tree.quotient(tree.ONE, odd)],
      ],
      problem.variable,
    );
    for (const [j, end] of ends.entries()) {
      const chart = charts[j] ?? chartAt(problem, end);
      const last =
        end.point && isOrdinary(equations, end) ? pointOf(end.point, PASSING_POINT_BITS) : zeroFreeFrom(chart, odd);
      if (yield* obstacleOn(equations, inside, last)) {
        throw refuse(
          "weight",
          `the weight changes its sign, or has a zero or a pole, inside the interval, so zeros do not count the eigenvalues; ${GUESS}`,
        );
      }
    }
  }
  const value = evaluate(W, 4 * LOW, inside);
  if (!value.isCertainlyNonzero()) throw new UnprovenError("weight", "the sign of the weight could not be found");
  return value.isCertainlyPositive() ? 1 : -1;
}
