/** Exact division and square roots of sums, by leading terms. They only tidy results, so giving up is harmless. */
import { Fraction } from "fraction.js";
import { coefficientOf, degreeOf, RATIONAL_POLYNOMIALS, rationalTerm } from "../arithmetic/rational-polynomial.js";
import { neg } from "../arithmetic/ring.js";
import { type Algebra, varies } from "./algebra.js";
import type { Exact, Monomial } from "./monomial.js";
import { algebraicInverse, isAlgebraic } from "./radicals.js";

/** coefficient · u^degree · monomial, where the coefficient is algebraic and no atom of the monomial is. */
interface Lead {
  readonly degree: number;
  readonly monomial: Monomial;
  readonly coefficient: Exact;
}

const hasCofunction = (monomial: Monomial) => monomial.powers.some(([atom]) => atom.kind === "cofunction");

/** The same with −w for w, and the product of the two. */
function withMirror(algebra: Algebra, a: Exact): { mirror: Exact; norm: Exact } {
  const mirror = new Map([...a].map(([m, c]) => [m, hasCofunction(m) ? neg(RATIONAL_POLYNOMIALS, c) : c]));
  return { mirror, norm: algebra.mul(a, mirror) };
}

/** For c exp(ikt), whose inverse is a polynomial again: 1/a = mirror/norm, with a constant norm. */
export function asHarmonic(algebra: Algebra, a: Exact): { mirror: Exact; norm: Exact } | undefined {
  const found = [...a.keys()].some(hasCofunction) ? withMirror(algebra, a) : undefined;
  return found && found.norm.size > 0 && !varies(found.norm) ? found : undefined;
}

/** The greatest term, by the degree in u and then by the exponents of the atoms in turn. */
export function leadingTerm(a: Exact): Lead {
  const degree = Math.max(...[...a.values()].map(degreeOf));
  const top = [...a].filter(([, c]) => degreeOf(c) === degree);
  const free = (monomial: Monomial) => monomial.part((atom) => !isAlgebraic(atom));
  const monomial = top.map(([m]) => free(m)).reduce((p, q) => ((q.over(p).powers[0]?.[1].s ?? 0n) > 0n ? q : p));
  const parts = top.filter(([m]) => free(m) === monomial);
  return {
    degree,
    monomial,
    coefficient: new Map(parts.map(([m, c]) => [m.part(isAlgebraic), rationalTerm(coefficientOf(c, degree))])),
  };
}

/** The monomial that divides every term. */
export const commonMonomial = (a: Exact): Monomial => [...a.keys()].reduce((p, q) => p.meet(q));

/** The next term of a quotient, if its monomial is a multiple of `floor`. */
function leadingQuotient(
  algebra: Algebra,
  a: Exact,
  divisor: Lead,
  inverse: Exact,
  floor: Monomial,
): Exact | undefined {
  const { degree, monomial, coefficient } = leadingTerm(a);
  const ratio = monomial.over(divisor.monomial);
  if (degree < divisor.degree || ratio.meet(floor) !== floor) return undefined;
  return algebra.mul(algebra.term(ratio.powers, new Fraction(1), degree - divisor.degree), coefficient, inverse);
}

const size = (a: Exact) => [...a.values()].reduce((count, c) => count + degreeOf(c) + 1, 0);
const LARGEST = 400;

/** a / b, if that is found to be a polynomial. */
export function divideExactly(algebra: Algebra, a: Exact, b: Exact): Exact | undefined {
  if (a.size === 0) return a;
  if (size(a) > LARGEST) return undefined;
  if ([...b.keys()].some(hasCofunction)) {
    const { mirror, norm } = withMirror(algebra, b);
    const plain = norm.size > 0 && ![...norm.keys()].some(hasCofunction);
    return plain ? divideExactly(algebra, algebra.mul(a, mirror), norm) : undefined;
  }
  const divisor = leadingTerm(b);
  const inverse = algebraicInverse(algebra, divisor.coefficient);
  const floor = commonMonomial(a).part((atom) => !isAlgebraic(atom));
  let [quotient, rest] = [algebra.ring.zero, a];
  for (let steps = 4 * size(a) + 8; rest.size > 0; steps--) {
    const term = inverse && steps > 0 && leadingQuotient(algebra, rest, divisor, inverse, floor);
    if (!term) return undefined;
    quotient = algebra.add(quotient, term);
    rest = algebra.sub(rest, algebra.mul(term, b));
  }
  return quotient;
}

/** An r with a = c r² for a rational c, if one is found. */
export function squareFactor(algebra: Algebra, a: Exact): Exact | undefined {
  const { degree, monomial, coefficient } = leadingTerm(a);
  const scale = algebra.asFraction(coefficient);
  const even = degree % 2 === 0 && monomial.powers.every(([, e]) => e.div(2).d === 1n);
  if (!scale || !even || size(a) < 3 || size(a) > LARGEST) return undefined;
  const monic = algebra.scale(a, scale.inverse());
  let root = algebra.term(
    monomial.powers.map(([atom, e]) => [atom, e.div(2)]),
    new Fraction(1),
    degree / 2,
  );
  const lead = leadingTerm(root);
  const half = algebra.rational(new Fraction(1, 2));
  for (let steps = size(a); steps > 0; steps--) {
    const rest = algebra.sub(monic, algebra.mul(root, root));
    if (rest.size === 0) return root;
    const term = leadingQuotient(algebra, rest, lead, half, algebra.unit);
    if (!term) break;
    root = algebra.add(root, term);
  }
  return undefined;
}

/** The same value, with the bases in its denominators cancelled where they divide the numerator. */
export function cancel(algebra: Algebra, a: Exact): Exact {
  if ([...a.keys()].every((monomial) => monomial.denominator === algebra.unit)) return a;
  const families = [...new Set([...a.keys()].map((monomial) => monomial.family))].map((family) => {
    const terms = [...a].filter(([monomial]) => monomial.family === family);
    let bases = terms[0][0].part((atom) => atom.kind === "base");
    let numerator: Exact = new Map(terms.map(([monomial, c]) => [monomial.over(bases), c]));
    for (const [atom] of bases.powers) {
      while (atom.kind === "base" && bases.exponentOf(atom).s < 0n) {
        const quotient = divideExactly(algebra, numerator, atom.value);
        if (!quotient) break;
        numerator = quotient;
        bases = bases.of([...bases.powers, [atom, new Fraction(1)]]);
      }
    }
    return algebra.mul(numerator, algebra.term(bases.powers));
  });
  return algebra.add(...families);
}
