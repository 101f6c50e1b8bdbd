/** A model of the running time, in seconds of an ordinary core. It chooses K against X, and proves nothing. */
import type { Expression } from "@asy/transform";
import {
  characteristic,
  derivation,
  type Estimate,
  type Exact,
  estimate,
  estimateRoots,
  justAbove,
  perturbation,
  type Reduction,
  toExpression,
  tree,
} from "@asy/transform/engine";
import type { Fraction } from "fraction.js";
import type { Equations } from "../continuation/equations.js";
import { growthPerStep } from "../continuation/step.js";

const size = ({ re, im }: Estimate) => Math.hypot(re, im);

/** One product of BigInts, added to a sum. */
export const productTime = (bits: number, otherBits = bits): number => 7e-8 + (bits * otherBits) ** 0.92 * 8e-13;

function degree(e: Expression, variable: string): number {
  if (!tree.mentions(e, variable)) return 0;
  const parts = tree.children(e).map((child) => degree(child, variable));
  if (e.kind === "symbol") return 1;
  if (e.kind === "sum") return Math.max(...parts);
  if (e.kind === "product") return parts.reduce((a, b) => a + b);
  const whole =
    e.kind === "power" && e.exponent.kind === "number" && e.exponent.value.d === 1n && e.exponent.value.s > 0n;
  return whole ? parts[0] * estimate(e.exponent).re : Infinity;
}

/** The order K is counted in `steps`: each is one more derivative, and gains one more factor of the factorial series. */
export class CostModel {
  /** 1 + γ. */
  private readonly rank: Fraction;
  /** The order that one step adds. */
  private readonly gain: Fraction;
  /** Members of σ for each unit of order. */
  private readonly density: number;
  /** The largest |ρ d_k| / x^γ. */
  private readonly speed: number;
  /** The series diverges like steps! / (singulant · x^gain)^steps. */
  private readonly singulant: number;
  private readonly degrees: number[];

  constructor(
    private readonly reduction: Reduction,
    readonly equations: Equations,
  ) {
    const { algebra, leading, phi, wave } = reduction;
    const { slow, fast } = derivation(reduction);
    [this.rank, this.gain] = [slow.order, (fast ?? slow).order];
    const orders = perturbation(reduction, justAbove(this.rank.add(2))).terms.map((term) => term.order);
    this.density = 1 / orders.reduce((unit, order) => unit.gcd(order), this.rank.gcd(this.gain)).valueOf();

    const at = (a: Exact, x = 1) => estimate(toExpression(algebra, a), new Map([[algebra.variable, x]]));
    const roots =
      reduction.roots?.map((root) => at(root)) ??
      estimateRoots(characteristic(algebra.ring, leading).polynomial.map((c) => at(c)));
    const gaps = roots.flatMap((a, j) => roots.slice(0, j).map((b) => Math.hypot(a.re - b.re, a.im - b.im)));
    const scales = [1, 2, 3, 5, 8, 13].map((x) => size(at(phi, x)));
    this.speed = Math.max(...scales) * Math.max(...roots.map(size));
    const frequency = wave ? size(at(wave.frequency)) * wave.power.valueOf() : this.rank.valueOf();
    this.singulant = (Math.min(...gaps, 1e6) * Math.min(...scales)) / frequency || 1;
    const entries = equations.rows.flatMap(({ denominator, numerators }) => [denominator, ...numerators]);
    this.degrees = entries.filter((e) => !tree.isZero(e)).map((e) => degree(e, equations.variable));
  }

  order(steps: number): Fraction {
    return this.rank.add(this.gain.mul(steps));
  }

  terms(order: Fraction): number {
    return order.valueOf() * this.density;
  }

  /** The order below which about so many members of σ lie, but at least one step. */
  orderWith(terms: number): Fraction {
    return this.order(Math.max(1, Math.floor((terms / this.density - this.rank.valueOf()) / this.gain.valueOf())));
  }

  /** log₂ of the X at which the factorial series reaches the accuracy. */
  factorialStart(steps: number, accuracy: number): number {
    return (Math.log2(steps / (Math.E * this.singulant)) + accuracy / steps) / this.gain.valueOf();
  }

  /** log₂ of the X that other steps would need, given the X that some steps did need. */
  extrapolate(known: { steps: number; start: number }, steps: number, accuracy: number): number {
    const geometric = known.start + (accuracy / this.gain.valueOf()) * (1 / steps - 1 / known.steps);
    const excess = Math.min(0.5, known.start - this.factorialStart(known.steps, accuracy));
    return Math.max(geometric, this.factorialStart(steps, accuracy) + excess);
  }

  /** The bits that the periodic ring loses: polynomials in sin t with large coefficients have small values. */
  guardBits(order: Fraction): number {
    return Math.ceil(
      this.reduction.algebra.wave
        ? 40 + (6 * order.valueOf()) / this.gain.valueOf()
        : 32 + Math.log2(1 + this.terms(order)),
    );
  }

  expansion(order: Fraction, bits: number): number {
    const [n, L] = [this.equations.rows.length, this.terms(order)];
    if (!this.reduction.algebra.wave) return n * n * L * ((L / 2) * (4e-7 + 2 * productTime(bits)) + 3e-5 * n);
    const length = order.valueOf() / this.gain.valueOf();
    return n * n * L * (L * n * (2e-6 + 0.25 * length * productTime(length * bits, bits)) + 1e-4 + 1e-5 * length * n);
  }

  /** How fast solutions vary at x: a mean of the entries round each pair of rows, or the leading behaviour. */
  private rate(x: number): number {
    const leading = this.speed * Math.max(1, Math.abs(x)) ** (this.rank.valueOf() - 1);
    const { A, problem, algebra } = this.reduction;
    const values = new Map([[algebra.variable, x]]);
    const n = A.length;
    const sampled =
      problem.form.kind === "equation"
        ? Math.max(...A[n - 1].map((entry, k) => size(estimate(entry, values)) ** (1 / (n - k))))
        : 0;
    return Number.isFinite(sampled) && (x < 0 || x > 1) ? Math.max(leading, sampled) : leading;
  }

  /** Taylor steps from `high` down to `low`. */
  transport(low: number, high: number, bits: number): number {
    if (!(high > low)) return 0;
    if (!Number.isFinite(high - low)) return Infinity;
    const pieces = 6;
    const phase =
      Array.from({ length: pieces }, (_, k) => this.rate(low + ((k + 0.5) * (high - low)) / pieces)).reduce(
        (a, b) => a + b,
      ) *
      ((high - low) / pieces);
    const { wave } = this.reduction;
    const turns = wave ? Math.max(high, -low) ** wave.power.valueOf() : 0;
    const growth = growthPerStep(bits);
    const steps = (2.2 * phase) / growth + turns / 2 + 2;
    const n = this.equations.rows.length;
    const links = this.degrees.reduce((sum, d) => sum + (d < Infinity ? d + 2 : 0), 0);
    const series = this.degrees.filter((d) => d === Infinity).length;
    const long = bits + 2 * growth;
    const perTerm = links * 1.5 * productTime(long, 64) + series * (long / 7) * productTime(long, long / 2);
    return steps * (n * (0.55 * long) * perTerm + n ** 3 * 5 * (1e-6 + 4 * productTime(long)) + 1e-4 * (1 + series));
  }
}
