/** The value of an expression as a ball. */

import { elementary } from "../expression/calculus.js";
import { printExpression } from "../expression/print.js";
import type { Expression } from "../expression/tree.js";
import { attempt, Ball } from "./ball.js";
import { exp, log, pi, sinCos } from "./exponential.js";
import { enclosureOfName } from "./named.js";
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
    default: {
      const known = enclosureOfName(e)?.(bits) ?? (e.kind === "symbol" ? x : undefined);
      if (!known) throw new TypeError(`${e.name} has no value`);
      return known;
    }
  }
}

/** A difference of two numbers with d digits can be as small as 10^−d, and a power of it smaller still. */
const BITS_PER_CHARACTER = 16;
const LEAST_CEILING = 16_384;

/** The first ball for a constant that passes a test, as the precision rises to a ceiling that its length sets. */
export function valuePassing(e: Expression, test: (value: Ball) => boolean, ceiling?: number): Ball | undefined {
  for (let bits = 64; ; bits *= 4) {
    const value = attempt(() => evaluate(e, bits));
    if (value && test(value)) return value;
    if (bits >= (ceiling ?? Math.max(LEAST_CEILING, BITS_PER_CHARACTER * printExpression(e).length))) return undefined;
  }
}

/** A constant to a few correct digits, unless it cannot be told from 0. */
export const closeValue = (e: Expression, ceiling?: number): Ball | undefined =>
  valuePassing(
    e,
    (value) => value.rad === 0n || value.radius().shifted(20).isCertainlyBelow(value.absLower()),
    ceiling,
  );
