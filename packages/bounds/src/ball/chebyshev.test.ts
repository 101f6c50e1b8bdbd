import { Ball, BallPolynomial, exp, wholePower } from "@asy/transform/engine/ball";
import { expect, test } from "vitest";
import { expectSame, expectSharp, number } from "../testing/ends.js";
import { expectOverlap } from "../testing/oracle.js";
import { Chebyshev, restricted } from "./chebyshev.js";

const BITS = 200;
const POINTS = ["-1", "-7/8", "-1/4", "0", "5/8", "1"].map(number);
const errorOf = (p) => Ball.from(p.error, p.exp);

test.each([
  ["3", true],
  ["1 + 2 i", false],
])("exp(%s s) is interpolated to many digits", (factor, isReal) => {
  const f = (s) => exp(s.mul(number(factor), BITS), BITS);
  const chebyshev = new Chebyshev(41, BITS);
  // The long half-axis is below 11.
  const p = chebyshev.interpolate(chebyshev.nodes.map(f), { rho: number(20), bound: number("exp(33)"), isReal });
  for (const s of POINTS) expectSame(p.at(s, BITS), f(s), 30);
  expect(p.im === undefined).toBe(isReal);
});

test("a polynomial of the same degree is found again", () => {
  const f = (s) => wholePower(s.add(Ball.ONE, BITS), 4n, BITS);
  const chebyshev = new Chebyshev(4, BITS);
  const p = chebyshev.interpolate(chebyshev.nodes.map(f), { rho: number(2), bound: Ball.ZERO, isReal: true });
  for (const s of POINTS) expectSame(p.at(s, BITS), f(s), 40);
});

test("what the nodes do not see is 4 b / (ρ^N (ρ − 1)), and may be complex", () => {
  const chebyshev = new Chebyshev(3, BITS);
  const p = chebyshev.interpolate(
    chebyshev.nodes.map(() => Ball.ZERO),
    { rho: number(3), bound: number(5), isReal: false },
  );
  expectSharp(errorOf(p), 20 / 27 / 2);
  expect(p.im).toBeDefined();
});

test("the error holds the radii of the values, and the coefficients that are left out", () => {
  const chebyshev = new Chebyshev(2, BITS);
  const wide = chebyshev.nodes.map(() => number(8).widened(Ball.ONE, BITS, true));
  const exact = { rho: number(2), bound: Ball.ZERO, isReal: true };
  expectOverlap(chebyshev.interpolate(wide, exact).at(Ball.ZERO, BITS), number(9));
  // The truncation is 1, and the coefficient 3/4 of s lies below it.
  const small = chebyshev.nodes.map((s) => s.mul(number("3/4"), BITS));
  expectSharp(errorOf(chebyshev.interpolate(small, { ...exact, bound: Ball.ONE })), 7 / 4);
});

test.each([
  [5n, 3n, 0n],
  [-7n, 1n, 0n],
  [2n, 4n, 5000n],
])("a polynomial about %i/8, over %i/8, keeps its values with the error %i", (centre, half, error) => {
  const re = Array.from({ length: 24 }, (_, k) => BigInt(37 + ((k * k) % 11)));
  const p = new BallPolynomial(re, re.toReversed(), error, -3);
  const short = restricted(p, centre, half, 3);
  const exact = p.mapped((part) => part, 0n);
  for (const s of POINTS) {
    const truth = exact.at(s.mul(Ball.from(half), BITS).add(Ball.from(centre), BITS).shifted(-3), BITS);
    expectOverlap(short.at(s, BITS), truth.add(errorOf(p), BITS));
  }
});
