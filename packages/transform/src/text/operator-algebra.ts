/** Operators as expressions that are linear in a placeholder. */

import { remembered } from "../arithmetic/remembered.js";
import { OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import { withinLimits } from "../expression/size.js";
import { type Expression, product, rewrite, sum, symbol } from "../expression/tree.js";
import { derivativeOf } from "./derivatives.js";
import { linearParts } from "./linear.js";
import type { Roles } from "./vocabulary.js";

/** What an operator acts on while it is read. No name can be spelt so. */
export const PLACEHOLDER = "·";

export const placeholder = ({ variable = "" }: Roles): Expression => ({
  kind: "function",
  name: PLACEHOLDER,
  derivative: 0,
  argument: symbol(variable),
});

/** The terms are collected by their derivative, so that a power of an operator stays short. */
export function applyOperator(operator: Expression, operand: Expression, roles: Roles): Expression {
  const applied = rewrite(operator, (e) =>
    e.kind === "function" && e.name === PLACEHOLDER ? derivativeOf(operand, e.derivative, roles) : e,
  );
  const { terms, free } = linearParts(
    withinLimits(applied),
    (name) => name === PLACEHOLDER || name === roles.unknown,
    (term) => new OutsideMethodError("nonlinear", `an operator acts on ${printExpression(term)}, which is not linear`),
  );
  const groups = new Map<string, typeof terms>();
  for (const term of terms) remembered(groups, printExpression(term.of), () => []).push(term);
  return sum([
    free,
    ...[...groups.values()].map((own) => product([sum(own.map(({ coefficient }) => coefficient)), own[0].of])),
  ]);
}
