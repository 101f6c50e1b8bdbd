/** Numbers and exact values for tests. */
import { expect } from "vitest";
import { estimate } from "../expression/estimate.js";
import { parseExpression, readProblem } from "../index.js";
import { bind, bindExpression } from "../reduction/bind.js";

export const EXAMPLE_3 = "y'''' = x^4*(2+sin(x))*y";

export const valueAt = (e, x, others = {}) =>
  estimate(typeof e === "string" ? parseExpression(e) : e, new Map(Object.entries({ x, ...others })));

export function expectClose(a, b, tolerance = 1e-11) {
  expect(Math.hypot(a.re - b.re, a.im - b.im)).toBeLessThanOrEqual(tolerance * (1 + Math.hypot(b.re, b.im)));
}

/** An exact ring in which sines and cosines of x, and constants, can be written as text. */
export function exactRing() {
  const problem = readProblem("y'' = sin(x) y");
  const { expander } = bind(problem, "assumed");
  const elementary = (text) => bindExpression(problem, parseExpression(text));
  return { expander, algebra: expander.algebra, elementary, exact: (text) => expander.value(elementary(text)) };
}

/** What a call throws or rejects with. */
export async function failureOf(call) {
  try {
    await call();
  } catch (error) {
    return error;
  }
  throw new Error("it did not fail");
}
