/** Checks an expression against the limits on size, exponents and digits. */
import { LIMITS, pastLimit } from "../limits.js";
import { children, type Expression } from "./tree.js";

const LARGEST = 10n ** BigInt(LIMITS.numberDigits);

/** Returns its argument. Powers of powers count as their product, since they expand to that degree. */
export function withinLimits(e: Expression): Expression {
  let size = 0;
  const visit = (node: Expression, outer: number): void => {
    if (++size > LIMITS.expressionSize) throw pastLimit("the size of the expression", LIMITS.expressionSize);
    if (node.kind === "number" && (node.value.n > LARGEST || node.value.d > LARGEST)) {
      throw pastLimit("the number of digits in a number", LIMITS.numberDigits);
    }
    let degree = outer;
    if (node.kind === "power" && node.exponent.kind === "number") {
      const { value } = node.exponent;
      degree *= Math.max(1, Math.abs(value.valueOf()));
      if (value.n > LIMITS.exponent || value.d > LIMITS.exponent || degree > LIMITS.exponent) {
        throw pastLimit("an exponent, or its numerator or denominator,", LIMITS.exponent);
      }
    }
    for (const child of children(node)) visit(child, degree);
  };
  visit(e, 1);
  return e;
}
