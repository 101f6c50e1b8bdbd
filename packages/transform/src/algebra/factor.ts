/** Writes a sum as an algebraic number times powers of atoms, so that it can be inverted or have its root taken. */

import { Fraction } from "fraction.js";
import { pow } from "../arithmetic/ring.js";
import type { Algebra } from "./algebra.js";
import { baseAtom, isReal } from "./atoms.js";
import { asHarmonic, cancel, commonMonomial, divideExactly, leadingTerm, squareFactor } from "./division.js";
import { ratioOf } from "./linear.js";
import type { Atom, Exact, Monomial } from "./monomial.js";
import { algebraicInverse, isAlgebraic, isAlgebraicNumber } from "./radicals.js";
import { rationalContent } from "./to-expression.js";
import { waveRoot } from "./wave-root.js";

export interface Factorisation {
  /** An algebraic number. */
  readonly unit: Exact;
  /** Atoms that are not algebraic and have no rule. A base may have an exponent of 1 or more here. */
  readonly monomial: Monomial;
}

/** Whether a value is real and looks negative. It only chooses: whoever relies on the sign must require it. */
export const seemsNegative = (algebra: Algebra, a: Exact): boolean =>
  algebra.hypotheses.looksNegative(a) && isReal(algebra, a);

/** a = unit · value, where the value has coprime integer coefficients and is positive if it can be. */
function normalised(algebra: Algebra, a: Exact): { unit: Exact; value: Exact } {
  const lead = leadingTerm(a).coefficient;
  const inverse = isReal(algebra, lead) ? undefined : algebraicInverse(algebra, lead);
  const monic = inverse && algebra.mul(a, inverse);
  const [phase, real] = monic && isReal(algebra, monic) ? [lead, monic] : [algebra.ring.one, a];
  const scale = rationalContent(real).mul(seemsNegative(algebra, real) ? -1 : 1);
  return { unit: algebra.scale(phase, scale), value: algebra.scale(real, scale.inverse()) };
}

const isFree = (atom: Atom) => !atom.rule;

/** Whether dividing by a polynomial lowers some degree, so that it cannot go on for ever. */
const isProperDivisor = (algebra: Algebra, a: Exact) =>
  !isAlgebraicNumber(a) &&
  !asHarmonic(algebra, a) &&
  commonMonomial(a).powers.every(([atom]) => !isFree(atom)) &&
  [...a.keys()].every(({ powers }) => powers.every(([atom]) => atom.kind !== "base"));

export function factor(algebra: Algebra, a: Exact): Factorisation {
  const reduced = cancel(algebra, a);
  const common = commonMonomial(reduced).part((atom) => isFree(atom) || isAlgebraic(atom));
  let unit = algebra.term(common.part(isAlgebraic).powers);
  let rest = algebra.mul(new Map([...reduced].map(([monomial, c]) => [monomial.over(common), c])), algebra.ring.one);
  const powers = [...common.part(isFree).powers];

  for (const atom of algebra.atoms) {
    if (atom.kind !== "base" || !isProperDivisor(algebra, atom.value)) continue;
    while (!isAlgebraicNumber(rest)) {
      const quotient = divideExactly(algebra, rest, atom.value);
      if (!quotient) break;
      rest = quotient;
      powers.push([atom, new Fraction(1)]);
    }
  }
  const wave = isAlgebraicNumber(rest) ? undefined : waveRoot(algebra, rest);
  if (wave) {
    const { value } = normalised(algebra, wave.root);
    powers.push([baseAtom(algebra, value), new Fraction(wave.multiplicity)]);
    rest = algebra.rational(ratioOf(rest, pow(algebra.ring, value, wave.multiplicity)));
  } else if (!isAlgebraicNumber(rest)) {
    let [root, multiplicity] = [rest, 1];
    for (let next = squareFactor(algebra, root); next; next = squareFactor(algebra, root)) {
      [root, multiplicity] = [next, 2 * multiplicity];
    }
    const base = normalised(algebra, root);
    powers.push([baseAtom(algebra, base.value), new Fraction(multiplicity)]);
    // A square factor has the leading coefficient 1, so what is left of `rest` is its own leading coefficient.
    const left = multiplicity > 1 ? leadingTerm(rest).coefficient : algebra.ring.one;
    rest = algebra.mul(left, ...new Array<Exact>(multiplicity).fill(base.unit));
  }
  unit = algebra.mul(unit, rest);
  return { unit, monomial: algebra.unit.of(powers) };
}
