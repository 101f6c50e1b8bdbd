/** A basis of solutions as it is carried from step to step, with the coordinates that link it to the last station. */

import { characteristic, type Matrix } from "@asy/transform/engine/arithmetic";
import { attempt, Ball, ballRing, IndeterminateError, log2 } from "@asy/transform/engine/ball";
import { factorise, identity, multiply, solveLinear } from "../ball/matrix.js";
import { type Flag, inUnits, refactor, refactorThrough } from "./flag.js";
import type { Leap } from "./leap.js";
import type { PhaseStep } from "./phase-step.js";
import { FULL_MARGIN, type Step } from "./step.js";

/** The solution with coordinates c in the basis of the station before has coordinates `link` · c in this `basis`. */
export interface Station {
  readonly basis: Matrix<Ball>;
  /** Upper triangular. */
  readonly link: Matrix<Ball>;
  /** The factors of `basis`, where it was reached by Taylor steps. */
  readonly flag?: Flag;
}

/** Is shown each step: the first component of the first solution as a function of s, and the stretch of s that is used. */
export type Observer = (y: (s: Ball) => Ball, stretch: { from: Ball; to: Ball; rate: Step["rate"] }) => void;

export interface CarrierOptions {
  readonly observe?: Observer | undefined;
  /** Only so many of the first solutions are carried. The later columns of bases and links then mean nothing. */
  readonly kept?: number | undefined;
  /** Whether the last solution is wanted only up to a factor and the others, so that its link to the first station does not matter. */
  readonly isLastFree?: boolean | undefined;
  /** The solutions are the columns of the basis times this. */
  readonly mixing?: Matrix<Ball>;
}

const lost = () => new IndeterminateError("the error made at X has grown as large as the solutions on the way");

/** A margin is this many bits wider than the last step needed, and a step that falls short by more is done again. */
const MARGIN_SLACK = 8;
/** An error in a step's series is multiplied by the inverse twice, and by the series once. */
const AMPLIFICATIONS = 3;

export class Carrier {
  /** Component j is measured in units of 2^scales[j]. */
  scales: readonly number[];
  /** How many solutions are being carried. */
  kept: number;
  /** The margin that the next step should have. It is small where solutions only oscillate, or only growing ones are kept. */
  margin = FULL_MARGIN;
  private flag: Flag;
  private link: Matrix<Ball>;
  /**
   * If this is set, the solutions are those of the flag and the link, times it. A wide factor is kept apart like this until
   * a station, since among solutions of equal size each step would widen it further.
   */
  private pending: Matrix<Ball> | undefined;

  /** @param bits The precision of the path. `precision` is the most that a step needs. */
  constructor(
    basis: Matrix<Ball>,
    private readonly bits: number,
    private readonly precision: number,
    private readonly options: CarrierOptions,
  ) {
    const n = basis.length;
    this.kept = Math.min(options.kept ?? n, options.isLastFree ? n - 1 : n);
    this.scales = basis.map((row) => Math.round(Math.max(...row.map(log2))));
    const { mixing = identity(n), observe } = options;
    this.pending = options.mixing && !observe && this.kept >= n - 1 ? mixing : undefined;
    const start = attempt(() =>
      refactor(basis, this.pending ? identity(n) : mixing, this.scales, precision, this.columns),
    );
    if (!start) throw lost();
    [this.flag, this.link] = [start.flag, start.upper];
  }

  /** A pending factor needs every column of the link, though the last may be rough. */
  private get columns(): number {
    return this.pending?.length ?? this.kept;
  }

  private accept({ flag, upper }: ReturnType<typeof refactor>, scales: readonly number[]): void {
    [this.flag, this.link, this.scales] = [flag, multiply(upper, this.link, this.bits), scales];
  }

  private refactored(image: Matrix<Ball>, scales: readonly number[], precision: number) {
    return attempt(() => refactor(image, this.flag.lower, scales, precision, this.columns));
  }

  /** By a matrix that takes values here to values at the next point. */
  apply({ transition, scales, precision, isUnimodular }: Leap): void {
    const next = this.refactored(multiply(transition, this.flag.frame, precision), scales, precision);
    if (!next) throw lost();
    if (!isUnimodular || this.columns < 2) this.accept(next, scales);
    else {
      // Both triangles have ones on their diagonals, so the pivots multiply to the ratio of the frames' determinants.
      const [before, after] = [this.flag, next.flag].map(
        ({ frame }) => characteristic(ballRing(precision), frame).polynomial[0],
      );
      const [first] = next.upper;
      this.accept(
        { ...next, upper: [first, [Ball.ZERO, before.div(after.mul(first[0], precision), precision)]] },
        scales,
      );
    }
  }

  /** Over a phase step, unless its balls are too wide to be factorised. */
  pass(step: PhaseStep): boolean {
    const next = attempt(() => refactorThrough(this.flag, step.passage, step, this.columns));
    if (next) this.accept(next, step.scales);
    return next !== undefined;
  }

  /** Over a step, from one value of s to another. If its margin turns out too small, nothing is done but to raise `margin`. */
  cross(step: Step, from: Ball, to: Ball): boolean {
    const { transition, scales, precision, margin, growth } = step;
    const { frame, lower } = this.flag;
    const centre = attempt(() => solveLinear(inUnits(transition(from), scales), inUnits(frame, scales), precision));
    const next = centre && this.refactored(multiply(transition(to), centre, precision), scales, precision);
    const pivots = next?.upper.slice(0, this.kept).map((row, k) => log2(row[k].absLower())) ?? [-Infinity];
    const needed = AMPLIFICATIONS * step.rise() - Math.min(...pivots);
    this.margin = Math.max(0, Math.min(FULL_MARGIN, (needed + MARGIN_SLACK) / growth));
    if (margin < FULL_MARGIN && needed > margin * growth + MARGIN_SLACK) return false;
    if (!centre || !next) throw lost();
    // The wide factor comes last, or what cancels between the other two would widen it.
    const first = lower.map((row) => row.slice(0, 1));
    const y = (s: Ball) => multiply(multiply([step.firstRow(s)], centre, precision), first, precision)[0][0];
    this.options.observe?.(y, { from, to, rate: step.rate });
    this.accept(next, scales);
    return true;
  }

  /** The basis here. The next link starts from it. */
  station(): Station {
    let { flag, link } = this;
    const { pending, precision } = this;
    if (pending) {
      const factors = attempt(() => factorise(multiply(this.link, pending, precision), precision, this.kept));
      if (!factors) throw lost();
      flag = { frame: flag.frame, lower: multiply(flag.lower, factors.lower, precision) };
      [link, this.pending] = [factors.upper, factors.lower];
    }
    [this.link, this.kept] = [identity(link.length), this.options.kept ?? link.length];
    return { basis: multiply(flag.frame, flag.lower, precision), link, flag };
  }
}
