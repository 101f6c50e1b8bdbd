/**
 * Sums of products of integer polynomials, by Kronecker substitution: a polynomial is packed into one integer, its value
 * at 2^width, so that one BigInt multiplication does the work of many. The sum is unpacked once.
 */

import { tick } from "../task.js";
import { bitBound } from "./integers.js";

/** A polynomial shorter than this is a constant, and multiplies the other coefficient by coefficient. */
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

/** ± cofactor · 2^shift · a · b, with a shift of 0 or more. */
export interface IntegerProduct {
  readonly a: IntegerPolynomial;
  readonly b: IntegerPolynomial;
  readonly negate: boolean;
  readonly shift: number;
  readonly cofactor?: bigint | undefined;
}

const isShort = ({ a, b }: IntegerProduct) => a.coefficients.length < SHORT || b.coefficients.length < SHORT;

function scaled(value: bigint, { shift, cofactor }: IntegerProduct): bigint {
  const multiple = cofactor === undefined ? value : value * cofactor;
  return shift ? multiple << BigInt(shift) : multiple;
}

/** For two numbers of this length, in microseconds, as fitted to measurements. */
const productCost = (bits: number) => (bits * Math.sqrt(bits)) / 25_000;

function packedSum(products: readonly IntegerProduct[], bits: number, sum: bigint[]): void {
  // Rounded up, so that the sums for neighbouring matrix entries share a width and the packed forms.
  const width = Math.ceil((bits + Math.log2(sum.length * products.length) + 2) / 32) * 32;
  const cost = productCost((sum.length * width) / 2) + sum.length / 3;
  let total = 0n;
  for (const product of products) {
    if (isShort(product)) continue;
    tick(cost);
    const value = scaled(product.a.valueAt(width) * product.b.valueAt(width), product);
    total = product.negate ? total - value : total + value;
  }
  unpack(total, sum, 0, sum.length, width);
}

function addDirectly(product: IntegerProduct, sum: bigint[], isFirst: boolean): void {
  const { a, b, negate } = product;
  const [short, long] =
    a.coefficients.length < b.coefficients.length ? [a.coefficients, b.coefficients] : [b.coefficients, a.coefficients];
  if (short.length === 0) return;
  tick(long.length / 2);
  const c = scaled(negate ? -short[0] : short[0], product);
  if (c === 1n) for (let k = 0; k < long.length; k++) sum[k] = isFirst ? long[k] : sum[k] + long[k];
  else if (c === -1n) for (let k = 0; k < long.length; k++) sum[k] -= long[k];
  else for (let k = 0; k < long.length; k++) sum[k] = isFirst ? c * long[k] : sum[k] + c * long[k];
}

/** The coefficients of the sum. Leading zeros are kept. */
export function sumOfProducts(products: readonly IntegerProduct[]): bigint[] {
  tick(4);
  let length = 0;
  let bits = -1;
  for (const product of products) {
    const { a, b, shift, cofactor } = product;
    if (a.coefficients.length === 0 || b.coefficients.length === 0) continue;
    length = Math.max(length, a.coefficients.length + b.coefficients.length - 1);
    if (!isShort(product))
      bits = Math.max(bits, a.bits + b.bits + shift + (cofactor === undefined ? 0 : bitBound(cofactor)));
  }
  const sum = new Array<bigint>(length).fill(0n);
  if (bits >= 0) packedSum(products, bits, sum);
  for (let j = 0; j < products.length; j++)
    if (isShort(products[j])) addDirectly(products[j], sum, bits < 0 && j === 0);
  return sum;
}
