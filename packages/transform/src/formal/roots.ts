/** All roots of a polynomial over the exact ring, with their multiplicities. Floats and balls guess, and exact division checks. */

import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import { cancel } from "../algebra/division.js";
import type { Atom, Exact, Monomial } from "../algebra/monomial.js";
import { inverse, requireNonzero } from "../algebra/powers.js";
import { imaginaryUnit, isAlgebraicNumber } from "../algebra/radicals.js";
import { holdsParameter } from "../algebra/to-expression.js";
import { horner, vector } from "../arithmetic/matrix.js";
import { coefficientOf } from "../arithmetic/rational-polynomial.js";
import { Ball } from "../ball/ball.js";
import { simpleFraction } from "../ball/guess.js";
import { OutsideMethodError } from "../errors.js";
import { constantValues } from "../period/constants.js";
import { exactRoots } from "../reduction/roots.js";
import { divide, type ExactPolynomial, monic, squareFreeParts } from "./polynomials.js";
import { rootAtoms, separatedRoots } from "./root-atoms.js";

export interface Root {
  readonly value: Exact;
  readonly multiplicity: number;
}

const GUESS_BITS = 256;
/** The factors of a polynomial are sought among at most so many sets of its roots. */
const MOST_SUBSETS = 3000;

function* subsets(count: number, size: number, from = 0): Iterable<number[]> {
  if (size === 0) yield [];
  else
    for (let j = from; j + size <= count; j++) for (const rest of subsets(count, size - 1, j + 1)) yield [j, ...rest];
}

function gaussian(algebra: Algebra, ball: Ball): Exact | undefined {
  const [re, im] = [ball.realPart(), ball.imagPart()].map(simpleFraction);
  return re && im && algebra.add(algebra.rational(re), algebra.scale(imaginaryUnit(algebra), im));
}

/** Splits off the factors with Gaussian rational coefficients, the lowest degree first. */
function factorsOf(algebra: Algebra, p: ExactPolynomial): ExactPolynomial[] {
  const discs = separatedRoots(p);
  let tried = 0;
  for (let size = 1; 2 * size <= discs.length; size++) {
    for (const chosen of subsets(discs.length, size)) {
      if (++tried > MOST_SUBSETS) return [p];
      const product = chosen.reduce(
        (c, j) =>
          vector(c.length + 1, (k) =>
            (c[k - 1] ?? Ball.ZERO).sub((c[k] ?? Ball.ZERO).mul(discs[j], GUESS_BITS), GUESS_BITS),
          ),
        [Ball.ONE],
      );
      const factor = product.flatMap((c) => gaussian(algebra, c) ?? []);
      const division = factor.length === product.length ? divide(algebra, p, factor) : undefined;
      if (division?.rest.length === 0) return [factor, ...factorsOf(algebra, division.quotient)];
    }
  }
  return [p];
}

/** Roots that differ from earlier ones by rational numbers are written through those, since that decides the logarithms. */
function namedRoots(algebra: Algebra, p: ExactPolynomial, earlier: readonly Exact[]): Exact[] {
  const value = constantValues(GUESS_BITS);
  const discs = separatedRoots(p);
  const shifted = discs.map((disc) =>
    earlier
      .flatMap((root) => {
        const gap = gaussian(algebra, disc.sub(value(root), GUESS_BITS));
        return gap ? [algebra.add(root, gap)] : [];
      })
      .find((root) => horner(algebra.ring, p, root).size === 0),
  );
  return shifted.every((root) => root !== undefined) ? shifted : rootAtoms(algebra, p, discs);
}

/** The root c + Σ c_a · a, linear in the parameters, that the rational root c at some values of them lies on. */
function linearRoot(algebra: Algebra, p: ExactPolynomial): Exact | undefined {
  const names = algebra.atoms.filter((atom) => atom.kind === "parameter");
  const isPlain = (monomial: Monomial) =>
    monomial.powers.every(
      ([atom, e]) =>
        !atom.derivative && (atom.kind === "unity" || (atom.kind === "parameter" && e.d === 1n && e.s > 0n)),
    );
  if (!p.every((c) => [...c.keys()].every(isPlain))) return undefined;
  const values = new Map(names.map((atom, j) => [atom as Atom, new Fraction(7 * j * j + 31 * j + 13, 5 + 2 * j)]));
  /** The value at those parameters, of a or of its derivative by one of them. */
  const at = (a: Exact, by?: Atom) =>
    algebra.add(
      ...[...a].map(([monomial, c]) => {
        const size = monomial.powers.reduce(
          (product, [atom, e]) => product.mul(values.get(atom)?.pow(e) ?? 1),
          coefficientOf(c, 0),
        );
        const factor = by ? monomial.exponentOf(by).div(values.get(by) ?? 1) : 1;
        return algebra.term(monomial.part((atom) => !values.has(atom)).powers, size.mul(factor));
      }),
    );
  const special = p.map((c) => at(c));
  const slope = special.slice(1).map((c, k) => algebra.scale(c, k + 1));
  for (const { value } of polynomialRoots(algebra, special).filter(
    (root) => root.multiplicity === 1 && isAlgebraicNumber(root.value),
  )) {
    const scale = algebra.neg(inverse(algebra, horner(algebra.ring, slope, value)));
    const parts = names.map((atom) =>
      algebra.mul(
        scale,
        horner(
          algebra.ring,
          p.map((c) => at(c, atom)),
          value,
        ),
        algebra.sub(algebra.valueOfAtom(atom), at(algebra.valueOfAtom(atom))),
      ),
    );
    const root = algebra.add(value, ...parts);
    if (horner(algebra.ring, p, root).size === 0) return root;
  }
  return undefined;
}

function symbolicRoots(algebra: Algebra, p: ExactPolynomial): Exact[] {
  const roots = exactRoots(algebra, p);
  if (roots) return roots;
  const root = linearRoot(algebra, p);
  if (root)
    return [root, ...symbolicRoots(algebra, divide(algebra, p, [algebra.neg(root), algebra.ring.one]).quotient)];
  const parts = squareFreeParts(algebra, p);
  if (parts.length > 1)
    return parts.flatMap((part, k) =>
      part.length > 1 ? symbolicRoots(algebra, part).flatMap((each) => vector(k + 1, () => each)) : [],
    );
  throw new OutsideMethodError(
    "no-exact-roots",
    `a characteristic or indicial polynomial of degree ${p.length - 1} has no roots in closed form; give the parameters values`,
  );
}

/** The leading coefficient, and the differences of the roots, are required to be nonzero. */
export function polynomialRoots(algebra: Algebra, given: ExactPolynomial): Root[] {
  const p = monic(algebra, given);
  const roots: Root[] = [];
  if (p.some((c) => holdsParameter(algebra, c))) {
    for (const value of symbolicRoots(algebra, p).map((root) => cancel(algebra, root))) {
      const at = roots.findIndex((root) => algebra.equal(root.value, value));
      if (at < 0) roots.push({ value, multiplicity: 1 });
      else roots[at] = { value, multiplicity: roots[at].multiplicity + 1 };
    }
  } else {
    for (const [k, part] of squareFreeParts(algebra, p).entries()) {
      if (part.length < 2) continue;
      const closed = exactRoots(algebra, part);
      for (const factor of closed ? [part] : factorsOf(algebra, part)) {
        const values =
          closed ??
          exactRoots(algebra, factor) ??
          namedRoots(
            algebra,
            factor,
            roots.map((root) => root.value),
          );
        roots.push(...values.map((value) => ({ value, multiplicity: k + 1 })));
      }
    }
  }
  for (const [j, a] of roots.entries()) for (const b of roots.slice(0, j)) requireDistinct(algebra, b.value, a.value);
  return roots;
}

function requireDistinct(algebra: Algebra, a: Exact, b: Exact): void {
  const gap = algebra.sub(a, b);
  if (holdsParameter(algebra, gap)) requireNonzero(algebra, gap);
  else algebra.hypotheses.require(gap, "nonzero");
}
