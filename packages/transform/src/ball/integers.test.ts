import { expect, test } from "vitest";
import { ballParts } from "../testing/balls.js";
import { modulusAbove, modulusBelow, shiftNearest, shiftUp } from "./integers.js";

const SMALL = Array.from({ length: 41 }, (_, k) => BigInt(k - 20));

test("a shift rounds up, or by half a unit at most", () => {
  for (const n of SMALL) {
    expect(shiftUp(n, -3) * 8n).toBeGreaterThanOrEqual(n);
    expect(Math.abs(Number(shiftNearest(n, -3) * 8n - n))).toBeLessThanOrEqual(4);
    expect([shiftUp(n, 2), shiftNearest(n, 2)]).toEqual([4n * n, 4n * n]);
  }
});

test("the squares of the bounds on a modulus lie on either side of x² + y²", () => {
  const small = SMALL.flatMap((x) => SMALL.map((y) => [x, y]));
  const large = ballParts(2000, 3).map(({ re, im = 0n }) => [re, im]);
  const wrong = [...small, ...large].filter(([x, y]) => {
    const size = Math.max(...[x, y].map((n) => n.toString(2).replace("-", "").length));
    const square = x * x + y * y;
    return modulusBelow(x, y, size) ** 2n > square || modulusAbove(x, y, size) ** 2n < square;
  });
  expect(wrong).toEqual([]);
});
