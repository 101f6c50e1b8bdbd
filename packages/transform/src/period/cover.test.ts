import { expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import { PHASES, periodWith, withRange } from "../testing/period.js";

test("the first cells hold every phase", () => {
  const { roots, lifted, values } = periodWith(["cos(x)"]);
  const cosine = lifted.lift(values[0]);
  for (const { u, w } of PHASES)
    expect(roots.some((cell) => Q.holds(cell.u, u) && Q.holds(cell.whole.value(cosine), w))).toBe(true);
});

test("a range holds both its ends, though they cancel to few bits", () => {
  const nearlyHalf = "10^10*(sqrt(10^20 + 1) - 10^10)";
  const { roots } = periodWith([], 100, withRange([`-${nearlyHalf}`, nearlyHalf]));
  Q.expectHolds(roots[0].region.ranges.get("f"), [Q.ratio(-49n, 100n), Q.ratio(49n, 100n)]);
});

test.each([[["i", 3]], [[1, "3 + i"]], [[3, 1]]])("the range %j is refused", (range) => {
  expect(() => periodWith([], 100, withRange(range))).toThrow(/two real numbers/);
});
