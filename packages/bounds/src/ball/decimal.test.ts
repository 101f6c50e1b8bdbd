import { Ball } from "@asy/transform/engine/ball";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectInside, modulus, mpfr } from "../testing/oracle.js";
import { decimalAbove, toEnclosure } from "./decimal.js";

const part = fc.bigInt({ min: -(1n << 90n), max: 1n << 90n });

test("decimals round outwards", () => {
  const property = fc.property(
    fc.tuple(
      part,
      part,
      fc.oneof(fc.constant(0n), fc.bigInt({ min: 0n, max: 1n << 60n })),
      fc.integer({ min: -200, max: 40 }),
    ),
    fc.constantFrom([5n, 0n], [-3n, 4n], [-4n, -3n]),
    fc.integer({ min: 1, max: 40 }),
    ([re, im, step, scale], [dx, dy], digits) => {
      const ball = Ball.of(re, im, 5n * step, scale);
      const edge = mpfr((from) => [re + dx * step, im + dy * step].map((n) => from(Ball.from(n, scale))));
      expectInside(toEnclosure(ball, digits), edge);
      expect(modulus(edge).lte(decimalAbove(ball, digits))).toBe(true);
    },
  );
  fc.assert(property, { seed: 10, numRuns: 200 });
});
