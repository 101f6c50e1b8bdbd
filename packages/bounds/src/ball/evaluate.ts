/** The value of an expression as a ball. */
import type { Expression } from "@asy/transform";
import { elementary } from "@asy/transform/engine";
import { Ball } from "./ball.js";
import { exp, log, pi, sinCos } from "./exponential.js";
import { pow } from "./power.js";
import { fromFraction } from "./real.js";

/** `x` is the value of the one symbol that may occur. */
export function evaluate(e: Expression, bits: number, x?: Ball): Ball {
  const value = (part: Expression) => evaluate(part, bits, x);
  switch (e.kind) {
    case "number":
      return fromFraction(e.value, bits);
    case "constant":
      return e.name === "i" ? Ball.I : pi(bits);
    case "sum":
      return Ball.sum(e.terms.map(value), bits);
    case "product":
      return e.factors.map(value).reduce((a, b) => a.mul(b, bits));
    case "power":
      return e.exponent.kind === "number" ? pow(value(e.base), e.exponent.value, bits) : value(elementary(e));
    case "call":
      if (e.name === "exp") return exp(value(e.argument), bits);
      if (e.name === "log") return log(value(e.argument), bits);
      return e.name === "sin" || e.name === "cos" ? sinCos(value(e.argument), bits)[e.name] : value(elementary(e));
    default:
      if (e.kind === "function" || !x) throw new TypeError(`${e.name} has no value`);
      return x;
  }
}
