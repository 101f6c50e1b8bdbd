import { Ball, BallPolynomial } from "@asy/transform/engine/ball";
import { describe, expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import { integers } from "../testing/integers.js";
import { binomialOf, expectModels, expOf, model } from "../testing/models.js";
import { expectInside, mpfr } from "../testing/oracle.js";
import { LongStepError } from "./recurrence.js";
import { defectOf, taylorSolution, withPowerOfTwo } from "./taylor.js";

const { ZERO, ONE } = BallPolynomial;
const row = (denominator, ...numerators) => ({ denominator, numerators });
const solve = (rows, bits = 60) => taylorSolution(rows, { columns: [0], bits, mostGrowth: 64 }).columns[0];
const scaled = (s, n, d = 1n) => Q.mul(s, Q.ratio(n, d));

/** ε (e^(μs) − 1)/μ, which solves y′ = μy + ε from 0. */
const forced = (epsilon, mu) => (s) => Q.div(Q.mul(epsilon, Q.sub(expOf(Q.mul(mu, s)), Q.ONE)), mu);

describe("the defect", () => {
  const whole = (re, error = 0n) => new BallPolynomial(re, undefined, error, 0);

  test.each([
    [1, 0],
    [100, 0],
    [100, 5000],
  ])("covers the roundings of %i complex terms with the slack %i", (length, slack) => {
    let truth = 0;
    for (let l = 0; l < length; l++) truth += 1000 * Math.SQRT2 * (l + 1 + slack);
    expect(Number(defectOf(row(whole([1000n]), ZERO), { length, slack }, 0n, 0n))).toBeGreaterThanOrEqual(truth);
  });

  const [size, slope] = [1n << 40n, 9n];
  test.each([
    ["q times the derivative", row(whole([64n], 3n), ZERO), 3n * slope * size],
    ["each N_k times the solution", row(whole([64n]), whole([1n], 2n), ZERO, whole([1n], 5n)), 7n * size],
  ])("covers the error of %s", (_, given, truth) => {
    expect(defectOf(given, { length: 1, slack: 0 }, size, slope)).toBeGreaterThanOrEqual(truth);
  });
});

test.each([0n, 1000n])("a row over its q(0) holds the exact quotients, with errors of %s units", (error) => {
  const parts = (seed) => integers(40, 50, seed);
  for (const lead of [3n, 1021n, (1n << 70n) + 12345n]) {
    const given = row(
      new BallPolynomial(parts(1).with(0, lead), undefined, error, -7),
      new BallPolynomial(parts(2), parts(3), error, -7),
      // Each quotient is just below a whole number of units.
      new BallPolynomial(Array(9).fill(-1n), Array(9).fill(-1n), error, -7),
      ZERO,
    );
    const found = withPowerOfTwo(given, 70);
    const unit = Q.dyadic(lead, 0n, -7);
    expect(found.denominator.re.coefficients[0]).toBe(1n << 70n);
    for (const [k, p] of [given.denominator, ...given.numerators].entries()) {
      const own = [found.denominator, ...found.numerators][k];
      const moves = Q.coefficientsOf(p).map((c, l) => Q.modulus(Q.sub(Q.div(c, unit), Q.coefficientsOf(own)[l])));
      expect(Q.atMost(Q.sum([...moves, Q.div(Q.errorOf(p), unit)]), Q.errorOf(own))).toBe(true);
    }
  }
});

describe("a solution holds that of every equation in the models", () => {
  test.each([
    [11n, 16n],
    [3n, 1n],
    [20n, 1n],
  ])("y′ = N y with |N| ≤ %s/%s", (n, d) => {
    const [y] = solve([row(ONE, model([0], Number(n) / Number(d)))]);
    expectModels(y, (s) => expOf(scaled(s, n, d)));
  });

  const small = model([0], 2 ** -20);
  const epsilon = Q.errorOf(small);

  test("an error that another row amplifies", () => {
    const parts = solve([row(ONE, ZERO, ZERO), row(ONE, small, model([20]))]);
    expectModels(parts[1], forced(epsilon, Q.ratio(20n)));
  });

  test("an error that the sum of a row amplifies", () => {
    const coupled = row(ONE, small, model([10]), model([10]));
    expectModels(solve([row(ONE, ZERO, ZERO, ZERO), coupled, coupled])[1], forced(epsilon, Q.ratio(20n)));
  });

  test.each([
    [11n, 32n],
    [10n, 1n],
  ])("an error that q = 1/2 amplifies, with N = %s/%s", (n, d) => {
    const parts = solve([row(ONE, ZERO, ZERO), row(model([1], 1 / 2), small, model([Number(n) / Number(d)]))]);
    expectModels(parts[1], forced(scaled(epsilon, 2n), Q.ratio(2n * n, d)));
  });

  test("an error that grows where q falls", () => {
    // (1 − s/2) y′ = 16 y + ε gives y = ε ((1 − s/2)^−32 − 1)/16.
    const parts = solve([row(ONE, ZERO, ZERO), row(model([1, -1 / 2]), small, model([16]))]);
    const rise = (s) => Q.power(Q.sub(Q.ONE, scaled(s, 1n, 2n)), -32);
    expectModels(parts[1], (s) => Q.mul(scaled(epsilon, 1n, 16n), Q.sub(rise(s), Q.ONE)));
  });

  test("roundings that the solution amplifies", () => {
    expectModels(solve([row(model([3]), model([61]))])[0], (s) => expOf(scaled(s, 61n, 3n)));
  });

  test.each([60, 520])("a dense equation, whose q(0) is no power of two, at %i bits", (bits) => {
    // q y′ = q′ y gives y = q / q(0).
    const re = [3, ...Array.from({ length: 15 }, (_, k) => (-1 / 2) ** (k + 2))];
    const q = model(re, 0, re.with(0, 0));
    const slope = q.mapped((part) => part.slice(1).map((c, k) => c * BigInt(k + 1)));
    const [y] = solve([row(q, slope)], bits);
    expectModels(y, (s) => scaled(Q.valueAt(Q.coefficientsOf(q), s), 1n, 3n));
    expect(Q.atMost(Q.errorOf(y), Q.dyadic(1n, 0n, 10 - bits))).toBe(true);
  });

  test("a long step, whose growth is bounded ring by ring", () => {
    const request = { columns: [0], bits: 60, mostGrowth: 300, atEnds: true };
    const { columns, rate, growth } = taylorSolution([row(ONE, model([1, 0, 0, 600]))], request);
    expect(growth).toBeGreaterThan(151 / Math.LN2);
    expect(rate).toBeGreaterThan(601 / Math.LN2);
    for (const s of [1n, -1n])
      expectInside(
        columns[0][0].at(Ball.from(s), 600),
        mpfr((from) => from(150n + s).exp()),
      );
  });

  test("a series with long gaps", () => {
    const [y] = solve([row(ONE, model([0, 0, 0, 0, 0, 0, 0, 1]))]);
    expectModels(y, (s) => expOf(scaled(Q.power(s, 8), 1n, 8n)));
  });

  test("a complex N, and a q that is complex or negative", () => {
    const i = Q.dyadic(0n, 1n);
    expectModels(solve([row(ONE, model([0], 0, [1]))])[0], (s) => expOf(Q.mul(i, s)));
    expectModels(solve([row(model([0], 0, [1]), ONE)])[0], (s) => expOf(Q.div(s, i)));
    expectModels(solve([row(model([-4, 1]), model([2]))])[0], (s) => Q.power(Q.sub(Q.ONE, scaled(s, 1n, 4n)), 2));
    // (4 + is) y′ = 2i y and (4 + is) y′ = y.
    const q = model([4, 0], 0, [0, 1]);
    expectModels(solve([row(q, model([0], 0, [2]))])[0], (s) => binomialOf(Q.mul(i, scaled(s, 1n, 4n)), 2n, 1n));
    expect(solve([row(q, ONE)])[0].im).toBeDefined();
  });
});

test.each([
  ["by its error", model([1], 1 / 2)],
  ["by its slope", model([1, -1 / 2])],
])("the rate allows for a q that falls to 1/2 %s", (_, q) => {
  const { rate } = taylorSolution([row(q, model([10]))], { columns: [0], bits: 30, mostGrowth: 64 });
  expect(rate).toBeGreaterThanOrEqual(20 / Math.LN2);
});

test.each([
  ["by its error", model([1], 2)],
  ["by its slope", model([1, -1])],
  ["at 0", model([0, 1])],
])("a q that may vanish %s is refused", (_, q) => {
  expect(() => solve([row(q, model([0], 1))])).toThrow(LongStepError);
});
