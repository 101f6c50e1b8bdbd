/** Balls as decimals of decimal.js, which only carries the digits: all rounding is done outwards, in integers. */

import { remembered } from "@asy/transform/engine/arithmetic";
import { Ball, decimalDigits, discText, log2, shiftUp, wholePower } from "@asy/transform/engine/ball";
import { Decimal } from "decimal.js";

/**
 * A disc that is proven to contain the true value. `rad` covers the rounding of the midpoint too. Its decimals keep
 * enough digits that sums and differences of them, such as `re.plus(rad)`, are exact.
 */
export interface Enclosure {
  /** The real part of the centre. */
  readonly re: Decimal;
  /** The imaginary part of the centre. */
  readonly im: Decimal;
  /** The radius. */
  readonly rad: Decimal;
  /** Whether the true value is known to be real. */
  readonly isReal: boolean;
}

/** An enclosure as asy returns it. It prints as text, such as `1.25 - 0.5*i ± 2e-31`. */
export interface Disc extends Enclosure {
  /** re − rad, exactly: the real part of the true value is at least this. */
  readonly lower: Decimal;
  /** re + rad, exactly: the real part of the true value is at most this. */
  readonly upper: Decimal;
}

/** decimal.js holds π and log 10 to about 1000 digits, and throws where a function would need more. */
const MOST_FUNCTION_DIGITS = 900;
const FUNCTIONS =
  `ln naturalLogarithm log logarithm pow toPower sin sine cos cosine tan tangent asin inverseSine acos inverseCosine
  atan inverseTangent asinh inverseHyperbolicSine acosh inverseHyperbolicCosine atanh inverseHyperbolicTangent`.split(
    /\s+/,
  );

const TYPES = new Map<number, Decimal.Constructor>();

/** A decimal type of its own, so that the caller's settings stay as they are. */
function decimalType(precision: number): Decimal.Constructor {
  return remembered(TYPES, precision, () => {
    const Type = Decimal.clone({ precision });
    if (precision <= MOST_FUNCTION_DIGITS) return Type;
    const Shorter = decimalType(MOST_FUNCTION_DIGITS);
    const shortened = FUNCTIONS.map((name) => {
      function value(this: Decimal, ...args: unknown[]): unknown {
        return Reflect.apply(Reflect.get(Decimal.prototype, name), new Shorter(this), args);
      }
      return [name, { value }];
    });
    return Object.assign(Type, { prototype: Object.create(Decimal.prototype, Object.fromEntries(shortened)) });
  });
}

/** The digits beyond the last of a disc, for small multiples of its radius. Rounding up to this keeps the types few. */
const SPARE_DIGITS = 20;

/** The disc with these exact numbers. */
export function discOf(given: Record<"re" | "im" | "rad", Decimal.Value> & { readonly isReal: boolean }): Disc {
  const parts = [given.re, given.im, given.rad].map((part) => new Decimal(part)).filter((part) => !part.isZero());
  const span = Math.max(...parts.map(({ e }) => e)) - Math.min(...parts.map((part) => part.e - part.sd()));
  const Type = decimalType(SPARE_DIGITS * Math.ceil(Math.max(span + SPARE_DIGITS, Decimal.precision) / SPARE_DIGITS));
  const [re, im, rad] = [given.re, given.im, given.rad].map((part) => new Type(part));
  const disc = { re, im, rad, isReal: given.isReal };
  return Object.defineProperties(disc, {
    lower: { get: () => re.minus(rad) },
    upper: { get: () => re.plus(rad) },
    toString: { value: () => discText({ re: `${re}`, im: `${im}`, rad: `${rad}` }) },
  }) as Disc;
}

const TEN = Ball.from(10n);

/** The same ball in decimal, with at most `digits` significant digits, and none far below the radius. */
export function toEnclosure(ball: Ball, digits: number): Disc {
  const { re, im, rad, place } = decimalDigits(ball, TEN, digits);
  return discOf({ re: `${re}e${place}`, im: `${im}e${place}`, rad: `${rad}e${place}`, isReal: ball.isReal });
}

/** A decimal of about `digits` digits that is at least the modulus of everything in a ball. */
export function decimalAbove(ball: Ball, digits: number): Decimal {
  if (ball.isZero()) return new Decimal(0);
  const place = Math.floor(log2(ball) * Math.log10(2)) - digits + 1;
  const bits = 4 * digits + 32;
  const { re, exp } = (place === 0 ? ball : ball.mul(wholePower(TEN, BigInt(-place), bits), bits)).absUpper();
  return new Decimal(`${shiftUp(re, exp)}e${place}`);
}

/** A decimal of about `digits` digits that is at most the modulus of everything in a ball. */
export function decimalBelow(ball: Ball, digits: number): Decimal {
  const { re, rad, place } = decimalDigits(ball.absLower(), TEN, digits);
  return new Decimal(`${re - rad}e${place}`);
}
