/** Where the essential spectrum starts. docs/proofs/two-ends.md, "Eigenvalues by index". */

import { type Expression, UnprovenError } from "@asy/transform";
import { toExpression, varies } from "@asy/transform/engine/algebra";
import { closeValue } from "@asy/transform/engine/ball";
import { type Chart, endText, expanderFor, identityProver, isWall, slopeOf } from "@asy/transform/engine/expansion";
import { elementary, tree } from "@asy/transform/engine/expression";
import { isProvenZero } from "../options/constants.js";
import { refuse } from "./refusals.js";

/** By Kneser's test, the solutions oscillate at an end if μ V − J stays above a positive constant, and not if it stays below a negative one. */
export function thresholdAt(chart: Chart, W: Expression, G: Expression): Expression | undefined {
  const scale = tree.power(slopeOf(chart, 1), tree.number(2));
  const V = tree.product([scale, chart.localise(W)]);
  const J = tree.sum([tree.product([scale, chart.localise(G)]), tree.number(isWall(chart) ? 0 : 1, 4)]);
  const expander = expanderFor(chart.problem, [V, J]);
  const { algebra } = expander;
  const [v, j] = [V, J].map((e) => expander.leading(e).term);
  const where = `as ${endText(chart.end, chart.given.variable)}`;
  if (j?.order.lte(0) && (!v || j.order.lt(v.order))) {
    if (!algebra.hypotheses.holds(algebra.neg(j.coefficient), "off-cut")) return undefined;
    const isCircle = !v || v.order.mul(2).gt(j.order);
    throw refuse(
      "oscillatory",
      `${where} the solutions oscillate for every λ, so there is no least eigenvalue to count from: ${isCircle ? "this is an oscillatory limit-circle end" : "the spectrum there has no bound"}`,
    );
  }
  if (!v || v.order.gt(0)) return undefined;
  if (!j || j.order.gt(v.order)) return tree.ZERO;
  if (varies(j.coefficient) || varies(v.coefficient))
    throw refuse("periodic", `${where} the equation is periodic to leading order, so its spectrum has bands`);
  return identityProver().normalForm(
    tree.quotient(toExpression(algebra, j.coefficient), toExpression(algebra, v.coefficient)),
  );
}

export function lowerOf([first, second]: readonly Expression[]): Expression | undefined {
  if (!first || !second || isProvenZero(tree.difference(second, first))) return first;
  const gap = closeValue(elementary(tree.difference(second, first)))?.realPart();
  if (gap?.isCertainlyNonzero()) return gap.isCertainlyNegative() ? second : first;
  throw new UnprovenError(
    "undecided-constant",
    "the essential spectra of the two ends seem to start at the same place, and no exact reason for that was found",
  );
}
