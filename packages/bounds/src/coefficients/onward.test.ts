import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { expectSharp, number } from "../testing/ends.js";
import { above } from "../testing/setting.js";
import { largestBeyond, largestOnward } from "./onward.js";

const valuesOf = (...coefficients) =>
  coefficients.map((c, j) => ({ order: new Fraction(j + 1), coefficient: [[number(c)]] }));
const onward = (values, phase, X, frequency = 1, power = 1) =>
  largestOnward(values, number(`exp(${phase} i)`), number(X), { power: new Fraction(power) }, number(frequency), 100);

test("beyond a point, a later term may have any weight up to its own", () => {
  expectSharp(largestBeyond(valuesOf(1, -5), number(10), 100), 0.1);
  expectSharp(largestBeyond(valuesOf(1, 5), number(10), 100), 0.15);
});

test.each([
  [11, 10, 1, 1, 11],
  [9, 10, 1, 1, 9 + 2 * Math.PI],
  [14, 10, 1, 1, 14],
  [-21, 10, -2, 1, 10.5],
  [101, 10, 1, 2, Math.sqrt(101)],
])(
  "the phase %d is first met after %d, at the frequency %d and the power %d, at %d",
  (phase, X, frequency, power, first) => {
    expectSharp(onward(valuesOf(1), phase, X, frequency, power), 1 / first);
  },
);

test("the largest value may come in a later period, or beyond all that are taken one by one", () => {
  expect(above(onward(valuesOf(1, -11), 11, 10))).toBeGreaterThanOrEqual(
    1 / (11 + 4 * Math.PI) - 11 / (11 + 4 * Math.PI) ** 2,
  );
  // This sum is 0 at the phase 11 of four periods, and is not 0 further on.
  const zeros = [0, 1, 2, 3].map((k) => 11 + 2 * Math.PI * k);
  const coefficients = zeros.reduce((p, z) => p.concat(0).map((c, j) => c - z * (p[j - 1] ?? 0)), [1]);
  const far = 11 + 30 * Math.PI;
  expect(above(onward(valuesOf(...coefficients), 11, 10))).toBeGreaterThan(
    zeros.reduce((p, z) => p * (1 - z / far), 1 / far),
  );
});
