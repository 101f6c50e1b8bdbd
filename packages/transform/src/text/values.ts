/** Puts values into an expression of a result. */

import { asData } from "../data.js";
import { estimate } from "../expression/estimate.js";
import { type Expression, substitute as replaced } from "../expression/tree.js";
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

/** The value of a constant expression in floating point, for plots and labels. It is NaN if a symbol occurs: `substitute` values first. */
export function approximate(expression: Expression): { readonly re: number; readonly im: number } {
  return estimate(expression);
}
