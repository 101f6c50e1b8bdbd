import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { balls } from "../testing/balls.js";
import * as Q from "../testing/exact.js";
import { Ball, IndeterminateError } from "./ball.js";
import { exactRoot, inversePowers, pow } from "./power.js";

/** Whether a real ball holds the positive k-th root of x. */
function holdsRoot(ball, x, k) {
  const [low, high] = [ball.re - ball.rad, ball.re + ball.rad].map((end) => Q.dyadic(end, 0n, ball.exp));
  return ball.isReal && (low.re <= 0n || Q.atMost(Q.power(low, k), x)) && Q.atMost(x, Q.power(high, k));
}

test("an integer root holds the root", () => {
  for (let n = 1n; n < 70n; n++) {
    for (const [k, exp, bits] of [
      [2, 0, 1],
      [2, -3, 6],
      [3, 4, 2],
      [5, -7, 40],
    ])
      expect(holdsRoot(exactRoot(Ball.from(n, exp), k, bits), Q.dyadic(n, 0n, exp), k)).toBe(true);
  }
});

test("a whole power holds that of every edge point, and of 0", () => {
  const across = Ball.of(1n, undefined, 3n, 0);
  Q.expectHolds(pow(across, new Fraction(2), 50), [Q.ZERO]);
  for (const z of balls(60, 5)) {
    for (const n of z.isCertainlyNonzero() ? [-3, 2, 5] : [2, 5]) {
      const truth = Q.pointsOf(z).map((point) => Q.power(point, n));
      for (const bits of [4, 100]) Q.expectHolds(pow(z, new Fraction(n), bits), truth);
    }
  }
});

test("a fractional power of an interval holds those of both ends", () => {
  for (const z of [Ball.of(7n, undefined, 4n, 0), Ball.of(1n << 20n, undefined, 3n, -18)]) {
    for (const [n, d] of [
      [1, 2],
      [-1, 2],
      [-5, 3],
      [2, 13],
    ]) {
      for (const bits of [4, 60]) {
        const result = pow(z, new Fraction(n, d), bits);
        expect(Q.pointsOf(z).every((end) => holdsRoot(result, Q.power(end, n), d))).toBe(true);
      }
    }
  }
});

test("roots off the positive axis are principal", () => {
  const half = new Fraction(1, 2);
  Q.expectHolds(pow(Ball.from(-4n), half, 50), [Q.dyadic(0n, 2n)]);
  Q.expectHolds(pow(Ball.of(3n, 4n, 0n, 0), half, 50), [Q.dyadic(2n, 1n)]);
  Q.expectHolds(pow(Ball.of(-3n, -4n, 0n, 0), half, 50), [Q.dyadic(1n, -2n)]);
  Q.expectHolds(pow(Ball.from(-4n), new Fraction(1, 4), 50), [Q.dyadic(1n, 1n)]);
});

test("a pole or the cut is refused", () => {
  expect(() => pow(Ball.ZERO, new Fraction(-1, 2), 50)).toThrow(IndeterminateError);
  expect(() => pow(Ball.of(-400n, 0n, 1n, 0), new Fraction(1, 2), 50)).toThrow(IndeterminateError);
});

test("inverse powers are right in any order of asking", () => {
  const power = inversePowers(Ball.from(3n), 30);
  for (const n of [1, 2, 5, -1, 3, 2, 7])
    expect(holdsRoot(power(new Fraction(n, 2)), Q.power(Q.ratio(3n), -n), 2)).toBe(true);
});
