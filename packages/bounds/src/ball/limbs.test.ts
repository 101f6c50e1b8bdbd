import { abs, vector } from "@asy/transform/engine/arithmetic";
import { expect, test } from "vitest";
import { fromLimbs, integers } from "../testing/integers.js";
import { LimbTerms } from "./limb-terms.js";
import { integerOf, limbsOf } from "./limbs.js";
import { bandsOf, shortSeries, widthFor } from "./short-series.js";

test.each([16, 21, 24])("limbs of %i bits stand for their integer, and are at most half the base", (width) => {
  const edges = vector(5 * width, (k) => [-1n, 0n, 1n].map((step) => (1n << BigInt(k)) + step)).flat();
  for (const value of [...edges, ...edges.map((n) => -n), ...integers(100, 300, width)]) {
    const limbs = limbsOf(value, width);
    expect(fromLimbs(limbs, width)).toBe(value);
    expect(Math.max(0, ...limbs.map(Math.abs))).toBeLessThanOrEqual(2 ** (width - 1));
    expect(limbs.at(-1)).not.toBe(0);
  }
});

test.each([10, 30, 50])("limbs as large as 2^%i make an exact integer", (bits) => {
  for (let count = 0; count < 8; count++) {
    const limbs = integers(7, bits, count + 1).map(Number);
    const spread = Float64Array.from([9, ...limbs.flatMap((limb) => [limb, 9])]);
    expect(integerOf(spread, 1, count, 2, 24)).toBe(fromLimbs(limbs.slice(0, count), 24));
  }
});

const recurrenceWith = (lags, coefficient) => ({
  links: [[], vector(lags, (lag) => ({ coefficient, source: 0, lag }))],
  leads: [1n, 1n],
  parts: 1,
  reach: lags - 1,
});

test.each([
  [1, 2],
  [7, 9],
  [300, 1],
  [100, 20],
  [2000, 12],
])("a sum of %i links of %i limbs is exact, with every limb as large as it may be", (lags, count) => {
  const width = widthFor(recurrenceWith(lags, 1n << BigInt(24 * count)));
  const [base, coefficient] = [2 ** width, fromLimbs(Array(count).fill(2 ** (width - 1) - 1), width)];
  const recurrence = recurrenceWith(lags, coefficient);
  const bands = bandsOf(recurrence.links[1], 1n, width);
  expect(bands.flatMap(({ factors }) => [...factors]).length * base * base).toBeLessThanOrEqual(2 ** 51);

  const terms = new LimbTerms(3, lags - 1, 1, 2 * count + 4, base);
  for (let k = 0; k < lags; k++) {
    for (let i = 0; i < count; i++) terms.limbs[terms.start(0, k) + i * terms.stride] = base - 1;
    terms.mark(0, k, count);
  }
  // One term differs, so that the division leaves a remainder.
  terms.limbs[terms.start(0, 0)] -= 1;
  const truth = coefficient * (BigInt(lags) * fromLimbs(Array(count).fill(base - 1), width) - 1n);
  terms.gather(bands, lags - 1);
  const size = terms.carry();
  const own = terms.divide(size, 1, lags);
  terms.keep(size, 2, lags - 1);
  const quotient = integerOf(terms.limbs, terms.start(1, lags), own, terms.stride, width);
  expect(abs(truth - quotient * BigInt(lags))).toBeLessThan(BigInt(lags));
  expect(integerOf(terms.limbs, terms.start(2, lags - 1), size, terms.stride, width)).toBe(quotient * BigInt(lags));
  expect(terms.limbs.every((limb) => Number.isInteger(limb) && Math.abs(limb) <= base)).toBe(true);
});

test("limbs are not used where the links are too many for exact sums", () => {
  const request = { columns: [0], precision: 20, growth: 1, mostTerms: 10, atEnds: true };
  expect(shortSeries(recurrenceWith(600, 1n << 16_000n), request)).toBeUndefined();
});
