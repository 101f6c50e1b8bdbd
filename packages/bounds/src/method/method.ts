/** A way to bring the problem at an end to a normal form of any order, and what it knows of the solutions. */
import type { Behaviour, Expression } from "@asy/transform";
import type { Algebra, Wave } from "@asy/transform/engine/algebra";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import type { Ball } from "@asy/transform/engine/ball";
import type { Derivatives } from "@asy/transform/engine/expansion";
import type { Estimate } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import type { Polar } from "../ball/ray.js";
import type { Start } from "../bound/remainders.js";
import type { Trends } from "../levinson/levinson.js";
import type { NormalForm } from "../levinson/normal-form.js";
import type { Cone } from "./cone.js";

/**
 * One component of a solution is asymptotic to a constant times `factor` · exp(∫ `integrand` dx).
 * Under the classical normalisation there is no integrand, and the constant is 1.
 */
export interface AsymptoticForm {
  /** Which component, from 0. For an equation it is y itself. */
  readonly component: number;
  /** The closed part of the form. */
  readonly factor: Expression;
  /** With periodic factors, the terms of the exponent's derivative that are not integrable. */
  readonly integrand: Expression | undefined;
  /** False where the characteristic roots have no cheap exact form, so the constants are rounded, and an integrand has only its leading term. */
  readonly exact: boolean;
  /**
   * For a system, the form of the whole vector, which `unique` refers to: it is the same constant times `factor` ·
   * exp(∫ `integrand`) · (`direction` + o(1)). It is absent where roots with no exact form leave the largest component in doubt.
   */
  readonly vector?: { readonly factor: Expression; readonly direction: readonly Expression[] };
}

export interface Shape {
  readonly form: AsymptoticForm;
  readonly behaviour: Behaviour;
}

/** A normal form, with what the problems need to know beside Levinson's theorem. */
export interface Approximation extends NormalForm {
  /** For each solution, how many are smaller as the user wrote them. */
  counts(trends: Trends): Work<number[]>;
  shape(k: number): Work<Shape>;
  /** For an equation's smallest solution k, with this bound on its η: true only if y has no zero from X on. */
  isZeroFree(start: Start, k: number, eta: Ball): boolean;
  /** The formal solutions at t, cut before their smallest term below the order, if they are any good there. */
  formalFrame?(t: Ball, order: Fraction): Work<Matrix<Ball> | undefined>;
  /** With periodic factors: antiderivatives of these Λ_k between two points, to about 2^−accuracy. */
  periodicExponents?(
    which: readonly number[],
    range: { from: Ball; to: Ball },
    accuracy: number,
  ): Work<(t: Ball) => Ball[]>;
}

/** The leading term c t^degree of the difference of two exponential parts. */
export interface Gap {
  readonly degree: Fraction;
  readonly coefficient: Ball;
  /** True only if c is real. */
  readonly isReal: boolean;
  /** c, if it has a formula. */
  readonly exact: Expression | undefined;
}

/** Estimates of how a method's series behave. They choose K and X, and prove nothing. */
export interface SeriesScale {
  /** The order at which the error term is just not integrable. */
  readonly rank: Fraction;
  /** The order that one step adds. Each step gains one more factor of the series' growth. */
  readonly gain: Fraction;
  /** The exponents grow like t^growth. */
  readonly growth: number;
  /** The orders of the terms are sums of these, and there are at most `density` of them for each unit of order. */
  readonly generators: readonly number[];
  readonly density: number;
  /** How many earlier terms a term depends on. */
  readonly band: number;
  /** Whether the recurrence has short exact numbers, so that its cost hardly depends on the precision. */
  readonly isShort: boolean;
  /** The cost of a term against that in the simplest problem of its kind. */
  readonly breadth: number;
  /** The series diverges like steps! / (singulant · t^gain)^steps. A convergent one has no singulant. */
  readonly singulant: number | undefined;
  /** The terms grow at least like radius^order. */
  readonly radius: number;
  readonly bitsLostPerStep: number;
  /** The leading terms of the Λ_k. */
  leading(t: number): Estimate[];
}

/** The solutions at an end, where their series converge. */
export interface Summation {
  /** They converge from here on, and are quick to sum. */
  readonly X: Ball;
  /** The frame of a normal form with no error term at all. */
  frameAt(t: Polar, bits: number): Matrix<Ball>;
}

export interface Method<Form extends Approximation = Approximation> {
  readonly algebra: Algebra;
  readonly wave: Wave | undefined;
  /** What the rows of a frame are, for an equation. */
  readonly derivatives: Derivatives;
  readonly scale: SeriesScale;
  /** `asked` says that the user chose this order. */
  approximation(order: Fraction, bits: number, asked: boolean): Work<Form>;
  /** Absent unless the series converge, and follow a short recurrence. Its constants have so many bits. */
  summation?(bits: number): Work<Summation | undefined>;
  /** Absent where the recessive solutions have no cones. */
  cone?(): Cone | undefined;
  /** Absent if the two have the same exponential part. There must be no periodic factor. */
  gap(j: number, k: number): Gap | undefined;
}

/** The precision of a gap, which only has to show on which side of a ray it lies. */
export const GAP_BITS = 256;

/** The generators that are no sums of earlier ones, and the density of the lattice that they all lie on. */
export function latticeOf(orders: readonly Fraction[]): Pick<SeriesScale, "generators" | "density"> {
  const sorted = orders.toSorted((a, b) => a.compare(b)).slice(0, MOST_GENERATORS);
  const isSum = (s: Fraction, j: number) =>
    sorted.slice(0, j).some((a) => s.equals(a) || sorted.slice(0, j).some((b) => a.add(b).equals(s)));
  return {
    generators: sorted.filter((s, j) => !isSum(s, j)).map((s) => s.valueOf()),
    density: 1 / orders.reduce((unit, order) => unit.gcd(order)).valueOf(),
  };
}

const MOST_GENERATORS = 40;
