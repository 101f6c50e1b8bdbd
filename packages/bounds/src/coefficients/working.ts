/** The ring that the transformations are computed in, on the way to numbers. */

import type { Exact } from "@asy/transform/engine/algebra";
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import type { Ball } from "@asy/transform/engine/ball";
import {
  type Eigenbasis,
  exactSystem,
  type Perturbation,
  perturbation,
  type Reduction,
  type System,
  systemOver,
  withSymmetry,
} from "@asy/transform/engine/expansion";
import type { Fraction } from "fraction.js";
import type { Coefficient } from "./coefficients.js";
import type { Setting } from "./setting.js";

/** (1.1) with the terms of R below some order, and what is left of R. */
export interface Working<T = object> {
  readonly system: System<T>;
  readonly rest: Perturbation;
  /** A result, as an element of the setting's ring. */
  lift(a: T): Coefficient;
  /** A result, only to be evaluated or bounded. */
  view(a: Matrix<T>): Matrix<Coefficient>;
}

const MOST_CONSTANTS = 4;
const MOST_BITS = 24;

/**
 * Exact periodic coefficients start short and grow with the order, where balls are long from the start, and only exact
 * ones show a symmetry. That makes them faster as long as the constants are a few short algebraic numbers.
 */
function isCheap({ terms, inverseGaps, slow, fast = slow }: System<Exact>): boolean {
  const entries = [
    slow.coefficient,
    fast.coefficient,
    ...inverseGaps.flat(),
    ...terms.flatMap((term) => term.coefficient.flat()),
  ];
  const parts = entries.flatMap((entry) => [...entry]);
  const constants = new Set(parts.map(([monomial]) => monomial.part((atom) => !atom.derivative)));
  return (
    constants.size <= MOST_CONSTANTS &&
    [...constants].every(({ powers }) => powers.every(([atom]) => atom.rule)) &&
    parts.every(([, c]) => c.integers.bits <= MOST_BITS && c.odd < 2n ** BigInt(MOST_BITS))
  );
}

/** Whether the first terms are worked on exactly. The later ones mostly are then too. */
export const startsExactly = (reduction: Reduction, order: Fraction): boolean =>
  reduction.wave !== undefined && reduction.roots !== undefined && isCheap(exactSystem(reduction, order).system);

function exactly({ reduction, coefficients }: Setting, order: Fraction): Working<Exact> | undefined {
  if (!reduction.wave || !reduction.roots) return undefined;
  const { system, rest, basis: exact } = exactSystem(reduction, order);
  if (!isCheap(system)) return undefined;
  return {
    system: withSymmetry(reduction.algebra, system, exact.roots),
    rest,
    lift: coefficients.lift,
    view: (a) => mapMatrix(a, coefficients.view),
  };
}

function inBalls({ reduction, coefficients, basis }: Setting, order: Fraction): Working {
  const rest = perturbation(reduction, order);
  const lifted = (a: Matrix<Ball>) => mapMatrix(a, coefficients.fromBall);
  const over: Eigenbasis<Coefficient> = {
    ...basis,
    roots: basis.roots.map(coefficients.fromBall),
    vectors: lifted(basis.vectors),
    inverse: lifted(basis.inverse),
    inverseGaps: lifted(basis.inverseGaps),
  };
  const system = systemOver(coefficients.ring, coefficients.lift, reduction, over, rest.terms);
  return { system, rest, lift: (a) => a, view: (a) => a };
}

export const workingSystem = (setting: Setting, order: Fraction): Working =>
  exactly(setting, order) ?? inBalls(setting, order);
