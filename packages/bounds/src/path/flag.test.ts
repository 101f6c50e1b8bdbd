import { expect, test } from "vitest";
import * as Q from "../testing/exact.js";
import {
  ballMatrix,
  exactMatrix,
  expectHoldsMatrix,
  inverse,
  product,
  triangularFactors,
} from "../testing/matrices.js";
import { refactor, spanOf } from "./flag.js";

const IMAGE = [
  [3, 1, -2],
  [7, -4, 1],
  [2, 5, 6],
];
const LOWER = [
  [1, 0, 0],
  [2, 1, 0],
  [-1, 3, 1],
];

test.each([
  [true, false],
  [false, true],
  [false, false],
])("the factors hold the exact ones for the chosen frame, with a wide image: %s, and a wide triangle: %s", (a, b) => {
  const { flag, upper } = refactor(ballMatrix(IMAGE, a), ballMatrix(LOWER, b), [0, 3, -2], 60);
  expect(flag.frame.flat().every((entry) => entry.rad === 0n)).toBe(true);
  const frame = flag.frame.map((row) => row.map(Q.centre));
  const exact = triangularFactors(product(inverse(frame), product(exactMatrix(IMAGE), exactMatrix(LOWER))));
  expectHoldsMatrix(flag.lower, exact.lower);
  expectHoldsMatrix(upper, exact.upper);
});

test("a span holds a basis of the leading columns, whichever entry is uncertain", () => {
  for (const count of [1, 2]) {
    const columns = exactMatrix(LOWER).map((row) => row.slice(0, count));
    const basis = product(exactMatrix(IMAGE), product(columns, inverse(columns.slice(0, count))));
    for (const [j, k] of [
      [1, 0],
      [2, 0],
      [2, 1],
    ]) {
      const lower = ballMatrix(LOWER, false);
      lower[j][k] = ballMatrix(LOWER, true)[j][k];
      expectHoldsMatrix(spanOf({ frame: ballMatrix(IMAGE, false), lower }, count, 60), basis);
    }
  }
});
