/** Carries a basis of solutions inwards along the real axis, stopping at each point that is asked for. */
import { type Progress, UnprovenError } from "@asy/transform";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import {
  attempt,
  Ball,
  chosenPower,
  IndeterminateError,
  log2,
  shiftNearest,
  toEstimate,
} from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { identity, multiply, solveLinear } from "../ball/matrix.js";
import { LongStepError } from "../ball/taylor.js";
import type { Point } from "../options/values.js";
import type { Equations } from "./equations.js";
import { type Flag, refactor } from "./flag.js";
import { type Position, type SingularDisc, singularDiscs } from "./singular-disc.js";
import { type Step, stepBits, taylorStep } from "./step.js";

/** The solution with coordinates c in the basis of the station before has coordinates `link` · c in this `basis`. */
export interface Station {
  readonly basis: Matrix<Ball>;
  /** Upper triangular. */
  readonly link: Matrix<Ball>;
  /** The factors of `basis`, where it was reached by Taylor steps. */
  readonly flag?: Flag;
}

/** A guard against paths that the cost model misjudged. */
const MOST_FAILURES = 2000;

class Walk {
  private flag: Flag;
  private link: Matrix<Ball>;
  private scales: readonly number[];
  /** log₂ of the next step's length. */
  private stride: number;
  private readonly precision: number;
  /** The coordinate on the first of `discs`, while the walk is on that. */
  private s: Ball | undefined;

  constructor(
    private readonly equations: Equations,
    private discs: readonly SingularDisc[],
    private x: Ball,
    basis: Matrix<Ball>,
    private readonly bits: number,
    private readonly onStep: (x: Ball, work: number) => Progress,
  ) {
    this.precision = stepBits(equations, bits);
    this.scales = basis.map((row) => Math.round(Math.max(...row.map(log2))));
    const start = refactor(basis, identity(basis.length), this.scales, this.precision);
    [this.flag, this.link, this.stride] = [start.flag, start.upper, Math.max(0, log2(x) - 3)];
  }

  private advance(transition: Matrix<Ball>, scales: readonly number[]): void {
    const image = multiply(transition, this.flag.frame, this.precision);
    const next = attempt(() => refactor(image, this.flag.lower, scales, this.precision));
    if (!next) {
      const place = `${this.equations.variable} = ${toEstimate(this.x).re.toPrecision(4)}`;
      throw new IndeterminateError(
        `on the way in, the error made at X has grown as large as the solutions near ${place}`,
      );
    }
    [this.flag, this.link, this.scales] = [next.flag, multiply(next.upper, this.link, this.bits), scales];
  }

  /** The point about 2^stride below x, with as few bits as such a step allows, which keeps the recurrences' numbers short. */
  private nextPoint(): Ball {
    const unit = Math.floor(this.stride) - 4;
    const { re, exp } = this.x
      .midpoint()
      .sub(chosenPower(this.stride, 5), Math.ceil(Math.max(0, log2(this.x) - unit)) + 16);
    return Ball.from(shiftNearest(re, exp - unit), unit);
  }

  private *stepTo(target: Ball): Work<void> {
    for (let failures = 0, cautious = false; this.x !== target; ) {
      const exact = 2 * this.precision + Math.ceil(Math.max(0, log2(this.x) - this.stride));
      const distance = log2(this.x.sub(target, exact));
      const next = distance < this.stride + 0.1 ? target : this.nextPoint();
      let step: Step;
      try {
        step = taylorStep(this.equations, this.x, next.sub(this.x, exact), this.bits, this.scales);
      } catch (error) {
        const hopeless = ++failures > MOST_FAILURES || Math.min(this.stride, distance) < log2(this.x) - this.bits;
        if (!(error instanceof IndeterminateError) || hopeless) throw error;
        this.stride =
          Math.min(this.stride, distance) - Math.log2(error instanceof LongStepError ? 1.15 * error.factor : 2);
        cautious = true;
        continue;
      }
      this.advance(step.transition(Ball.ONE), step.scales);
      if (next !== target) this.stride += Math.log2(Math.min(cautious ? 1.1 : 1.5, 0.93 * step.room));
      [this.x, failures, cautious] = [next, 0, false];
      yield this.onStep(next, step.work);
    }
  }

  private *moveOn(disc: SingularDisc, target: Position): Work<void> {
    if (!this.s && disc.top.isCertainlyBelow(this.x)) yield* this.stepTo(disc.top);
    const [from, to] = [this.s ?? disc.coordinate({ ball: this.x }), disc.coordinate(target)];
    const { transition, scales } = disc.step;
    const back = solveLinear(transition(from), identity(scales.length), this.precision);
    this.advance(multiply(transition(to), back, this.precision), scales);
    [this.x, this.s] = [target.ball, to];
  }

  *to(target: Point): Work<void> {
    for (let [disc] = this.discs; disc && target.ball.isCertainlyBelow(disc.top); [disc] = this.discs) {
      if (!target.ball.isCertainlyBelow(disc.bottom)) return yield* this.moveOn(disc, target);
      yield* this.moveOn(disc, { ball: disc.bottom });
      [this.discs, this.s] = [this.discs.slice(1), undefined];
    }
    this.s = undefined;
    yield* this.stepTo(target.ball);
  }

  station(): Station {
    const station = {
      basis: multiply(this.flag.frame, this.flag.lower, this.precision),
      link: this.link,
      flag: this.flag,
    };
    this.link = identity(this.scales.length);
    return station;
  }
}

/**
 * One station for each point, from a basis at `from`. The points decrease.
 * @param mostWork The multiplications after which to give up.
 */
export function* transport(
  equations: Equations,
  from: Ball,
  basis: Matrix<Ball>,
  points: readonly Point[],
  bits: number,
  mostWork: number,
): Work<Station[]> {
  const end = points[points.length - 1];
  const discs = yield* singularDiscs(equations, from, points, bits);

  const whole = toEstimate(from.sub(end.ball, 53)).re;
  let work = 0;
  const walk = new Walk(equations, discs, from, basis, bits, (x, more) => {
    work += more;
    if (work > mostWork)
      throw new UnprovenError(
        "too-long",
        `the solutions vary too fast near ${equations.variable} = ${toEstimate(x).re.toPrecision(6)} to be followed within the effort allowed`,
      );
    return { stage: "carrying inwards", fraction: Math.min(1, toEstimate(from.sub(x, 53)).re / whole) || 0 };
  });
  const stations: Station[] = [];
  for (const point of points) {
    yield* walk.to(point);
    stations.push(walk.station());
  }
  return stations;
}
