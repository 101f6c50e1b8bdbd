/**
 * The bridge to nerdamer, for those who want to go on with general computer algebra. Nothing else loads nerdamer.
 * It only ever gets fully bracketed text with integer constants, because its parser misreads `x^-2*y` and long decimals.
 */
import nerdamer from "nerdamer";
import "nerdamer/Solve.js";
import { remembered } from "./arithmetic/remembered.js";
import { InputError } from "./errors.js";
import { printExpression } from "./expression/print.js";
import * as X from "./expression/tree.js";
import { children, type Expression, nodes } from "./expression/tree.js";
import { identityProver } from "./reduction/identity.js";
import { type ParseOptions, parseExpression } from "./text/parse.js";
import { SYNONYMS } from "./text/vocabulary.js";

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
      throw new TypeError("a generic function must first become a symbol");
  }
}

/** nerdamer puts numbers for these, and does not list them as reserved. */
const CONSTANTS = ["E", "PI"];

function withSymbolsForFunctions(expression: Expression): Expression {
  const reserved = [...String(nerdamer.reserved()).split(/,\s*/), ...CONSTANTS];
  const names = nodes(expression).flatMap((node) => (node.kind === "symbol" ? [node.name] : []));
  const clash = names.find((name) => reserved.includes(name));
  if (clash) throw new InputError("name", `nerdamer reserves the name ${clash}; call the parameter something else`);
  const meanings = new Map<string, string>();
  return X.rewrite(expression, (node) => {
    if (node.kind !== "function") return node;
    const name = `${node.name}_${node.derivative}`;
    if (names.includes(name) || remembered(meanings, name, () => printExpression(node)) !== printExpression(node))
      throw new InputError(
        "name",
        `in nerdamer, ${name} would stand for ${printExpression(node)} and for something else`,
      );
    return X.symbol(name);
  });
}

/** exp(iθ) as cos θ + i sin θ. nerdamer does that too, but loses the sign of θ. */
const withoutRotations = (e: Expression): Expression =>
  X.rewrite(e, (node) => {
    const factors = node.kind === "call" && node.name === "exp" ? children(node.argument) : [];
    const angle = factors.filter((factor) => factor.kind !== "constant" || factor.name !== "i");
    if (node.kind !== "call" || node.argument.kind !== "product" || angle.length !== factors.length - 1) return node;
    return X.sum([X.call("cos", X.product(angle)), X.product([X.I, X.call("sin", X.product(angle))])]);
  });

/** A nerdamer expression as one of ours. Its rational numbers carry over exactly. */
export function fromNerdamer(expression: NerdamerExpression, options: ParseOptions = {}): Expression {
  const names = expression.variables();
  const renamed = names.find((name) => SYNONYMS.has(name));
  if (renamed)
    throw new InputError("name", `asy reads ${renamed} as ${SYNONYMS.get(renamed)}; call the symbol something else`);
  return parseExpression(expression.text("fractions"), { ...options, parameters: names });
}

/** nerdamer's form of `spelling`, if it is proven to have the value of `e`. */
function verified(e: Expression, spelling: () => Expression, variable: string): NerdamerExpression | undefined {
  try {
    const converted = nerdamer(bracketed(spelling()));
    const prover = identityProver(variable);
    let real = true;
    const back = X.rewrite(fromNerdamer(converted, { variable, functions: ["abs"] }), (node) => {
      if (node.kind !== "function") return node;
      real &&= prover.isReal(node.argument);
      return X.power(X.power(node.argument, X.number(2)), X.number(1, 2));
    });
    return real && (printExpression(e) === printExpression(back) || prover.equal(e, back)) ? converted : undefined;
  } catch {
    // nerdamer's errors have no common class.
    return undefined;
  }
}

/**
 * An expression as a nerdamer expression. nerdamer rewrites what it reads, and not always rightly, so its form is proven
 * to have the same value, for real parameters and a positive variable. It has no undefined functions, so the k-th
 * derivative of a generic function f becomes the symbol `f_k`.
 * @throws `InputError` if nerdamer reserves one of its names, or if no form with the same value is found.
 */
export function toNerdamer(
  expression: Expression,
  { variable = "x" }: Pick<ParseOptions, "variable"> = {},
): NerdamerExpression {
  const e = withSymbolsForFunctions(expression);
  const converted =
    verified(e, () => e, variable) ??
    verified(e, () => withoutRotations(e), variable) ??
    verified(e, () => withoutRotations(identityProver(variable).normalForm(e)), variable);
  if (converted) return converted;
  throw new InputError(
    "nerdamer",
    `nerdamer rewrites ${printExpression(expression)} in a way that may change its value; give its roots and logarithms names of their own`,
  );
}
