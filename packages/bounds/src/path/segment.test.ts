import { parseExpression } from "@asy/transform";
import { attempt, Ball, evaluate, log2 } from "@asy/transform/engine/ball";
import { elementary } from "@asy/transform/engine/expression";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectOverlap } from "../testing/oracle.js";
import { Segment } from "./segment.js";

test("a segment in which the roots of x are polynomials ends where it should", () => {
  const e = parseExpression("x^(4/3) - 2 x^(1/2) + x");
  const { model } = new Segment("x", Ball.from(9n), Ball.from(-5n), 200, { root: 6 }).of(e);
  expect(model.length).toBe(9);
  expectOverlap(model.at(Ball.ZERO, 200), evaluate(e, 300, Ball.from(9n)));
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
      const value = attempt(() => new Segment("x", from, length, bits).of(e).model.at(s, 400));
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
