/**
 * Sums of products of integer polynomials, by Kronecker substitution: a polynomial is packed into one integer, its value
 * at 2^width, so that one BigInt multiplication does the work of many. The sum is unpacked once.
 */
import { bitBound } from "./integers.js";

/** Below this length, multiplying coefficient by coefficient is as fast as packing. */
const SHORT = 2;

/** An immutable polynomial with integer coefficients, lowest degree first. It remembers its last two packed forms. */
export class IntegerPolynomial {
  private size = -1;
  private width = 0;
  private packed = 0n;
  private earlierWidth = 0;
  private earlier = 0n;

  constructor(readonly coefficients: readonly bigint[]) {}

  /** Every coefficient is below 2^bits in size. */
  get bits(): number {
    if (this.size < 0) {
      let [low, high] = [0n, 0n];
      for (const c of this.coefficients) {
        if (c > high) high = c;
        else if (c < low) low = c;
      }
      this.size = Math.max(bitBound(low), bitBound(high));
    }
    return this.size;
  }

  valueAt(width: number): bigint {
    if (width === this.width) return this.packed;
    const packed =
      width === this.earlierWidth ? this.earlier : pack(this.coefficients, 0, this.coefficients.length, width);
    this.earlier = this.packed;
    this.earlierWidth = this.width;
    this.packed = packed;
    this.width = width;
    return packed;
  }
}

function pack(coefficients: readonly bigint[], from: number, count: number, width: number): bigint {
  if (count === 1) return coefficients[from];
  const half = count >> 1;
  const high = pack(coefficients, from + half, count - half, width);
  return (high << BigInt(half * width)) + pack(coefficients, from, half, width);
}

/** Valid when every coefficient is below 2^(width − 2) in size. */
function unpack(value: bigint, into: bigint[], from: number, count: number, width: number): void {
  if (count === 1) {
    into[from] = value;
    return;
  }
  const half = count >> 1;
  const low = BigInt.asIntN(half * width, value);
  const high = value >> BigInt(half * width);
  unpack(low, into, from, half, width);
  unpack(low < 0n ? high + 1n : high, into, from + half, count - half, width);
}

/** factor · a · b. */
export interface IntegerProduct {
  readonly a: IntegerPolynomial;
  readonly b: IntegerPolynomial;
  readonly factor: bigint;
}

function addPacked(products: readonly IntegerProduct[], sum: bigint[]): void {
  let bits = 0;
  for (const { a, b, factor } of products) bits = Math.max(bits, a.bits + b.bits + bitBound(factor));
  // Whole machine words, so that the sums for neighbouring matrix entries share a width and the packed forms.
  const width = Math.ceil((bits + Math.log2(sum.length * products.length) + 2) / 32) * 32;
  let total = 0n;
  for (const { a, b, factor } of products) {
    const product = a.valueAt(width) * b.valueAt(width);
    total = factor === 1n ? total + product : factor === -1n ? total - product : total + product * factor;
  }
  unpack(total, sum, 0, sum.length, width);
}

function addDirectly(short: readonly bigint[], long: readonly bigint[], factor: bigint, sum: bigint[]): void {
  for (let j = 0; j < short.length; j++) {
    const c = factor === 1n ? short[j] : short[j] * factor;
    if (c === 0n) continue;
    for (let k = 0; k < long.length; k++) {
      const term = c === 1n ? long[k] : c * long[k];
      sum[j + k] = sum[j + k] === 0n ? term : sum[j + k] + term;
    }
  }
}

/** The coefficients of Σ factor · a · b. Leading zeros are kept. */
export function sumOfProducts(products: readonly IntegerProduct[]): bigint[] {
  let length = 0;
  const long: IntegerProduct[] = [];
  const short: IntegerProduct[] = [];
  for (const product of products) {
    const m = product.a.coefficients.length;
    const n = product.b.coefficients.length;
    if (m === 0 || n === 0) continue;
    length = Math.max(length, m + n - 1);
    (m < SHORT || n < SHORT ? short : long).push(product);
  }
  const sum = new Array<bigint>(length).fill(0n);
  if (long.length) addPacked(long, sum);
  for (const { a, b, factor } of short) {
    if (a.coefficients.length < SHORT) addDirectly(a.coefficients, b.coefficients, factor, sum);
    else addDirectly(b.coefficients, a.coefficients, factor, sum);
  }
  return sum;
}
