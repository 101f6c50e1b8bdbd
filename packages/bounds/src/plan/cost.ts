/** A model of the running time, in seconds of an ordinary core. It chooses K against X, and proves nothing. */

import type { Wave } from "@asy/transform/engine/algebra";
import type { Fraction } from "fraction.js";
import { SHORT_BITS } from "../ball/taylor.js";
import type { SeriesScale } from "../method/method.js";
import { cycleOf } from "../path/cycle.js";
import { type Equations, forSteps } from "../path/equations.js";
import { LEAST_PERIODS } from "../path/periods.js";
import { phaseStepCost } from "../path/phase-pace.js";
import { growthPerStep } from "../path/step.js";
import type { Profile } from "./profile.js";

/** One product of BigInts, added to a sum. This and the other constants of time here are fitted to measurements. */
const productTime = (bits: number, otherBits = bits): number => 8e-8 + (bits * otherBits) ** 0.92 * 8e-13;

/** Towards a singular point, each step covers a little less than half of what is left. */
const STEPS_PER_HALVING = 1.4;
/** A step that may grow by one bit covers 1 / STEP_SHARE radians. */
const STEP_SHARE = 0.9;
/** Phase steps, with those that fail and the Taylor steps at turning points: for a cell of the profile, and a radian of a periodic factor. */
const PHASE_STEPS = { perCell: 4, perRadian: 1.4 };
/** The nodes of interpolation while the count of periods grows e-fold, by precision and by the radians in a period. And what one entry of a period's matrix takes. */
const WINDOWS = { perBit: 2, perRadian: 6, entrySeconds: 5e-6 };

/** What one order turned out to cost, and the −log₂ η that it gave at X = 2^start. */
export interface Trial {
  readonly order: Fraction;
  readonly bits: number;
  readonly seconds: number;
  readonly start: number;
  readonly accuracy: number;
}

/** The bits that η is larger by than the last term of the series. */
const BOUND_LOSS = 4;
/** How long exact periodic coefficients are. */
const EXACT_BITS = { first: 40, perStep: 7 };
/** With the work around it, a product by a short number costs as much as one by so many bits. */
const SHORT_FACTOR = 300;
const EXCESS = { least: -1, most: 3 };
/** A product in limbs takes this share of the time of one in BigInt. */
const LIMB_SHARE = 0.5;

/** The order K is counted in `steps`. Places are values of the end's variable t. */
export class CostModel {
  /** The seconds of the dearest trial, which is the one that the model is fitted to. */
  dearestTrial = 0;
  /** An order of s steps takes pace · (s / steps)^excess times what the plain model says. */
  private fit:
    | { readonly steps: number; readonly pace: number; readonly excess: number; readonly singulant: number }
    | undefined;

  constructor(
    readonly scale: SeriesScale,
    readonly equations: Equations,
    readonly profile: Profile,
    private readonly wave: Wave | undefined,
  ) {}

  get fittedSteps(): number {
    return this.fit?.steps ?? 0;
  }

  calibrate({ order, bits, seconds, start, accuracy }: Trial): void {
    if (seconds < this.dearestTrial) return;
    const steps = this.steps(order);
    const singulant = steps / Math.E / 2 ** (this.scale.gain.valueOf() * start - (accuracy + BOUND_LOSS) / steps);
    const pace = seconds / this.plainExpansion(order, bits);
    const slope =
      this.fit && steps > this.fit.steps ? Math.log(pace / this.fit.pace) / Math.log(steps / this.fit.steps) : 0;
    this.fit = {
      steps,
      pace,
      excess: Math.max(EXCESS.least, Math.min(EXCESS.most, slope)),
      singulant: singulant > 0 && singulant < Infinity ? singulant : 1,
    };
    this.dearestTrial = seconds;
  }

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
    if (this.fit)
      return steps * (gain.valueOf() * start - Math.log2(steps / (Math.E * this.fit.singulant))) - BOUND_LOSS;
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
    const { fit } = this;
    return (
      this.plainExpansion(order, bits) *
      (fit ? fit.pace * (Math.max(1, this.steps(order)) / fit.steps) ** fit.excess : 1)
    );
  }

  private plainExpansion(order: Fraction, bits: number): number {
    const { gain, breadth, band, isShort, bitsLostPerStep } = this.scale;
    const [n, L] = [this.equations.rows.length, this.terms(order)];
    const steps = order.valueOf() / gain.valueOf();
    const length = isShort ? EXACT_BITS.first + EXACT_BITS.perStep * steps : bits;
    const each = bitsLostPerStep
      ? L * (8e-6 + 0.5 * steps * productTime(steps * length, length)) + 4e-4
      : Math.min(L / 2, band) * (3e-7 + 1.5 * productTime(bits, isShort ? Math.min(bits, SHORT_FACTOR) : bits)) +
        2e-5 * n;
    return breadth * n * n * L * each;
  }

  /** The radians of the periodic factors. */
  private turns(low: number, high: number): number {
    const power = this.wave?.power.valueOf();
    return power ? Math.abs(Math.sign(high) * Math.abs(high) ** power - Math.sign(low) * Math.abs(low) ** power) : 0;
  }

  /** Steps from `high` down to `low`. */
  transport(low: number, high: number, bits: number): number {
    if (!(high > low)) return 0;
    const { profile, scale, equations } = this;
    const isGeometric = profile.logarithmic || scale.radius > 0;
    const halvings = isGeometric ? Math.log2(high / Math.max(low, Math.min(high, 1))) : 0;
    const perStep = (phaseStepCost(equations, bits) * growthPerStep(equations, bits)) / STEP_SHARE;
    const most = (from: number, to: number) =>
      perStep * (PHASE_STEPS.perCell + PHASE_STEPS.perRadian * this.turns(from, to));
    const direct = this.walk(
      profile.cappedPhase(low, high, `${bits}`, most),
      this.turns(low, high) / 2 + STEPS_PER_HALVING * halvings,
      bits,
    );
    return Math.min(direct, this.byWindows(low, high, bits, direct));
  }

  /** The same way, if the matrices of most periods can be interpolated. */
  private byWindows(low: number, high: number, bits: number, direct: number): number {
    const { profile, equations } = this;
    const periods = this.turns(Math.max(0, low), high) / (2 * Math.PI);
    if (!(low >= 0 && periods > 2 * LEAST_PERIODS && direct < Infinity) || !cycleOf(equations)) return Infinity;
    if (!(profile.spread(high / 2, high, periods) < periods)) return Infinity;
    const nodes = WINDOWS.perBit * bits + (WINDOWS.perRadian * profile.phase(low, high)) / periods;
    const stepped = 2 * nodes + nodes * Math.log(periods / Math.max(nodes, this.turns(0, low) / (2 * Math.PI)));
    return (direct * Math.max(nodes, stepped)) / periods + periods * equations.rows.length ** 2 * WINDOWS.entrySeconds;
  }

  /** Steps over so many radians or e-foldings of the solutions, and some more. */
  walk(phase: number, more: number, bits: number): number {
    const equations = forSteps(this.equations, bits);
    const [{ rows, degrees, root }, growth] = [equations, growthPerStep(equations, bits)];
    const n = rows.length;
    const links = degrees.reduce((sum, d) => sum + (d < Infinity ? d + 2 : 0), 0);
    const series = degrees.filter((d) => d === Infinity).length;
    const stepTime = (long: number) => {
      const convolution = Math.min(long / 6, 150) * productTime(long, long / 2) * (bits < SHORT_BITS ? LIMB_SHARE : 1);
      const perTerm = links * productTime(long, root > 1 ? long : 64) + series * convolution;
      return n * 0.65 * long * perTerm + 5 * n ** 3 * (1e-6 + 4 * productTime(long)) + 1e-4 + series * 6e-4;
    };
    // Only the steps that the growth limits need longer numbers.
    return ((STEP_SHARE * phase) / growth) * stepTime(bits + 4 * growth) + (more + 2) * stepTime(bits);
  }
}
