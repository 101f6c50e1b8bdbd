import { Ball, IndeterminateError, log2 } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import { expectInside, mpfr } from "../testing/oracle.js";
import { rotation, sharpenedRoot } from "./ray.js";

test.each([
  [1, 3],
  [-7, 5],
  [2, 7],
  [12345, 1024],
])("the phase at the angle %i/%i π has all its bits, with and without Newton's method", (n, d) => {
  const truth = mpfr((_, g) => {
    const angle = g.Pi().mul(n).div(d);
    return [angle.cos(), angle.sin()];
  });
  for (const bits of [100, 1000]) {
    const found = rotation(new Fraction(n, d), bits);
    expectInside(found, truth);
    expect(log2(found.radius())).toBeLessThan(10 - bits);
  }
});

test.each([40, 100, 300])("a root that Newton's method has not reached at %i bits is still enclosed", (bits) => {
  const rough = Ball.of(9n, 1030n, 20n, -10);
  Q.expectHolds(sharpenedRoot(rough, 12n, bits), [Q.dyadic(0n, 1n)]);
});

test("a ball that holds two roots of unity is not sharpened", () => {
  expect(() => sharpenedRoot(Ball.of(1024n, 0n, 540n, -10), 12n, 300)).toThrow(IndeterminateError);
});
