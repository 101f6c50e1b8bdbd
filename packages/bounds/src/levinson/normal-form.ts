/** What Levinson's theorem is applied to: Y = frame(t) W, with W′ = (Λ + E) W for a diagonal Λ and an integrable E. */

import type { Algebra, Exact, Wave } from "@asy/transform/engine/algebra";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import type { Ball } from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import type { Polar } from "../ball/ray.js";
import type { Start } from "../bound/remainders.js";
import type { Coefficient, Coefficients } from "../coefficients/coefficients.js";

/** A term of a combination of the Λ_k. */
export interface RateTerm extends Term<Coefficient> {
  /** A coefficient with the same real part, exactly, if the term is not integrable and one is known. */
  exact(): Work<Exact | undefined>;
}

/** The ring that the Λ_k have their coefficients in. */
export interface RateRing {
  readonly algebra: Algebra;
  /** Present if they are periodic. */
  readonly wave: Wave | undefined;
  readonly coefficients: Coefficients;
}

export interface NormalForm extends RateRing {
  /** K. */
  readonly order: Fraction;
  readonly size: number;
  readonly bits: number;
  /** δ: the integral of ‖E‖ from x on is at most ε (X/x)^δ. */
  readonly excess: Fraction;
  /** ε, which holds on every ray up to the start's angle. */
  epsilon(start: Start): Ball;
  /** The terms of Λ_j − Λ_k + reciprocal/t, or without a k those of Λ_j, in increasing order. */
  rates(j: number, k?: number, reciprocal?: Fraction): RateTerm[];
  /** The rows are the unknowns of the problem in t. */
  frameAt(t: Polar): Matrix<Ball>;
}
