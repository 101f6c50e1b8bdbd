/** The system (1.1), Z′ = ρ (D + R) Z with U = Ω Z, over the exact ring or over enclosures of it. */
import { Fraction } from "fraction.js";
import type { Algebra } from "../algebra/algebra.js";
import { cancel } from "../algebra/division.js";
import type { Exact, Monomial } from "../algebra/monomial.js";
import { inverse } from "../algebra/powers.js";
import { characteristic, horner, type Matrix, mapMatrix, matrix, matrixProduct, vector } from "../arithmetic/matrix.js";
import { coefficientOf, degreeOf } from "../arithmetic/rational-polynomial.js";
import { remembered } from "../arithmetic/remembered.js";
import { type CoefficientRing, mul, sub } from "../arithmetic/ring.js";
import type { Term } from "../asymptotic/remainder.js";
import { OutsideMethodError, UnprovenError } from "../errors.js";
import { type Derivation, derivation, type Perturbation, perturbation } from "./perturbation.js";
import type { Reduction } from "./reduce.js";

/** Constants that can be divided by. */
export interface Field<T> {
  readonly ring: CoefficientRing<T>;
  inverse(a: T): T;
  quotient(a: T, b: T): T;
  isCertainlyNonzero(a: T): boolean;
  /** The same value in a shorter form. */
  tidy(a: T): T;
}

/** L = Ω D Ω⁻¹. */
export interface Eigenbasis<T> {
  readonly roots: readonly T[];
  /** Ω. */
  readonly vectors: Matrix<T>;
  readonly inverse: Matrix<T>;
  /** For each column of Ω, the row in which it is 1: its first nonzero one. */
  readonly pivots: readonly number[];
  /** 1/(d_k − d_j) in row j and column k, and 0 on the diagonal. */
  readonly inverseGaps: Matrix<T>;
}

/** At a simple root d, the adjugate of d I − L is Π(d − d_j) times the projection on the eigenvector. */
export function eigenbasis<T>(field: Field<T>, leading: Matrix<T>, roots: readonly T[]): Eigenbasis<T> {
  const { ring } = field;
  const n = roots.length;
  const inverseGaps = matrix(n, (j, k) => (j === k ? ring.zero : field.inverse(sub(ring, roots[k], roots[j]))));
  if (
    leading.every((row, j) => row.every((entry, k) => j === k || ring.isZero(entry))) &&
    leading.every((row, j) => row[j] === roots[j])
  ) {
    const identity = matrix(n, (j, k) => (j === k ? ring.one : ring.zero));
    return { roots, inverseGaps, vectors: identity, inverse: identity, pivots: vector(n, (k) => k) };
  }
  const { adjugate } = characteristic(ring, leading);
  const parts = roots.map((root, k) => {
    const a = matrix(n, (j, l) =>
      horner(
        ring,
        adjugate.map((coefficient) => coefficient[j][l]),
        root,
      ),
    );
    const pivot = a.findIndex((row) => row.some(field.isCertainlyNonzero));
    if (pivot < 0) throw new UnprovenError("precision", "an eigenvector of the leading matrix could not be isolated");
    const column = a[pivot].findLastIndex(field.isCertainlyNonzero);
    const scale = field.inverse(a[pivot][column]);
    const weight = inverseGaps.reduce((product, row, j) => (j === k ? product : mul(ring, product, row[k])), ring.one);
    return {
      pivot,
      right: a.map((row, j) => (j === pivot ? ring.one : field.tidy(mul(ring, row[column], scale)))),
      left: a[pivot].map((entry) => field.tidy(mul(ring, entry, weight))),
    };
  });
  const vectors = matrix(n, (j, k) => parts[k].right[j]);
  return {
    roots,
    inverseGaps,
    vectors,
    inverse: parts.map(({ left }) => left),
    pivots: parts.map(({ pivot }) => pivot),
  };
}

/** What has a nonzero normal form counts as nonzero here, since dividing by it requires that. */
export function exactField(algebra: Algebra): Field<Exact> {
  const known = new Map<Monomial, Exact>();
  /** A recurrence divides by many rational multiples of one monomial. */
  function reciprocal(a: Exact): Exact {
    const [[monomial, c] = []] = a;
    if (a.size !== 1 || !monomial || !c || degreeOf(c) > 0) return inverse(algebra, a);
    const bare = remembered(known, monomial, () => inverse(algebra, algebra.term(monomial.powers)));
    return algebra.scale(bare, coefficientOf(c, 0).inverse());
  }
  return {
    ring: algebra.ring,
    inverse: (a) => inverse(algebra, a),
    quotient: (a, b) => mul(algebra.ring, a, reciprocal(b)),
    isCertainlyNonzero: (a) => a.size > 0,
    tidy: (a) => cancel(algebra, a),
  };
}

function exactEigenbasis({ algebra, leading, roots }: Reduction): Eigenbasis<Exact> {
  if (!roots) {
    throw new OutsideMethodError(
      "no-exact-roots",
      "the characteristic roots have no cheap exact form, so there are no exact formulas; solve and bound still give proven numbers",
    );
  }
  return eigenbasis(exactField(algebra), leading, roots);
}

/** What the transformations need to know of (1.1). */
export interface System<T> extends Derivation<T> {
  readonly ring: CoefficientRing<T>;
  readonly inverseGaps: Matrix<T>;
  /** The terms of R, in increasing order. */
  readonly terms: readonly Term<Matrix<T>>[];
  /**
   * Builds the coefficient of x^(−order) in a transforming matrix ("P") or in a perturbation ("R") from a rule for its
   * entries. A system with a symmetry asks for some entries only, and infers the others.
   */
  fill(order: Fraction, kind: "P" | "R", entry: (row: number, column: number) => T): Matrix<T>;
}

export function systemOver<T>(
  ring: CoefficientRing<T>,
  lift: (a: Exact) => T,
  reduction: Reduction,
  basis: Eigenbasis<T>,
  terms: readonly Term<Matrix<Exact>>[],
): System<T> {
  const { slow, fast } = derivation(reduction);
  const lifted = ({ order, coefficient }: Term) => ({ order, coefficient: lift(coefficient) });
  return {
    ring,
    inverseGaps: basis.inverseGaps,
    fill: (_order, _kind, entry) => matrix(basis.roots.length, entry),
    slow: lifted(slow),
    fast: fast && lifted(fast),
    terms: terms.map(({ order, coefficient }) => ({
      order,
      coefficient: matrixProduct(ring, basis.inverse, matrixProduct(ring, mapMatrix(coefficient, lift), basis.vectors)),
    })),
  };
}

const EXACT_BASES = new WeakMap<Reduction, Eigenbasis<Exact>>();

export const exactBasis = (reduction: Reduction): Eigenbasis<Exact> =>
  remembered(EXACT_BASES, reduction, () => exactEigenbasis(reduction));

/** (1.1) in the exact ring, with the terms of R below an order. */
export function exactSystem(
  reduction: Reduction,
  order: Fraction,
): { basis: Eigenbasis<Exact>; system: System<Exact>; rest: Perturbation } {
  const basis = exactBasis(reduction);
  const rest = perturbation(reduction, order);
  return { basis, rest, system: systemOver(reduction.algebra.ring, (a) => a, reduction, basis, rest.terms) };
}

/** The amounts by which ρ⁻¹ d/dx raises an order. */
export const shiftsOf = <T>({ slow, fast }: Derivation<T>): Fraction[] =>
  fast ? [fast.order, slow.order] : [slow.order];

/** For each of those shifts, the coefficient that ρ⁻¹ d/dx makes of one with the given order. */
export function slopesOf<T>({ ring, slow, fast }: System<T>, order: Fraction): ((coefficient: T) => T)[] {
  const factor = mul(ring, slow.coefficient, ring.rational(new Fraction(0).sub(order)));
  const slowly = (c: T) => mul(ring, c, factor);
  return fast ? [(c) => mul(ring, ring.derivative(c), fast.coefficient), slowly] : [slowly];
}
