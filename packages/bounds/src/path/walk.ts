/** Carries a basis of solutions along a path of straight lines in the complex plane. */
import type { Matrix } from "@asy/transform/engine/arithmetic";
import {
  attempt,
  Ball,
  chosenPower,
  IndeterminateError,
  integer,
  LOW,
  log2,
  shiftNearest,
  toEstimate,
} from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { identity, multiply } from "../ball/matrix.js";
import { LongStepError } from "../ball/recurrence.js";
import type { Position } from "../options/values.js";
import { roundingsOf } from "./burst.js";
import { Carrier, type CarrierOptions, type Station } from "./carrier.js";
import { type Equations, forSteps } from "./equations.js";
import { leap } from "./leap.js";
import { Line } from "./line.js";
import { periodsBetween } from "./periods.js";
import { PhasePace } from "./phase-pace.js";
import { phaseStep } from "./phase-step.js";
import { courseBetween } from "./segment.js";
import { singularDiscs } from "./singular-disc.js";
import { resolutionFor } from "./singularities.js";
import { growthAfter, type Step, stepBits, taylorStep } from "./step.js";
import { leapsOver } from "./window.js";

/** A guard against lines on which no step succeeds. */
const MOST_FAILURES = 2000;
/** A step is this much shorter than its last failure suggests, or than the room that its last success left. */
const MARGIN = { failure: 1.15, success: 0.93 };
/** By how much a step may grow after a success, and after the few that follow a failure. */
const GROWTH = { free: 2, cautious: 1.1 };

const CAUTIOUS_STEPS = 4;
/** One failure shortens a step by no more than this factor, since a model that fails may overstate it. */
const MOST_SHRINK = 64;
const STAGE = "carrying the solutions";
const MINUS_ONE = Ball.ONE.neg();
const firstStride = (x: Ball) => Math.max(0, log2(x) - 3);

export class Walk {
  private readonly carrier: Carrier;
  /** log₂ of the next step's length. */
  private stride: number;
  /** That of the last Taylor step. */
  private growth = 2;
  private readonly precision: number;
  private readonly isObserved: boolean;
  /** An observer needs the values within each step, which a phase step does not give. */
  private readonly pace: PhasePace | undefined;

  /** @param bits The precision of the path. */
  constructor(
    private equations: Equations,
    private x: Ball,
    basis: Matrix<Ball>,
    private readonly bits: number,
    options: CarrierOptions = {},
  ) {
    this.precision = stepBits(equations, bits);
    this.carrier = new Carrier(basis, bits, this.precision, options);
    [this.stride, this.isObserved] = [firstStride(x), options.observe !== undefined];
    this.pace = this.isObserved ? undefined : new PhasePace(equations, bits);
  }

  /** The coordinate about 2^stride on, with as few bits as such a step allows, which keeps the recurrences' numbers short. */
  private onward(r: Ball, stride: number): Ball {
    const unit = Math.floor(stride) - 4;
    const { re, exp } = r.midpoint().add(chosenPower(stride, 5), Math.ceil(Math.max(0, log2(r) - unit)) + 16);
    return Ball.from(shiftNearest(re, exp - unit), unit);
  }

  /** A step of about 2^stride from the coordinate r, or to the target if that is no further. */
  private ahead(line: Line, r: Ball, target: Ball, stride: number) {
    const exact = 2 * this.precision + Math.ceil(Math.max(0, log2(this.x) - stride));
    const distance = log2(this.x.sub(target, exact).div(line.direction, LOW));
    const onward = distance < stride + 0.1 ? undefined : this.onward(r, stride);
    const next = onward ? line.at(onward, exact) : target;
    return { onward, next, distance, course: () => courseBetween(this.x, next, this.equations.root, exact) };
  }

  /** Takes phase steps for as long as each saves some Taylor steps. Returns the coordinate that it reaches. */
  private *glide(pace: PhasePace, line: Line, from: Ball, target: Ball, share: (r: Ball) => number): Work<Ball> {
    let r = from;
    while (this.x !== target && pace.pays(Infinity)) {
      const { onward, next, distance, course } = this.ahead(line, r, target, pace.stride);
      if (!pace.pays(distance)) break;
      try {
        const step = phaseStep(this.equations, course(), this.bits, this.carrier.scales);
        if (!step || !this.carrier.pass(step)) break;
        pace.succeeded(step.decay);
      } catch (error) {
        pace.failed(error);
        continue;
      }
      [this.x, r] = [next, onward ?? r];
      yield { stage: STAGE, fraction: share(r) };
    }
    return r;
  }

  /** Goes as far towards the target as windows of many periods reach. */
  private *crossPeriods(line: Line, target: Ball, share: (r: Ball) => number): Work<void> {
    const periods = this.isObserved ? undefined : periodsBetween(this.equations, this.x, target, this.bits);
    if (!periods) return;
    const { period, windows } = periods;
    let start = period.at(integer(windows[0].first));
    for (const window of windows) {
      const end = period.at(integer(window.first + period.direction * window.count));
      const [before, after] = [start, end].map((x) => share(line.coordinate(x)));
      const progress = (done: number) => ({ stage: STAGE, fraction: before + done * (after - before) });
      yield* this.stepTo(line, start, share);
      const leaps = yield* leapsOver(period, window, this.bits, progress);
      for (const next of leaps ?? []) this.carrier.apply(next);
      if (leaps) this.x = end;
      start = end;
    }
  }

  /** On the real axis, by way of the roundings of both ends. */
  private *goTo(line: Line, target: Ball, share: (r: Ball) => number): Work<void> {
    yield* this.crossPeriods(line, target, share);
    const [from, isReal] = [this.x, this.x.isReal && target.isReal];
    const hops = isReal
      ? [...roundingsOf(from, target, this.bits).toReversed(), ...roundingsOf(target, from, this.bits)]
      : [];
    for (const next of [...hops, target]) {
      const found = this.isObserved
        ? undefined
        : attempt(() => leap(this.equations, this.x, next, this.bits, this.carrier.kept));
      if (!found) yield* this.stepTo(line, next, share);
      else {
        this.carrier.apply(found);
        [this.x, this.stride] = [next, firstStride(next)];
      }
    }
  }

  private *stepTo(line: Line, target: Ball, share: (r: Ball) => number): Work<void> {
    let r = line.coordinate(this.x);
    for (let failures = 0, cautious = 0; this.x !== target; ) {
      const { onward, next, distance, course } = this.ahead(line, r, target, this.stride);
      let step: Step;
      try {
        const [{ bits }, { scales, margin }] = [this, this.carrier];
        const equations = forSteps(this.equations, bits);
        step = taylorStep(equations, course(), bits, {
          scales,
          margin,
          mostGrowth: growthAfter(equations, bits, this.growth),
          atEnds: !this.isObserved,
        });
      } catch (error) {
        const hopeless = ++failures > MOST_FAILURES || Math.min(this.stride, distance) < log2(this.x) - this.bits;
        if (!(error instanceof IndeterminateError) || hopeless) throw error;
        this.stride =
          Math.min(this.stride, distance) -
          Math.log2(error instanceof LongStepError ? Math.min(MOST_SHRINK, MARGIN.failure * error.factor) : 2);
        cautious = CAUTIOUS_STEPS;
        continue;
      }
      this.growth = step.growth;
      if (!this.carrier.cross(step, MINUS_ONE, Ball.ONE)) continue;
      if (onward)
        this.stride += Math.log2(Math.min(cautious > 0 ? GROWTH.cautious : GROWTH.free, MARGIN.success * step.room));
      [this.x, r, failures, cautious] = [next, onward ?? r, 0, cautious - 1];
      yield { stage: STAGE, fraction: share(r) };
      if (onward && this.pace?.isDue(step, this.stride)) r = yield* this.glide(this.pace, line, r, target, share);
    }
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
        this.carrier.cross(disc.step, disc.coordinate(here), disc.coordinate(next));
        this.x = next.ball;
        here = next;
        if (!isReached) discs.shift();
      }
      yield* this.goTo(line, stop.ball, share);
      here = stop;
      stations.push(this.carrier.station());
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
