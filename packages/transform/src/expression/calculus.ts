/** Derivatives of expression trees, and the reduction of all functions to exp, log, sin and cos. */
import {
  call,
  difference,
  type Expression,
  type FunctionName,
  isZero,
  MINUS_ONE,
  negate,
  number,
  ONE,
  power,
  product,
  quotient,
  rewrite,
  sum,
  ZERO,
} from "./tree.js";

const sinh = (z: Expression) => quotient(difference(call("exp", z), call("exp", negate(z))), number(2));
const cosh = (z: Expression) => quotient(sum([call("exp", z), call("exp", negate(z))]), number(2));

const DEFINITIONS: Partial<Record<FunctionName, (z: Expression) => Expression>> = {
  tan: (z) => quotient(call("sin", z), call("cos", z)),
  cot: (z) => quotient(call("cos", z), call("sin", z)),
  sec: (z) => quotient(ONE, call("cos", z)),
  csc: (z) => quotient(ONE, call("sin", z)),
  sinh,
  cosh,
  tanh: (z) => quotient(sinh(z), cosh(z)),
  coth: (z) => quotient(cosh(z), sinh(z)),
  sech: (z) => quotient(ONE, cosh(z)),
  csch: (z) => quotient(ONE, sinh(z)),
};

/** The same value, with no function but exp, log, sin and cos, and with a^b = exp(b log a) unless b is rational. */
export function elementary(e: Expression): Expression {
  return rewrite(e, (node) => {
    if (node.kind === "call") return DEFINITIONS[node.name]?.(node.argument) ?? node;
    if (node.kind !== "power" || node.exponent.kind === "number") return node;
    return call("exp", product([node.exponent, call("log", node.base)]));
  });
}

export function differentiate(e: Expression, variable: string): Expression {
  const d = (part: Expression) => differentiate(part, variable);
  switch (e.kind) {
    case "number":
    case "constant":
      return ZERO;
    case "symbol":
      return e.name === variable ? ONE : ZERO;
    case "sum":
      return sum(e.terms.map(d));
    case "product":
      return sum(
        e.factors.map((factor, j) => {
          const slope = d(factor);
          return isZero(slope) ? ZERO : product(e.factors.with(j, slope));
        }),
      );
    case "function":
      return product([d(e.argument), { ...e, derivative: e.derivative + 1 }]);
    case "power":
      return sum([
        product([e.exponent, power(e.base, sum([e.exponent, MINUS_ONE])), d(e.base)]),
        product([e, call("log", e.base), d(e.exponent)]),
      ]);
    case "call": {
      const z = e.argument;
      if (e.name === "exp") return product([d(z), e]);
      if (e.name === "log") return quotient(d(z), z);
      if (e.name === "sin") return product([d(z), call("cos", z)]);
      if (e.name === "cos") return product([MINUS_ONE, d(z), call("sin", z)]);
      return d(elementary(e));
    }
  }
}
