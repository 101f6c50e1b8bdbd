import { attempt, Ball, log } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import { binomialOf, expectModels, expOf, model } from "../testing/models.js";
import { admitsPower, expModel, logModel, powerModel, sinCosModel } from "./models.js";
import { LongStepError } from "./recurrence.js";

const I = Q.dyadic(0n, 1n);
const cosOf = (z) => Q.mul(Q.add(expOf(Q.mul(I, z)), expOf(Q.div(z, I))), Q.ratio(1n, 2n));
const sinOf = (z) => Q.div(Q.sub(expOf(Q.mul(I, z)), expOf(Q.div(z, I))), Q.dyadic(0n, 2n));

/** The result models f(p + δ) for constants δ as large as the error of p. */
function expectImage(result, f, p) {
  for (const turn of Q.CIRCLE.slice(0, p.error === 0n ? 1 : p.im ? 4 : 2))
    expectModels(result, (s) => f(Q.add(Q.valueAt(Q.coefficientsOf(p), s), Q.mul(turn, Q.errorOf(p)))));
}

const ARGUMENTS = [
  ["an exact line", model([1, 1])],
  ["a steep line with a small error", model([0, 3], 2 ** -10)],
  ["a constant with a large error", model([0], 3, [0])],
  ["a complex parabola", model([1, 0, 1], 2 ** -10, [1, 1, 0])],
];

test.each(ARGUMENTS)("the exponential of %s", (_, p) => expectImage(expModel(p, 60), expOf, p));

test.each(ARGUMENTS)("the sine and the cosine of %s", (_, p) => {
  expectImage(sinCosModel(p, "sin", 60), sinOf, p);
  expectImage(sinCosModel(p, "cos", 60), cosOf, p);
});

test("an exponential below the precision is bounded by its largest value", () => {
  for (const p of [model([-30, 4], 2), model([-30, 4], 0, [1, 0])]) expectImage(expModel(p, 16), expOf, p);
});

test.each([
  [-1n, 1n],
  [-6n, 1n],
  [1n, 2n],
  [-5n, 2n],
])("the power %s/%s", (n, d) => {
  // The centres are squares, so that their powers are rational.
  for (const [root, p] of [
    [Q.ratio(1n, 2n), model([1 / 4], 1 / 32)],
    [Q.ratio(2n), model([4, 1 / 2], 2 ** -10)],
    [Q.ratio(3n), model([9, 1])],
    [Q.dyadic(1n, -2n), model([-3, 1 / 4], 1 / 16, [-4, 0])],
  ]) {
    const centre = Q.power(root, 2);
    const scale = Q.power(root, Number((2n * n) / d));
    const truth = (z) => Q.mul(scale, binomialOf(Q.sub(Q.div(z, centre), Q.ONE), n, d));
    expectImage(powerModel(p, new Fraction(n, d), 60), truth, p);
  }
});

test("a reciprocal near its pole is enclosed or refused", () => {
  const p = model([1], 15 / 16);
  const result = attempt(() => powerModel(p, new Fraction(-1), 60));
  expect(!result || Q.holds(result.range(), Q.ratio(16n))).toBe(true);
});

test("a root across the cut is refused, and so is a power at 0", () => {
  const across = model([-16, 0], 0, [0, 1]);
  expect(() => powerModel(across, new Fraction(1, 2), 60)).toThrow(LongStepError);
  expect(admitsPower(model([1, 2]), new Fraction(-1))).toBe(false);
});

/** The logarithm of balls, which is tested against MPFR, to 250 bits. */
const logOf = ({ re, im, d }) => Q.centre(log(Ball.ratio(re, d, 300).add(Ball.ratio(im, d, 300).timesI(), 300), 300));

test.each([
  ["an exact line", model([9, 1])],
  ["a small constant with an error", model([1 / 4], 1 / 32)],
  ["a line with an error", model([4, 1 / 2], 1 / 16)],
  ["a complex line", model([-3, 1 / 4], 1 / 16, [-4, 0])],
])("the logarithm of %s", (_, p) => expectImage(logModel(p, 60), logOf, p));

test("a logarithm across the cut, or too near 0, is refused", () => {
  for (const p of [model([-16, 0], 0, [0, 1]), model([1], 15 / 16)])
    expect(() => logModel(p, 60)).toThrow(LongStepError);
});
