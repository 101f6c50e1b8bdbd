/** The exponents Λ_k = h + ρ (d_k + Δ_k) of the solutions, and their linear combinations, term by term. */
import { type Exact, isReal } from "@asy/transform/engine/algebra";
import { remembered } from "@asy/transform/engine/arithmetic";
import { overlap } from "@asy/transform/engine/ball";
import { justAbove, perturbation, type Term } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import type { Transformed } from "../bound/transformed.js";
import type { Coefficient } from "../coefficients/coefficients.js";
import type { Setting } from "../coefficients/setting.js";
import type { RateTerm } from "../levinson/normal-form.js";

/** Σ weights_k Λ_k + reciprocal / x. */
export interface Combination {
  readonly weights: readonly Exact[];
  readonly reciprocal?: Fraction;
}

export class Rates {
  private exactDiagonal: readonly Term<readonly Exact[]>[] | undefined;

  constructor(
    readonly setting: Setting,
    private readonly transformed: Transformed,
  ) {}

  /** Λ_j − Λ_k, or Λ_j alone. */
  difference(j: number, k = -1): Combination {
    const { algebra, leading } = this.setting.reduction;
    return { weights: leading.map((_, l) => algebra.rational(Number(l === j) - Number(l === k))) };
  }

  /** In increasing order. */
  terms({ weights, reciprocal }: Combination): RateTerm[] {
    const { reduction, coefficients, basis } = this.setting;
    const { algebra, gamma, phi, h } = reduction;
    const { ring, lift } = coefficients;
    const scaled = weights.map((weight) => lift(algebra.mul(weight, phi)));
    const whole = algebra.add(...weights);
    const known: Term[] = h.map((term) => ({ ...term, coefficient: algebra.mul(term.coefficient, whole) }));
    if (reciprocal) known.push({ order: new Fraction(1), coefficient: algebra.rational(reciprocal) });

    const byOrder = new Map<string, { order: Fraction; numeric: Coefficient[]; extra: Exact[] }>();
    const at = (order: Fraction) => remembered(byOrder, order.toFraction(), () => ({ order, numeric: [], extra: [] }));
    for (const { order, coefficient } of [
      { order: new Fraction(0), coefficient: basis.roots.map(coefficients.fromBall) },
      ...this.transformed.diagonal,
    ]) {
      at(order.sub(gamma)).numeric.push(ring.dot(coefficient.map((a, k) => ({ a, b: scaled[k] }))));
    }
    for (const { order, coefficient } of known) if (coefficient.size) at(order).extra.push(coefficient);
    return [...byOrder.values()]
      .sort((a, b) => a.order.compare(b.order))
      .map(({ order, numeric, extra }) => ({
        order,
        coefficient: extra.length
          ? ring.dot([...numeric, ...extra.map(lift)].map((a) => ({ a, b: ring.one })))
          : numeric[0],
        exact: () => this.exactSum(weights, order, extra),
      }));
  }

  private *exactSum(weights: readonly Exact[], order: Fraction, extra: readonly Exact[]): Work<Exact | undefined> {
    const { algebra, gamma } = this.setting.reduction;
    const own = order.lte(1) ? yield* this.exactTerm(weights, order.add(gamma)) : undefined;
    return own && algebra.add(own, ...extra);
  }

  private *exactTerm(weights: readonly Exact[], s: Fraction): Work<Exact | undefined> {
    const { algebra, roots, phi } = this.setting.reduction;
    if (!roots) return this.isConjugateTie(weights, s) ? algebra.ring.zero : undefined;
    if (s.n !== 0n) this.exactDiagonal ??= yield* this.transformed.exactDiagonal();
    const entries = s.n === 0n ? roots : (this.exactDiagonal?.find((term) => term.order.equals(s))?.coefficient ?? []);
    return algebra.mul(phi, algebra.ring.dot(entries.map((a, k) => ({ a, b: weights[k] }))));
  }

  /** Where the system is real through the order s, conjugate roots have conjugate Λ, whose real parts cancel in a difference. */
  private isConjugateTie(weights: readonly Exact[], s: Fraction): boolean {
    const { reduction, basis, bits } = this.setting;
    const { algebra } = reduction;
    const used = weights.flatMap((weight, k) => (weight.size ? [k] : []));
    if (used.length !== 2 || algebra.add(...weights).size > 0) return false;
    const mirrors = basis.roots.flatMap((root, k) => (overlap(root, basis.roots[used[0]].conj(), bits) ? [k] : []));
    if (mirrors.length !== 1 || mirrors[0] !== used[1]) return false;
    const terms =
      s.n === 0n ? [] : perturbation(reduction, justAbove(s)).terms.flatMap((term) => term.coefficient.flat());
    return [reduction.phi, ...weights, ...reduction.leading.flat(), ...terms].every((a) => isReal(algebra, a));
  }
}
