/** Polynomials in one variable over the rationals, as integers over one denominator. */
import { Fraction } from "fraction.js";
import { abs, content, gcd, lcm, twos } from "./integers.js";
import { IntegerPolynomial, sumOfProducts } from "./kronecker.js";
import type { CoefficientRing } from "./ring.js";

/**
 * ± integers · 2^shift / odd, in lowest terms. Powers of two stand apart because they cancel without a gcd.
 * The sign stands apart too, so that p and −p share their integers and the packed form of those.
 */
export interface RationalPolynomial {
  readonly integers: IntegerPolynomial;
  readonly shift: number;
  readonly odd: bigint;
  readonly negative: boolean;
}

const ZERO: RationalPolynomial = { integers: new IntegerPolynomial([]), shift: 0, odd: 1n, negative: false };

function lowestTerms(coefficients: bigint[], shift: number, odd: bigint, negative = false): RationalPolynomial {
  while (coefficients.at(-1) === 0n) coefficients.pop();
  if (coefficients.length === 0) return ZERO;
  let even = Infinity;
  for (let k = 0; k < coefficients.length && even > 0; k++) {
    const c = coefficients[k];
    if (c !== 0n && (even === Infinity || BigInt.asUintN(even, c) !== 0n)) even = twos(c);
  }
  const common = odd === 1n ? odd : content(coefficients, odd);
  const places = BigInt(even);
  const halved = even ? coefficients.map((c) => c >> places) : coefficients;
  const reduced = common === 1n ? halved : halved.map((c) => c / common);
  return {
    integers: new IntegerPolynomial(reduced),
    shift: shift + even,
    odd: common === 1n ? odd : odd / common,
    negative,
  };
}

/** value · u^degree. */
export function rationalTerm({ s, n, d }: Fraction, degree = 0): RationalPolynomial {
  const even = twos(d);
  return lowestTerms([...new Array<bigint>(degree).fill(0n), s * n], -even, d >> BigInt(even));
}

export const degreeOf = (p: RationalPolynomial): number => p.integers.coefficients.length - 1;

/** What the integers are multiplied by. */
export function scaleOf({ shift, odd, negative }: RationalPolynomial): Fraction {
  const sign = negative ? -1n : 1n;
  return shift < 0 ? new Fraction(sign, odd << BigInt(-shift)) : new Fraction(sign << BigInt(shift), odd);
}

export const coefficientOf = (p: RationalPolynomial, degree: number): Fraction =>
  scaleOf(p).mul(p.integers.coefficients[degree] ?? 0n);

export const isNonpositive = (p: RationalPolynomial): boolean =>
  p.integers.coefficients.every((c) => (p.negative ? c >= 0n : c <= 0n));

const isUnit = ({ integers: { coefficients }, shift, odd }: RationalPolynomial) =>
  shift === 0 && coefficients.length === 1 && odd === 1n && abs(coefficients[0]) === 1n;

export const RATIONAL_POLYNOMIALS: CoefficientRing<RationalPolynomial> = {
  zero: ZERO,
  one: { integers: new IntegerPolynomial([1n]), shift: 0, odd: 1n, negative: false },
  rational: (value) => rationalTerm(value),
  isZero: (p) => p.integers.coefficients.length === 0,
  dot(given) {
    const isNull = ({ a, b }: (typeof given)[number]) => degreeOf(a) < 0 || degreeOf(b) < 0;
    const products = given.length <= 2 && given.some(isNull) ? given.filter((each) => !isNull(each)) : given;
    if (products.length === 0) return ZERO;
    if (products.length === 1 && isUnit(products[0].b)) {
      const [{ a, b, negate = false }] = products;
      const minus = b.negative !== b.integers.coefficients[0] < 0n;
      return minus !== negate ? { integers: a.integers, shift: a.shift, odd: a.odd, negative: !a.negative } : a;
    }
    if (products.length === 1 && degreeOf(products[0].a) === 0 && degreeOf(products[0].b) === 0) {
      // Each is in lowest terms, so only crosswise factors cancel. Those are quick to find if one of the two is short.
      const [{ a, b, negate = false }] = products;
      const [p, q] = [a, b].map(({ integers }) => integers.coefficients[0]);
      const [g, h] = [gcd(abs(p), b.odd), gcd(abs(q), a.odd)];
      return {
        integers: new IntegerPolynomial([(p / g) * (q / h)]),
        shift: a.shift + b.shift,
        odd: (a.odd / h) * (b.odd / g),
        negative: negate !== (a.negative !== b.negative),
      };
    }
    let shift = Infinity;
    let odd = 1n;
    for (const { a, b } of products) {
      shift = Math.min(shift, a.shift + b.shift);
      if (a.odd !== 1n || b.odd !== 1n) odd = lcm(odd, a.odd * b.odd);
    }
    const whole = odd === 1n;
    const scaled = products.map(({ a, b, negate = false }) => ({
      a: a.integers,
      b: b.integers,
      negate: negate !== (a.negative !== b.negative),
      shift: a.shift + b.shift - shift,
      cofactor: whole ? undefined : odd / (a.odd * b.odd),
    }));
    return lowestTerms(sumOfProducts(scaled), shift, odd);
  },
  derivative: (p) =>
    lowestTerms(
      p.integers.coefficients.slice(1).map((c, k) => c * BigInt(k + 1)),
      p.shift,
      p.odd,
      p.negative,
    ),
};

/** The value of a polynomial of degree 0. It is in lowest terms already, and the gcd of fraction.js would take long to find that. */
export function constantTerm({ integers, shift, odd, negative }: RationalPolynomial): Fraction {
  const [value] = integers.coefficients;
  const [n, d] = [abs(value) << BigInt(Math.max(0, shift)), odd << BigInt(Math.max(0, -shift))];
  return Object.assign(new Fraction(value < 0n === negative ? 1 : -1), { n, d });
}
