/** Arithmetic on BigInt that the language lacks. */

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

const FLOAT_BITS = 1024;
let lastShift = FLOAT_BITS;
const FLOAT = new DataView(new ArrayBuffer(8));

/** An integer b with |n| < 2^b. It is the least one, or exceeds that by 1. */
export function bitBound(n: bigint): number {
  const rounded = Number(n);
  if (rounded === 0) return 0;
  if (Number.isFinite(rounded)) {
    // Rounding to nearest never crosses a power of two downwards, so the float's exponent is an upper bound.
    FLOAT.setFloat64(0, rounded);
    return ((FLOAT.getUint16(0) >> 4) & 0x7ff) - 1022;
  }
  // The top of a long number is found by shifts, which cost little when little is left. The last length is the first guess.
  for (let [low, high, guess] = [0, Infinity, lastShift]; ; guess = high < Infinity ? (low + high) >> 1 : 2 * low) {
    const top = n >> BigInt(guess);
    if (top === 0n || top === -1n) high = guess;
    else if (Number.isFinite(Number(top))) {
      const bound = guess + bitBound(top);
      lastShift = bound - FLOAT_BITS / 2;
      return bound;
    } else low = guess;
  }
}

/** The exponent of 2 in n ≠ 0. */
export const twos = (n: bigint): number => bitBound(n & -n) - 1;

/** The leading bits that Lehmer's method works on. Its cofactors and products then stay exact in a `number`. */
const WORD = 48;

/** Several steps of Euclid's algorithm at once, found from the leading bits of x ≥ y. The matrix has determinant ±1. */
function lehmerStep(x: bigint, y: bigint): [bigint, bigint] {
  const places = BigInt(bitBound(x) - WORD);
  let [u, v, a, b, c, d] = [Number(x >> places), Number(y >> places), 1, 0, 0, 1];
  while (v + c > 0 && v + d > 0) {
    const q = Math.floor((u + a) / (v + c));
    if (q !== Math.floor((u + b) / (v + d))) break;
    [u, v, a, b, c, d] = [v, u - q * v, c, d, a - q * c, b - q * d];
  }
  return b === 0 ? [y, x % y] : [abs(BigInt(a) * x + BigInt(b) * y), abs(BigInt(c) * x + BigInt(d) * y)];
}

const LONG = 1n << 256n;

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [abs(a), abs(b)];
  while (y !== 0n) [x, y] = y > LONG && x >= y ? lehmerStep(x, y) : [y, x % y];
  return x;
}

export const lcm = (a: bigint, b: bigint): bigint => (a % b === 0n ? a : (a / gcd(a, b)) * b);

/** The greatest common divisor of `start` and all of `values`. */
export function content(values: readonly bigint[], start = 0n): bigint {
  let common = start;
  for (let k = 0; k < values.length && common !== 1n; k++) common = gcd(values[k], common);
  return common;
}

/** The integer part of the k-th root of n ≥ 0. */
export function integerRoot(n: bigint, k: number): bigint {
  if (n < 2n || k === 1) return n;
  const bits = bitBound(n);
  const dropped = Math.max(0, bits - 1000);
  const half = Math.floor(bits / k / 2);
  const guess =
    half > 24
      ? (integerRoot(n >> BigInt(half * k), k) + 1n) << BigInt(half)
      : BigInt(Math.ceil(2 ** ((Math.log2(Number(n >> BigInt(dropped))) + dropped) / k))) + 1n;
  // From any positive guess one Newton step lands at or above the root, and later steps descend to it.
  const degree = BigInt(k);
  const step = (x: bigint) => ((degree - 1n) * x + n / x ** (degree - 1n)) / degree;
  let root = step(guess);
  for (let next = step(root); next < root; next = step(root)) root = next;
  return root;
}

/** n ≥ 1 as a product of powers. The bases are primes, except that a large cofactor is only tested for being a power. */
export function factorInteger(n: bigint): [base: bigint, exponent: number][] {
  const factors: [bigint, number][] = [];
  let rest = n;
  for (let p = 2n; p < 2000n && p * p <= rest; p += p === 2n ? 1n : 2n) {
    let exponent = 0;
    for (; rest % p === 0n; exponent++) rest /= p;
    if (exponent) factors.push([p, exponent]);
  }
  if (rest === 1n) return factors;
  const k = [12, 8, 6, 5, 4, 3, 2].find((k) => integerRoot(rest, k) ** BigInt(k) === rest) ?? 1;
  return [...factors, [integerRoot(rest, k), k]];
}
