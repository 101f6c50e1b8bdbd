/** Identities between expressions, proven in the exact ring. */

import { isReal } from "../algebra/atoms.js";
import { toExpression } from "../algebra/to-expression.js";
import { elementary } from "../expression/calculus.js";
import type { Expression } from "../expression/tree.js";
import * as X from "../expression/tree.js";
import { plainExpander } from "./bind.js";

/** Takes positive factors out of roots and powers out of logarithms, which the exact ring would leave inside. */
function loosened(e: Expression, positive: string): Expression {
  return X.rewrite(e, (node) => {
    if (node.kind === "call" && node.name === "log" && node.argument.kind === "power") {
      const { base, exponent } = node.argument;
      const isPowerOfPositive = base.kind === "symbol" && base.name === positive && exponent.kind === "number";
      return isPowerOfPositive ? X.product([exponent, X.call("log", base)]) : node;
    }
    if (node.kind !== "power" || node.base.kind !== "product") return node;
    const [first, ...others] = node.base.factors;
    if (first.kind !== "number") return node;
    const rest = X.product([X.number(first.value.s), ...others]);
    return X.product([X.power(X.number(first.value.abs()), node.exponent), X.power(rest, node.exponent)]);
  });
}

export interface IdentityProver {
  /** True only if they are equal wherever both are defined. */
  equal(a: Expression, b: Expression): boolean;
  /** True only if it is real. */
  isReal(e: Expression): boolean;
  /** The same value in the ring's normal form. */
  normalForm(e: Expression): Expression;
}

/** Every symbol is a real number, and the one called `positive` is above 0. The expressions hold no generic function. */
export function identityProver(positive = ""): IdentityProver {
  const expander = plainExpander("", "assumed");
  const { algebra } = expander;
  const value = (e: Expression) => expander.value(elementary(loosened(e, positive)));
  if (positive) algebra.hypotheses.require(value(X.symbol(positive)), "off-cut");
  const signs = () => algebra.hypotheses.assumptions.filter(({ is }) => is === "positive").length;
  const given = signs();
  return {
    equal: (a, b) => algebra.equal(value(a), value(b)) && signs() === given,
    isReal: (e) => isReal(algebra, value(e)) && signs() === given,
    normalForm: (e) => toExpression(algebra, value(e)),
  };
}
