/** Where the coefficients of a problem can be singular, for a reader who may have asked about the wrong end. */

import { Fraction } from "fraction.js";
import { vector } from "../arithmetic/matrix.js";
import { coefficientAt } from "../arithmetic/truncated.js";
import type { Expander } from "../asymptotic/expander.js";
import { enclosureOfName } from "../ball/named.js";
import { clearedRows } from "../expression/cleared.js";
import { criticalParts, isWholePower } from "../expression/critical.js";
import { printExpression } from "../expression/print.js";
import { type Expression, mentions, nodes } from "../expression/tree.js";
import { bindForm, plainExpander, systemMatrix } from "../reduction/bind.js";
import { tidyExpression } from "../reduction/describe.js";
import { isRefusal } from "../task.js";
import type { Problem } from "../text/problem.js";
import { polynomialRoots } from "./roots.js";

/** Away from infinity, the coefficients are singular at most at these places. */
export interface SingularPoints {
  /** Those that have a formula. */
  readonly at: readonly Expression[];
  /** The others are zeros of these. */
  readonly zerosOf: readonly Expression[];
}

const HIGHEST_DEGREE = 12;

function zerosOf(expander: Expander, e: Expression): Expression[] | undefined {
  const { algebra } = expander;
  const { terms, rest } = expander.to(e, new Fraction(1));
  const degree = terms[0]?.order.neg().valueOf() ?? Infinity;
  if (rest || degree > HIGHEST_DEGREE || terms.some(({ order }) => order.d !== 1n)) return undefined;
  const polynomial = vector(degree + 1, (k) => coefficientAt(algebra.ring, { terms }, new Fraction(-k)));
  const zeros = polynomialRoots(algebra, polynomial).map(({ value }) => tidyExpression(algebra, value));
  return zeros.flatMap((zero) => nodes(zero)).some(enclosureOfName) ? undefined : zeros;
}

export function singularPoints(problem: Problem): SingularPoints {
  const { variable } = problem;
  const [at, others] = [new Map<string, Expression>(), new Map<string, Expression>()];
  for (const { base } of criticalParts(clearedRows(systemMatrix(bindForm(problem)), variable), variable)) {
    const isPolynomial = nodes(base).every(
      (node) => !mentions(node, variable) || (node.kind !== "call" && (node.kind !== "power" || isWholePower(node))),
    );
    let zeros: Expression[] | undefined;
    try {
      zeros = isPolynomial ? zerosOf(plainExpander(variable, "assumed"), base) : undefined;
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
    for (const e of zeros ?? [base]) (zeros ? at : others).set(printExpression(e), e);
  }
  return { at: [...at.values()], zerosOf: [...others.values()] };
}
