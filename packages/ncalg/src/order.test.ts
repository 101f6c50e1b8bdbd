import fc from "fast-check";
import { expect, test } from "vitest";
import { exponentSet } from "./index.js";

const listed = (set) => set.orders.map((order) => order.toFraction());

test("holds every sum, also those without the first generator", () => {
  const set = exponentSet([1, "3/2"], 4);
  expect(listed(set)).toEqual(["1", "3/2", "2", "5/2", "3", "7/2"]);
  expect([set.next.toFraction(), set.indexOf("5/2"), set.indexOf("1/2")]).toEqual(["4", 3, -1]);
});

test("agrees with a sieve", () => {
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1, maxLength: 4 }), (steps) => {
    const reached = [true];
    for (let k = 1; k < 60; k++) reached.push(steps.some((step) => reached[k - step]));
    const found = exponentSet(
      steps.map((step) => `${step}/6`),
      10,
    ).orders.map((order) => order.mul(6).valueOf());
    expect(found).toEqual(reached.flatMap((is, k) => (is && k ? [k] : [])));
  });
  fc.assert(property, { seed: 1 });
});

test("refuses floats, orders that are not positive, and sets past the limit", () => {
  expect(() => exponentSet([0.1], 1)).toThrow(TypeError);
  expect(() => exponentSet([1, 0], 3)).toThrow(RangeError);
  expect(() => exponentSet([], 3)).toThrow(RangeError);
  expect(() => exponentSet([1], 10n ** 30n, 50)).toThrow("more than 50");
});
