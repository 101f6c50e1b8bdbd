/** Carries a basis of solutions along a path of straight lines in the complex plane. */
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import {
  attempt,
  Ball,
  chosenPower,
  IndeterminateError,
  LOW,
  log2,
  shiftNearest,
  toEstimate,
} from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { identity, multiply, solveLinear } from "../ball/matrix.js";
import { LongStepError } from "../ball/taylor.js";
import type { Position } from "../options/values.js";
import { roundingsOf } from "./burst.js";
import type { Equations } from "./equations.js";
import { type Flag, refactor } from "./flag.js";
import { Line, placeText } from "./line.js";
import { type SingularDisc, singularDiscs } from "./singular-disc.js";
import { resolutionFor } from "./singularities.js";
import { type Step, stepBits, taylorStep } from "./step.js";

/** The solution with coordinates c in the basis of the station before has coordinates `link` · c in this `basis`. */
export interface Station {
  readonly basis: Matrix<Ball>;
  /** Upper triangular. */
  readonly link: Matrix<Ball>;
  /** The factors of `basis`, where it was reached by Taylor steps. */
  readonly flag?: Flag;
}

/** Is shown each step, with the values at its s = 0 of a basis, and the two values of s between which it is used. */
export type Observer = (step: Step, start: Matrix<Ball>, from: Ball, to: Ball) => void;

export interface WalkOptions {
  readonly observe?: Observer | undefined;
  /** Only so many of the first solutions are carried. The later columns of bases and links then mean nothing. */
  readonly kept?: number | undefined;
}

/** A guard against lines on which no step succeeds. */
const MOST_FAILURES = 2000;
/** A step is this much shorter than its last failure suggests, or than the room that its last success left. */
const MARGIN = { failure: 1.15, success: 0.93 };
/** By how much a step may grow after a success, and after one that followed a failure. */
const GROWTH = { free: 1.5, cautious: 1.1 };

export class Walk {
  private flag: Flag;
  private link: Matrix<Ball>;
  private scales: readonly number[];
  /** log₂ of the next step's length. */
  private stride: number;
  private readonly precision: number;
  private readonly observe: Observer | undefined;
  private readonly kept: number;

  /** @param bits The precision of the path. */
  constructor(
    private equations: Equations,
    private x: Ball,
    basis: Matrix<Ball>,
    private readonly bits: number,
    { observe, kept = basis.length }: WalkOptions = {},
  ) {
    [this.observe, this.kept] = [observe, kept];
    this.precision = stepBits(equations, bits);
    this.scales = basis.map((row) => Math.round(Math.max(...row.map(log2))));
    const start = this.refactored(basis, identity(basis.length), this.scales);
    [this.flag, this.link, this.stride] = [start.flag, start.upper, Math.max(0, log2(x) - 3)];
  }

  private get basis(): Matrix<Ball> {
    return multiply(this.flag.frame, this.flag.lower, this.precision);
  }

  private refactored(image: Matrix<Ball>, lower: Matrix<Ball>, scales: readonly number[]) {
    const next = attempt(() => refactor(image, lower, scales, this.precision));
    // Any columns will do after those that matter, so they carry no error.
    if (next)
      return {
        ...next,
        flag: {
          ...next.flag,
          lower: mapMatrix(next.flag.lower, (entry, j, k) => (k < this.kept || j === k ? entry : Ball.ZERO)),
        },
      };
    throw new IndeterminateError(
      `the error made at X has grown as large as the solutions near ${this.equations.variable} = ${placeText(this.x, 4)}`,
    );
  }

  private advance(transition: Matrix<Ball>, scales: readonly number[]): void {
    const { flag, upper } = this.refactored(
      multiply(transition, this.flag.frame, this.precision),
      this.flag.lower,
      scales,
    );
    [this.flag, this.link, this.scales] = [flag, multiply(upper, this.link, this.bits), scales];
  }

  /** The coordinate about 2^stride on, with as few bits as such a step allows, which keeps the recurrences' numbers short. */
  private onward(r: Ball): Ball {
    const unit = Math.floor(this.stride) - 4;
    const { re, exp } = r.midpoint().add(chosenPower(this.stride, 5), Math.ceil(Math.max(0, log2(r) - unit)) + 16);
    return Ball.from(shiftNearest(re, exp - unit), unit);
  }

  /** On the real axis, by way of the roundings of both ends. */
  private *goTo(line: Line, target: Ball, share: (r: Ball) => number): Work<void> {
    const [from, isReal] = [this.x, this.x.isReal && target.isReal];
    const hops = isReal
      ? [...roundingsOf(from, target, this.bits).toReversed(), ...roundingsOf(target, from, this.bits)]
      : [];
    for (const next of [...hops, target]) yield* this.stepTo(line, next, share);
  }

  private *stepTo(line: Line, target: Ball, share: (r: Ball) => number): Work<void> {
    let r = line.coordinate(this.x);
    for (let failures = 0, cautious = false; this.x !== target; ) {
      const exact = 2 * this.precision + Math.ceil(Math.max(0, log2(this.x) - this.stride));
      const distance = log2(this.x.sub(target, exact).div(line.direction, LOW));
      const onward = distance < this.stride + 0.1 ? undefined : this.onward(r);
      const next = onward ? line.at(onward, exact) : target;
      let step: Step;
      try {
        step = taylorStep(
          this.equations,
          this.x,
          next.sub(this.x, exact),
          this.bits,
          this.scales,
          undefined,
          !this.observe,
        );
      } catch (error) {
        const hopeless = ++failures > MOST_FAILURES || Math.min(this.stride, distance) < log2(this.x) - this.bits;
        if (!(error instanceof IndeterminateError) || hopeless) throw error;
        this.stride =
          Math.min(this.stride, distance) -
          Math.log2(error instanceof LongStepError ? MARGIN.failure * error.factor : 2);
        cautious = true;
        continue;
      }
      this.observe?.(step, this.basis, Ball.ZERO, Ball.ONE);
      this.advance(step.transition(Ball.ONE), step.scales);
      if (onward)
        this.stride += Math.log2(Math.min(cautious ? GROWTH.cautious : GROWTH.free, MARGIN.success * step.room));
      [this.x, r, failures, cautious] = [next, onward ?? r, 0, false];
      yield { stage: "carrying the solutions", fraction: share(r) };
    }
  }

  private crossTo({ step, coordinate }: SingularDisc, from: Position, to: Position): void {
    const { transition, scales } = step;
    const back = solveLinear(transition(coordinate(from)), identity(scales.length), this.precision);
    this.observe?.(step, multiply(back, this.basis, this.precision), coordinate(from), coordinate(to));
    this.advance(multiply(transition(coordinate(to)), back, this.precision), scales);
    this.x = to.ball;
  }

  /**
   * Goes straight on through some points, which lie on one line in that order, and gives a station at each.
   * @param equations The same system, where its roots are to take other branches from here on.
   */
  *through(stops: readonly Position[], equations = this.equations): Work<Station[]> {
    this.equations = equations;
    const end = stops[stops.length - 1];
    const bits = 2 * this.precision + resolutionFor(end) + Math.ceil(Math.max(0, log2(this.x), log2(end.ball)));
    const line = new Line(this.x, end.ball, bits);
    const discs = yield* singularDiscs(equations, line, stops, this.bits);
    const [first, last] = [this.x, end.ball].map((x) => toEstimate(line.coordinate(x)).re);
    const share = (r: Ball) => Math.min(1, (toEstimate(r).re - first) / (last - first)) || 0;

    const stations: Station[] = [];
    let here: Position = { ball: this.x };
    for (const stop of stops) {
      const r = line.coordinate(stop.ball);
      let isReached = false;
      while (!isReached && discs[0]?.entry.isCertainlyBelow(r)) {
        const [disc] = discs;
        if (line.coordinate(here.ball).isCertainlyBelow(disc.entry)) {
          here = { ball: line.at(disc.entry, bits - disc.entry.exp) };
          yield* this.stepTo(line, here.ball, share);
        }
        isReached = !disc.exit.isCertainlyBelow(r);
        const next = isReached ? stop : { ball: line.at(disc.exit, bits - disc.exit.exp) };
        this.crossTo(disc, here, next);
        here = next;
        if (!isReached) discs.shift();
      }
      yield* this.goTo(line, stop.ball, share);
      here = stop;
      stations.push({
        basis: this.basis,
        link: this.link,
        flag: this.flag,
      });
      this.link = identity(this.scales.length);
    }
    return stations;
  }
}

/** For each stop, the matrix that takes values at `from` to values there, by way of the corners. */
export function* transfers(
  equations: Equations,
  from: Ball,
  corners: readonly Position[],
  stops: readonly Position[],
  bits: number,
): Work<Matrix<Ball>[]> {
  let coordinates: Matrix<Ball> = identity(equations.rows.length);
  const walk = new Walk(equations, from, coordinates, bits);
  const stations: Station[] = [];
  for (const corner of corners) stations.push(...(yield* walk.through([corner])));
  const all = [...stations, ...(yield* walk.through(stops))].map(({ basis, link }) => {
    coordinates = multiply(link, coordinates, bits);
    return multiply(basis, coordinates, bits);
  });
  return all.slice(corners.length);
}
