/**
 * Integers as limbs of a few bits each, the lowest first, with either sign. They lie in a Float64Array, and every number
 * that is formed from them is an integer below 2^53, so that nothing is ever rounded by accident.
 */

/** Adding this and taking it away rounds a number below 2^51 to the nearest integer. */
const ROUNDER = 1.5 * 2 ** 52;

export const nearest = (value: number): number => value + ROUNDER - ROUNDER;

/** Each is at most 2^(width − 1) in size, and the last is not 0. */
export function limbsOf(value: bigint, width: number): number[] {
  const [limbs, base, pair] = [[] as number[], 2 ** width, BigInt(2 * width)];
  for (let rest = value; rest !== 0n; ) {
    const low = Number(BigInt.asIntN(2 * width, rest));
    const high = nearest(low / base);
    limbs.push(low - high * base, high);
    rest = low < 0 ? (rest >> pair) + 1n : rest >> pair;
  }
  while (limbs.at(-1) === 0) limbs.pop();
  return limbs;
}

/** The integer with `count` limbs of any size, which lie `stride` apart. */
export function integerOf(limbs: Float64Array, from: number, count: number, stride: number, width: number): bigint {
  const [base, pair] = [2 ** width, BigInt(2 * width)];
  let value = 0n;
  for (let at = count - 2 + (count & 1); at >= 0; at -= 2) {
    const [low, high] = [limbs[from + at * stride], at + 1 < count ? limbs[from + (at + 1) * stride] : 0];
    const both = high * base + low;
    value = (value << pair) + (Number.isSafeInteger(both) ? BigInt(both) : BigInt(high * base) + BigInt(low));
  }
  return value;
}
