import { parseExpression, readProblem } from "@asy/transform";
import { Ball, evaluate, toEstimate } from "@asy/transform/engine/ball";
import { bindExpression, reduce } from "@asy/transform/engine/expansion";
import { estimate } from "@asy/transform/engine/expression";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectOverlap } from "../testing/oracle.js";
import { isolateRoots } from "./roots.js";
import { coefficientsOf } from "./setting.js";

const PIECES = [
  "sin(x)",
  "cos(3*x)",
  "1/(2+sin(x))^3",
  "(3+cos(x)-sin(x))^(1/2)",
  "pi/3",
  "(1+2*i)",
  "(1-sin(x))^9",
  "sqrt(2)",
];
const text = fc
  .array(fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 })
  .map((terms) => terms.map((factors) => factors.join("*")).join(" - "));

function setUp(...sources) {
  const problem = readProblem("y'' = (x + sin(x)) y");
  const reduction = reduce(problem);
  const exact = sources.map((source) => reduction.expander.value(bindExpression(problem, parseExpression(source))));
  const coefficients = coefficientsOf(reduction, 120);
  return { coefficients, exact, values: exact.map(coefficients.lift), algebra: reduction.algebra };
}

test("ranges hold every sample, and are nearly attained", () => {
  const property = fc.property(text, (source) => {
    const {
      coefficients,
      values: [a],
      exact,
    } = setUp(source);
    const e = parseExpression(source);
    const samples = Array.from({ length: 1500 }, (_, k) => estimate(e, new Map([["x", (2 * Math.PI * k) / 1500]])));
    const largest = Math.max(...samples.map(({ re, im }) => Math.hypot(re, im)));
    for (const form of [a, coefficients.view(exact[0])]) {
      const sup = toEstimate(coefficients.sup([[form]], "entry", 1.1)).re;
      expect(sup).toBeGreaterThanOrEqual(largest * (1 - 1e-12) - 1e-12);
      expect(sup).toBeLessThanOrEqual(1.11 * largest + 1e-12);
    }
    const { low, high } = coefficients.realRange(a);
    expect(samples.every(({ re }) => toEstimate(low).re <= re + 1e-9 && re - 1e-9 <= toEstimate(high).re)).toBe(true);
    const mean = coefficients.realMean(a);
    expect(Math.abs(toEstimate(mean).re - samples.reduce((sum, { re }) => sum + re / 1500, 0))).toBeLessThanOrEqual(
      toEstimate(mean.radius()).re + 1e-9,
    );
  });
  fc.assert(property, { seed: 11, numRuns: 25 });
});

test("the ring of enclosures follows the exact ring", () => {
  const x = Ball.ratio(7n, 3n, 120);
  const property = fc.property(text, text, (p, q) => {
    const {
      coefficients: { ring, lift, at },
      values: [a, b],
      exact,
      algebra,
    } = setUp(p, q);
    const phase = at(x);
    expectOverlap(
      phase.value(
        ring.dot([
          { a, b },
          { a, b: ring.one, negate: true },
        ]),
      ),
      evaluate(parseExpression(`(${p})*(${q}) - (${p})`), 120, x),
    );
    expectOverlap(phase.value(ring.derivative(a)), phase.value(lift(algebra.ring.derivative(exact[0]))));
  });
  fc.assert(property, { seed: 12, numRuns: 40 });
});

test("a narrow peak is not missed", () => {
  const { coefficients, values } = setUp("1/(1.000001 + sin(x)*cos(1) + cos(x)*sin(1))");
  expect(toEstimate(coefficients.sup([values], "entry", 1.2)).re).toBeGreaterThanOrEqual(1e6);
});

test("isolated roots are roots", () => {
  // (z − 1)(z − 2)(z² + 1)
  const roots = isolateRoots(
    [2n, -3n, 3n, -3n, 1n].map((c) => Ball.from(c)),
    200,
  );
  const exact = [Ball.ONE, Ball.from(2n), Ball.I, Ball.I.neg()];
  expect(exact.map((root) => roots.filter((disc) => !disc.sub(root, 200).isCertainlyNonzero()).length)).toEqual([
    1, 1, 1, 1,
  ]);
  expect(Math.max(...roots.map((disc) => toEstimate(disc.radius()).re))).toBeLessThan(1e-50);
});
