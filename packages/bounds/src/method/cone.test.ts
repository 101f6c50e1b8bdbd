import { matrix } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import fc from "fast-check";
import { expect, test } from "vitest";
import { multiply } from "../ball/matrix.js";
import { solve } from "../index.js";
import { endAt, expectSharp, number } from "../testing/ends.js";
import { expectDigits, expectOverlap, failureOf } from "../testing/oracle.js";
import { above } from "../testing/setting.js";
import { slopeWith } from "./cone.js";

const coneFor = async (source) => (await endAt(source)).method.cone();
const system = (D, entry, rho = 1) => ({
  rho,
  D,
  R: D.map((_, j) => D.map((__, k) => (j + k === 1 ? entry : 0))),
});

test("the slope is e / (g − e), from the terms of R and from its rest", async () => {
  expectSharp((await coneFor(system([-1, 1], "4/x"))).slope(number(8)), 0.5 / 1.5);
  expectSharp((await coneFor(system([-1, 1], "256/x^4"))).slope(number(4.5)), 1 / ((2 * 4.5 ** 4) / 256 - 1));
  expectSharp((await coneFor(system([-1, 0, 3], "2/x"))).slope(number(8)), 0.25 / 0.75);
});

test("there is no cone until R is below half the gap", async () => {
  const cone = await coneFor(system([-1, 1], "4/x"));
  expect((await failureOf(() => cone.slope(number(3)))).message).toContain("half the gap");
});

test.each([
  [
    [-1, 1],
    [
      [0, 0],
      ["4/x", 0],
    ],
  ],
  [
    [1, -1],
    [
      [0, "4/x"],
      [0, 0],
    ],
  ],
])("with the roots %j and a triangular R, weights bring the slope near to the true one", async (D, R) => {
  const cone = await coneFor({ rho: 1, D, R });
  for (const X of [3, 8]) {
    // The true slope is the integral of e^(−2u) 4/(X + u) over u > 0, which Jensen's inequality puts above this.
    expect(above(cone.slope(number(X)))).toBeGreaterThan(2 / (X + 1 / 2));
    expect(above(cone.slope(number(X)))).toBeLessThan(2.4 / X);
  }
});

test("with any weights, the slope is at least that of the worst constant R", () => {
  const size = fc.integer({ min: -12, max: 0 });
  const weights = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 4, maxLength: 4 });
  let bounded = 0;
  // R couples one component j beyond a cut with one component k before it.
  const pair = fc.constantFrom([1, 0], [2, 0], [3, 0], [3, 1], [3, 2]);
  const property = fc.property(pair, size, size, weights, ([j, k], down, up, units) => {
    const entries = { [[j, k]]: Ball.from(1n, down), [[k, j]]: Ball.from(1n, up) };
    const slope = slopeWith(
      matrix(4, (row, column) => entries[[row, column]] ?? Ball.ZERO),
      units,
      Ball.ONE,
      [1, 3],
    );
    if (!slope) return;
    bounded++;
    // The least root of 2^up B² − B + 2^down.
    expect(above(slope)).toBeGreaterThanOrEqual(2 ** (down + 1) / (1 + Math.sqrt(1 - 2 ** (2 + down + up))));
  });
  fc.assert(property, { seed: 5, numRuns: 400 });
  expect(bounded).toBeGreaterThan(100);
});

test("the entries of a row of R add up", () => {
  const moduli = matrix(3, (j) => Ball.from(BigInt(j === 2)));
  expectSharp(slopeWith(moduli, [0, 0, 0], number(8), [2]), 3 / 5);
});

test.each([
  [system([-1, "i", "-i", 1], 0), [1, 3]],
  [system(["i", "-i"], 0), undefined],
  [system(["i", "-i"], 0, "i"), [1]],
  [system([-1, 1], 0, "x (2 + exp(i x))"), undefined],
  [system(["i", "-i"], 0, "i x (2 + sin(x))"), [1]],
  ["y''' = -x^3 (2 + sin(x)) y", [1]],
])("the cuts of %j", async (source, cuts) => {
  expect((await coneFor(source))?.cuts).toEqual(cuts);
});

test("the columns are as wide as the cone, and in the order of size", async () => {
  const { frame, mixing } = (await coneFor(system([-1, 1], 0, "-x (2 + sin(x))"))).basisAt(
    number(9),
    Ball.from(1n, -3),
    1,
  );
  const [[upper], [lower]] = multiply(frame, mixing, 100);
  expectSharp(upper, 1 / 8);
  expect(above(lower.radius())).toBeLessThan(1e-9);
});

test.each([
  "y'' = x^2 (2 + sin(x)) y",
  "y'' = (x^3 (3 + cos(2 x)) + i x) y",
  {
    A: [
      ["x (2 + cos(x))", 1],
      ["1/x", "-x (2 + cos(x))"],
    ],
  },
])("the cones give the solutions of %j that Levinson's theorem gives", async (source) => {
  const [quick, plain] = await Promise.all(
    [{}, { from: 24 }].map((more) => solve(source, { at: [1, 2], digits: 8, ...more })),
  );
  expect([quick.choices.cones, plain.choices.cones]).toEqual([true, undefined]);
  for (const [k, { values }] of quick.solutions.entries()) {
    expectDigits(values[1].y, 8);
    for (const [j, value] of values[1].y.entries()) expectOverlap(value, plain.solutions[k].values[1].y[j]);
  }
});

test("a costly tie between larger solutions does not hold back the recessive one", async () => {
  const { solutions, shortfall } = await solve("y'''' = x^4 (2 + sin(x)) y", { at: 3, digits: 60 });
  expectDigits(solutions[0].values[0].y, 60);
  expect([shortfall, ...solutions.slice(1).map(({ values }) => values[0].y)]).toEqual([undefined, null, null, null]);
  expect(solutions[1].note).toContain("--only");
});

test("nor does an undecided one, of whose solutions nothing is said", async () => {
  // The real parts of the last two exponents differ by 2 cos √x, whose integral swings ever wider.
  const rates = ["-x", "(1 + i) x + cos(sqrt(x))", "(1 - i) x - cos(sqrt(x))"];
  const source = { A: rates.map((rate, j) => rates.map((_, k) => (j === k ? rate : 0))) };
  const { solutions, note, shortfall } = await solve(source, { at: [1, 3] });
  expect([solutions.length, shortfall]).toEqual([1, undefined]);
  expect(note).toContain("dichotomy");
  expectOverlap(solutions[0].values[1].y[0], number("exp(-4)"));
  expect((await failureOf(() => solve(source, { at: 1, only: [1, 2] }))).code).toBe("dichotomy");
});

test("a solution that is lost on the way in does not bring back those of an undecided tie", async () => {
  const rates = ["-3x - 40/x", "-x + 20/x", "(1 + i) x + 1 + 2 cos(sqrt(x))", "(1 - i) x"];
  const source = { A: rates.map((rate, j) => rates.map((_, k) => (j === k ? rate : 0))) };
  const { solutions, note } = await solve(source, { at: [3, "1/10^12"], order: 5 });
  expect(solutions.map(({ rank }) => rank)).toEqual([1, 2]);
  expect(solutions[1].note).toContain("swamp");
  expect(note).toContain("dichotomy");
  expect(note).not.toContain("smaller");
});

test("a cone survives eigenvectors that are nearly parallel", async () => {
  const A = [
    ["21 - 41 x (2 + sin(x))", "40 x (2 + sin(x)) - 20"],
    ["22.05 - 42 x (2 + sin(x))", "41 x (2 + sin(x)) - 21"],
  ];
  const [quick, plain] = await Promise.all(
    [{}, { from: 9 }].map((more) => solve({ A }, { at: 2, digits: 8, effort: 60, ...more })),
  );
  expect(quick.choices.cones).toBe(true);
  expectOverlap(quick.solutions[0].values[0].y[1], plain.solutions[0].values[0].y[1]);
});
