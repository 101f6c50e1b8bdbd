import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ON_AXIS } from "../ball/ray.js";
import { solve } from "../index.js";
import { expectSame, expectSharp, expectValues, number } from "../testing/ends.js";
import { expectDigits, expectOverlap } from "../testing/oracle.js";
import { convergentSum, ratioFrom, tailAfter } from "./convergent.js";

const operatorOf = (polynomials, roots) => ({
  polynomials: mapMatrix(polynomials, number),
  roots: roots.map(number),
  sign: -1,
});
// P_0 = −2 (θ − 1)(θ + 2), with two more polynomials.
const THREE = operatorOf(
  [
    [4, -2, -2],
    [3, "-i", 1],
    [-8, 0, 2],
  ],
  [1, -2],
);
const RATIO = (((3 + 22 + 22 ** 2) / 4 + (8 + 2 * 22 ** 2) / 16) * (20 / 18)) / (2 * 16 ** 2);

test("the ratio has each factor of its proof", () => {
  expectSharp(ratioFrom(THREE, number(1), 20, number(4)), RATIO);
  expect(ratioFrom(THREE, number(1), 3, number(4))).toBeUndefined();
});

test("the tail follows from the last terms, with their weights", () => {
  const terms = mapMatrix([...Array(18).fill([100, 100]), [1, -3], [2, 0]], number);
  expectSharp(tailAfter(THREE, number(1), terms, number(4)), (RATIO / (1 - RATIO)) * 20 * 5);
  expect(tailAfter(THREE, number(1), terms, number(1))).toBeUndefined();
});

test.each(["1/4", "i/4"])("a sum that stops at once holds its geometric tail with the ratio %s", (c) => {
  // θ y = (c/t) (θ − 1) y.
  const operator = operatorOf(
    [
      [0, 1],
      [c, `-${c}`],
    ],
    [0],
  );
  const terms = mapMatrix([...Array(15).fill([0]), ["1/2^40"]], number);
  const [[y]] = convergentSum(operator, { root: Ball.ZERO, terms }, { modulus: Ball.ONE, angle: ON_AXIS }, 20);
  expectSame(y.shifted(40), number(`1/(1 - ${c})`), 0);
  expect(y.isReal).toBe(c === "1/4");
});

test.each([
  [
    "x (1 - x) y'' + (1 - 3 x) y' = y",
    "0",
    "1/2",
    [
      ["2", "4"],
      ["-2 log(2)", "4 - 4 log(2)"],
    ],
  ],
  [
    "(1 - x^2) y'' - x y' + y/9 = 0",
    "1-",
    "1/2",
    [
      ["3 sin(pi/9)/sqrt(2)", "-2 cos(pi/9)/sqrt(6)"],
      ["cos(pi/9)", "2 sin(pi/9)/sqrt(27)"],
    ],
  ],
  ["x y'' + 2 y' + 900 x y = 0", "0", "10^(-30)", [["sin(30/10^30) 10^30/30"], ["cos(30/10^30) 10^30"]]],
  ["x y'' + 2 y' = 900 x y", "0", "2", [["sinh(60)/60"], ["cosh(60)/2"]]],
])("the sums for %s at %s are the closed forms", async (source, near, at, truths) => {
  const { solutions, choices } = await solve(source, { near, at, digits: 70 });
  expect(choices.summed).toBe(true);
  for (const [k, truth] of truths.entries()) expectValues(solutions[k], truth.map(number), 70);
});

test("they agree with the cut series, whatever the logarithms", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(
        "x^3 (1 - x/3) y''' + 3 x^2 y'' + x y'",
        "x^3 y''' + x^2 (1 + x) y''",
        "x^3 y''' - 2 x^2 y'' + 2 x y'",
        "x^4 y'''' + 2 x^3 y''' - x^2 y'' + x y'",
        "x^2 (2 + i x) y'' + (1 + i) x y'",
        "x^2 y'' + x y' - 16 y",
      ),
      fc.constantFrom("x", "-x^2/3", "(sqrt(2) x + x^3)"),
      async (left, right) => {
        const [many, few] = await Promise.all(
          [64, 20].map((digits) => solve(`${left} = ${right} y`, { near: "0", at: ["1/1000", 1], digits })),
        );
        expect([many.choices.summed, few.choices.summed]).toEqual([true, undefined]);
        for (const [k, { values }] of many.solutions.entries())
          for (const [at, { y }] of values.entries()) {
            expectDigits(y, 64);
            for (const [j, value] of y.entries()) expectOverlap(value, few.solutions[k].values[at].y[j]);
          }
      },
    ),
    { seed: 5, numRuns: 14 },
  ));

test.each([
  ["x^2 y'' = (2 + 1/x) y", "inf", true],
  ["x^2 y'' = (2 + sqrt(x)) y", "0", undefined],
  ["x^2 y'' = (2 + x sqrt((x - 3)^2)) y", "0", undefined],
  ["x^3 y'' = y", "0", undefined],
])("whether %s is summed at %s", async (source, near, summed) =>
  expect((await solve(source, { near, at: 1, digits: 64, only: [1] })).choices.summed).toBe(summed),
);

test("nothing is said to converge past a singular point, however near that is", async () => {
  const source = "(x - 1) (x - 1 - 1e-310) y'' + 1e-310 y'/3 + y = 0";
  const { choices } = await solve(source, { near: "1+", at: "1 + 1e-400", digits: 62 });
  expect(choices.from.lt("1e-310")).toBe(true);
});
