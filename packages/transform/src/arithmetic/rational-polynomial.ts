/** Polynomials in one variable over the rationals, as integers over one denominator. */
import { Fraction } from "fraction.js";
import { abs, content, lcm, twos } from "./integers.js";
import { IntegerPolynomial, sumOfProducts } from "./kronecker.js";
import type { CoefficientRing } from "./ring.js";

/**
 * integers · 2^shift / odd, in lowest terms. Powers of two stand apart because they cancel without a gcd.
 * `odd` may be negative, so that p and −p share their integers and the packed form of those.
 */
export interface RationalPolynomial {
  readonly integers: IntegerPolynomial;
  readonly shift: number;
  readonly odd: bigint;
}

const ZERO: RationalPolynomial = { integers: new IntegerPolynomial([]), shift: 0, odd: 1n };

function lowestTerms(coefficients: bigint[], shift: number, odd: bigint): RationalPolynomial {
  while (coefficients.at(-1) === 0n) coefficients.pop();
  if (coefficients.length === 0) return ZERO;
  let even = Infinity;
  for (let k = 0; k < coefficients.length && even > 0; k++) {
    const c = coefficients[k];
    if (c !== 0n && (even === Infinity || BigInt.asUintN(even, c) !== 0n)) even = twos(c);
  }
  const common = content(coefficients, odd);
  const places = BigInt(even);
  const halved = even ? coefficients.map((c) => c >> places) : coefficients;
  const reduced = common === 1n ? halved : halved.map((c) => c / common);
  return { integers: new IntegerPolynomial(reduced), shift: shift + even, odd: odd / common };
}

/** value · u^degree. */
export function rationalTerm({ s, n, d }: Fraction, degree = 0): RationalPolynomial {
  const even = twos(d);
  return lowestTerms([...new Array<bigint>(degree).fill(0n), s * n], -even, d >> BigInt(even));
}

export const degreeOf = (p: RationalPolynomial): number => p.integers.coefficients.length - 1;

/** What the integers are multiplied by. */
export function scaleOf({ shift, odd }: RationalPolynomial): Fraction {
  return shift < 0 ? new Fraction(1n, odd << BigInt(-shift)) : new Fraction(1n << BigInt(shift), odd);
}

export const coefficientOf = (p: RationalPolynomial, degree: number): Fraction =>
  scaleOf(p).mul(p.integers.coefficients[degree] ?? 0n);

export const isNonpositive = (p: RationalPolynomial): boolean => p.integers.coefficients.every((c) => c * p.odd <= 0n);

const isUnit = ({ integers: { coefficients }, shift, odd }: RationalPolynomial) =>
  shift === 0 && coefficients.length === 1 && abs(odd) === 1n && abs(coefficients[0]) === 1n;

export const RATIONAL_POLYNOMIALS: CoefficientRing<RationalPolynomial> = {
  zero: ZERO,
  one: { integers: new IntegerPolynomial([1n]), shift: 0, odd: 1n },
  rational: (value) => rationalTerm(value),
  isZero: (p) => p.integers.coefficients.length === 0,
  dot(products) {
    if (products.length === 1 && isUnit(products[0].b)) {
      const [{ a, b, negate = false }] = products;
      const minus = b.odd !== b.integers.coefficients[0];
      return minus !== negate ? { ...a, odd: -a.odd } : a;
    }
    let shift = Infinity;
    let odd = 1n;
    for (const { a, b } of products) {
      shift = Math.min(shift, a.shift + b.shift);
      const below = a.odd * b.odd;
      if (below !== 1n && below !== -1n) odd = lcm(odd, abs(below));
    }
    const scaled = products.map(({ a, b, negate }) => {
      const cofactor = odd === 1n ? (a.odd === b.odd ? 1n : -1n) : odd / (a.odd * b.odd);
      const factor = (negate ? -cofactor : cofactor) << BigInt(a.shift + b.shift - shift);
      return { a: a.integers, b: b.integers, factor };
    });
    return lowestTerms(sumOfProducts(scaled), shift, odd);
  },
  derivative: (p) =>
    lowestTerms(
      p.integers.coefficients.slice(1).map((c, k) => c * BigInt(k + 1)),
      p.shift,
      p.odd,
    ),
};
