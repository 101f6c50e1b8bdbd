import { abs, vector } from "@asy/transform/engine/arithmetic";
import fc from "fast-check";
import { expect, test } from "vitest";
import { convolution } from "./convolution.js";

const [SHORT, LONG] = [100, 5000];

/** The largest error of a sum, and the bound on it. Each sum sees only the terms so far. */
function errorOf(links, terms, bits, unit) {
  const sequences = terms[0].map(() => []);
  const { over, slack } = convolution(links, bits, unit);
  const sumAt = over(sequences);
  let error = 0n;
  for (const [k, latest] of terms.entries()) {
    for (const [j, term] of latest.entries()) sequences[j].push(term);
    const truth = links.reduce(
      (sum, { coefficient, source, lag }) => sum + coefficient * (terms[k - lag]?.[source] ?? 0n),
      0n,
    );
    const own = abs(sumAt(k) - truth);
    if (own > error) error = own;
  }
  return { error, bound: BigInt(slack) << BigInt(unit) };
}

test("sums one by one are exact, and so are sums in blocks but for their slack", () => {
  const number = fc.bigInt({ min: -(1n << 80n), max: 1n << 80n });
  const links = fc.array(fc.record({ coefficient: number, source: fc.nat(1), lag: fc.nat(150) }), {
    minLength: 70,
    maxLength: 200,
  });
  const terms = fc.array(fc.tuple(number, fc.oneof(number, fc.constant(0n))), { minLength: 200, maxLength: 300 });
  const property = fc.property(links, terms, fc.integer({ min: 60, max: 180 }), (given, pairs, unit) => {
    expect(errorOf(given, pairs, SHORT, unit)).toEqual({ error: 0n, bound: 0n });
    expect(errorOf(given, pairs, LONG, 0).error).toBe(0n);
    const { error, bound } = errorOf(given, pairs, LONG, unit);
    expect(error).toBeLessThanOrEqual(bound);
  });
  fc.assert(property, { seed: 19, numRuns: 10 });
});

test.each([120, 151, 183, 200, 203, 206, 209, 215])(
  "the slack holds where every dropped bit is set, in units of 2^%i",
  (unit) => {
    const full = (1n << 100n) - (1n << 10n);
    const links = vector(128, (lag) => ({ coefficient: full, source: 0, lag: 128 + lag }));
    const { error, bound } = errorOf(
      links,
      vector(400, () => [full]),
      LONG,
      unit,
    );
    expect(error).toBeGreaterThan(0n);
    expect(error).toBeLessThanOrEqual(bound);
  },
);

test("lags beyond the largest block are exact too", () => {
  const links = vector(80, (j) => ({ coefficient: BigInt(j * j - 999), source: 0, lag: 11 * j }));
  expect(
    errorOf(
      links,
      vector(1100, (k) => [BigInt(k ** 3 % 1009)]),
      LONG,
      0,
    ).error,
  ).toBe(0n);
});
