import { parseExpression, readProblem } from "@asy/transform";
import { Ball, evaluate, toEstimate } from "@asy/transform/engine/ball";
import { bindExpression, reduce } from "@asy/transform/engine/expansion";
import { estimate } from "@asy/transform/engine/expression";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import { expectOverlap } from "../testing/oracle.js";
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

const reaches = (bound, value) => Q.atMost(Q.ratio(value), Q.centre(bound));

test.each([
  ["1 - cos(x)", 2n],
  ["(5 - 4*cos(x))^(1/2)", 3n],
  ["-3*sin(x) - 4*cos(x)", 5n],
])("the bound on |%s| covers the half of the period where the cosine is negative", (source, largest) => {
  const { coefficients, values } = setUp("sin(x)/4", source);
  expect(reaches(coefficients.sup([values], "entry", 1.01), largest)).toBe(true);
});

test("a norm covers the modulus of each entry, and the sum of a row", () => {
  const { coefficients, values } = setUp("-2 - sin(x)", "i*(2 + sin(x))");
  expect(reaches(coefficients.sup([values], "entry", 8), 3n)).toBe(true);
  expect(reaches(coefficients.sup([values], "rows", 1.01), 6n)).toBe(true);
});

test("a real range reaches both extremes", () => {
  for (const source of ["3*sin(x) + 4*cos(x)", "3*sin(x) - 4*cos(x)"]) {
    const { coefficients, values } = setUp(source);
    const { low, high } = coefficients.realRange(values[0]);
    expect([reaches(low.neg(), 5n), reaches(high, 5n)]).toEqual([true, true]);
  }
});

test.each([
  // The mean of 1/(a + sin x) is 1/√(a² − 1).
  ["1/(5/4 + sin(x))", Q.ratio(4n, 3n)],
  ["1/(41/40 + sin(x)) + i", Q.ratio(40n, 9n)],
  // No Riemann sum keeps this denominator away from 0, so only its bound is left.
  ["1/(200020001/200020000 + sin(x))", Q.ratio(200020000n, 20001n)],
])("the mean of the real part of %s is enclosed", (source, mean) => {
  const { coefficients, values } = setUp(source);
  Q.expectHolds(coefficients.realMean(values[0]), [mean]);
});

test("a value at a ball holds those at its ends", () => {
  const { coefficients, values } = setUp("sin(x)");
  Q.expectHolds(coefficients.at(Ball.of(1n, undefined, 1n, -4)).value(values[0]), [Q.ZERO, Q.ratio(12n, 100n)]);
});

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
