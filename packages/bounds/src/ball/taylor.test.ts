import { BallPolynomial } from "@asy/transform/engine/ball";
import { describe, expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import { binomialOf, expectModels, expOf, model } from "../testing/models.js";
import { LongStepError } from "./recurrence.js";
import { defectOf, taylorSolution } from "./taylor.js";

const { ZERO, ONE } = BallPolynomial;
const row = (denominator, ...numerators) => ({ denominator, numerators });
const solve = (rows, bits = 60) => taylorSolution(rows, [0], bits, 64).columns[0];
const scaled = (s, n, d = 1n) => Q.mul(s, Q.ratio(n, d));

/** ε (e^(μs) − 1)/μ, which solves y′ = μy + ε from 0. */
const forced = (epsilon, mu) => (s) => Q.div(Q.mul(epsilon, Q.sub(expOf(Q.mul(mu, s)), Q.ONE)), mu);

describe("the defect", () => {
  /** The bound holds on the unit circle, where q and each N_k are off by the given multiples of their errors. */
  function expectDefectBounded(rows, bits, sign) {
    const parts = solve(rows, bits);
    const at = (p, s, share) => Q.add(Q.valueAt(Q.coefficientsOf(p), s), scaled(Q.errorOf(p), share));
    for (const [j, { denominator, numerators }] of rows.entries()) {
      const bound = Q.dyadic(defectOf(rows[j], j, parts), 0n, denominator.exp + parts[j].exp);
      for (const s of Q.CIRCLE) {
        const left = Q.mul(at(denominator, s, -sign), Q.valueAt(Q.derivative(Q.coefficientsOf(parts[j])), s));
        const right = Q.sum(numerators.map((p, k) => Q.mul(at(p, s, sign), at(parts[k], s, 0n))));
        expect(Q.within(Q.sub(left, right), bound)).toBe(true);
      }
    }
  }

  test("covers the roundings of exact equations", () => {
    expectDefectBounded([row(model([7, -3]), model([20, 1]))], 60, 0n);
    expectDefectBounded([row(model([7, 1], 0, [0, 1]), model([2, 0, 3], 0, [5, 1, 0]))], 30, 0n);
  });

  test("covers the error of q times the derivative", () => {
    expectDefectBounded([row(model([1], 1 / 64), model([8]))], 30, 1n);
  });

  test("covers the error of each N_k times its own component", () => {
    const [one, loose] = [model([1]), model([0], 1 / 64)];
    expectDefectBounded(
      [
        row(one, model([2]), model([0]), model([0])),
        row(one, loose, loose, loose),
        row(one, model([4]), model([0]), model([0])),
      ],
      30,
      1n,
    );
  });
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
    const parts = taylorSolution([row(ONE, ZERO, ZERO), row(model([1, -1 / 2]), small, model([16]))], [0], 60, 64);
    const rise = (s) => Q.power(Q.sub(Q.ONE, scaled(s, 1n, 2n)), -32);
    expectModels(parts.columns[0][1], (s) => Q.mul(scaled(epsilon, 1n, 16n), Q.sub(rise(s), Q.ONE)));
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
  ["by its error", model([1], 2)],
  ["by its slope", model([1, -1])],
  ["at 0", model([0, 1])],
])("a q that may vanish %s is refused", (_, q) => {
  expect(() => solve([row(q, model([0], 1))])).toThrow(LongStepError);
});
