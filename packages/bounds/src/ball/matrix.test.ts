import { Ball, ballRing, IndeterminateError } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import {
  ballMatrix,
  exactMatrix,
  expectHoldsMatrix,
  inverse,
  product,
  triangularFactors,
} from "../testing/matrices.js";
import { factorise, normOf, solveLinear } from "./matrix.js";

const A = [
  [3, 1, -2],
  [7, -4, 1],
  [2, 5, 6],
];
const B = [[1], [-2], [4]];

test("a rational keeps its rounding", () => {
  Q.expectHolds(ballRing(10).rational(new Fraction(1, 3)), [Q.ratio(1n, 3n)]);
});

test("a ball about 0 is not zero", () => {
  expect(ballRing(10).isZero(Ball.of(0n, undefined, 1n, 0))).toBe(false);
});

test("a norm reaches the largest entry, or the largest sum of a row", () => {
  const moduli = ballMatrix(
    [
      [1, 0],
      [5, 6],
    ],
    false,
  );
  expect(Q.atMost(Q.ratio(6n), Q.centre(normOf(moduli, "entry")))).toBe(true);
  expect(Q.atMost(Q.ratio(11n), Q.centre(normOf(moduli, "rows")))).toBe(true);
});

/** Whether the balls are wide, and the precision. */
const CASES = [true, false].flatMap((wide) => [12, 13, 14, 15, 100].map((bits) => [wide, bits]));

test("the triangular factors hold those of a matrix on the edge", () => {
  const exact = triangularFactors(exactMatrix(A));
  for (const [wide, bits] of CASES) {
    const { lower, upper } = factorise(ballMatrix(A, wide), bits);
    expectHoldsMatrix(lower, exact.lower);
    expectHoldsMatrix(upper, exact.upper);
  }
});

test("a solution holds that of a system on the edge", () => {
  const exact = product(inverse(exactMatrix(A)), exactMatrix(B));
  for (const [wide, bits] of CASES) {
    expectHoldsMatrix(solveLinear(ballMatrix(A, wide), ballMatrix(B, false), bits), exact);
    expectHoldsMatrix(solveLinear(ballMatrix(A, false), ballMatrix(B, wide), bits), exact);
  }
});

test("the radius of each single entry reaches the factors and the solution", () => {
  for (const [j, row] of A.entries()) {
    for (const k of row.keys()) {
      const a = ballMatrix(A, false);
      a[j][k] = ballMatrix(A, true)[j][k];
      const [factors, exact] = [factorise(a, 100), triangularFactors(exactMatrix(A))];
      expectHoldsMatrix(factors.lower, exact.lower);
      expectHoldsMatrix(factors.upper, exact.upper);
      expectHoldsMatrix(solveLinear(a, ballMatrix(B, false), 100), product(inverse(exactMatrix(A)), exactMatrix(B)));
    }
  }
});

test("a matrix that may be singular is refused", () => {
  const singular = [
    [1, 2],
    [2, 4],
  ];
  expect(() => solveLinear(ballMatrix(singular, true), ballMatrix([[1], [0]], false), 100)).toThrow(IndeterminateError);
});
