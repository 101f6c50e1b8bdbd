/** Finds a zero of an analytic function near a guess, and proves that a disc holds just that one. docs/proofs/two-ends.md, "Eigenvalues near a guess". */

import { UnprovenError } from "@asy/transform";
import {
  attempt,
  Ball,
  IndeterminateError,
  LOW,
  log2,
  overlap,
  plus,
  shiftNearest,
  times,
} from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";

/** Encloses the function over a ball, to about so many bits if that is a point. If it returns, the function is analytic there. */
export type Analytic = (z: Ball, accuracy: number) => Work<Ball>;

/** What is known around a point z. */
export interface Evidence {
  /** The values at z and at z + step. */
  readonly values: readonly [Ball, Ball];
  readonly step: Ball;
  /** On the disc of the radius `reach` around z, the function stays within `spread` of some constant. */
  readonly reach: Ball;
  readonly spread: Ball;
}

/** Whether the disc of this radius around z, which is at most the step, is proven to hold exactly one zero. */
export function holdsOneZero(
  { values: [here, there], step, reach, spread }: Evidence,
  radius: Ball,
  bits: number,
): boolean {
  const room = reach.sub(step, LOW);
  if (!room.isCertainlyPositive() || step.isCertainlyBelow(radius)) return false;
  const slope = there.sub(here, bits).absLower().div(step, LOW);
  const curvature = times(radius, plus(radius, step), spread).div(times(room, room), LOW);
  return plus(here.absUpper(), curvature).isCertainlyBelow(times(slope, radius));
}

const MOST_ITERATIONS = 40;
const GUARD = { least: 24, most: 3000 };
/** The first steps from the guess, relative to it, as powers of two. */
const FIRST_STEP = -10;
/** The radii that are tried for the ball on which the function is bounded, as powers of two. */
const REACHES = [-70, -130, -250, -500];
/** No other zero lies within 2^MARGIN times the radius that is returned, which covers all rounding for print. */
const MARGIN = 14;

const short = (z: Ball, unit: number) =>
  Ball.of(shiftNearest(z.re, z.exp - unit), shiftNearest(z.im, z.exp - unit), 0n, unit);
const power = (exponent: number) => Ball.from(1n, Math.floor(exponent));

export class ZeroFinder {
  private guard = GUARD.least;
  /** log₂ max(1, |guess|). */
  private readonly scale: number;
  /** The best point so far, and log₂ of its error, roughly. */
  private z: Ball;
  private error: number;
  private proven: Ball | undefined;

  constructor(
    private readonly f: Analytic,
    private readonly guess: Ball,
  ) {
    this.scale = Math.max(0, Math.floor(log2(guess)));
    [this.z, this.error] = [guess, this.scale];
  }

  /** Unproven, and absent until the iteration has settled. */
  get approximation(): Ball | undefined {
    return this.error < this.scale - 20 ? this.z.widened(power(this.error + 4), 4 * LOW) : undefined;
  }

  private *valueAt(z: Ball, resolution: number, isEnough: (value: Ball) => boolean = () => true): Work<Ball> {
    for (; ; this.guard *= 2) {
      try {
        const value = yield* this.f(z, Math.ceil(this.scale - resolution) + this.guard);
        if (isEnough(value) || this.guard > 8 * GUARD.least) return value;
      } catch (error) {
        if (!(error instanceof IndeterminateError) || this.guard > GUARD.most / 16) throw error;
      }
    }
  }

  /** Each step goes to the zero of the Möbius function through the last three values, which a pole nearby does not mislead. */
  private *settle(target: number): Work<void> {
    const first = (this.guess.isZero() ? 0 : Math.min(this.scale, log2(this.guess))) + FIRST_STEP;
    const history: { z: Ball; inverse: Ball }[] = [];
    let stride = first;
    // The guess may be the zero itself, and a value of 0 shows no slope.
    this.z = this.guess.add(Ball.from(149n, Math.floor(first) - 8), 4 * LOW);
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const resolution = Math.floor(
        Math.max(target - 8, Math.min(first - 12, first - FIRST_STEP + 3.4 * (stride - first + FIRST_STEP) + 18)),
      );
      const bits = 3 * (this.scale - resolution) + LOW;
      const z = short(this.z, resolution);
      const value = yield* this.valueAt(
        z,
        resolution,
        (ball) =>
          log2(ball.radius()) < resolution - this.scale || ball.radius().shifted(12).isCertainlyBelow(ball.absLower()),
      );
      if (!value.isCertainlyNonzero() && resolution > target - 8) {
        [stride, this.z] = [stride - 4, z.add(power(resolution), bits)];
        continue;
      }
      const last = [
        ...history.slice(-2),
        { z, inverse: value.isCertainlyNonzero() ? value.inverse(bits).midpoint() : Ball.ZERO },
      ];
      if (history.length && !value.isCertainlyNonzero()) {
        [this.z, this.error] = [z, target];
        return;
      }
      history.push(last[last.length - 1]);
      const weights = last.map(
        ({ z: own, inverse }) =>
          attempt(() =>
            last.reduce(
              (weight, other) => (other.z === own ? weight : weight.div(own.sub(other.z, bits), bits)),
              inverse,
            ),
          ) ?? Ball.ZERO,
      );
      const move =
        last.length > 1
          ? attempt(() =>
              Ball.dot(
                last.map((each, j) => ({ a: weights[j], b: each.z.sub(z, bits) })),
                bits,
              ).div(Ball.sum(weights, bits), bits),
            )
          : undefined;
      const step = move?.shifted(-Math.max(0, Math.ceil(log2(move) - first + FIRST_STEP + 2))) ?? power(first);
      [this.z, stride] = [z.add(step, bits).midpoint(), log2(step)];
      if (move)
        this.error = Math.ceil(Math.max(resolution, Math.min(stride, 1.5 * stride - 0.5 * (first - FIRST_STEP) + 4)));
      if (move && this.error <= target) return;
      if (log2(this.z.sub(this.guess, LOW)) > this.scale + 1) break;
    }
    this.error = this.scale;
    throw new UnprovenError("guess", "no eigenvalue was found near this guess");
  }

  /** Newton's steps with a difference quotient, each of which doubles the digits. */
  private *polish(target: number): Work<void> {
    for (let round = 0; this.error > target; round++) {
      if (round > MOST_ITERATIONS / 2)
        throw new UnprovenError("guess", "the iteration does not settle, as it would not at a multiple eigenvalue");
      const resolution = Math.floor(Math.max(target - 4, 2 * this.error - this.scale));
      const [z, step, bits] = [short(this.z, resolution), power(this.error), 2 * (this.scale - resolution) + LOW];
      const there = yield* this.valueAt(z.add(step, bits), resolution, (value) =>
        value
          .radius()
          .shifted(this.error - resolution)
          .isCertainlyBelow(value.absLower()),
      );
      const here = yield* this.valueAt(z, resolution);
      const move = here.mul(step, bits).div(here.sub(there, bits), bits);
      const size = Math.max(this.error, log2(move));
      [this.z, this.error] = [
        z.add(move, bits).midpoint(),
        Math.ceil(Math.max(resolution + 2, log2(move.radius()), 2 * size - this.scale + 12)),
      ];
    }
  }

  /** Two such discs that meet hold the same zero, since the smaller lies within the margin of the larger. */
  private sameAsBefore(disc: Ball, bits: number): Ball {
    if (this.proven && !overlap(disc, this.proven, bits))
      throw new UnprovenError("guess", "the iteration moved on to another eigenvalue");
    this.proven = disc;
    return disc;
  }

  /** A disc of a radius below 2^−bits · max(1, |z|), with one zero in it, and no other in a disc 2^MARGIN times as wide. */
  *enclose(bits: number): Work<Ball> {
    if (!this.approximation) yield* this.settle(this.scale - 40);
    const wanted = Math.max(0, Math.floor(log2(this.z))) - bits - 1;
    for (const size of REACHES.map((relative) => this.scale + relative)) {
      yield* this.polish(size - 8);
      const [centre, reach] = [short(this.z, size - 8), power(size)];
      let spread: Ball;
      try {
        spread = (yield* this.f(
          centre.widened(reach.shifted(1), 4 * (this.scale - size)),
          Math.min(this.scale - size, 2 * GUARD.least) + this.guard,
        )).radius();
      } catch (error) {
        if (!(error instanceof IndeterminateError)) throw error;
        continue;
      }
      for (let slope = -this.scale - 8, tries = 0; tries < 3; tries++) {
        const stride = Math.floor(Math.min(size - 2, wanted + MARGIN, slope + 2 * size - log2(spread) - 4));
        const [step, radius, resolution] = [power(stride), power(stride - MARGIN), stride - MARGIN - 4];
        yield* this.polish(resolution - 2 * tries);
        const [z, long] = [short(this.z, resolution), 2 * (this.scale - resolution) + LOW];
        const there = yield* this.valueAt(z.add(step, long), resolution, (value) =>
          value
            .radius()
            .shifted(MARGIN + 4)
            .isCertainlyBelow(value.absLower()),
        );
        const evidence = { values: [yield* this.valueAt(z, resolution), there] as const, step, reach, spread };
        const isCovered = z.sub(centre, long).absUpper().isCertainlyBelow(reach);
        if (isCovered && holdsOneZero(evidence, radius, long) && holdsOneZero(evidence, step, long))
          return this.sameAsBefore(z.widened(radius, long), long);
        [slope, this.error] = [Math.min(slope, log2(there) - stride) - 4, Math.max(this.error, stride)];
      }
    }
    throw new UnprovenError("guess", "no disc could be proven to hold exactly one eigenvalue there");
  }
}
