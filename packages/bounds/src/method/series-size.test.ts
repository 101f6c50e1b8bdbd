import { vector } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { startAt } from "../bound/remainders.js";
import { expectSharp, number } from "../testing/ends.js";
import { above } from "../testing/setting.js";
import { seriesSize } from "./series-size.js";

/** As large as a ball can be for its `ceiling`. */
const FULL = Ball.of(2n ** 30n - 1n, 2n ** 30n - 1n, 2n ** 30n - 1n, -30);
const termsWith = (count, order, size) =>
  vector(count, (k) => ({ order: new Fraction(order(k)), coefficient: FULL.shifted(size(k)) }));
const truthOf = (terms, X) =>
  terms.reduce((sum, { order, coefficient }) => sum + above(coefficient.absUpper()) * X ** -order.valueOf(), 0);
const only = (index) => (k) => (k === index ? 0 : -900);

test.each([
  [
    "the first terms",
    termsWith(
      200,
      (k) => k,
      () => 0,
    ),
    3,
  ],
  ["the last term that is bounded closely", termsWith(200, (k) => k, only(95)), 2],
  ["the first that is not", termsWith(200, (k) => k, only(96)), 2],
  ["one in the middle", termsWith(200, (k) => k, only(150)), 3],
  ["the last", termsWith(200, (k) => k, only(199)), 3],
  [
    "many of one size",
    termsWith(
      600,
      (k) => k,
      (k) => (k < 96 ? -900 : k),
    ),
    2,
  ],
  ["fractional orders", termsWith(200, (k) => `${k}/7`, only(150)), 5],
  ["a power just below a power of two", termsWith(97, (k) => `${k}/97`, only(96)), 1 / 2],
  ["negative orders", termsWith(200, (k) => k - 150, only(100)), 2],
])("the size of a long series allows for %s", (_, terms, X) => {
  const [size, truth] = [above(seriesSize(terms, startAt(number(X)))), truthOf(terms, X)];
  expect(size).toBeGreaterThanOrEqual(truth * (1 - 1e-12));
  expect(size).toBeLessThan(16 * terms.length * truth);
});

test("the size of a series that falls is sharp, at each X", () => {
  const terms = termsWith(
    300,
    (k) => k,
    () => 0,
  );
  for (const X of [2, 7]) expectSharp(seriesSize(terms, startAt(number(X))), truthOf(terms, X) * (1 - 1e-12));
});
