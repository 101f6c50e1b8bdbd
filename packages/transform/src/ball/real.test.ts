import { expect, test } from "vitest";
import { balls } from "../testing/balls.js";
import * as Q from "../testing/exact.js";
import { greatest, span } from "./real.js";

const REAL = balls(120, 4).filter((ball) => ball.isReal);
const PAIRS = REAL.slice(1).map((b, k) => [REAL[k], b]);

test("the greatest is at least every point of every ball", () => {
  for (const pair of PAIRS) {
    const bound = Q.centre(greatest(pair));
    expect(pair.flatMap(Q.pointsOf).every((z) => Q.atMost(z, bound))).toBe(true);
  }
});

test("a span holds the lower end of one ball and the upper end of the other", () => {
  for (const [a, b] of PAIRS) {
    for (const bits of [3, 200]) Q.expectHolds(span(a, b, bits), [Q.pointsOf(a).at(-1), Q.pointsOf(b)[0]]);
  }
});
