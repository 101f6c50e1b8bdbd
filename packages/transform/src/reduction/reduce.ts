/** Brings a problem to the form U′ = ρ (L + B(x)) U, where L is constant with distinct eigenvalues and B tends to 0. */
import { Fraction } from "fraction.js";
import { type Algebra, varies, type Wave } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { requireNonzero } from "../algebra/powers.js";
import { toExpression } from "../algebra/to-expression.js";
import { characteristic, diagonalMatrix, type Matrix, mapMatrix } from "../arithmetic/matrix.js";
import type { Expander } from "../asymptotic/expander.js";
import type { Term } from "../asymptotic/remainder.js";
import { scaleTerms } from "../asymptotic/scaled.js";
import { OutsideMethodError } from "../errors.js";
import { differentiate } from "../expression/calculus.js";
import { printExpression } from "../expression/print.js";
import * as X from "../expression/tree.js";
import type { Symbols } from "../hypotheses/judge.js";
import type { Form, Problem } from "../text/problem.js";
import { bind, companion } from "./bind.js";
import * as refuse from "./refusals.js";
import { discriminant, exactEigenvalues } from "./roots.js";
import { type PeriodicScale, periodicScaling, residueOf, type Scaling, scaleOfSystem } from "./scaling.js";

/**
 * The problem's unknowns are Y = exp(∫h) H dg(factors_j x^powers_j) U, and ρ = phi · x^γ.
 * Unless a first derivative was removed, h = 0 and H = I; otherwise H has the rows (1, 0) and (h, 1).
 */
export interface Reduction extends Scaling {
  readonly problem: Problem;
  readonly algebra: Algebra;
  readonly expander: Expander;
  /** Y′ = A Y. */
  readonly A: Matrix<X.Expression>;
  /** The matrix of the system after the first derivative is removed. */
  readonly working: Matrix<X.Expression>;
  readonly h: readonly Term[];
  readonly gamma: Fraction;
  readonly powers: readonly Fraction[];
  /** Present if the problem has periodic factors. */
  readonly wave: Wave | undefined;
  /** The eigenvalues d_k of L, if they have a cheap exact form. */
  readonly roots: readonly Exact[] | undefined;
}

type Shape = Pick<Reduction, keyof Scaling | "working" | "h" | "gamma" | "powers" | "wave" | "roots">;

export const termsExpression = (algebra: Algebra, terms: readonly Term[]): X.Expression =>
  X.sum(
    terms.map(({ order, coefficient }) =>
      X.product([toExpression(algebra, coefficient), X.power(X.symbol(algebra.variable), X.number(order.neg()))]),
    ),
  );

function equalPair(algebra: Algebra, roots: readonly Exact[]): number[] | undefined {
  return roots.flatMap((a, j) => roots.flatMap((b, k) => (j < k && algebra.equal(a, b) ? [[j, k]] : [])))[0];
}

function checkedWave(algebra: Algebra, periodic: boolean, gamma: Fraction): Wave | undefined {
  const wave = periodic ? algebra.wave : undefined;
  if (wave?.power.gte(gamma.add(1))) throw refuse.tooFast(algebra, wave, gamma);
  return wave;
}

function shapeOfPerturbed(
  form: Form & { kind: "perturbed" },
  expander: Expander,
  working: Matrix<X.Expression>,
): Shape {
  const { algebra } = expander;
  const roots = form.D.map((d) => expander.value(d));
  const equal = equalPair(algebra, roots);
  if (equal) throw refuse.equalDiagonal(algebra, equal, roots[equal[0]]);
  const rho = expander.leading(form.rho);
  if (!rho.term)
    throw new OutsideMethodError(
      "coefficient",
      "ρ must behave like a power of x, but it is 0 or smaller than any power",
    );
  const entries = mapMatrix(form.R, (entry, j, k) => {
    const { term, periodic } = expander.leading(entry);
    if (term?.order.lte(0)) throw refuse.notDecaying(algebra, j, k, entry);
    return periodic;
  });
  const gamma = rho.term.order.neg();
  const phi = rho.term.coefficient;
  const wave = checkedWave(algebra, rho.periodic || entries.flat().includes(true), gamma);
  if (gamma.lte(-1)) {
    const residue = roots.map((d) => (gamma.equals(-1) ? algebra.mul(d, phi) : algebra.ring.zero));
    throw refuse.regularSingular(algebra, diagonalMatrix(algebra.ring, residue), "");
  }
  const [powers, factors] = [roots.map(() => new Fraction(0)), roots.map(() => algebra.ring.one)];
  return { working, h: [], gamma, phi, powers, factors, wave, roots, leading: diagonalMatrix(algebra.ring, roots) };
}

/** One way to try the reduction. */
interface Strategy {
  readonly removesDerivative: boolean;
  readonly scale: PeriodicScale;
}

function shapeOfSystem(
  expander: Expander,
  working: Matrix<X.Expression>,
  isEquation: boolean,
  h: readonly Term[],
  scale: PeriodicScale,
): Shape {
  const { algebra } = expander;
  const { gamma, powers, top, periodic } = scaleOfSystem(expander, working, isEquation);
  const wave = checkedWave(algebra, periodic || h.some((term) => varies(term.coefficient)), gamma);
  if (gamma.equals(-1)) {
    const context = h.length
      ? `the characteristic roots are repeated, and once the factor exp(∫(${printExpression(termsExpression(algebra, h))})) is removed, `
      : "";
    throw refuse.regularSingular(algebra, residueOf(algebra, top, powers), context);
  }
  const scaling = periodicScaling(algebra, top, isEquation, scale);
  if (!scaling) throw refuse.notOneScale();
  const roots = exactEigenvalues(algebra, scaling.leading);
  const equal = roots && equalPair(algebra, roots);
  if (equal) throw refuse.repeatedRoots(algebra, gamma, algebra.mul(roots[equal[0]], scaling.phi));
  if (!roots && discriminant(algebra, characteristic(algebra.ring, scaling.leading).polynomial).size === 0) {
    throw refuse.repeatedRoots(algebra, gamma, undefined);
  }
  return { ...scaling, working, h, gamma, powers, wave, roots };
}

/** y = exp(∫h) u, where −2h is the part of p that is not integrable, in y″ + p y′ + q y = 0. */
function withoutFirstDerivative(expander: Expander, A: Matrix<X.Expression>, scale: PeriodicScale): Shape | undefined {
  const { algebra } = expander;
  const [q, p] = A[1].map(X.negate);
  const terms = scaleTerms(
    algebra,
    expander.to(p, new Fraction(2)).terms.filter(({ order }) => order.lte(1)),
    new Fraction(-1, 2),
  );
  if (terms.length === 0) return undefined;
  const h = termsExpression(algebra, terms);
  const coefficients = [
    X.sum([q, differentiate(h, algebra.variable), X.product([h, X.sum([h, p])])]),
    X.sum([p, h, h]),
    X.ONE,
  ];
  return shapeOfSystem(expander, companion(coefficients), true, terms, scale);
}

const STRATEGIES: readonly Strategy[] = [
  { removesDerivative: false, scale: "determinant" },
  { removesDerivative: false, scale: "lowest-power" },
  { removesDerivative: true, scale: "determinant" },
];

/** The refusals that another strategy may get around. */
const CURABLE = ["repeated-roots", "periodic-roots", "vanishing-factor"];

function reduceBy(problem: Problem, symbols: Symbols, { removesDerivative, scale }: Strategy): Reduction | undefined {
  const { form, expander, A } = bind(problem, symbols);
  const isEquation = form.kind === "equation";
  let shape: Shape | undefined;
  if (form.kind === "perturbed") shape = shapeOfPerturbed(form, expander, A);
  else if (!removesDerivative) shape = shapeOfSystem(expander, A, isEquation, [], scale);
  else if (isEquation && A.length === 2) shape = withoutFirstDerivative(expander, A, scale);
  if (shape) requireNonzero(expander.algebra, shape.phi);
  return shape && { ...shape, problem, algebra: expander.algebra, expander, A };
}

/** Each strategy starts a new ring, so that what a failed one divided by is not assumed of the result. */
export function reduceWith(problem: Problem, symbols: Symbols): Reduction {
  let refusal: OutsideMethodError | undefined;
  for (const strategy of STRATEGIES) {
    if (strategy.scale === "lowest-power" && refusal?.code === "repeated-roots") continue;
    try {
      const reduction = reduceBy(problem, symbols, strategy);
      if (reduction) return reduction;
    } catch (error) {
      if (!(error instanceof OutsideMethodError && CURABLE.includes(error.code))) throw error;
      if (strategy.scale === "determinant") refusal = error;
    }
  }
  throw refusal;
}

/** The reduction at +∞, for numbers. */
export const reduce = (problem: Problem): Reduction => reduceWith(problem, "proven");
