import { parseExpression } from "@asy/transform";
import { attempt, Ball, evaluate, IndeterminateError, log2 } from "@asy/transform/engine/ball";
import { elementary } from "@asy/transform/engine/expression";
import fc from "fast-check";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { expectSame, expectSharp, number, valueAt } from "../testing/ends.js";
import { expectOverlap } from "../testing/oracle.js";
import { equationsOf } from "./equations.js";
import { ramificationAt } from "./exact-point.js";
import { courseBetween, Segment, SingularStartError, shifted } from "./segment.js";

test("a segment in which the roots of x are polynomials ends where it should", () => {
  const e = parseExpression("x^(4/3) - 2 x^(1/2) + x");
  const { model } = new Segment("x", courseBetween(number(9), number(4), 6, 200), 200).of(e);
  expect(model.length).toBe(9);
  expectOverlap(model.at(Ball.ONE.neg(), 200), evaluate(e, 300, Ball.from(9n)));
  expectOverlap(model.at(Ball.ONE, 200), evaluate(e, 300, Ball.from(4n)));
});

test.each([
  "exp(-x^2)*sin(3*x)",
  "sqrt(1+x^2)/(7+x)",
  "(x-9)^(1/3)",
  "(x+i)^(-3/2)",
  "cos(i*x+1/3)^2",
  "tanh(x)",
  "exp(-900*(x-20)^2)",
])("the Taylor model of %s holds its values, at any precision", (source) => {
  const e = elementary(parseExpression(source));
  let modelled = 0;
  const property = fc.property(
    fc.integer({ min: -15, max: 15 }),
    fc.integer({ min: 3, max: 8 }),
    fc.integer({ min: 12, max: 300 }),
    fc.integer({ min: -4, max: 4 }),
    (third, shortness, bits, quarter) => {
      const [from, length, s] = [
        Ball.ratio(BigInt(third), 3n, 400),
        Ball.from(1n, -shortness),
        Ball.from(BigInt(quarter), -2),
      ];
      const value = attempt(() => new Segment("x", { centre: from, length }, bits).of(e).model.at(s, 400));
      if (!value) return;
      modelled++;
      const truth = evaluate(e, 400, from.add(length.mul(s, 400), 400));
      expect(value.sub(truth, 400).isCertainlyNonzero()).toBe(false);
      expect(log2(value.radius())).toBeLessThan(Math.max(0, log2(truth)) + 24 - bits);
      if (value.isReal) expectOverlap(truth.imagPart(), Ball.ZERO);
    },
  );
  fc.assert(property, { seed: 13, numRuns: 30 });
  expect(modelled).toBeGreaterThan(10);
});

test("dx/ds is the slope of x on every kind of segment", () => {
  const ramification = { q: 3, order: () => undefined };
  const courses = [1, 4].map((root) => courseBetween(number(9), number(4), root, 200));
  for (const course of [...courses, { centre: number(9), length: number(-5), ramification }]) {
    const segment = new Segment("x", course, 200);
    const x = shifted(segment.of(parseExpression("x")));
    const s = number("2/3");
    expectSame(x.at(Ball.ONE, 200), number(4));
    expectSame(shifted(segment.speed).at(s, 200), segment.ring.derivative(x).at(s, 200));
  }
});

test("a segment that ends beyond 0 takes no root of x as a polynomial", () => {
  const segment = new Segment("x", courseBetween(number(1), number(-1), 2, 200), 200);
  expect(segment.of(parseExpression("x")).model.length).toBe(2);
  expect(() => segment.of(parseExpression("sqrt(x)"))).toThrow(IndeterminateError);
});

test.each([
  [9, 4, 1, undefined],
  [1, 1000, 3, 3],
  [-2, -7, 2, 2],
  ["3 + i", "2 + 2 i", 5, 5],
  [1, "20 + 20 i", 4, undefined],
  [1, "7 + i", 6, 6],
  [1, "8 + i", 6, undefined],
  [0, 1, 2, undefined],
])(
  "the course from %s to %s with the root %i has those ends, and bends only within a convex image",
  (a, b, root, used) => {
    const course = courseBetween(number(a), number(b), root, 200);
    const { model } = new Segment("x", course, 200).of(parseExpression("x"));
    expectSame(model.at(Ball.ONE.neg(), 200), number(a), 50);
    expectSame(model.at(Ball.ONE, 200), number(b), 50);
    expect(course.root).toBe(used);
  },
);

test.each([
  ["x^(1/2)", -2, -7],
  ["x^(3/2)", "-4 + 2 i", "-5 + 2 i"],
  ["x^(1/2)", "-4 - 2 i", "-5 - 2 i"],
  ["(-2 x)^(1/2)", "-4 + i", "-4 - i"],
  ["(i x)^(5/2)", 2, 3],
])("%s is principal from %s to %s", (source, a, b) => {
  const { model } = new Segment("x", courseBetween(number(a), number(b), 2, 200), 200).of(parseExpression(source));
  expect(model.length).toBeLessThan(7);
  expectSame(model.at(Ball.ONE.neg(), 200), valueAt(source, a), 50);
  expectSame(model.at(Ball.ONE, 200), valueAt(source, b), 50);
});

test("a root is not taken as a polynomial across its cut, nor one that the course does not clear", () => {
  const segment = new Segment("x", courseBetween(number("-4 + i"), number("-4 - i/2"), 2, 200), 200);
  expect(() => segment.of(parseExpression("x^(1/2)"))).toThrow(IndeterminateError);
  expect(() => segment.of(parseExpression("(-x)^(1/3)"))).toThrow("no polynomial");
});

function fromZero(source, q) {
  const e = elementary(parseExpression(source));
  const { order } = ramificationAt(equationsOf([[e]], "x"), parseExpression("0"), 1);
  return new Segment("x", { centre: Ball.ZERO, length: Ball.from(1n, -12), ramification: { q, order } }, 200).of(e);
}

test.each([
  ["sin(x)/x", 1, 0],
  ["(1 - cos(x))/x", 1, 1],
  ["x - sin(x)", 1, 3],
  ["1/x + 1", 1, -1],
  ["x^2 sqrt(sin(x)) + x^3", 2, 5],
  ["exp(x^(1/3)) - 1", 3, 1],
  ["cos(sqrt(x)) sin(x)^3", 2, 6],
])("from a singular point, %s with x = h s^%i is s^%i times its model", (source, q, valuation) => {
  const found = fromZero(source, q);
  expect(found.valuation).toBe(valuation);
  expectSame(found.model.at(number("1/2"), 200).shifted(-valuation), valueAt(source, `2^(-${12 + q})`), 40);
});

test.each([
  ["sqrt(x)", 1],
  ["x^(1/3)", 2],
  ["exp(1/x)", 1],
  ["sin(1/x)", 1],
])("no power of s makes %s analytic with x = h s^%i", (source, q) => {
  expect(() => fromZero(source, q)).toThrow(SingularStartError);
});

test("dividing out a zero keeps the model's error, and adds what is dropped", () => {
  // The ball holds the zero at 1, off its centre.
  const from = number("1 + 2^(-20)").widened(number("2^(-19)"), 200, true);
  const ramification = { q: 1, order: (e) => (e.kind === "sum" ? new Fraction(1) : undefined) };
  const { valuation, model } = new Segment("x", { centre: from, length: Ball.ONE, ramification }, 200).of(
    parseExpression("x - 1"),
  );
  expect(valuation).toBe(1);
  expectSharp(Ball.from(model.error, model.exp), 3 * 2 ** -20);
});
