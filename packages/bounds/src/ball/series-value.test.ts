import { vector } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { test } from "vitest";
import { expectSame, number } from "../testing/ends.js";
import * as Q from "../testing/exact.js";
import { integers } from "../testing/integers.js";
import { rayLog } from "./ray.js";
import { hornerSum, seriesOn } from "./series-value.js";

test.each(
  ["0", "1", "1/3", "2/3", "-5/4"].flatMap((angle) => [
    [angle, "5/4"],
    [angle, "4/3"],
  ]),
)("long and short series have their values at the angle %s π and the modulus %s", (angle, modulus) => {
  const t = { modulus: number(modulus), angle: new Fraction(angle) };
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

test.each([0n, 1n])("a long series keeps the radius of each term", (rad) => {
  const terms = vector(120, (k) => ({ order: new Fraction(k), coefficient: Ball.of(0n, undefined, 1n, k) }));
  Q.expectHolds(
    seriesOn(
      { modulus: rad ? Ball.of(1n << 200n, undefined, rad, -199) : number(2), angle: new Fraction(0) },
      300,
    )(terms),
    [Q.ratio(120n)],
  );
});

test("Horner's rule in integers covers roundings that all fall one way", () => {
  // Each tiny negative term is rounded down by a whole unit in both parts.
  const links = vector(50, (k) => ({ gap: 0n, coefficient: k ? Ball.of(-1n, -1n, 0n, -400) : Ball.ONE }));
  Q.expectHolds(hornerSum([...links, { gap: 0n, coefficient: Ball.ONE.neg() }], Ball.ONE, 60), [
    Q.dyadic(1n - BigInt(links.length), 1n - BigInt(links.length), -400),
  ]);
});
