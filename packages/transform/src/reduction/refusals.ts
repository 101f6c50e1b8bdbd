/** The hypotheses of (1.1) that a problem can fail, each told in the problem's own terms. */
import type { Fraction } from "fraction.js";
import type { Algebra, Wave } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { sample, toExpression } from "../algebra/to-expression.js";
import { characteristic, type Matrix } from "../arithmetic/matrix.js";
import { OutsideMethodError } from "../errors.js";
import { estimateRoots } from "../expression/estimate.js";
import { printExpression } from "../expression/print.js";
import { type Expression, number, power, symbol } from "../expression/tree.js";
import { exactEigenvalues } from "./roots.js";

const show = (algebra: Algebra, a: Exact) => printExpression(toExpression(algebra, a));
const scale = (algebra: Algebra, gamma: Fraction) => printExpression(power(symbol(algebra.variable), number(gamma)));

function exponentsOf(algebra: Algebra, residue: Matrix<Exact>): string {
  const exact = exactEigenvalues(algebra, residue);
  if (exact) return exact.map((root) => show(algebra, root)).join(", ");
  const estimates = estimateRoots(characteristic(algebra.ring, residue).polynomial.map((c) => sample(algebra, c)));
  if (estimates.some(({ re }) => Number.isNaN(re))) return "the roots of its indicial equation";
  const imaginary = (im: number) =>
    Math.abs(im) < 1e-9 ? "" : ` ${im < 0 ? "-" : "+"} ${Math.abs(im).toPrecision(6)}*i`;
  return `about ${estimates.map(({ re, im }) => re.toPrecision(6) + imaginary(im)).join(", ")}`;
}

/** `residue` is the limit of x A, and `context` says what was done to the equation first. */
export function regularSingular(algebra: Algebra, residue: Matrix<Exact>, context: string): OutsideMethodError {
  return new OutsideMethodError(
    "regular-singular",
    `${context}infinity is a regular singular point (or a regular one): solutions behave like powers of ${algebra.variable}, ` +
      `with exponents ${exponentsOf(algebra, residue)}. The paper's transformations need exponential behaviour; series and solve take such an end`,
  );
}

export function tooFast(algebra: Algebra, wave: Wave, gamma: Fraction): OutsideMethodError {
  const [beta, most] = [wave.power, gamma.add(1)];
  const effect = beta.equals(most)
    ? "oscillate on the same scale as the solutions, so resonance is possible, as in Mathieu's equation"
    : "oscillate faster than the solutions vary, which calls for averaging";
  return new OutsideMethodError(
    "fast-oscillation",
    `the periodic factors in ${printExpression(wave.argument)} ${effect}. The method needs β < 1 + γ for factors periodic in ` +
      `${algebra.variable}^β and ρ of size ${algebra.variable}^γ; here β = ${beta.toFraction()} and 1 + γ = ${most.toFraction()}`,
  );
}

export function repeatedRoots(algebra: Algebra, gamma: Fraction, root: Exact | undefined): OutsideMethodError {
  const which = root ? `the root ${show(algebra, root)} is repeated` : "one is repeated";
  return new OutsideMethodError(
    "repeated-roots",
    `the characteristic roots at infinity must be distinct on one scale, but on the scale ${scale(algebra, gamma)} ${which}: ` +
      "two solutions have the same leading exponential, and the paper's transformations cannot tell them apart",
  );
}

export function equalDiagonal(algebra: Algebra, [j, k]: readonly number[], value: Exact): OutsideMethodError {
  return new OutsideMethodError(
    "repeated-roots",
    `the d_k must be distinct, but d_${j + 1} and d_${k + 1} are equal: both are ${show(algebra, value)}`,
  );
}

export function notDecaying(algebra: Algebra, j: number, k: number, entry: Expression): OutsideMethodError {
  return new OutsideMethodError(
    "r-not-decaying",
    `R must tend to 0 as ${algebra.variable} → ∞, but its entry in row ${j + 1}, column ${k + 1}, ${printExpression(entry)}, does not; ` +
      'move a constant part into D, or give the system as "A"',
  );
}

export function notOneScale(): OutsideMethodError {
  return new OutsideMethodError(
    "periodic-roots",
    "the leading matrix must be one periodic factor times a constant matrix, after each component is rescaled; " +
      "here the characteristic roots or their directions vary in different ways over a period",
  );
}
