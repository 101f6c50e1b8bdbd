/** What Levinson's theorem needs of a transformed system Z_M′ = ρ (D + Δ + E) Z_M with Z = T Z_M. */
import type { Exact, Matrix, Term } from "@asy/transform/engine";
import type { Fraction } from "fraction.js";
import type { Ball } from "../ball/ball.js";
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
  exactDiagonal(): Promise<readonly Term<readonly Exact[]>[]>;
  /** T(x). */
  factorAt(x: Ball): Matrix<Ball>;
  readonly errorOrder: Fraction;
  /** A number b with ‖E(x)‖ ≤ b (X/x)^errorOrder for all x ≥ X. */
  error(start: Start): Ball;
}
