/** Roots of monic polynomials, given lowest degree first: exact ones, where they are cheap. */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { anySquareRoot, exactPower } from "../algebra/powers.js";
import { imaginaryUnit, unity } from "../algebra/radicals.js";
import { sample } from "../algebra/to-expression.js";
import { characteristic, horner, type Matrix, matrix, vector } from "../arithmetic/matrix.js";
import { estimateRoots, modulus } from "../expression/estimate.js";

/** A root whose real and imaginary parts are simple fractions. */
function rationalRoot(algebra: Algebra, polynomial: readonly Exact[]): Exact | undefined {
  const nearby = (x: number) => algebra.rational(new Fraction(BigInt(Math.round(x * 1e12)), 10n ** 12n).simplify(1e-7));
  return estimateRoots(polynomial.map((c) => sample(algebra, c)))
    .filter((z) => modulus(z) < 1e12)
    .map(({ re, im }) => algebra.add(nearby(re), algebra.mul(nearby(im), imaginaryUnit(algebra))))
    .find((root) => horner(algebra.ring, polynomial, root).size === 0);
}

export function exactRoots(algebra: Algebra, polynomial: readonly Exact[]): Exact[] | undefined {
  const n = polynomial.length - 1;
  if (n === 1) return [algebra.neg(polynomial[0])];
  const step = vector(n - 1, (j) => n - j).find(
    (k) => n % k === 0 && polynomial.every((c, j) => j % k === 0 || c.size === 0),
  );
  if (step) {
    const turns = vector(step, (k) => unity(algebra, new Fraction(k, step)));
    return exactRoots(
      algebra,
      polynomial.filter((_, j) => j % step === 0),
    )?.flatMap((power) => {
      const root = exactPower(algebra, power, new Fraction(1, step), "any");
      return turns.map((turn) => algebra.mul(root, turn));
    });
  }
  if (n === 2 && polynomial[0].size > 0) {
    const middle = algebra.scale(polynomial[1], new Fraction(-1, 2));
    const gap = anySquareRoot(algebra, algebra.sub(algebra.mul(middle, middle), polynomial[0]));
    return [algebra.add(middle, gap), algebra.sub(middle, gap)];
  }
  const root = polynomial[0].size === 0 ? algebra.ring.zero : rationalRoot(algebra, polynomial);
  const others =
    root &&
    exactRoots(
      algebra,
      vector(n, (k) => horner(algebra.ring, polynomial.slice(k + 1), root)),
    );
  return root && others && [...others, root];
}

export function exactEigenvalues(algebra: Algebra, a: Matrix<Exact>): Exact[] | undefined {
  const zeroWhere = (test: (j: number, k: number) => boolean) =>
    a.every((row, j) => row.every((c, k) => !test(j, k) || c.size === 0));
  if (zeroWhere((j, k) => j < k) || zeroWhere((j, k) => j > k)) return a.map((row, j) => row[j]);
  return exactRoots(algebra, characteristic(algebra.ring, a).polynomial);
}

/** The discriminant, up to its sign: the determinant of the Hankel matrix of the roots' power sums. */
export function discriminant(algebra: Algebra, polynomial: readonly Exact[]): Exact {
  const n = polynomial.length - 1;
  const sums = [algebra.rational(n)];
  for (let k = 1; k <= 2 * n - 2; k++) {
    const newton = vector(Math.min(k, n), (j) => ({
      a: polynomial[n - 1 - j],
      b: j + 1 === k ? algebra.rational(k) : sums[k - 1 - j],
      negate: true,
    }));
    sums.push(algebra.ring.dot(newton));
  }
  return characteristic(
    algebra.ring,
    matrix(n, (j, k) => sums[j + k]),
  ).polynomial[0];
}
