import fc from "fast-check";
import { expect, test } from "vitest";
import { convolution } from "./convolution.js";

test("multiplying in blocks gives the same sums as one by one", () => {
  const number = fc.bigInt({ min: -(1n << 80n), max: 1n << 80n });
  const links = fc.array(fc.record({ coefficient: number, source: fc.nat(1), lag: fc.nat(150) }), {
    minLength: 70,
    maxLength: 200,
  });
  const terms = fc.array(fc.tuple(number, fc.oneof(number, fc.constant(0n))), { minLength: 200, maxLength: 300 });
  const property = fc.property(links, terms, (given, pairs) => {
    const sequences = [[], []];
    const [plain, blocked] = [100, 5000].map((bits) => convolution(given, sequences, bits));
    for (const [k, pair] of pairs.entries()) {
      for (const [j, term] of pair.entries()) sequences[j].push(term);
      expect(blocked(k)).toBe(plain(k));
    }
  });
  fc.assert(property, { seed: 19, numRuns: 10 });
});
