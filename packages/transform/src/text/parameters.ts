/** Reads a name that is no function, constant, unknown or variable, and refuses it where it may mean something else. */
import { OutsideMethodError } from "../errors.js";
import { LETTER_NAMES } from "../expression/names.js";
import { type Expression, symbol } from "../expression/tree.js";
import type { Cursor } from "./cursor.js";
import { errorAt, is, isInteger, type Token } from "./tokens.js";
import { FOREIGN_CALLS, type Roles } from "./vocabulary.js";

const SPECIAL_FUNCTIONS = ["Gamma", "gamma", "zeta"];

function checkCall(token: Token, argument: readonly Token[], roles: Roles): void {
  const name = token.text;
  if (FOREIGN_CALLS.has(name)) {
    const supported = "coefficients are made of powers, exp, and the circular and hyperbolic functions";
    throw new OutsideMethodError("function", `${name} is not supported: ${supported}`);
  }

  const atVariable = argument.length === 1 && argument[0].text === roles.variable;
  if (roles.parameters.has(name) && !atVariable) return;
  const isWord = /^[A-Za-z]{3}/.test(name) && !LETTER_NAMES.has(name.replace(/[_\d].*/, ""));
  const constant = argument.every(({ text }) => text !== roles.variable && text !== roles.unknown);
  const numeric = argument.every(({ type }) => type !== "name");
  if (atVariable || isWord || numeric || (constant && SPECIAL_FUNCTIONS.includes(name))) {
    const fix = `write ${name}*(…) for a product, or define it, as in ${name}(x) = x^2, or declare it under "functions" in a problem file`;
    throw errorAt(token, `${name} is not a known function; ${fix}`, "ambiguous");
  }
}

export function readParameter(token: Token, cursor: Cursor, roles: Roles): Expression {
  const name = token.text;
  const written = token.source.slice(token.start, token.end);
  if (name === "d" && written !== "d" && /partial|∂|rm|text|\\dd/.test(written)) {
    throw errorAt(token, "this derivative is in no form that is known; write it as \\frac{d^2 y}{dx^2} or y''");
  }
  if (/^\\[A-Za-z]+$/.test(written) && !LETTER_NAMES.has(name))
    throw errorAt(token, `the LaTeX command ${written} is not known`);
  const operator = name === "D" && is(cursor.peek(), "^") && cursor.peek(2).text === roles.unknown;
  if (operator && !roles.parameters.has(name)) {
    throw errorAt(token, "D may be a parameter or d/dx; write D^2*y for the one and y'' for the other", "ambiguous");
  }
  const argument = cursor.attachedGroup();
  // Maple and Mathematica index constants as a[1].
  if (is(cursor.peek(), "[") && argument?.length === 1 && isInteger(argument[0]) && !SPECIAL_FUNCTIONS.includes(name)) {
    cursor.next(3);
    return symbol(`${name}_${argument[0].text}`);
  }
  if (argument) checkCall(token, argument, roles);
  return symbol(name);
}
