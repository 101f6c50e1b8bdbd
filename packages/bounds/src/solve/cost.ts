/** A model of the running time, in seconds of an ordinary core. It chooses K against X, and proves nothing. */

import { type Exact, toExpression } from "@asy/transform/engine/algebra";
import { characteristic, mul } from "@asy/transform/engine/arithmetic";
import { derivation, estimateRoots, justAbove, perturbation, type Reduction } from "@asy/transform/engine/expansion";
import { ESTIMATES, estimate, expressionsOf, modulus, tree } from "@asy/transform/engine/expression";
import type { Fraction } from "fraction.js";
import { bitsPerStep, contrast } from "../coefficients/contrast.js";
import type { Equations } from "../continuation/equations.js";
import { growthPerStep } from "../continuation/step.js";
import { Profile } from "./profile.js";

/** One product of BigInts, added to a sum. */
export const productTime = (bits: number, otherBits = bits): number => 8e-8 + (bits * otherBits) ** 0.92 * 8e-13;

/** The order K is counted in `steps`: each is one more derivative, and gains one more factor of the factorial series. */
export class CostModel {
  readonly profile: Profile;
  /** The order that one step adds. */
  readonly gain: Fraction;
  /** 1 + γ. */
  private readonly rank: Fraction;
  /** Members of σ for each unit of order. */
  private readonly density: number;
  private readonly generators: readonly number[];
  /** The cost of a term against that in the simplest problem of its kind. */
  private readonly breadth: number;
  /** The series diverges like steps! / (singulant · x^gain)^steps. */
  private readonly singulant: number;
  private readonly lossPerStep: number;

  constructor(
    private readonly reduction: Reduction,
    readonly equations: Equations,
  ) {
    const { algebra, leading, phi, wave, gamma, problem } = reduction;
    const { slow, fast = slow } = derivation(reduction);
    [this.rank, this.gain] = [slow.order, fast.order];
    const { terms } = perturbation(reduction, justAbove(this.rank.add(2)));
    const orders = terms.map((term) => term.order);
    const polynomials = terms[0]?.coefficient.flat().flatMap((entry) => [...entry.values()]) ?? [];
    const harmonics = Math.max(2, ...polynomials.map(({ integers }) => integers.coefficients.length - 1)) / 2;
    this.density = 1 / orders.reduce((unit, order) => unit.gcd(order), this.rank.gcd(this.gain)).valueOf();
    const sorted = [...orders, this.rank, this.gain].sort((a, b) => a.compare(b));
    const isSum = (s: Fraction, j: number) =>
      sorted.slice(0, j).some((a) => s.equals(a) || sorted.slice(0, j).some((b) => a.add(b).equals(s)));
    this.generators = sorted
      .slice(0, 40)
      .filter((s, j) => !isSum(s, j))
      .map((s) => s.valueOf());
    const calls = expressionsOf(problem.form)
      .flatMap((e) => tree.nodes(e))
      .filter((node) => node.kind === "call").length;
    this.breadth = wave ? (Math.min(3, calls) * harmonics) ** 2 : orders.length ? 1 : 0.1;

    const at = (a: Exact, x = 1) => estimate(toExpression(algebra, a), new Map([[algebra.variable, x]]));
    const roots =
      reduction.roots?.map((root) => at(root)) ??
      estimateRoots(characteristic(algebra.ring, leading).polynomial.map((c) => at(c)));
    const gaps = roots.flatMap((a, j) => roots.slice(0, j).map((b) => Math.hypot(a.re - b.re, a.im - b.im)));
    const scale = Math.min(...(wave ? [1, 2, 3, 5, 8, 13] : [1]).map((x) => modulus(at(phi, x))));
    const frequency = wave
      ? modulus(at(wave.frequency)) * wave.power.valueOf() * Math.sqrt(harmonics)
      : this.rank.valueOf();
    // A base that comes near to 0 has a complex zero near the real axis.
    const strip = Math.min(1, 2 ** (1 - contrast(algebra) / 2));
    const singulant = ((gaps.length ? Math.min(...gaps) : 1) * scale * strip) / frequency;
    this.lossPerStep = bitsPerStep(algebra);
    this.singulant = singulant > 0 && singulant < Infinity ? singulant : 1;
    const rho = (x: number) => mul(ESTIMATES, at(phi), { re: Math.abs(x) ** gamma.valueOf(), im: 0 });
    this.profile = new Profile(reduction, (x) => roots.map((root) => mul(ESTIMATES, root, rho(x))));
  }

  order(steps: number): Fraction {
    return this.rank.add(this.gain.mul(steps));
  }

  terms(order: Fraction): number {
    // σ lies on a lattice, and has no more members than there are ways to add up its generators.
    const sums = this.generators.reduce(
      (count, generator, j) => (count * (order.valueOf() / generator + j + 1)) / (j + 1),
      1,
    );
    return Math.min(sums, order.valueOf() * this.density);
  }

  /** The order below which about so many members of σ lie, but at least one step. */
  orderWith(terms: number): Fraction {
    let steps = 1;
    while (this.terms(this.order(steps + 1)) <= terms) steps++;
    return this.order(steps);
  }

  /** −log₂ η for X = 2^start, if the factorial growth of the series is all that limits it. */
  factorialAccuracy(steps: number, start: number): number {
    return steps * (this.gain.valueOf() * start - Math.log2(steps / (Math.E * this.singulant)));
  }

  /** The bits that the expansion is expected to lose. */
  guardBits(order: Fraction): number {
    const steps = order.valueOf() / this.gain.valueOf();
    return Math.ceil(
      this.reduction.algebra.wave ? 40 + this.lossPerStep * steps : 32 + Math.log2(1 + this.terms(order)),
    );
  }

  expansion(order: Fraction, bits: number): number {
    const [n, L] = [this.equations.rows.length, this.terms(order)];
    const steps = order.valueOf() / this.gain.valueOf();
    const each = this.reduction.algebra.wave
      ? L * (8e-6 + 0.5 * steps * productTime(steps * bits, bits)) + 4e-4
      : (L / 2) * (3e-7 + 1.5 * productTime(bits)) + 2e-5 * n;
    return this.breadth * n * n * L * each;
  }

  /** Taylor steps from `high` down to `low`. */
  transport(low: number, high: number, bits: number): number {
    if (!(high > low)) return 0;
    const { wave } = this.reduction;
    const { rows, degrees } = this.equations;
    const turns = wave
      ? Math.abs(Math.abs(high) ** wave.power.valueOf() - Math.sign(low) * Math.abs(low) ** wave.power.valueOf())
      : 0;
    const growth = growthPerStep(this.equations, bits);
    const steps = (1.8 * this.profile.phase(low, high)) / growth + turns / 2 + 2;
    const n = rows.length;
    const links = degrees.reduce((sum, d) => sum + (d < Infinity ? d + 2 : 0), 0);
    const series = degrees.filter((d) => d === Infinity).length;
    const long = bits + 2 * growth;
    const perTerm =
      links * 1.5 * productTime(long, this.equations.root > 1 ? long : 64) +
      series * Math.min(long / 3, 300) * productTime(long, long / 2);
    return steps * (n * 0.65 * long * perTerm + 5 * n ** 3 * (1e-6 + 4 * productTime(long)) + 1e-4 + series * 6e-4);
  }
}
