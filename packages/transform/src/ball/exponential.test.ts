import { expect, test } from "vitest";
import { expectInside, mpfr } from "../testing/oracle.js";
import { Ball, IndeterminateError } from "./ball.js";
import { log2 } from "./estimate.js";
import { arccot, exp, expSeries, log, logFromStep, sinCos } from "./exponential.js";

const expOf = ([a, b]) => [a.exp().mul(b.cos()), a.exp().mul(b.sin())];
const sinOf = ([a, b]) => [a.sin().mul(b.cosh()), a.cos().mul(b.sinh())];
const cosOf = ([a, b]) => [a.cos().mul(b.cosh()), a.sin().mul(b.sinh()).neg()];
function logOf([a, b], context) {
  const modulus = a.mul(a).add(b.mul(b)).sqrt();
  return [modulus.ln(), b.isZero() ? context.Pi().mul(a.lessThan(0) ? 1 : 0) : modulus.sub(a).div(b).atan().mul(2)];
}

/** A result holds f at the ends of the axes of z, and is real only if those values are. */
function expectImage(result, f, { re, im, rad, exp, isReal }) {
  const offsets = [
    [rad, 0n],
    [-rad, 0n],
    [0n, rad],
    [0n, -rad],
  ];
  for (const [dx, dy] of offsets.slice(0, rad === 0n ? 1 : isReal ? 2 : 4)) {
    const value = mpfr((from, context) =>
      f(
        [re + dx, im + dy].map((part) => from(Ball.from(part, exp))),
        context,
      ),
    );
    expectInside(result, value, "1e-280");
    if (result.isReal) expect(Math.abs(value[1])).toBe(0);
  }
}

test("an arc cotangent covers its roundings and its tail", () => {
  for (const k of [2n, 5n, 239n]) {
    const truth = mpfr((from) => from(1).div(from(k)).atan());
    for (const bits of [1, 2, 7, 30, 200, 900]) expectInside(arccot(k, bits), truth);
  }
});

test("a short series for exp covers its tail", () => {
  for (const z of [Ball.from(15n, -4), Ball.from(-1n, -1), Ball.of(0n, 7n, 0n, -3)])
    for (const cutoff of [0, 1, 3, 10]) expectImage(expSeries(z, cutoff, 100), expOf, z);
});

test("the series for exp refuses an argument whose tail it cannot bound", () => {
  expect(() => expSeries(Ball.from(8n), -4, 100)).toThrow(/not reduced/);
});

test("exp covers the radius of its argument", () => {
  for (const im of [undefined, 0n]) {
    for (const rad of [1n, 64n, 3000n]) {
      const z = Ball.of(1000n, im, rad, -9);
      expectImage(exp(z, 100), expOf, z);
    }
  }
});

test("exp of a very negative number reaches up to its value", () => {
  for (let k = 10; k < 60; k++) {
    const value = exp(Ball.from(-1n, k), 50);
    expect(log2(value) / 2 ** k).toBeGreaterThanOrEqual(-Math.LOG2E - 1e-9);
  }
  expect(exp(Ball.of(-(1n << 60n), 1n, 0n, 0), 50).isReal).toBe(false);
});

test("the sine and the cosine cover the radius of their argument", () => {
  for (const z of [
    Ball.of(0n, undefined, 1n, -6),
    Ball.of(100n, undefined, 1n, -6),
    Ball.of(0n, undefined, 3n, -1),
    Ball.of(1n, 2n, 1n, -1),
  ]) {
    const { sin, cos } = sinCos(z, 100);
    expectImage(sin, sinOf, z);
    expectImage(cos, cosOf, z);
  }
});

test("one Newton step from a poor guess holds the logarithm, or is refused", () => {
  // With the guess 0, the step is w itself.
  for (const w of [Ball.from(-7n, -4), Ball.from(1n, -3), Ball.of(0n, 3n, 0n, -3)])
    expectImage(logFromStep(w, w, 100), logOf, w.add(Ball.ONE, 100));
  const far = Ball.from(-15n, -4);
  expect(logFromStep(far, far, 100)).toBeUndefined();
});

test("a Newton step on another branch is refused", () => {
  const guess = Ball.of(0n, -6n, 0n, 0);
  const w = exp(guess.neg(), 100).sub(Ball.ONE, 100);
  expect(logFromStep(guess.add(w, 100), w, 100)).toBeUndefined();
});

test("log covers the radius of its argument, on either side of the cut", () => {
  for (const z of [
    Ball.of(8n, undefined, 7n, -5),
    Ball.of(8n, 0n, 1n, 0),
    Ball.of(-8n, undefined, 1n, 0),
    Ball.of(-8n, 3n, 2n, 0),
    Ball.of(-8n, -3n, 2n, 0),
  ])
    expectImage(log(z, 100), logOf, z);
});

test("log refuses a ball that may lie on both sides of the cut", () => {
  for (const z of [Ball.of(-8n, 1n, 2n, 0), Ball.of(-8n, 0n, 1n, 0), Ball.of(1n, 0n, 2n, 0)])
    expect(() => log(z, 100)).toThrow(/branch cut/);
  expect(() => log(Ball.ZERO, 100)).toThrow(IndeterminateError);
});
