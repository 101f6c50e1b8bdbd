/** Puts values into an expression of a result. */

import { enclosureOfName } from "../ball/named.js";
import { asData } from "../data.js";
import { InputError } from "../errors.js";
import { estimate } from "../expression/estimate.js";
import { printExpression } from "../expression/print.js";
import { type Expression, nodes, substitute as replaced } from "../expression/tree.js";
import { readName } from "./names.js";
import { parseExpression } from "./parse.js";
import type { Value } from "./problem.js";

/** Values by the names of symbols. */
export type Substitution = Readonly<Record<string, Value | Expression>>;

/** The expression with these symbols replaced. A value that is text is read like any expression. */
export function substitute(expression: Expression, values: Substitution): Expression {
  const read = (value: Value | Expression) => (typeof value === "object" ? value : parseExpression(String(value)));
  return asData(
    replaced(expression, new Map(Object.entries(values).map(([name, value]) => [readName(name), read(value)]))),
  );
}

/**
 * The value of an expression in floating point, for plots and labels. Without `values` it is NaN if a symbol occurs.
 * @throws `InputError` if `values` are given, and a symbol is not among them.
 */
export function approximate(
  expression: Expression,
  values?: Substitution,
): { readonly re: number; readonly im: number } {
  const constant = values ? substitute(expression, values) : expression;
  const free =
    values &&
    nodes(constant).find((node) => node.kind === "function" || (node.kind === "symbol" && !enclosureOfName(node)));
  if (free) throw new InputError("missing-parameter", `${printExpression(free)} has no value`);
  return estimate(constant);
}
