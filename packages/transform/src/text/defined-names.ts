/** Reads a defined name where it is used. */

import * as X from "../expression/tree.js";
import { derivativeOf, readMarks } from "./derivatives.js";
import type { Reader } from "./reader.js";
import { outermost } from "./statements.js";
import { errorAt, is, opens, type Token } from "./tokens.js";
import type { Meaning } from "./vocabulary.js";

/** Whether the bracket so far ahead is the argument of the name before it. One that could be a factor as well is refused. */
export function isArgument(reader: Reader, ahead: number, name: Token, isFunction: boolean): boolean {
  const { cursor, roles } = reader;
  const [open, inside] = [cursor.peek(ahead), cursor.group(ahead)];
  if (inside.length === 0) return false;
  if (inside.length === 1 && inside[0].text === roles.variable) return true;
  if (inside.some(({ type, text }) => type === "name" && text === roles.unknown)) return false;
  const isAttached = !/\s|\\[,;: ]/.test(open.source.slice(cursor.peek(ahead - 1).end, open.start));
  if (isAttached && (isFunction || roles.evaluated)) return true;
  const isSum = outermost(inside).some((at) => at > 0 && (is(inside[at], "+") || is(inside[at], "-")));
  if (!isFunction && (isSum || !isAttached)) return false;
  const fix = isFunction
    ? "leave out the space, or write a *"
    : `write a *, or define it as ${name.text}(${roles.variable}) = …`;
  throw errorAt(open, `this bracket may be the argument of ${name.text} or a factor; ${fix}`, "ambiguous");
}

export function checkVaries(reader: Reader, name: Token, value: X.Expression): void {
  const { variable = "" } = reader.roles;
  if (!X.mentions(value, variable) && X.nodes(value).some(({ kind }) => kind === "symbol"))
    throw errorAt(name, `${name.text} is differentiated, but does not hold the variable ${variable}`, "ambiguous");
}

/** A defined name, with any marks of a derivative, any power, and its argument. */
export function defined(reader: Reader, name: Token, { value, isFunction }: Meaning): X.Expression {
  const { cursor, roles } = reader;
  const isCaret = is(cursor.peek(), "^");
  const sign = Number(isCaret && is(cursor.peek(1), "-"));
  const after = isCaret ? 2 + sign + (opens(cursor.peek(1 + sign)) ? cursor.group(1 + sign).length + 1 : 0) : 0;
  // Julia and Maple write a square as f^(2), so that is a derivative only in LaTeX's braces, or before an argument.
  const isMarked = !isCaret || is(cursor.peek(1), "{") || isArgument(reader, after, name, isFunction);
  const order = isMarked ? readMarks(cursor) : 0;
  if (order) checkVaries(reader, name, value());
  const e = derivativeOf(value(), order, roles);
  const isConstant = !isFunction && !X.mentions(value(), roles.variable ?? "");
  const ahead = order ? 0 : after;
  if ((isConstant && cursor.group(ahead)[0]?.text !== roles.variable) || !isArgument(reader, ahead, name, isFunction))
    return e;
  if (ahead) cursor.next(1 + sign);
  const exponent = ahead ? X.product([X.number(sign ? -1 : 1), reader.primary()]) : X.ONE;
  if (exponent.kind === "number" && exponent.value.equals(-1))
    throw errorAt(name, `this may be 1/${name.text} or the inverse function; write 1/${name.text}(…)`, "ambiguous");
  return X.power(reader.taken(e), exponent);
}
