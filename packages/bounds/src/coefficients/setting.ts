/** A reduced problem at one working precision, with the hypotheses of its reduction proven. */
import { InputError, type Problem } from "@asy/transform";
import {
  characteristic,
  type Eigenbasis,
  type Exact,
  eigenbasis,
  expressionsOf,
  freeParameters,
  isSymbolic,
  type Matrix,
  mapMatrix,
  matrix,
  type Perturbation,
  perturbation,
  type Reduction,
  type System,
  systemOver,
  tree,
} from "@asy/transform/engine";
import { Fraction } from "fraction.js";
import { Ball, IndeterminateError } from "../ball/ball.js";
import { evaluate } from "../ball/evaluate.js";
import { avoidsCut } from "../ball/exponential.js";
import { ballRing, identity, multiply } from "../ball/matrix.js";
import { pow } from "../ball/power.js";
import { type Coefficient, type Coefficients, constantCoefficients } from "./coefficients.js";
import { periodicCoefficients } from "./periodic.js";
import { isolateRoots } from "./roots.js";

export interface Setting {
  readonly reduction: Reduction;
  readonly coefficients: Coefficients;
  readonly basis: Eigenbasis<Ball>;
  readonly bits: number;
}

export function requireValues(problem: Problem): void {
  const free = freeParameters(problem);
  if (free.length === 0) return;
  const names = free.join(", ");
  throw new InputError(
    "missing-parameter",
    `${names} ${free.length > 1 ? "have" : "has"} no value, and numbers need one for each parameter`,
  );
}

export function requireConcrete(problem: Problem): void {
  requireValues(problem);
  const generic = expressionsOf(problem.form)
    .flatMap((e) => tree.nodes(e))
    .find((node) => node.kind === "function");
  if (generic)
    throw new InputError(
      "generic-function",
      `${generic.name} is generic, so it has no values; write the function itself into the equation`,
    );
}

/** Proves what the exact work assumed of constants. Periodic factors have their turn when their cells are set up. */
function proveConstants({ algebra }: Reduction, bits: number): void {
  for (const [atom, condition] of algebra.hypotheses) {
    if (atom.derivative || isSymbolic(algebra, atom)) continue;
    const value = evaluate(atom.raised(new Fraction(1)), bits);
    if (condition === "nonzero" ? value.isCertainlyNonzero() : avoidsCut(value)) continue;
    throw new IndeterminateError("a constant could not be told from zero, or kept off the cut of a root");
  }
}

/** Proves the hypotheses on the way. Those on generic functions are proven from their ranges, unless that is turned off. */
export function coefficientsOf(reduction: Reduction, bits: number, proveGeneric = true): Coefficients {
  const { wave } = reduction.algebra;
  proveConstants(reduction, bits);
  return wave ? periodicCoefficients(reduction, wave, bits, proveGeneric) : constantCoefficients(bits);
}

export function settingOf(reduction: Reduction, bits: number): Setting {
  const coefficients = coefficientsOf(reduction, bits);
  const ring = ballRing(bits);
  const leading = mapMatrix(reduction.leading, coefficients.constant);
  const roots =
    reduction.roots?.map(coefficients.constant) ?? isolateRoots(characteristic(ring, leading).polynomial, bits);
  const field = {
    ring,
    inverse: (a: Ball) => a.inverse(bits),
    isCertainlyNonzero: (a: Ball) => a.isCertainlyNonzero(),
    tidy: (a: Ball) => a,
  };
  return { reduction, coefficients, bits, basis: eigenbasis(field, leading, roots) };
}

/** (1.1) with the terms of R below an order, and what is left of R. */
export function systemOf(
  { reduction, coefficients, basis }: Setting,
  order: Fraction,
): { system: System<Coefficient>; rest: Perturbation } {
  const { algebra } = reduction;
  const known = new Map(algebra.hypotheses);
  const rest = perturbation(reduction, order);
  // Going deeper can bring a new denominator, whose hypothesis is then still unproven.
  if ([...algebra.hypotheses].some(([atom, condition]) => known.get(atom) !== condition))
    coefficientsOf(reduction, coefficients.bits);
  const lifted = (a: Matrix<Ball>) => mapMatrix(a, coefficients.fromBall);
  const { vectors, inverse, inverseGaps, roots, pivots } = basis;
  const over = {
    vectors: lifted(vectors),
    inverse: lifted(inverse),
    inverseGaps: lifted(inverseGaps),
    roots: roots.map(coefficients.fromBall),
    pivots,
  };
  return { rest, system: systemOver(coefficients.ring, coefficients.lift, reduction, over, rest.terms) };
}

/** The matrix that takes Z to the problem's unknowns at x > 0, but for the scalar exp(∫h). */
export function gaugeAt({ reduction, coefficients, basis, bits }: Setting, x: Ball): Ball[][] {
  const phase = coefficients.at(x);
  const value = (a: Exact) => phase.value(coefficients.lift(a));
  const scales = reduction.factors.map((factor, j) => value(factor).mul(pow(x, reduction.powers[j], bits), bits));
  const scaled = matrix(scales.length, (j, k) => scales[j].mul(basis.vectors[j][k], bits));
  if (reduction.h.length === 0) return scaled;
  const mixing = identity(2);
  mixing[1][0] = Ball.dot(
    reduction.h.map(({ order, coefficient }) => ({ a: value(coefficient), b: pow(x, order.neg(), bits) })),
    bits,
  );
  return multiply(mixing, scaled, bits);
}
