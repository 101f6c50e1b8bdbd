import fc from "fast-check";
import { expect, test } from "vitest";
import { abs, bitBound, factorInteger, gcd, integerRoot, twos } from "./integers.js";
import { IntegerPolynomial, sumOfProducts } from "./kronecker.js";

const big = (bits) => fc.bigInt({ min: -(1n << bits), max: 1n << bits });
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 3, numRuns: 200 });

test("bitBound is the bit length, or one more", () =>
  check(fc.integer({ min: 1, max: 2500 }), big(3n), (power, offset) => {
    const n = (1n << BigInt(power + 4)) + offset;
    expect([0, 1]).toContain(bitBound(-n) - n.toString(2).length);
  }));

test("gcd agrees with Euclid on long numbers", () =>
  check(big(1500n), big(1200n), big(400n), (a, b, c) => {
    let [x, y] = [abs(a * c), abs(b * c)];
    while (y) [x, y] = [y, x % y];
    expect(gcd(a * c, b * c)).toBe(x);
  }));

test("integerRoot is the floor of the root", () =>
  check(big(2000n), fc.integer({ min: 1, max: 12 }), (signed, k) => {
    const [n, root] = [abs(signed), integerRoot(abs(signed), k)];
    expect(root ** BigInt(k) <= n && (root + 1n) ** BigInt(k) > n).toBe(true);
  }));

test("factorInteger multiplies back", () =>
  check(fc.bigInt({ min: 1n, max: 10n ** 12n }), (n) => {
    expect(factorInteger(n * n).reduce((product, [p, k]) => product * p ** BigInt(k), 1n)).toBe(n * n);
  }));

test("Kronecker substitution equals the schoolbook sum of products", () => {
  const polynomial = fc.array(fc.oneof(big(2n), big(64n), big(300n)), { maxLength: 12 });
  check(fc.array(fc.tuple(polynomial, polynomial, fc.oneof(big(2n), big(70n))), { maxLength: 6 }), (products) => {
    const expected = [];
    for (const [a, b, factor] of products) {
      for (const [j, p] of a.entries())
        for (const [k, q] of b.entries()) expected[j + k] = (expected[j + k] ?? 0n) + factor * p * q;
    }
    const given = products.map(([a, b, factor]) => {
      const shift = factor ? twos(factor) : 0;
      const odd = abs(factor) >> BigInt(shift);
      return {
        a: new IntegerPolynomial(a),
        b: new IntegerPolynomial(b),
        negate: factor < 0n,
        shift,
        cofactor: odd === 1n ? undefined : odd,
      };
    });
    expect(sumOfProducts(given)).toEqual(expected);
  });
});

test("the length of a long number is found whatever was measured before it", () => {
  for (const bits of [1024, 90_000, 1025, 5000, 4999, 2047]) {
    const power = 1n << BigInt(bits);
    expect(bitBound(power)).toBe(bits + 1);
    for (const n of [power - 1n, 1n - power, -(power >> 1n)]) expect([bits, bits + 1]).toContain(bitBound(n));
  }
});
