/** Exact values as expressions for people: one fraction for each family of bases, with common factors drawn out. */
import { Fraction } from "fraction.js";
import { content } from "../arithmetic/integers.js";
import {
  constantTerm,
  degreeOf,
  isNonpositive,
  type RationalPolynomial,
  scaleOf,
} from "../arithmetic/rational-polynomial.js";
import { remembered } from "../arithmetic/remembered.js";
import { enclosureOfName } from "../ball/named.js";
import { type Estimate, estimate } from "../expression/estimate.js";
import { call, type Expression, nodes, number, power, product, sum } from "../expression/tree.js";
import type { Algebra } from "./algebra.js";
import type { Exact, Monomial } from "./monomial.js";

type Terms = [Monomial, RationalPolynomial][];

const FACTORS = new WeakMap<Monomial, Expression[]>();
const POWERS_OF_U = new WeakMap<Algebra, Expression[]>();
const RANK = ["unity", "radical", "root", "pi", "exp", "log", "circular", "parameter", "cofunction", "generic", "base"];

export function factorsOf(monomial: Monomial): Expression[] {
  return remembered(FACTORS, monomial, () =>
    monomial.powers
      .toSorted(([a], [b]) => RANK.indexOf(a.kind) - RANK.indexOf(b.kind))
      .map(([atom, e]) => atom.raised(e)),
  );
}

function powerOfU(algebra: Algebra, degree: number): Expression[] {
  if (degree === 0 || !algebra.wave) return [];
  const known = remembered(POWERS_OF_U, algebra, (): Expression[] => []);
  known[degree] ??= power(call(algebra.wave.main, algebra.wave.argument), number(degree));
  return [known[degree]];
}

/** The greatest rational that leaves integers when it is divided out. */
export function rationalContent(terms: Iterable<[Monomial, RationalPolynomial]>): Fraction {
  let common = new Fraction(0);
  for (const [, c] of terms) common = common.gcd(scaleOf(c).mul(content(c.integers.coefficients)));
  return common;
}

const parameterDegree = (monomial: Monomial) =>
  monomial.powers.reduce((degree, [atom, e]) => degree + (atom.kind === "parameter" ? e.valueOf() : 0), 0);

function familyExpression(algebra: Algebra, terms: Terms): Expression {
  if (terms.length === 1 && degreeOf(terms[0][1]) === 0)
    return product([number(constantTerm(terms[0][1])), ...factorsOf(terms[0][0])]);
  const common = terms.map(([monomial]) => monomial).reduce((a, b) => a.meet(b));
  const rest = terms.map(([monomial, c]) => [monomial.over(common), c] as const);
  rest.sort(([a], [b]) => parameterDegree(b) - parameterDegree(a) || a.powers.length - b.powers.length);
  const negative = rest.every(([, c]) => isNonpositive(c));
  const scale = rationalContent(terms).mul(negative ? -1 : 1);
  const parts: Expression[] = [];
  for (const [monomial, c] of rest) {
    const { s, n, d } = scaleOf(c).div(scale);
    const factor = s * n;
    const others = factorsOf(monomial);
    c.integers.coefficients.forEach((integer, degree) => {
      if (integer === 0n) return;
      const value = d === 1n ? integer * factor : (integer * factor) / d;
      const factors = [number(value)].concat(others, powerOfU(algebra, degree));
      // This loop makes nearly all of a long result, and most terms are in their simplest form as they stand.
      parts.push(
        value === 1n || factors.length === 1 || others.some(({ kind }) => kind === "product")
          ? product(factors)
          : { kind: "product", factors },
      );
    });
  }
  return product([number(scale), ...factorsOf(common), sum(parts)]);
}

export function toExpression(algebra: Algebra, a: Exact): Expression {
  const families = new Map<string, Terms>();
  for (const term of a) remembered(families, term[0].family, (): Terms => []).push(term);
  return sum([...families.values()].map((terms) => familyExpression(algebra, terms)));
}

/** A floating-point value at one phase, or NaN if it depends on a parameter. Only choices rest on it. */
export function sample(algebra: Algebra, a: Exact): Estimate {
  return estimate(toExpression(algebra, a), new Map([[algebra.variable, 1]]));
}

const isParameter = (algebra: Algebra, node: Expression) =>
  node.kind === "symbol" && node.name !== algebra.variable && !enclosureOfName(node);

export const holdsParameter = (algebra: Algebra, a: Exact): boolean =>
  nodes(toExpression(algebra, a)).some((node) => isParameter(algebra, node));

/** Whether it holds a parameter or a generic function, and so has no value. */
export const isSymbolic = (algebra: Algebra, a: Exact): boolean =>
  nodes(toExpression(algebra, a)).some((node) => node.kind === "function" || isParameter(algebra, node));
