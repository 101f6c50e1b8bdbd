/** Reads operators, as expressions that are linear in a placeholder. */

import { remembered } from "../arithmetic/remembered.js";
import { OutsideMethodError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import { withinLimits } from "../expression/size.js";
import { type Expression, nodes, ONE, product, rewrite, sum, symbol } from "../expression/tree.js";
import { checkedOrder, checkVariable, derivativeOf } from "./derivatives.js";
import { linearParts } from "./linear.js";
import { dangles, holdsOperator, isBound } from "./operators.js";
import { type Reader, startsFactor } from "./reader.js";
import { errorAt } from "./tokens.js";
import type { Roles } from "./vocabulary.js";

/** What an operator acts on while it is read. No name can be spelt so. */
const PLACEHOLDER = "·";

const placeholder = ({ variable = "" }: Roles): Expression => ({
  kind: "function",
  name: PLACEHOLDER,
  derivative: 0,
  argument: symbol(variable),
});

/** The terms are collected by their derivative, so that a power of an operator stays short. */
function applyOperator(operator: Expression, operand: Expression, roles: Roles): Expression {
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

function isOperatorGroup(reader: Reader, ahead: number): boolean {
  const inside = reader.cursor.group(ahead);
  return holdsOperator(inside) && !inside.some(({ type, text }) => type === "name" && text === reader.roles.unknown);
}

export function isOperator(reader: Reader, ahead: number, isInOperator: boolean): boolean {
  const [token, next] = [reader.cursor.peek(ahead), reader.cursor.peek(ahead + 1)];
  if (token.type !== "derivative") return isOperatorGroup(reader, ahead);
  return dangles(token, next) || isOperatorGroup(reader, ahead + 1) || (isInOperator && !isBound(token, next));
}

/** An operator or a power of one, applied to the rest of the product. */
export function operated(reader: Reader, operand: Expression | undefined): Expression {
  const { cursor, roles } = reader;
  const token = cursor.peek();
  const isBare = token.type === "derivative";
  if (isBare) checkVariable(cursor.next(), roles);
  const operator = isBare
    ? derivativeOf(placeholder(roles), token.order ?? 1, roles)
    : cursor.bracketed(() => reader.sum(placeholder(roles)));
  const exponent = cursor.accept("^") ? reader.primary() : ONE;
  if (exponent.kind !== "number" || exponent.value.d > 1n || exponent.value.lt(0))
    throw errorAt(cursor.peek(-1), "the power of an operator must be a whole number");
  const isComposed = cursor.accept("*");
  const rest = isComposed || startsFactor(cursor.peek()) ? cursor.nested(() => reader.product(operand)) : operand;
  if (!rest || !(operand || reader.holdsUnknown(rest)))
    throw errorAt(token, "this operator must be followed by what it acts on");
  const isOpen =
    isBare &&
    !isComposed &&
    operand &&
    rest !== operand &&
    !nodes(rest).some((e) => e.kind === "function" && e.name === PLACEHOLDER && e.derivative > 0);
  if (isOpen)
    throw errorAt(
      token,
      "this derivative may act on the next factor alone, or on the unknown too; add brackets",
      "ambiguous",
    );
  let result = rest;
  for (let k = checkedOrder(exponent.value.valueOf()); k > 0; k--) result = applyOperator(operator, result, roles);
  return result;
}
