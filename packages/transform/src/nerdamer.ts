/**
 * The bridge to nerdamer, for those who want to go on with general computer algebra. Nothing else loads nerdamer.
 * It only ever gets fully bracketed text with integer constants, because its parser misreads `x^-2*y` and long decimals.
 */
import nerdamer from "nerdamer";
import "nerdamer/Solve.js";
import { InputError } from "./errors.js";
import { type Expression, nodes } from "./expression/tree.js";
import { type ParseOptions, parseExpression } from "./text/parse.js";

/** An expression of the nerdamer library. */
export type NerdamerExpression = ReturnType<typeof nerdamer>;

function bracketed(e: Expression): string {
  switch (e.kind) {
    case "number":
      return `(${e.value.s * e.value.n}/${e.value.d})`;
    case "constant":
    case "symbol":
      return e.name;
    case "sum":
      return `(${e.terms.map(bracketed).join("+")})`;
    case "product":
      return `(${e.factors.map(bracketed).join("*")})`;
    case "power":
      return `((${bracketed(e.base)})^(${bracketed(e.exponent)}))`;
    case "call":
      return `${e.name}(${bracketed(e.argument)})`;
    case "function":
      return `${e.name}_${e.derivative}`;
  }
}

/**
 * An expression as a nerdamer expression. nerdamer has no undefined functions, so the k-th derivative of a generic
 * function f becomes the symbol `f_k`.
 * @throws `InputError` if nerdamer reserves one of its names.
 */
export function toNerdamer(expression: Expression): NerdamerExpression {
  const reserved = String(nerdamer.reserved()).split(/,\s*/);
  const clash = nodes(expression).find((node) => node.kind === "symbol" && reserved.includes(node.name));
  if (clash?.kind === "symbol")
    throw new InputError("name", `nerdamer reserves the name ${clash.name}; call the parameter something else`);
  return nerdamer(bracketed(expression));
}

/** A nerdamer expression as one of ours. Its rational numbers carry over exactly. */
export function fromNerdamer(expression: NerdamerExpression, options: ParseOptions = {}): Expression {
  return parseExpression(expression.text("fractions"), { ...options, parameters: expression.variables() });
}
