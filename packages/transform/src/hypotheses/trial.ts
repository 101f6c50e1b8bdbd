/** The sign of a value at a few trial points. It chooses which way to write the value, or what to assume of it. */
import { type Algebra, varies } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { isSymbolic, toExpression } from "../algebra/to-expression.js";
import { vector } from "../arithmetic/matrix.js";
import { remembered } from "../arithmetic/remembered.js";
import { closeValue } from "../ball/evaluate.js";
import { enclosureOfName } from "../ball/named.js";
import { printExpression } from "../expression/print.js";
import type { Expression } from "../expression/tree.js";
import * as X from "../expression/tree.js";
import { isRefusal } from "../task.js";
import type { Problem } from "../text/problem.js";

/** What the symbols are in turn. They are positive, since that is what people expect of a parameter. */
const TRIALS = [X.number(1, 7), X.number(13, 10), X.number(19, 2)];
/** No special phase. */
const SOME_X = X.number(37, 29);
/** A function may well be 0 at a trial point, so that is not looked into for long. */
const TRIAL_BITS = 1024;

/** A symbolic value looks negative only if it is so in every trial, so that what is assumed of it can be true. */
export function looksNegative(algebra: Algebra, problem: Problem, a: Exact): boolean {
  const rational = algebra.asFraction(a);
  if (rational) return rational.s < 0n;
  const e = toExpression(algebra, a);
  const symbolic = isSymbolic(algebra, a);
  if (!symbolic && !varies(a)) {
    // A ball for a named number may reach across the cut, wherever its real part is negative.
    const value = closeValue(e);
    return (X.nodes(e).some(enclosureOfName) ? value?.realPart() : value)?.isCertainlyNegative() === true;
  }

  const symbols = new Map<string, number>();
  const trialValue = (node: Expression, round: number): Expression => {
    if ((node.kind !== "symbol" && node.kind !== "function") || enclosureOfName(node)) return node;
    if (node.name === algebra.variable) return SOME_X;
    const range = node.kind === "function" && problem.functions.get(node.name)?.ranges.get(node.derivative);
    if (range) return X.quotient(X.sum(range), X.number(2));
    return TRIALS[(remembered(symbols, printExpression(node), () => symbols.size) + round) % TRIALS.length];
  };
  const isNegativeIn = (round: number) => {
    try {
      const constant = X.rewrite(e, (node) => trialValue(node, round));
      return closeValue(constant, TRIAL_BITS)?.isCertainlyNegative() === true;
    } catch (error) {
      // The trial point is a pole, or its value is out of range.
      if (isRefusal(error)) return false;
      throw error;
    }
  };
  return vector(symbolic ? TRIALS.length : 1, (round) => round).every(isNegativeIn);
}
