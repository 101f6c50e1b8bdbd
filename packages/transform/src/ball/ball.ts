/**
 * Balls: a ball contains the true value. Every operation returns a ball that contains its result for every choice of
 * operands from its argument balls. Midpoint and radius are integers on one binary scale, so no float takes part.
 */

import { abs, bitBound } from "../arithmetic/integers.js";
import { UnprovenError } from "../errors.js";
import { tick } from "../task.js";
import { decimalDigits, decimalText, discText } from "./digits.js";
import { modulusAbove, modulusBelow, shiftUp } from "./integers.js";

/** A ball is too wide for an operation: it holds a pole or crosses a branch cut. More precision may help. */
export class IndeterminateError extends UnprovenError {
  constructor(message: string) {
    super("precision", message);
  }
}

/** The result, or `undefined` if some ball was too wide for it. */
export function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof IndeterminateError) return undefined;
    throw error;
  }
}

/** A radius keeps this many bits, and the midpoint none below them. */
const RADIUS_BITS = 30;
/** Binary exponents stay far inside the integers that a `number` holds exactly. */
const LARGEST_EXPONENT = 2 ** 51;
const MOST_EXACT_PLACES = 60;
/** From this precision on, a product costs more than the bookkeeping around it. */
const LONG_BITS = 400;

/** The disc, or the real interval, (re + i·im ± rad) · 2^exp. Methods that round take the precision in bits. */
export class Ball {
  /** Exactly 0. */
  static readonly ZERO: Ball = new Ball(0n, 0n, 0n, 0, true, 0);
  /** Exactly 1. */
  static readonly ONE: Ball = Ball.from(1n);
  /** Exactly i. */
  static readonly I: Ball = Ball.ONE.timesI();

  private modulus = -1n;

  private constructor(
    /** The real part of the midpoint, over 2^exp. */
    readonly re: bigint,
    /** The imaginary part of the midpoint, over 2^exp. */
    readonly im: bigint,
    /** The radius, over 2^exp. */
    readonly rad: bigint,
    /** The binary exponent. */
    readonly exp: number,
    /** Whether the true value is known to be real. */
    readonly isReal: boolean,
    private readonly size: number,
  ) {}

  /** The ball (re + i·im ± rad) · 2^exp, with its midpoint rounded to `bits`. It is real if `im` is `undefined`. */
  static of(re: bigint, im: bigint | undefined, rad: bigint, exp: number, bits = Infinity): Ball {
    if (typeof re !== "bigint") throw new TypeError("a ball is made of BigInts, never of floats");
    if (!(bits >= 1) || rad < 0n)
      throw new RangeError("a ball needs a precision of 1 bit or more, and a radius of 0 or more");
    let x = re;
    let y = im ?? 0n;
    let r = rad;
    const middle = y === 0n ? bitBound(x) : Math.max(bitBound(x), bitBound(y));
    const radius = r === 0n ? 0 : bitBound(r);
    let size = Math.max(middle, radius);
    if (size === 0) return Ball.ZERO;
    let shift = Math.max(middle - bits, radius - RADIUS_BITS, 0);
    if (shift > 0) {
      const places = BigInt(shift);
      const lost = r === 0n && BigInt.asUintN(shift, x | y) === 0n ? 0n : y === 0n ? 1n : 2n;
      r = shiftUp(r, -shift) + lost;
      x >>= places;
      y >>= places;
      size = Math.max(size - shift, 2) + 1;
    }
    if (size < RADIUS_BITS && (r !== 0n || y !== 0n)) {
      // Bounds on the modulus are integers too, and need some bits to be sharp.
      const places = BigInt(RADIUS_BITS - size);
      [x, y, r] = [x << places, y << places, r << places];
      shift -= RADIUS_BITS - size;
      size = RADIUS_BITS;
    }
    if (!(Math.abs(exp) < LARGEST_EXPONENT))
      throw new UnprovenError("overflow", "a number is beyond 10^(±6·10^14), the range of a ball");
    return new Ball(x, y, r, exp + shift, im === undefined || (y === 0n && r === 0n), size);
  }

  /** Exactly the integer `value` times 2^exp. A float cannot become a ball: write it as a ratio. */
  static from(value: bigint, exp = 0): Ball {
    return Ball.of(value, undefined, 0n, exp);
  }

  /** A quotient of integers. */
  static ratio(numerator: bigint, denominator: bigint, bits: number): Ball {
    if (denominator === 1n) return Ball.of(numerator, undefined, 0n, 0, bits);
    if (denominator === 0n) throw new IndeterminateError("division by zero");
    const dyadic = denominator > 0n && (denominator & (denominator - 1n)) === 0n;
    if (dyadic) return Ball.of(numerator, undefined, 0n, 1 - bitBound(denominator), bits);
    const shift = Math.max(0, bits + 2 + bitBound(denominator) - bitBound(numerator));
    return Ball.of((numerator << BigInt(shift)) / denominator, undefined, numerator === 0n ? 0n : 1n, -shift, bits);
  }

  /** Σ ± a · b, rounded once. */
  static dot(
    products: readonly { readonly a: Ball; readonly b: Ball; readonly negate?: boolean }[],
    bits: number,
  ): Ball {
    tick(2 + products.length);
    let [top, lowest, real] = [-Infinity, Infinity, true];
    for (const { a, b } of products) {
      if (a.size === 0 || b.size === 0) continue;
      top = Math.max(top, a.exp + b.exp + a.size + b.size);
      lowest = Math.min(lowest, a.exp + b.exp);
      real &&= a.isReal && b.isReal;
    }
    if (lowest === Infinity) return Ball.ZERO;
    const exp = Math.max(lowest, top - 2 * bits - 64);
    let re = 0n;
    let im = 0n;
    let rad = 0n;
    for (const { a, b, negate } of products) {
      if (a.size === 0 || b.size === 0) continue;
      const shift = a.exp + b.exp - exp;
      if (shift + a.size + b.size < -4) {
        rad += 1n;
        continue;
      }
      let x = a.re * b.re;
      let y = 0n;
      if (a.im !== 0n || b.im !== 0n) {
        x -= a.im * b.im;
        y = a.re * b.im + a.im * b.re;
      }
      let r = a.rad === 0n ? 0n : a.rad * (b.midModulus() + b.rad);
      if (b.rad !== 0n) r += b.rad * a.midModulus();
      if (shift !== 0) {
        const places = BigInt(shift);
        x <<= places;
        y <<= places;
        r = shift > 0 ? r << places : (r << places) + 3n;
      }
      re = negate ? re - x : re + x;
      if (y !== 0n) im = negate ? im - y : im + y;
      rad += r;
    }
    return Ball.of(re, real ? undefined : im, rad, exp, bits);
  }

  /** The sum of any number of balls. */
  static sum(parts: readonly Ball[], bits: number): Ball {
    return Ball.dot(
      parts.map((a) => ({ a, b: Ball.ONE })),
      bits,
    );
  }

  private midModulus(): bigint {
    if (this.modulus < 0n) this.modulus = this.im === 0n ? abs(this.re) : modulusAbove(this.re, this.im, this.size);
    return this.modulus;
  }

  /** this + other. */
  add(other: Ball, bits: number): Ball {
    return Ball.sum([this, other], bits);
  }

  /** this − other. */
  sub(other: Ball, bits: number): Ball {
    return this.add(other.neg(), bits);
  }

  /** this · other. */
  mul(other: Ball, bits: number): Ball {
    return Ball.dot([{ a: this, b: other }], bits);
  }

  /** this / other. Throws an `IndeterminateError` if `other` may be 0. */
  div(other: Ball, bits: number): Ball {
    if (other.rad !== 0n || other.size === 0 || bits < LONG_BITS || 4 * other.size > bits)
      return this.mul(other.inverse(bits + 4), bits);
    // A short exact divisor is divided by, which spares a product of two long numbers.
    const [{ re, im, rad, exp, size, isReal }, divisor] =
      other.im === 0n ? [this, other] : [this, other].map((part) => part.mul(other.conj(), bits + 4));
    const places = Math.max(0, bits + 2 + divisor.size - size);
    const [x, y, r] = [re, im, rad].map((part) => (part << BigInt(places)) / divisor.re);
    return Ball.of(x, isReal ? undefined : y, size ? abs(r) + 3n : 0n, exp - places - divisor.exp, bits);
  }

  /** 1 / this. Throws an `IndeterminateError` if this may be 0. */
  inverse(bits: number): Ball {
    const { re, im, rad } = this;
    if (im === 0n && rad === 0n) return Ball.ratio(re < 0n ? -1n : 1n, abs(re), bits).shifted(-this.exp);
    const low = im === 0n ? abs(re) : modulusBelow(re, im, this.size);
    if (low <= rad) throw new IndeterminateError("a divisor could not be told from zero");
    // |1/z − 1/m| ≤ r / (|m| (|m| − r)) for z within r of m.
    const shift = this.size + bits + 4;
    const scale = 1n << BigInt(shift);
    const error = (rad * scale) / (low * (low - rad)) + 3n;
    const square = re * re + im * im;
    const [x, y] = im === 0n ? [scale / re, 0n] : [(re * scale) / square, (-im * scale) / square];
    return Ball.of(x, this.isReal ? undefined : y, error, -this.exp - shift, bits);
  }

  /** −this. */
  neg(): Ball {
    return new Ball(-this.re, -this.im, this.rad, this.exp, this.isReal, this.size);
  }

  /** The complex conjugate. */
  conj(): Ball {
    return new Ball(this.re, -this.im, this.rad, this.exp, this.isReal, this.size);
  }

  /** i · this. */
  timesI(): Ball {
    return Ball.of(-this.im, this.re, this.rad, this.exp);
  }

  /** this · 2^places, for a whole number of places. */
  shifted(places: number): Ball {
    if (!Number.isInteger(places)) throw new RangeError("a ball can only be shifted by a whole number of places");
    return Ball.of(this.re, this.isReal ? undefined : this.im, this.rad, this.exp + places);
  }

  /** The real part. */
  realPart(): Ball {
    return this.isReal ? this : Ball.of(this.re, undefined, this.rad, this.exp);
  }

  /** The imaginary part. */
  imagPart(): Ball {
    return this.isReal ? Ball.ZERO : Ball.of(this.im, undefined, this.rad, this.exp);
  }

  /** The midpoint, as an exact ball. */
  midpoint(): Ball {
    return Ball.of(this.re, this.im, 0n, this.exp);
  }

  /** The radius, as an exact ball. */
  radius(): Ball {
    return Ball.from(this.rad, this.exp);
  }

  /** An exact upper bound on the real part. */
  upper(): Ball {
    return Ball.from(this.re + this.rad, this.exp);
  }

  /** An exact lower bound on the real part. */
  lower(): Ball {
    return Ball.from(this.re - this.rad, this.exp);
  }

  /** An exact upper bound on the modulus. */
  absUpper(): Ball {
    return Ball.from(this.midModulus() + this.rad, this.exp);
  }

  /** An exact lower bound on the modulus. */
  absLower(): Ball {
    const low = (this.im === 0n ? abs(this.re) : modulusBelow(this.re, this.im, this.size)) - this.rad;
    return low > 0n ? Ball.from(low, this.exp) : Ball.ZERO;
  }

  /** This ball with |error| added to its radius. It stays real only if `real` is set. */
  widened(error: Ball, bits: number, real = false): Ball {
    const { re, exp } = error.absUpper();
    return this.add(Ball.of(0n, real ? undefined : 0n, re, exp), bits);
  }

  /** The same ball, with its midpoint rounded to `bits`. */
  rounded(bits: number): Ball {
    return this.mul(Ball.ONE, bits);
  }

  /** A disc that holds this ball, as decimal text. */
  toJSON(): { readonly re: string; readonly im: string; readonly rad: string } {
    // An exact ball is written in full, unless that takes far more digits than it has bits.
    const digits = this.size + Math.min(Math.abs(this.exp), MOST_EXACT_PLACES);
    const { re, im, rad, place } = decimalDigits(this, Ball.from(10n), digits);
    return { re: decimalText(re, place), im: decimalText(im, place), rad: decimalText(rad, place) };
  }

  /** The same disc as one text, such as `1.25 - 0.5*i ± 2e-31`. */
  toString(): string {
    return discText(this.toJSON());
  }

  /** A whole number e such that every modulus in the ball is below 2^e. Both parts and the radius are below 2^(e − 2). */
  get ceiling(): number {
    return this.exp + this.size + 2;
  }

  /** Whether this is exactly 0. */
  isZero(): boolean {
    return this.size === 0;
  }

  /** Whether 0 is proven to lie outside. */
  isCertainlyNonzero(): boolean {
    return !this.absLower().isZero();
  }

  /** Whether the real part is proven positive. */
  isCertainlyPositive(): boolean {
    return this.re > this.rad;
  }

  /** Whether the real part is proven negative. */
  isCertainlyNegative(): boolean {
    return this.re < -this.rad;
  }

  /** Whether the real part is proven to be less than that of `other`. */
  isCertainlyBelow(other: Ball): boolean {
    return other.sub(this, Math.max(this.size, other.size) + 8).isCertainlyPositive();
  }
}
