/** What Levinson's theorem needs of a transformed system Z_M′ = ρ (D + Δ + E) Z_M with Z = T Z_M. */
import type { Exact } from "@asy/transform/engine/algebra";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import type { Ball } from "@asy/transform/engine/ball";
import type { Term } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import type { Coefficient } from "../coefficients/coefficients.js";
import type { Start } from "./remainders.js";

export interface Transformed {
  /** K. */
  readonly order: Fraction;
  /** How many members of σ lie below K. */
  readonly terms: number;
  /** The terms of Δ. */
  readonly diagonal: readonly Term<readonly Coefficient[]>[];
  /** The terms of the same Δ up to the order 1 + γ, exactly. The roots d_k must be exact. */
  exactDiagonal(): Work<readonly Term<readonly Exact[]>[]>;
  /** T at x exp(iπ · angle). With periodic factors the angle must be 0. */
  factorAt(x: Ball, angle?: Fraction): Matrix<Ball>;
  /** A bound on the largest entry of E for all x ≥ X, which may be below its size. */
  largest?(start: Start): Ball;
  /** A bound on ‖T − I‖ for all x ≥ X, if one is at hand. */
  drift?(start: Start): Ball;
  readonly errorOrder: Fraction;
  /** A number b with ‖E(x)‖ ≤ b (X/x)^errorOrder for all x ≥ X. */
  error(start: Start): Ball;
}
