/** Seeded integers, and the integer that some limbs stand for. */
import fc from "fast-check";

/** So many integers of either sign, of at most 2^bits. */
export const integers = (count, bits, seed) =>
  fc.sample(fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits)), { numRuns: count, seed, unbiased: true });

export const fromLimbs = (limbs, width) => limbs.reduceRight((sum, limb) => (sum << BigInt(width)) + BigInt(limb), 0n);
