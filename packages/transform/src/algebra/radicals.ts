/** Roots of unity and roots of rational numbers, and inverses in the fields that they generate. */
import { Fraction } from "fraction.js";
import { factorInteger } from "../arithmetic/integers.js";
import { degreeOf } from "../arithmetic/rational-polynomial.js";
import { call, I, number, PI, power, product } from "../expression/tree.js";
import type { Algebra } from "./algebra.js";
import { kernelOf } from "./linear.js";
import type { Atom, Exact, Monomial } from "./monomial.js";

const HALF = new Fraction(1, 2);
const QUARTER = new Fraction(1, 4);

export const isAlgebraic = (atom: Atom): boolean => atom.kind === "unity" || atom.kind === "radical";

/** i has an atom of its own, filed under 4, so that the 8th and 3rd roots of 1 can be written in radicals. */
function unityAtom(algebra: Algebra, prime: bigint): Atom {
  return algebra.atom(`unity ${prime}`, () => {
    const i = () => imaginaryUnit(algebra);
    const root = (n: number) => radical(algebra, new Fraction(n), HALF);
    const cyclotomic = () => {
      const lower = Array.from({ length: Number(prime) - 1 }, (_, j) => new Fraction(BigInt(j), prime));
      return algebra.neg(algebra.add(...lower.map((turns) => algebra.term([[unityAtom(algebra, prime), turns]]))));
    };
    const rules = new Map([
      [4n, { limit: HALF, value: () => algebra.rational(-1) }],
      [
        2n,
        {
          limit: new Fraction(1, 8),
          value: () => algebra.scale(algebra.mul(root(2), algebra.add(algebra.ring.one, i())), HALF),
        },
      ],
      [
        3n,
        {
          limit: new Fraction(1, 3),
          value: () => algebra.scale(algebra.sub(algebra.mul(root(3), i()), algebra.ring.one), HALF),
        },
      ],
    ]);
    return {
      kind: "unity",
      prime,
      raised: (turns) => (prime === 4n ? I : call("exp", product([number(turns.mul(2)), PI, I]))),
      rule: rules.get(prime) ?? { limit: new Fraction(prime - 1n, prime), value: cyclotomic },
    };
  });
}

export const imaginaryUnit = (algebra: Algebra): Exact => algebra.term([[unityAtom(algebra, 4n), QUARTER]]);

/** Roots of unity of an order with a larger prime factor make the normal form too long. */
export const isCheapTurn = (turns: Fraction): boolean =>
  turns.d < 100_000n && factorInteger(turns.d).every(([prime]) => prime < 32n);

/** exp(2πi · turns), by partial fractions of the turns. */
export function unity(algebra: Algebra, turns: Fraction): Exact {
  const powers = factorInteger(turns.d).map(([prime, exponent]): [Atom, Fraction] => {
    const modulus = prime ** BigInt(exponent);
    let share = 0n;
    while ((share * (turns.d / modulus) - turns.s * turns.n) % modulus !== 0n) share++;
    return [unityAtom(algebra, prime), new Fraction(share, modulus)];
  });
  return algebra.term(powers);
}

/** value^exponent for a positive rational value. */
export function radical(algebra: Algebra, value: Fraction, exponent: Fraction): Exact {
  const primes = [...factorInteger(value.n), ...factorInteger(value.d).map(([p, k]) => [p, -k] as const)];
  let whole = new Fraction(1);
  const powers = primes.map(([radicand, multiplicity]): [Atom, Fraction] => {
    const e = exponent.mul(multiplicity);
    whole = whole.mul(new Fraction(radicand).pow(e.floor()));
    const atom = algebra.atom(`radical ${radicand}`, () => ({
      kind: "radical",
      radicand,
      raised: (share) => power(number(radicand), number(share)),
      rule: { limit: new Fraction(1), value: () => algebra.rational(radicand) },
    }));
    return [atom, e.sub(e.floor())];
  });
  return algebra.term(powers, whole);
}

/** A power of a single term made of roots, with the argument taken in (−π, π]. */
export function algebraicTermPower(
  algebra: Algebra,
  monomial: Monomial,
  coefficient: Fraction,
  exponent: Fraction,
  extraTurns = new Fraction(0),
): Exact {
  let turns = extraTurns.add(coefficient.s < 0n ? HALF : 0);
  const moduli = [radical(algebra, coefficient.abs(), exponent)];
  for (const [atom, e] of monomial.powers) {
    if (atom.kind === "radical") moduli.push(radical(algebra, new Fraction(atom.radicand), e.mul(exponent)));
    else turns = turns.add(e);
  }
  return algebra.mul(unity(algebra, turns.sub(turns.sub(HALF).ceil()).mul(exponent)), ...moduli);
}

export const isAlgebraicNumber = (a: Exact): boolean =>
  [...a].every(([monomial, c]) => degreeOf(c) === 0 && monomial.powers.every(([atom]) => isAlgebraic(atom)));

const HIGHEST_DEGREE = 32;

/** The inverse of an algebraic number, from the first linear relation among its powers, unless its degree is high. */
export function algebraicInverse(algebra: Algebra, a: Exact): Exact | undefined {
  const rational = algebra.asFraction(a);
  if (rational) return rational.n ? algebra.rational(rational.inverse()) : undefined;
  function* powers(): Iterable<Exact> {
    for (let [degree, power] = [0, algebra.ring.one]; degree < HIGHEST_DEGREE; degree++, power = algebra.mul(power, a))
      yield power;
  }
  const irrationalPart = (b: Exact) => new Map([...b].filter(([monomial]) => monomial !== algebra.unit));
  const cofactor = kernelOf(algebra, powers(), (b) => irrationalPart(algebra.mul(a, b)));
  const norm = cofactor && algebra.asFraction(algebra.mul(a, cofactor));
  return cofactor && norm?.n ? algebra.scale(cofactor, norm.inverse()) : undefined;
}
