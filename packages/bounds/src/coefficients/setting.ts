/** A reduced problem at one working precision. */
import { type Expression, InputError, type Problem } from "@asy/transform";
import type { Algebra, Exact, Wave } from "@asy/transform/engine/algebra";
import { characteristic, mapMatrix, matrix } from "@asy/transform/engine/arithmetic";
import { Ball, ballRing, isolateRoots } from "@asy/transform/engine/ball";
import { type Eigenbasis, eigenbasis, exactBasis, type Reduction } from "@asy/transform/engine/expansion";
import { expressionsOf, freeNames, tree } from "@asy/transform/engine/expression";
import { ballField, identity, multiply } from "../ball/matrix.js";
import { ON_AXIS, rayPowers } from "../ball/ray.js";
import { type Coefficients, constantCoefficients } from "./coefficients.js";
import { periodicCoefficients } from "./periodic.js";

export interface Setting {
  readonly reduction: Reduction;
  readonly algebra: Algebra;
  readonly wave: Wave | undefined;
  readonly coefficients: Coefficients;
  readonly basis: Eigenbasis<Ball>;
  readonly bits: number;
}

export function requireValues(problem: Problem, more: readonly Expression[] = []): void {
  const free = freeNames(problem, more);
  if (free.length === 0) return;
  const names = free.join(", ");
  throw new InputError(
    "missing-parameter",
    `${names} ${free.length > 1 ? "have" : "has"} no value, and numbers need one for each parameter`,
  );
}

export function requireConcrete(problem: Problem, more: readonly Expression[] = []): void {
  requireValues(problem, more);
  const generic = expressionsOf(problem.form)
    .flatMap((e) => tree.nodes(e))
    .find((node) => node.kind === "function");
  if (generic)
    throw new InputError(
      "generic-function",
      `${generic.name} is generic, so it has no values; write the function itself into the equation`,
    );
}

export function coefficientsOf(reduction: Pick<Reduction, "algebra" | "problem">, bits: number): Coefficients {
  const { wave } = reduction.algebra;
  return wave ? periodicCoefficients(reduction, wave, bits) : constantCoefficients(bits);
}

export function settingOf(reduction: Reduction, bits: number): Setting {
  const coefficients = coefficientsOf(reduction, bits);
  const common = { reduction, algebra: reduction.algebra, wave: reduction.wave, coefficients, bits };
  if (reduction.roots && reduction.problem.form.kind !== "equation") {
    // Balls might not tell a tiny entry of an eigenvector from 0, and would then normalise another.
    const exact = exactBasis(reduction);
    const [vectors, inverse, inverseGaps] = [exact.vectors, exact.inverse, exact.inverseGaps].map((a) =>
      mapMatrix(a, coefficients.constant),
    );
    const basis = {
      roots: exact.roots.map(coefficients.constant),
      vectors,
      inverse,
      inverseGaps,
      pivots: exact.pivots,
    };
    return { ...common, basis };
  }
  const ring = ballRing(bits);
  const leading = mapMatrix(reduction.leading, coefficients.constant);
  const roots =
    reduction.roots?.map(coefficients.constant) ?? isolateRoots(characteristic(ring, leading).polynomial, bits);
  return { ...common, basis: eigenbasis(ballField(bits), leading, roots) };
}

/** The matrix that takes Z to the problem's unknowns at x > 0, but for the scalar exp(∫h). */
export function gaugeAt({ reduction, coefficients, basis, bits }: Setting, x: Ball, angle = ON_AXIS): Ball[][] {
  const power = rayPowers({ modulus: x, angle }, bits);
  const phase = coefficients.at(x);
  const value = (a: Exact) => phase.value(coefficients.lift(a));
  const scales = reduction.factors.map((factor, j) => value(factor).mul(power(reduction.powers[j].neg()), bits));
  const scaled = matrix(scales.length, (j, k) => scales[j].mul(basis.vectors[j][k], bits));
  if (reduction.h.length === 0) return scaled;
  const mixing = identity(2);
  mixing[1][0] = Ball.dot(
    reduction.h.map(({ order, coefficient }) => ({ a: value(coefficient), b: power(order) })),
    bits,
  );
  return multiply(mixing, scaled, bits);
}
