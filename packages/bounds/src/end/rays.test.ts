import { Ball } from "@asy/transform/engine/ball";
import fc from "fast-check";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { number } from "../testing/ends.js";
import { summationOf } from "./rays.js";

/** For the exponents c_k t^κ, whose real parts increase. */
function summation(exponents, { degree = () => 1, limit } = {}) {
  const gap = (j, k) => {
    const coefficient = exponents[j].sub(exponents[k], 4000);
    return { degree: new Fraction(degree(j, k)), coefficient, isReal: coefficient.imagPart().isZero() };
  };
  return summationOf({ gap }, { ranking: exponents.map((_, k) => ({ k, hidden: k })) }, limit && new Fraction(limit));
}

test("each hidden solution is the larger on some ray, and each ray lies where the sum keeps its series", () => {
  let found = 0;
  const property = fc.property(
    fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 2, maxLength: 4 }),
    fc.constantFrom(0.5, 1, 3),
    fc.constantFrom(undefined, 0.25, 0.5),
    (heights, degree, limit) => {
      const result = summation(
        heights.map((im, k) => number(`${k} + (${im}) i`)),
        { degree: () => degree, limit },
      );
      if (!limit) expect(result).toBeDefined();
      if (!result) return;
      found++;
      // Where κφ is one of these, the difference of two exponents is real: they are the singular directions.
      const singular = heights.flatMap((im, k) =>
        heights.slice(0, k).map((own, j) => -Math.atan2(im - own, k - j) / Math.PI),
      );
      const leanings = singular.includes(0) ? [1e-9, -1e-9] : [0];
      expect(result.sums.length).toBe(leanings.length);
      for (const [which, direction] of leanings.entries()) {
        const turns = result.sums[which].map((angle) => angle.valueOf() * degree);
        const all = singular.flatMap((turn) => [turn - 1, turn, turn + 1]);
        for (const turn of turns) {
          expect(turn).toBeLessThan(Math.min(...all.filter((s) => s > direction)) + 0.5);
          expect(turn).toBeGreaterThan(Math.max(...all.filter((s) => s < direction)) - 0.5);
          expect(Math.abs(turn)).toBeLessThan((limit ?? Infinity) * degree);
        }
        for (const s of singular) expect(turns.some((turn) => Math.cos(Math.PI * (turn - s)) < 0)).toBe(true);
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: 150 });
  expect(found).toBeGreaterThan(50);
});

test.each([1, -1])("a singular direction too near the axis for floats still bounds the sector on side %i", (side) => {
  const nearlyReal = Ball.ONE.add(Ball.from(BigInt(-side), -3000).timesI(), 4000);
  for (const height of [1, 2, 5, 20]) {
    const turns = summation([Ball.ZERO, nearlyReal, number(`2 + (${side * height}) i`)])?.sums.flat() ?? [];
    expect(turns.filter((turn) => turn.mul(side).gt("1/2"))).toEqual([]);
  }
});

test("there is no sum with two degrees, or where the axis may or may not be singular", () => {
  expect(summation([0, 1, 2].map(number), { degree: (j, k) => Math.max(j, k) })).toBeUndefined();
  expect(summation([Ball.ZERO, number("20 + 10 i").widened(number(11), 100)])).toBeUndefined();
});
