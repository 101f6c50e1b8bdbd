import { vector } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction, IndeterminateError, log2 } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { expectSame, number } from "../testing/ends.js";
import * as Q from "../testing/exact.js";
import { integers } from "../testing/integers.js";
import { expectInside, mpfr } from "../testing/oracle.js";
import { rayLog, rotation, seriesOn, sharpenedRoot } from "./ray.js";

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

test.each(["0", "1", "1/3", "2/3", "-5/4"])("long and short series have their values at the angle %s π", (angle) => {
  const t = { modulus: number("5/4"), angle: new Fraction(angle) };
  const [bits, logarithm] = [300, rayLog(t, 340)];
  const sum = seriesOn(t, bits);
  for (const [count, denominator] of [
    [9, 2],
    [110, 1],
    [110, 3],
  ]) {
    // The orders start below 0, and have uneven gaps.
    const terms = integers(count, 20, denominator).map((c, k) => ({
      order: new Fraction(k + Math.floor(k / 7) - 15, denominator),
      coefficient: Ball.of(c, BigInt(k), 0n, -20),
    }));
    const powers = vector(count, (k) => exp(logarithm.mul(fromFraction(terms[k].order.neg(), 340), 340), 340));
    expectSame(
      sum(terms),
      Ball.dot(
        terms.map(({ coefficient }, k) => ({ a: coefficient, b: powers[k] })),
        340,
      ),
      80,
    );
  }
});

test("a long series keeps the radius of each term", () => {
  const terms = vector(120, (k) => ({ order: new Fraction(k), coefficient: Ball.of(0n, undefined, 1n, k) }));
  Q.expectHolds(seriesOn({ modulus: number(2), angle: new Fraction(0) }, 300)(terms), [Q.ratio(120n)]);
});
