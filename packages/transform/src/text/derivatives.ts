/** Reads the derivative notations of Maple, Mathematica, Maxima and SymPy, and the marks after a function's name. */

import { differentiate } from "../expression/calculus.js";
import { withinLimits } from "../expression/size.js";
import type { Expression } from "../expression/tree.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Cursor } from "./cursor.js";
import { closes, errorAt, is, isInteger, opens, type Token } from "./tokens.js";
import type { Roles } from "./vocabulary.js";

export function checkedOrder(order: number): number {
  if (order > LIMITS.dimension) throw pastLimit("the order of a derivative", LIMITS.dimension);
  return order;
}

export function derivativeOf(e: Expression, order: number, roles: Roles): Expression {
  let result = e;
  for (let k = checkedOrder(order); k > 0; k--) result = withinLimits(differentiate(result, roles.variable ?? ""));
  return result;
}

export function checkVariable(token: Token, roles: Roles): void {
  if (token.text === roles.variable || (token.type === "derivative" && !token.text && roles.variable)) return;
  throw errorAt(token, roles.variable ? `expected the one variable, ${roles.variable}` : "expected a constant");
}

function readInteger(cursor: Cursor): number {
  if (!isInteger(cursor.peek())) throw cursor.unexpected("the order of the derivative, as a whole number");
  return Number(cursor.next().text);
}

/** The order that `x`, `x, x`, `x, 2`, `2`, `x$2`, `(x, 2)` or `{x, 2}` stands for. */
export function readVariables(cursor: Cursor, roles: Roles): number {
  let order = 0;
  do {
    if (opens(cursor.peek())) order += cursor.bracketed(() => readVariables(cursor, roles));
    else if (isInteger(cursor.peek())) order += readInteger(cursor) - Math.min(order, 1);
    else {
      checkVariable(cursor.next(), roles);
      order += cursor.accept("$") ? readInteger(cursor) : 1;
    }
  } while (cursor.accept(","));
  return order;
}

/** The order that the primes, the `^(4)` or the `^{iv}` after a function's name stand for. */
export function readMarks(cursor: Cursor): number {
  let order = 0;
  while (cursor.accept("'")) order++;
  if (order > 0 || !is(cursor.peek(), "^")) return order;
  const braces = Number(is(cursor.peek(1), "{"));
  if (is(cursor.peek(1 + braces), "(") && isInteger(cursor.peek(2 + braces)) && is(cursor.peek(3 + braces), ")")) {
    if (braces && !is(cursor.peek(5), "}")) return 0;
    order = Number(cursor.peek(2 + braces).text);
    cursor.next(4 + 2 * braces);
  } else {
    let length = 1;
    while (opens(cursor.peek(length))) length++;
    const brackets = length - 1;
    let numeral = "";
    while (brackets && cursor.peek(length).type === "name") numeral += cursor.peek(length++).text;
    order = ["", "", "ii", "iii", "iv", "v", "vi"].indexOf(numeral.toLowerCase());
    if (order <= 0 || !closes(cursor.peek(length))) return 0;
    cursor.next(length + brackets);
  }
  return order;
}

/** Reads Maple's `D` or `(D@@2)`, or Mathematica's `Derivative[2]`, if that is next. Returns its order. */
export function readOperator(cursor: Cursor): number | undefined {
  const [a, b, c, d] = [0, 1, 2, 3].map((ahead) => cursor.peek(ahead));
  if (is(a, "(") && b.text === "D" && is(c, "@@")) {
    return cursor.bracketed(() => cursor.next(2) && readInteger(cursor));
  }
  if (a.text === "Derivative" && opens(b) && isInteger(c) && closes(d)) {
    cursor.next();
    return cursor.bracketed(() => readInteger(cursor));
  }
  return undefined;
}
