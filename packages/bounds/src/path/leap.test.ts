import { parseExpression } from "@asy/transform";
import { characteristic, mapMatrix } from "@asy/transform/engine/arithmetic";
import { ballRing, log2 } from "@asy/transform/engine/ball";
import { perform } from "@asy/transform/engine/task";
import { expect, test } from "vitest";
import { expectSame, number } from "../testing/ends.js";
import { equationsOf } from "./equations.js";
import { isEntire, leap } from "./leap.js";
import { transfers } from "./walk.js";

const systemOf = (A) =>
  equationsOf(
    mapMatrix(A, (entry) => parseExpression(`${entry}`)),
    "x",
  );

test.each([
  [[1], [["2 x"]], 1, -6],
  [
    [1, 1],
    [
      [0, 1],
      ["x", 0],
    ],
    12,
    1,
  ],
  [
    [3, -5],
    [
      ["x", 2],
      ["x^2 + 1", "-x"],
    ],
    -4,
    7,
  ],
  [
    [2, "1 + i"],
    [
      [1, "i x"],
      ["x", 0],
    ],
    "5 + 3 i",
    "-2 - 4 i",
  ],
  [
    [1, 7, "pi"],
    [
      [0, 1, "x"],
      [2, "x", 7],
      ["x^2", -1, 0],
    ],
    "4 - i",
    -5,
  ],
])(
  "with the denominators %j and the numerators %j, a leap from %s to %s agrees with ordinary steps",
  async (q, N, a, b) => {
    const whole = systemOf(N);
    const rows = N.map((row, j) => ({
      denominator: parseExpression(`${q[j]}`),
      numerators: row.map((entry) => parseExpression(`${entry}`)),
    }));
    const { transition, isUnimodular } = leap({ ...whole, rows }, number(a), number(b), 500, q.length);
    const divided = systemOf(mapMatrix(N, (entry, j) => `(${entry})/(${q[j]})`));
    const [plain] = await perform(transfers(divided, number(a), [], [{ ball: number(b) }], 200));
    if (isUnimodular) expectSame(characteristic(ballRing(300), plain).polynomial[0], number(1), 10);
    for (const [j, row] of transition.entries())
      for (const [k, entry] of row.entries()) {
        expectSame(plain[j][k], entry, 30);
        expect(log2(entry.radius())).toBeLessThan(Math.max(0, log2(entry)) - 480);
      }
  },
);

test.each(["x/(x - 30)", "sqrt(x)", "log(x + 30)"])("there is no leap with the entry %s", (entry) => {
  const equations = systemOf([
    [0, 1],
    [entry, 0],
  ]);
  expect(isEntire(equations)).toBe(false);
  expect(leap(equations, number(12), number(1), 500, 2)).toBeUndefined();
});
