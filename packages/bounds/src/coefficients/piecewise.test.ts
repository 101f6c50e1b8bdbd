import { parseExpression, readProblem } from "@asy/transform";
import { lifting } from "@asy/transform/engine/algebra";
import { Ball, BallPolynomial } from "@asy/transform/engine/ball";
import { bindExpression, reduce } from "@asy/transform/engine/expansion";
import { expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import { expectModels, expOf } from "../testing/models.js";
import { Period, primitive } from "./piecewise.js";

function setUp(text, bits = 60) {
  const problem = readProblem("y'' = (x + sin(x)) y");
  const { algebra, expander } = reduce(problem);
  const { lift } = lifting(bits);
  const a = lift(expander.value(bindExpression(problem, parseExpression(text))));
  const period = Period.for(algebra, lift, [a], bits);
  return { algebra, period, pieces: period.of(a) };
}

function sinCosOf(t) {
  const { re, im, d } = expOf(Q.mul(Q.dyadic(0n, 1n), t));
  return { sin: Q.ratio(im, d), cos: Q.ratio(re, d) };
}

const TIMES = [-37n, -1n, 1n, 2n, 9n, 24n, 25n, 70n].map((k) => Ball.from(k, -2));

test("a primitive covers its roundings and the error of its integrand", () => {
  // Every quotient leaves the largest remainder that it can.
  const remainders = Array.from({ length: 12 }, (_, k) => BigInt(k));
  for (const error of [0n, 1000n]) {
    const p = new BallPolynomial(remainders, remainders, error, 0);
    const integral = [Q.ZERO, ...Q.coefficientsOf(p).map((c, k) => Q.div(c, Q.ratio(BigInt(k + 1))))];
    expectModels(primitive(p, 1), (s) => Q.add(Q.valueAt(integral, s), Q.mul(s, Q.errorOf(p))));
  }
});

test("pieces hold the values of their function in every period", () => {
  const { period, pieces } = setUp("cos(x)/(2 + sin(x))^2 + sin(x)^2");
  for (const t of TIMES) {
    const { sin, cos } = sinCosOf(Q.centre(t));
    const truth = Q.add(Q.div(cos, Q.power(Q.add(Q.ratio(2n), sin), 2)), Q.power(sin, 2));
    Q.expectHolds(period.at(t)(pieces, Ball.from(4n)), [truth]);
  }
});

test("pieces keep the error of a coefficient", () => {
  const { algebra, period } = setUp("1");
  const pieces = period.of(new Map([[algebra.unit, new BallPolynomial([0n], undefined, 1n, 0)]]));
  Q.expectHolds(period.at(Ball.ONE)(pieces, Ball.ZERO), [Q.ONE]);
});

test("a value at a wide ball holds those at its ends, in whichever piece they lie", () => {
  const { period, pieces } = setUp("8*sin(x)");
  for (const t of [Ball.of(0n, undefined, 1n, -1), Ball.of(1n, undefined, 1n, -6)]) {
    const truth = Q.pointsOf(t).map((end) => Q.mul(Q.ratio(8n), sinCosOf(end).sin));
    Q.expectHolds(period.at(t)(pieces, Ball.from(8n)), truth);
  }
});

test("a value far beyond the precision holds the whole range", () => {
  const { period, pieces } = setUp("sin(x)");
  for (const n of [1n, 3n, 5n, 7n])
    Q.expectHolds(period.at(Ball.from(n, 200))(pieces, Ball.ONE), [Q.ONE, Q.neg(Q.ONE)]);
});

test("the supremum reaches a maximum at the end of a piece", () => {
  const { period, pieces } = setUp("-1 - sin(x)");
  expect(Q.atMost(Q.ratio(2n), Q.centre(period.sup(pieces)))).toBe(true);
});

test("a sum keeps the radius of its factor", () => {
  const { period, pieces } = setUp("1");
  const sum = period.add(pieces, Ball.of(0n, undefined, 1n, 0), pieces);
  Q.expectHolds(period.at(Ball.ONE)(sum, Ball.ZERO), [Q.ZERO, Q.ratio(2n)]);
});

test("a mean and the increments of an antiderivative are enclosed", () => {
  // sin² t = 1/2 + d(−sin t cos t / 2)/dt
  const { period, pieces } = setUp("sin(x)^2");
  const { mean, antiderivative } = period.split(pieces);
  Q.expectHolds(mean, [Q.ratio(1n, 2n)]);
  const value = (t) => period.at(t)(antiderivative, Ball.ONE);
  for (const t of TIMES) {
    const { sin, cos } = sinCosOf(Q.centre(t));
    Q.expectHolds(value(t).sub(value(Ball.ZERO), 60), [Q.mul(Q.mul(sin, cos), Q.ratio(-1n, 2n))]);
  }
});

test("an error on one piece reaches the mean, and the antiderivative on all others", () => {
  const { period, pieces } = setUp("1");
  const count = BigInt(pieces.length);
  const loose = pieces.map((_, j) => new BallPolynomial([0n], undefined, j === 0 ? 1n : 0n, 0));
  const { mean, antiderivative } = period.split(loose);
  Q.expectHolds(mean, [Q.ratio(1n, count)]);
  // For 1 on the first piece and 0 elsewhere, the antiderivative falls with the slope 1/count outside that piece.
  const value = (t) => period.at(Ball.from(t))(antiderivative, Ball.ONE);
  Q.expectHolds(value(6n).sub(value(1n), 60), [Q.ratio(-5n, count)]);
});
