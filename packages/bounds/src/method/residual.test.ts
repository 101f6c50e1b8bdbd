/** Made-up series for which each bound is attained, so that no term of it can be spared. */
import { mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, IndeterminateError } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { startAt, TooNearError } from "../bound/remainders.js";
import { expectSame, expectSharp, number, termsOf } from "../testing/ends.js";
import { above, BITS } from "../testing/setting.js";
import {
  frameOf,
  inverseBound,
  isZeroFree,
  LOGARITHM_LOSS,
  logarithmBound,
  reciprocalBound,
  residualSizes,
} from "./residual.js";

const series = (terms) => ({ terms: termsOf(terms) });
const entry = (terms, rest = 0) => ({ series: series(terms), rest: () => number(rest) });
const [O, I] = [{}, { 0: 1 }];
const from = (X, angle = 0) => startAt(number(X), new Fraction(angle));
const around = (centre, radius) => number(centre).widened(number(radius), BITS, true);

test.each([
  ["θT", { T: { 3: 1 } }, 3 / 8],
  ["TΛ", { rate: { 1: 5 } }, 5 / 2],
  ["the scale of a component", { scale: 2 }, 2],
  ["q", { q: entry({ 0: 4 }), rate: I }, 4],
  ["A T", { A: entry({ 0: -3 }), rate: I }, 4],
  ["terms of both signs, at t = −X", { rate: { 1: 2, 2: -4 } }, 2],
  ["the radius of a term", { rate: { 0: around(1, 1) } }, 2],
  ["the rest of A", { A: entry(O, 7), T: { 0: 2 } }, 14],
  ["the rest of q", { q: entry(I, 3), rate: { 0: 5 } }, 20],
])("the residual holds %s", (_, { q = entry(I), A = entry(O), T = I, rate = O, scale = 0 }, truth) => {
  const truncation = {
    T: [[series(T)]],
    N: [[series(O)]],
    sign: 1,
    rates: [series(rate)],
    scales: [new Fraction(scale)],
  };
  expectSharp(residualSizes({ q, A: [[A]] }, truncation, new Fraction(0), BITS)(from(2))[0][0], truth);
});

test.each([1, -1])("the residual holds T N, with the sign %i of θ log u", (sign) => {
  const [T, N] = [
    [
      [I, O],
      [O, I],
    ],
    [
      [O, { 0: 3 }],
      [O, O],
    ],
  ].map((a) => mapMatrix(a, series));
  const A = mapMatrix(
    [
      [O, { 0: -sign }],
      [O, O],
    ],
    (terms) => entry(terms),
  );
  const truncation = { T, N, sign, rates: [O, O].map(series), scales: [0, 0].map((s) => new Fraction(s)) };
  expectSharp(residualSizes({ q: entry(I), A }, truncation, new Fraction(0), BITS)(from(2))[0][1], 4);
});

test.each([
  ["q", { q: { 0: 1, 3: 1 }, rate: I }, 0],
  ["A", { A: { 1: 1, 3: 1 } }, 0],
  ["N", { N: { 3: 1 } }, 1],
  ["q and N together", { q: { 0: 1, 2: 1 }, N: { 1: 1 } }, 1],
])("an early term of T reaches the cut through %s", (_, { q = I, A = O, N = O, rate = O }, column) => {
  const truncation = {
    T: matrix(2, (j, k) => series(j === k ? { 1: 1 } : O)),
    N: matrix(2, (j, k) => series(j < k ? N : O)),
    sign: 1,
    rates: [rate, rate].map(series),
    // These cancel θT.
    scales: [1, 1].map((s) => new Fraction(s)),
  };
  const system = { q: entry(q), A: matrix(2, (j, k) => entry(j + k === 0 ? A : O)) };
  expectSharp(residualSizes(system, truncation, new Fraction(4), BITS)(from(2))[0][column], 1 / 16);
});

test("the rest of q multiplies the terms of T before the cut too", () => {
  const truncation = {
    T: [[series({ 1: 1 })]],
    N: [[series(O)]],
    sign: 1,
    rates: [series(O)],
    scales: [new Fraction(0)],
  };
  expectSharp(
    residualSizes({ q: entry(I, 3), A: [[entry({ 0: -1 })]] }, truncation, new Fraction(4), BITS)(from(2))[0][0],
    3 / 2,
  );
});

const inverseAt = (T, defect, R, X) =>
  inverseBound({ T: mapMatrix(T, series), defect: new Fraction(defect) }, BITS)(mapMatrix(R, number), from(X));

test.each([
  ["a small determinant", [[{ 0: "1/2" }]], 0, [[1]], 2],
  ["the radius of a determinant", [[{ 0: around(1, "1/2") }]], 0, [[1]], 2],
  ["a later term of T", [[{ 0: 1, 1: -2 }]], 0, [[1]], 2],
  ["a determinant that falls", [[{ 1: 1 }]], 1, [[1]], 4],
  ["a later term of T beside such a determinant", [[{ 1: 1, 2: -2 }]], 1, [[1]], 8],
  [
    "a later term of the determinant",
    [
      [{ 0: 1, 1: -2 }, O],
      [O, { 1: 1 }],
    ],
    1,
    [
      [1, 0],
      [0, 0],
    ],
    2,
  ],
  [
    "the adjugate",
    [
      [I, { 0: -5 }],
      [O, I],
    ],
    0,
    [
      [0, 0],
      [0, 1],
    ],
    5,
  ],
  [
    "the sum of a row",
    [
      [I, O],
      [O, I],
    ],
    0,
    [
      [1, 2],
      [0, 0],
    ],
    3,
  ],
])("T⁻¹R at t = 4, with %s", (_, T, defect, R, truth) => expectSharp(inverseAt(T, defect, R, 4), truth));

test("T is not inverted where it may be singular", () => {
  expect(() => inverseAt([[{ 0: 1, 1: -5 }]], 0, [[1]], 4)).toThrow(TooNearError);
  expect(() => inverseAt([[{ 0: around(1, 2) }]], 0, [[1]], 4)).toThrow(IndeterminateError);
});

test.each([
  [entry({ 0: "1/2" }), 2],
  [entry({ 0: around(1, "1/2") }), 2],
  [entry({ 0: "1/2", 1: "-1/2" }), 4],
  [entry({ 0: "1/2" }, "1/4"), 4],
])("1/q at t = 2, case %#", (q, truth) => expectSharp(reciprocalBound(q, from(2)), truth));

test("q is not inverted where it may vanish", () => {
  expect(() => reciprocalBound(entry({ 0: 1, 1: -3 }), from(2))).toThrow(TooNearError);
});

test.each([
  [2, 1, 0],
  [5, 1, 0],
  [3, 2 ** 100, 0],
  [3, 2 ** -100, 0],
  [3, 1, 30],
])("a Jordan block of size %i, from X = %d at the angle %iπ", (n, X, angle) => {
  const entrySize = 100;
  const N = matrix(n, (j, k) => series(k === j + 1 ? { 0: entrySize } : O));
  const b = above(logarithmBound(N, startAt(Ball.from(1n, Math.log2(X)), new Fraction(angle))));
  for (let further = 0; further < 60; further++) {
    const step = entrySize * Math.hypot(Math.log(X) + further, Math.PI * angle);
    let [term, rowSum] = [1, 1];
    for (let l = 1; l < n; l++) {
      term *= step / l;
      rowSum += term;
    }
    expect(rowSum).toBeLessThanOrEqual(b * Math.exp((further * LOGARITHM_LOSS.valueOf()) / 2) * (1 + 1e-12));
  }
});

test("the logarithms of one row add up", () => {
  const N = matrix(3, (j, k) => series(j === 0 && k > 0 ? I : O));
  expectSharp(logarithmBound(N, from("2^100")), 1 + 200 * Math.LN2);
});

test("without logarithms their factor is 1", () => expectSharp(logarithmBound([[series(O)]], from(2)), 1));

test.each([1, -1])("the frame is T exp(N log u) on any sheet, with the sign %i", (sign) => {
  const T = matrix(3, (j, k) => series(j === k ? I : O));
  const N = matrix(3, (j, k) => series(k === j + 1 ? I : O));
  const scales = ["1/2", 0, 0].map((s) => new Fraction(s));
  const [row] = frameOf({ T, N, sign, scales }, { modulus: number(4), angle: new Fraction(3) }, BITS);
  const L = `((${sign}) (log(4) + 3 pi i))`;
  for (const [k, power] of ["1", L, `${L}^2/2`].entries()) expectSame(row[k], number(`-2 i ${power}`));
});

/** At X = 2, for the first solution. Only the first row of T matters. */
const hasNoZero = (row, N, eta) =>
  isZeroFree(
    { T: [row.map(series)], N: matrix(row.length, (j, k) => series(N[`${j}${k}`] ?? O)) },
    from(2),
    0,
    number(eta),
  );

test.each([
  ["η", [I], {}, 1],
  ["a later term", [{ 0: 1, 1: -1 }], {}, 1 / 3],
  ["the radius of the lead", [{ 0: around(1, "1/2") }], {}, 1 / 3],
  ["the other solutions", [I, { 0: 2 }, { 1: 2 }], {}, 1 / 4],
  ["their logarithms", [I, O], { "01": I }, 1 / 5],
])("the proof that y has no zero allows for %s", (_, row, N, most) => {
  expect([0.999, 1.001].map((share) => hasNoZero(row, N, share * most))).toEqual([true, false]);
});

test("that proof needs a lead of the order 0, and no logarithm in the solution itself", () => {
  expect(hasNoZero([{ 1: 1 }], {}, "1/100")).toBe(false);
  expect(hasNoZero([O], {}, 0)).toBe(false);
  expect(hasNoZero([I, I], { 10: I }, 0)).toBe(false);
});
