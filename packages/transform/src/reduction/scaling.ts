/** The scale ρ of a system Y′ = A Y, and the diagonal change of Y that makes A/ρ tend to a constant matrix. */
import { Fraction } from "fraction.js";
import { type Algebra, varies } from "../algebra/algebra.js";
import { cancel } from "../algebra/division.js";
import { factor } from "../algebra/factor.js";
import type { Exact } from "../algebra/monomial.js";
import { exactPower, inverse } from "../algebra/powers.js";
import { characteristic, type Matrix, mapMatrix, vector } from "../arithmetic/matrix.js";
import type { Expander } from "../asymptotic/expander.js";
import type { Term } from "../asymptotic/remainder.js";
import type { Expression } from "../expression/tree.js";

/** The leading term of each entry, where it has one. */
type Leads = Matrix<Term | undefined>;

const larger = (a: Fraction | undefined, b: Fraction | undefined) => (!a || b?.gt(a) ? b : a);

/** The power γ of ρ: the greatest mean degree along a cycle of entries, or −1 if that is more. */
function rank(leads: Leads): Fraction {
  let gamma = new Fraction(-1);
  const degrees = mapMatrix(leads, (term) => term?.order.neg());
  let walks = degrees;
  for (let length = 1; length <= leads.length; length++) {
    for (const [j, row] of walks.entries()) gamma = larger(gamma, row[j]?.div(length)) ?? gamma;
    walks = walks.map((row) =>
      row.map((_, k) => row.map((degree, l) => degrees[l][k] && degree?.add(degrees[l][k])).reduce(larger)),
    );
  }
  return gamma;
}

/** The least powers p_j, at or above `start`, for which no entry of x^(−p_j) A_jk x^(p_k) is above x^γ. */
function shearPowers(leads: Leads, gamma: Fraction, start: readonly Fraction[]): readonly Fraction[] {
  let powers = start;
  for (const _ of leads) {
    const before = powers;
    powers = leads.map(
      (row, j) =>
        row.map((term, k) => term && before[k].sub(term.order).sub(gamma)).reduce(larger, before[j]) ?? before[j],
    );
  }
  return powers;
}

/** The coefficient of x^γ after the shear. */
const topCoefficients = (algebra: Algebra, leads: Leads, gamma: Fraction, powers: readonly Fraction[]): Matrix<Exact> =>
  mapMatrix(leads, (term, j, k) =>
    term && powers[k].sub(powers[j]).sub(term.order).equals(gamma) ? term.coefficient : algebra.ring.zero,
  );

/** The power γ of ρ, the shear, and the coefficient of x^γ after it. */
export function scaleOfSystem(expander: Expander, A: Matrix<Expression>, isEquation: boolean) {
  const entries = mapMatrix(A, (entry) => expander.leading(entry));
  const leads = mapMatrix(entries, ({ term }) => term);
  const gamma = rank(leads);
  const powers = shearPowers(
    leads,
    gamma,
    vector(A.length, (j) => gamma.mul(isEquation ? j : 0)),
  );
  const periodic = entries.flat().some((entry) => entry.periodic);
  return { gamma, powers, periodic, top: topCoefficients(expander.algebra, leads, gamma, powers) };
}

/** For γ = −1 the shear adds to the top coefficients. */
export const residueOf = (algebra: Algebra, top: Matrix<Exact>, powers: readonly Fraction[]): Matrix<Exact> =>
  mapMatrix(top, (c, j, k) => (j === k ? algebra.sub(c, algebra.rational(powers[j])) : c));

/** top_jk · factors_k / factors_j = phi · leading_jk, with constant `leading`. */
export interface Scaling {
  readonly phi: Exact;
  readonly factors: readonly Exact[];
  readonly leading: Matrix<Exact>;
}

/** Where the periodic factor φ is read off: the last coefficient of the characteristic polynomial, or all that hold a power of φ. */
export type PeriodicScale = "determinant" | "lowest-power";

/** Each value is a constant times φ^degree. Euclid's algorithm on the degrees gives the lowest such power, with no root taken. */
function lowestPower(algebra: Algebra, powers: readonly { value: Exact; degree: number }[]): Exact {
  const { value, degree } = powers
    .filter((power) => power.value.size > 0)
    .reduce((first, second) => {
      let [a, b] = [first, second];
      while (b.degree % a.degree !== 0) {
        const divisor = exactPower(algebra, a.value, new Fraction(-Math.floor(b.degree / a.degree)));
        [a, b] = [{ value: cancel(algebra, algebra.mul(b.value, divisor)), degree: b.degree % a.degree }, a];
      }
      return a;
    });
  const { monomial } = factor(algebra, value);
  const varying = algebra.term(monomial.part((atom) => atom.derivative).powers);
  return exactPower(algebra, varying, new Fraction(1, degree), "any");
}

/**
 * Takes the periodic part out of the top coefficients, if one factor accounts for it.
 * For y^(n) = Q y, ρ is the n-th root of Q's leading term with its constant, as in (5.7).
 */
export function periodicScaling(
  algebra: Algebra,
  top: Matrix<Exact>,
  isEquation: boolean,
  scale: PeriodicScale,
): Scaling | undefined {
  const n = top.length;
  const { one } = algebra.ring;
  const periodic = top.flat().some(varies);
  const { polynomial } = characteristic(algebra.ring, top);
  const lowest = polynomial.findIndex((c) => c.size > 0);
  const binomial = isEquation && lowest === 0 && polynomial.slice(1, n).every((c) => c.size === 0);
  if (!periodic && !binomial) return { phi: one, factors: vector(n, () => one), leading: top };

  const source = cancel(algebra, algebra.neg(polynomial[lowest]));
  let phi = one;
  if (scale === "lowest-power" && lowest < n) {
    const diagonal = top.map((row, j) => ({ value: row[j], degree: 1 }));
    phi = lowestPower(algebra, [...diagonal, ...vector(n, (k) => ({ value: polynomial[n - 1 - k], degree: k + 1 }))]);
  } else if (binomial || varies(source)) phi = exactPower(algebra, source, new Fraction(1, n - lowest), "any");
  const factors = new Map([[0, one]]);
  const ratio = (entry: Exact) => cancel(algebra, algebra.mul(phi, inverse(algebra, varies(entry) ? entry : one)));
  const joins = (j: number, k: number) => top[j][k].size > 0 && factors.has(j) !== factors.has(k);
  while (factors.size < n) {
    const [edge] = top.flatMap((row, j) => row.flatMap((_, k) => (joins(j, k) ? [[j, k]] : [])));
    if (!edge) {
      factors.set(
        top.findIndex((_, j) => !factors.has(j)),
        one,
      );
      continue;
    }
    const [j, k] = edge;
    const from = factors.get(j);
    if (from) factors.set(k, algebra.mul(from, ratio(top[j][k])));
    else factors.set(j, algebra.mul(factors.get(k) ?? one, inverse(algebra, ratio(top[j][k]))));
  }
  const found = vector(n, (j) => cancel(algebra, factors.get(j) ?? one));
  const leading = mapMatrix(top, (entry, j, k) =>
    entry.size
      ? cancel(algebra, algebra.mul(entry, found[k], inverse(algebra, found[j]), inverse(algebra, phi)))
      : entry,
  );
  return leading.flat().some(varies) ? undefined : { phi, factors: found, leading };
}
