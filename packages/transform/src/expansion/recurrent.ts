/** For an equation with polynomial coefficients, the paper's formal solutions from Frobenius' recurrence, in O(K) products. */

import { Fraction } from "fraction.js";
import type { Term } from "../asymptotic/remainder.js";
import { isWholePower } from "../expression/critical.js";
import type { Expression } from "../expression/tree.js";
import * as X from "../expression/tree.js";
import { FormalBasis } from "../formal/basis.js";
import { thetaSystem } from "../formal/theta-system.js";
import { isRefusal, type Work } from "../task.js";
import type { Analysis } from "./analysis.js";
import { exactSolutions } from "./formal.js";

/** Coefficients with a term beyond this order are not looked at. */
const DEEPEST = new Fraction(64);

/** The members are in the order of the d_k. Absent unless each term of a series depends on a fixed number of earlier ones. */
export function* byRecurrence({ chart, reduction, algebra }: Analysis): Work<FormalBasis | undefined> {
  if (!reduction?.roots || reduction.wave || chart.given.form.kind !== "equation") return undefined;
  const { q, N } = thetaSystem(chart);
  const isPolynomial = (e: Expression) =>
    X.nodes(e).every(
      (node) =>
        !X.mentions(node, chart.problem.variable) ||
        (node.kind !== "call" && (node.kind !== "power" || isWholePower(node) || node.base.kind === "symbol")),
    );
  if (![q, ...N.flat()].every((e) => isPolynomial(e) && !reduction.expander.to(e, DEEPEST).rest)) return undefined;
  const solutions = yield* exactSolutions(reduction, new Fraction(0));
  let basis: FormalBasis;
  try {
    basis = yield* FormalBasis.at(chart, reduction.expander);
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
  const sequence = solutions.map(({ rate }) => {
    const growing = rate.filter(({ order }) => order.lt(1));
    const isSame = (own: readonly Term[]) =>
      own.length === growing.length &&
      own.every(
        ({ order, coefficient }, j) =>
          order.add(1).equals(growing[j].order) && algebra.equal(coefficient, growing[j].coefficient),
      );
    return basis.members.findIndex((member) => isSame(member.rate));
  });
  if (sequence.includes(-1)) return undefined;
  basis.arrange(sequence);
  return basis;
}
