/**
 * Polynomials with one error bound for all coefficients. In the periodic ring the true value is a polynomial of the
 * same length, and `error` bounds the sum of the moduli of the coefficients' errors. As a Taylor model the true value is
 * a function analytic on the unit disc, and `error` bounds its distance from the polynomial there. Sums and products
 * follow the same rules in both readings.
 */
import { abs, bitBound } from "../arithmetic/integers.js";
import { IntegerPolynomial, type IntegerProduct, sumOfProducts } from "../arithmetic/kronecker.js";
import type { CoefficientRing, Product } from "../arithmetic/ring.js";
import { Ball } from "./ball.js";
import { shiftNearest, shiftUp } from "./integers.js";
import { fromFraction } from "./real.js";

const ERROR_BITS = 32;

export class BallPolynomial {
  static readonly ZERO = new BallPolynomial([], undefined, 0n, 0);
  static readonly ONE = new BallPolynomial([1n], undefined, 0n, 0);

  readonly re: IntegerPolynomial;
  /** Absent if the true value is real on the real axis. Otherwise as long as `re`. */
  readonly im: IntegerPolynomial | undefined;
  private total = -1n;

  /** (re + i·im ± error) · 2^exp. */
  constructor(
    re: readonly bigint[],
    im: readonly bigint[] | undefined,
    readonly error: bigint,
    readonly exp: number,
  ) {
    this.re = new IntegerPolynomial(re);
    this.im = im && new IntegerPolynomial(im);
  }

  /** c · s^degree. */
  static term(c: Ball, degree = 0): BallPolynomial {
    const padded = (top: bigint) => [...new Array<bigint>(degree).fill(0n), top];
    return c.isZero()
      ? BallPolynomial.ZERO
      : new BallPolynomial(padded(c.re), c.isReal ? undefined : padded(c.im), c.rad, c.exp);
  }

  get length(): number {
    return this.re.coefficients.length;
  }

  /** Coefficients and error are below 2^size. */
  get size(): number {
    return Math.max(this.re.bits, this.im?.bits ?? 0, bitBound(this.error));
  }

  /** A bound on the sum of the coefficients' moduli, over 2^exp. */
  get weight(): bigint {
    if (this.total < 0n) this.total = this.weightFrom(0);
    return this.total;
  }

  weightFrom(first: number, end = this.length): bigint {
    let sum = 0n;
    const [re, im] = [this.re.coefficients, this.im?.coefficients];
    for (let k = first; k < Math.min(end, re.length); k++) {
      const a = abs(re[k]);
      const b = im ? abs(im[k]) : 0n;
      // |a + ib| ≤ max + min/2.
      sum += b === 0n ? a : a > b ? a + ((b + 1n) >> 1n) : b + ((a + 1n) >> 1n);
    }
    return sum;
  }

  /** The midpoint of a coefficient, with a given radius. */
  coefficient(k: number, radius = 0n): Ball {
    return Ball.of(this.re.coefficients[k] ?? 0n, this.im && (this.im.coefficients[k] ?? 0n), radius, this.exp);
  }

  /** All values on [−1, 1]. */
  range(): Ball {
    return this.coefficient(0, this.weightFrom(1) + this.error);
  }

  /** The value at a real point of [−1, 1]. */
  at(point: Ball, bits: number): Ball {
    let value = Ball.ZERO;
    for (let k = this.length - 1; k >= 0; k--) {
      const next = { a: this.coefficient(k, k ? 0n : this.error), b: Ball.ONE };
      value = Ball.dot([{ a: value, b: point }, next], bits);
    }
    return value;
  }

  /** The same function, with each part of the coefficients replaced. */
  mapped(
    map: (coefficients: readonly bigint[]) => readonly bigint[],
    error = this.error,
    exp = this.exp,
  ): BallPolynomial {
    return new BallPolynomial(map(this.re.coefficients), this.im && map(this.im.coefficients), error, exp);
  }

  /** On another binary scale. */
  rescaled(exp: number): BallPolynomial {
    // Shifting further than this changes nothing, and BigInt refuses very long shifts.
    const places = Math.max(this.exp - exp, -this.size - 2);
    if (places === 0) return this;
    const error = shiftUp(this.error, places) + (places < 0 ? BigInt(this.length) : 0n);
    return this.mapped((part) => part.map((c) => shiftNearest(c, places)), error, exp);
  }

  rounded(bits: number): BallPolynomial {
    const excess = Math.max(this.size - bits, bitBound(this.error) - ERROR_BITS);
    return excess > 0 ? this.rescaled(this.exp + excess) : this;
  }

  /** Without its leading zeros. Do not differentiate the result: the error of a derivative depends on the length. */
  trimmed(): BallPolynomial {
    let length = this.length;
    while (length > 1 && this.re.coefficients[length - 1] === 0n && !this.im?.coefficients[length - 1]) length--;
    return length === this.length ? this : this.mapped((part) => part.slice(0, length));
  }
}

function dot(all: readonly Product<BallPolynomial>[], bits: number): BallPolynomial {
  const products = all.filter(({ a, b }) => a.length > 0 && b.length > 0);
  if (products.length === 0) return BallPolynomial.ZERO;
  const tops = products.map(({ a, b }) => a.exp + b.exp + a.size + b.size);
  const floor = tops.reduce((a, b) => Math.max(a, b)) - bits - 16;
  let exp = products.reduce(
    (least, { a, b }, j) => (tops[j] < floor ? least : Math.min(least, a.exp + b.exp)),
    Infinity,
  );
  if (tops.some((top) => top < floor)) exp = Math.min(exp, floor);
  const re: IntegerProduct[] = [];
  const im: IntegerProduct[] = [];
  let [error, length] = [0n, 0];
  products.forEach(({ a, b, negate = false }, j) => {
    length = Math.max(length, a.length + b.length - 1);
    const places = a.exp + b.exp - exp;
    if (tops[j] < floor) {
      error += shiftUp((a.weight + a.error) * (b.weight + b.error), Math.max(places, -a.size - b.size - 80));
      return;
    }
    if (a.error !== 0n) error += (a.error * (b.weight + b.error)) << BigInt(places);
    if (b.error !== 0n) error += (b.error * a.weight) << BigInt(places);
    re.push({ a: a.re, b: b.re, negate, shift: places });
    if (a.im && b.im) re.push({ a: a.im, b: b.im, negate: !negate, shift: places });
    if (a.im) im.push({ a: a.im, b: b.re, negate, shift: places });
    if (b.im) im.push({ a: a.re, b: b.im, negate, shift: places });
  });
  const padded = (parts: IntegerProduct[]) => {
    const sum = sumOfProducts(parts);
    while (sum.length < length) sum.push(0n);
    return sum;
  };
  const real = products.every(({ a, b }) => !a.im && !b.im);
  const exact = new BallPolynomial(padded(re), real ? undefined : padded(im), error, exp);
  return exact.size === 0 ? BallPolynomial.ZERO : exact.rounded(bits);
}

export function polynomialRing(bits: number): CoefficientRing<BallPolynomial> {
  return {
    zero: BallPolynomial.ZERO,
    one: BallPolynomial.ONE,
    rational: (value) => BallPolynomial.term(fromFraction(value, bits)),
    isZero: (p) => p.length === 0,
    dot: (products) => dot(products, bits),
    derivative: (p) =>
      p.mapped((part) => part.slice(1).map((c, k) => c * BigInt(k + 1)), p.error * BigInt(Math.max(0, p.length - 1))),
  };
}
