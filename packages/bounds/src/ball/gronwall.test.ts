/** With no negative coefficient in N, the solution that starts as (1, …, 1) grows the most, and does so towards s = 1. */
import { vector } from "@asy/transform/engine/arithmetic";
import { BallPolynomial } from "@asy/transform/engine/ball";
import { expect, test } from "vitest";
import { growthByRings, rateOf } from "./gronwall.js";

const UNIT = 2 ** 60;
const slopesOf = (N, q = 1, error = 0) =>
  N.map((row) => ({
    numerators: row.map(
      (p) =>
        new BallPolynomial(
          p.map((c) => BigInt(c * UNIT)),
          undefined,
          BigInt(error * UNIT),
          0,
        ),
    ),
    least: BigInt(q * UNIT),
  }));

/** In bits, from the series in floats, whose terms are all positive. */
function trueGrowth(N) {
  const terms = N.map(() => [1]);
  const total = (values) => values.reduce((a, b) => a + b, 0);
  for (let l = 0; l < 2000; l++)
    for (const [j, row] of N.entries())
      terms[j].push(total(row.flatMap((p, k) => p.map((c, lag) => c * (terms[k][l - lag] ?? 0)))) / (l + 1));
  return Math.log2(Math.max(...terms.map(total)));
}

test.each([
  ["a small constant", [[[1 / 2]]]],
  ["a large constant", [[[400]]]],
  ["a power of s", [[[0, 0, 0, 900]]]],
  ["the sum of a row", vector(3, () => [[50], [30, 40], [60]])],
  [
    "the largest row",
    [
      [[1], []],
      [[], [200]],
    ],
  ],
  [
    "a large entry above the diagonal",
    [
      [[], [2 ** 40]],
      [[2 ** -30], []],
    ],
  ],
  [
    "a large entry below it",
    [
      [[], [2 ** -30]],
      [[2 ** 40], []],
    ],
  ],
  [
    "units that change from ring to ring",
    [
      [[], [1]],
      [[0, 0, 0, 0, 0, 0, 2 ** 18], []],
    ],
  ],
])("the bounds on the growth allow for %s", (_, N) => {
  const [truth, rings] = [trueGrowth(N), growthByRings(slopesOf(N))];
  expect(rateOf(slopesOf(N))).toBeGreaterThanOrEqual(truth);
  expect(rings).toBeGreaterThanOrEqual(truth);
  expect(rings).toBeLessThan(1.2 * truth + 20);
});

test.each([rateOf, growthByRings])("bound %# allows for the error of N and for a small q", (bound) => {
  expect(bound(slopesOf([[[0]]], 1, 100))).toBeGreaterThanOrEqual(100 / Math.LN2);
  expect(bound(slopesOf([[[100]]], 1 / 4))).toBeGreaterThanOrEqual(400 / Math.LN2);
});
