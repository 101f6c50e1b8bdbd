/** A model of the running time, in seconds of an ordinary core. It chooses K against X, and proves nothing. */

import type { Wave } from "@asy/transform/engine/algebra";
import type { Fraction } from "fraction.js";
import type { SeriesScale } from "../method/method.js";
import type { Equations } from "../path/equations.js";
import { growthPerStep } from "../path/step.js";
import type { Profile } from "./profile.js";

/** One product of BigInts, added to a sum. This and the other constants of time here are fitted to measurements. */
const productTime = (bits: number, otherBits = bits): number => 8e-8 + (bits * otherBits) ** 0.92 * 8e-13;

/** Towards a singular point, each step covers about a third of what is left. */
const STEPS_PER_HALVING = 2;

/** The order K is counted in `steps`. Places are values of the end's variable t. */
export class CostModel {
  constructor(
    readonly scale: SeriesScale,
    readonly equations: Equations,
    readonly profile: Profile,
    private readonly wave: Wave | undefined,
  ) {}

  order(steps: number): Fraction {
    return this.scale.rank.add(this.scale.gain.mul(steps));
  }

  steps(order: Fraction): number {
    return order.sub(this.scale.rank).div(this.scale.gain).valueOf();
  }

  terms(order: Fraction): number {
    // σ lies on a lattice, and has no more members than there are ways to add up its generators.
    const sums = this.scale.generators.reduce(
      (count, generator, j) => (count * (order.valueOf() / generator + j + 1)) / (j + 1),
      1,
    );
    return Math.min(sums, order.valueOf() * this.scale.density);
  }

  /** The order below which about so many members of σ lie, but at least one step. */
  orderWith(terms: number): Fraction {
    let steps = 1;
    while (this.terms(this.order(steps + 1)) <= terms) steps++;
    return this.order(steps);
  }

  /** −log₂ η for X = 2^start, if the growth of the series' terms is all that limits it. */
  seriesAccuracy(steps: number, start: number): number {
    const { gain, singulant, radius } = this.scale;
    const factorial = singulant === undefined ? -Infinity : Math.log2(steps / (Math.E * singulant));
    return steps * (gain.valueOf() * start - Math.max(factorial, gain.valueOf() * Math.log2(radius)));
  }

  /** The bits that the expansion is expected to lose. */
  guardBits(order: Fraction): number {
    const { gain, bitsLostPerStep } = this.scale;
    return Math.ceil(
      bitsLostPerStep
        ? 40 + (bitsLostPerStep * order.valueOf()) / gain.valueOf()
        : 32 + Math.log2(1 + this.terms(order)),
    );
  }

  expansion(order: Fraction, bits: number): number {
    const { gain, breadth, band, bitsLostPerStep } = this.scale;
    const [n, L] = [this.equations.rows.length, this.terms(order)];
    const steps = order.valueOf() / gain.valueOf();
    const each = bitsLostPerStep
      ? L * (8e-6 + 0.5 * steps * productTime(steps * bits, bits)) + 4e-4
      : Math.min(L / 2, band) * (3e-7 + 1.5 * productTime(bits)) + 2e-5 * n;
    return breadth * n * n * L * each;
  }

  /** Taylor steps from `high` down to `low`. */
  transport(low: number, high: number, bits: number): number {
    if (!(high > low)) return 0;
    const { wave, profile, scale } = this;
    const turns = wave
      ? Math.abs(Math.abs(high) ** wave.power.valueOf() - Math.sign(low) * Math.abs(low) ** wave.power.valueOf())
      : 0;
    const isGeometric = profile.logarithmic || scale.radius > 0;
    const halvings = isGeometric ? Math.log2(high / Math.max(low, Math.min(high, 1))) : 0;
    return this.walk(profile.phase(low, high), turns / 2 + STEPS_PER_HALVING * halvings, bits);
  }

  /** Steps over so many radians or e-foldings of the solutions, and some more. */
  walk(phase: number, more: number, bits: number): number {
    const { rows, degrees, root } = this.equations;
    const growth = growthPerStep(this.equations, bits);
    const steps = (1.8 * phase) / growth + more + 2;
    const n = rows.length;
    const links = degrees.reduce((sum, d) => sum + (d < Infinity ? d + 2 : 0), 0);
    const series = degrees.filter((d) => d === Infinity).length;
    const long = bits + 2 * growth;
    const perTerm =
      links * 1.5 * productTime(long, root > 1 ? long : 64) +
      series * Math.min(long / 3, 300) * productTime(long, long / 2);
    return steps * (n * 0.65 * long * perTerm + 5 * n ** 3 * (1e-6 + 4 * productTime(long)) + 1e-4 + series * 6e-4);
  }
}
