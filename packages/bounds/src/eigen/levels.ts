/** Closes in on the eigenvalue with a given index. The search proves nothing; the two counts that it ends with do. */

import { type Expression, OutsideMethodError, printExpression, UnprovenError } from "@asy/transform";
import { Ball, IndeterminateError, LOW, log2, shiftNearest, span } from "@asy/transform/engine/ball";
import { estimate, tree } from "@asy/transform/engine/expression";
import { isRefusal, type Work, within } from "@asy/transform/engine/task";
import { type OpenEnd, openEnd } from "../end/open.js";
import type { Accuracy } from "../options/accuracy.js";
import { BITS_PER_DIGIT } from "../options/digits.js";
import { pointOf } from "../options/values.js";
import { budgetFor } from "../plan/refine.js";
import { forBall, withLambda } from "./pencil.js";
import { float, fromFloat, proposal, type Sample } from "./proposal.js";
import { OscillatingError, type Shot, shoot } from "./shoot.js";
import type { Sturm } from "./sturm.js";
import { Survey } from "./survey.js";

const MOST_SHOTS = 400;
/** A shot must resolve the step after the next, and each nearly doubles the digits. */
const CONVERGENCE = 3.4;
const SHARED_BITS = 16;
/** The bits that a shot has beyond those that the search needs of it, at first and at most. */
const GUARD = { least: 22, most: 4000 };
/** The search gives up this near to a threshold, as a power of two. */
const THRESHOLD_GAP = -60;

export class Levels {
  readonly survey: Survey;
  private shared: { centre: Ball; reach: Ball; ends: (OpenEnd | undefined)[] } | undefined;
  private readonly ceiling: Ball | undefined;
  /** How many eigenvalues lie below the threshold, or null if that could not be found. */
  private total: number | null | undefined;

  constructor(
    readonly sturm: Sturm,
    private readonly asked: Accuracy,
  ) {
    this.survey = new Survey(sturm);
    this.ceiling = sturm.threshold && pointOf(sturm.threshold, 16 * LOW).ball.lower();
  }

  /** Where λ is no part of the leading terms, one cone serves all values near it. */
  private *sharedFor(lambda: Ball): Work<(OpenEnd | undefined)[]> {
    const { pencil, threshold } = this.sturm;
    if (threshold) return [];
    if (this.shared && lambda.sub(this.shared.centre, LOW).absUpper().isCertainlyBelow(this.shared.reach))
      return this.shared.ends;
    const centre = lambda.rounded(SHARED_BITS).midpoint();
    const reach = centre.absUpper().add(Ball.ONE, LOW).shifted(-3).upper();
    const ends: (OpenEnd | undefined)[] = [];
    try {
      for (const end of pencil.ends)
        ends.push(end.point ? undefined : yield* openEnd(forBall(pencil, centre.widened(reach, LOW, true)), end));
    } catch (error) {
      if (!isRefusal(error)) throw error;
    }
    this.shared = { centre, reach, ends };
    return ends;
  }

  /** How many eigenvalues lie below an exact μ. */
  *countBelow(mu: Expression): Work<number> {
    const { sturm, survey } = this;
    const problem = withLambda(sturm.pencil, tree.product([tree.number(sturm.sign), mu]));
    const { re } = estimate(mu, new Map());
    const at = survey.matching(this.ceiling ? Math.min(re, float(this.ceiling) - 1e-2) : re);
    for (let accuracy = GUARD.least; ; accuracy *= 3) {
      try {
        return (yield* shoot(sturm, problem, at, budgetFor(this.asked, accuracy), true)).count;
      } catch (error) {
        if (!(error instanceof IndeterminateError)) throw error;
        if (accuracy > 8 * GUARD.least)
          throw new UnprovenError(
            "at-eigenvalue",
            `${printExpression(problem.parameters.get(sturm.pencil.name) ?? mu)} could not be told from an eigenvalue; take a bound a little below it`,
          );
      }
    }
  }

  /** @throws `OutsideMethodError` if the index is proven to be past the last eigenvalue. */
  private *checkExists(index: number): Work<void> {
    const { threshold, sign } = this.sturm;
    if (!threshold) return;
    try {
      if (this.total === undefined) this.total = yield* this.countBelow(threshold);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.total = error instanceof OscillatingError ? Infinity : null;
    }
    if (this.total === null || index < this.total) return;
    const start = printExpression(tree.product([tree.number(sign), threshold]));
    throw new OutsideMethodError(
      "no-such-level",
      `there is no eigenvalue with the index ${index}: exactly ${this.total} ${this.total === 1 ? "lies" : "lie"} ${sign > 0 ? "below" : "above"} the essential spectrum, which starts at ${start}`,
    );
  }

  /** The next μ towards the threshold, when the search would pass it. */
  private *towardsThreshold(ceiling: Ball, { mu, count }: Sample, index: number, bits: number): Work<Ball> {
    yield* this.checkExists(index);
    const { sign, threshold = tree.ZERO } = this.sturm;
    const gap = ceiling.sub(mu, bits);
    const isUnknown = this.total === null;
    const left = gap.shifted(isUnknown ? -8 : -2);
    if (log2(left) >= Math.max(0, log2(mu)) + THRESHOLD_GAP / (isUnknown ? 2 : 1)) return ceiling.sub(left, bits);
    const [distance, start] = [
      Math.ceil(log2(gap) / BITS_PER_DIGIT + 0.01),
      tree.product([tree.number(sign), threshold]),
    ];
    throw new UnprovenError(
      "no-such-level",
      `no eigenvalue with the index ${index} was found: there are ${count}, and any other lies within 1e${distance} of the essential spectrum, which starts at ${printExpression(start)}`,
    );
  }

  /** An interval for λ, of a radius below 2^−bits · max(1, |λ|). `known` is a wider one. */
  *enclose(index: number, bits: number, known?: Ball): Work<Ball> {
    const { sturm, survey, ceiling } = this;
    const signed = (a: Ball) => (sturm.sign > 0 ? a : a.neg());
    let mu = known
      ? signed(known).midpoint()
      : fromFloat(survey.level(index + 0.5, ceiling ? float(ceiling) : Infinity));
    let at = survey.matching(float(mu));
    const samples: Sample[] = [];
    const strides: number[] = [];
    let [low, high]: (Sample | undefined)[] = [];
    let stride = known ? log2(known.radius()) + 1 : Infinity;
    for (let shots = 0, leaps = 0, guard = GUARD.least; shots < MOST_SHOTS && guard < GUARD.most; shots++) {
      const scale = Math.max(0, log2(mu));
      const tolerance = Math.floor(scale) - bits - 1;
      const room = ceiling ? Math.min(scale, log2(ceiling.sub(mu, 2 * bits))) : scale;
      const resolved = Math.ceil(Math.min(bits + 4, Math.max(12, CONVERGENCE * (room - stride)) + scale - room));
      const long = 2 * (bits + guard) + LOW;
      // An odd multiple of the unit is never exactly a level that is a short number.
      const unit = Math.min(Math.floor(scale) - resolved - 3, Math.floor(Math.min(room, stride)) - 4);
      mu = Ball.from(shiftNearest(mu.re, mu.exp - unit) | 1n, unit);
      // Between two counts that differ by 1, the parity tells the count.
      const isIsolated: boolean =
        low?.count === index &&
        high?.count === index + 1 &&
        !mu.isCertainlyBelow(low.mu) &&
        !high.mu.isCertainlyBelow(mu);
      let shot: Shot;
      try {
        const budget = {
          ...budgetFor(this.asked, Math.floor(scale) - unit + guard),
          trustsContraction: guard < 8 * GUARD.least,
        };
        shot = yield* within(
          { stage: "closing in on the level", fraction: Math.min(1, resolved / bits) },
          shoot(sturm, forBall(sturm.pencil, signed(mu)), at, budget, !isIsolated, yield* this.sharedFor(signed(mu))),
        );
      } catch (error) {
        if (!(error instanceof IndeterminateError)) throw error;
        guard *= 2;
        continue;
      }
      if (!shot.isSharp) guard += GUARD.least;
      const count = isIsolated ? index + ((shot.count + index) % 2) : shot.count;
      const angle = Math.atan(float(shot.tangent)) / Math.PI;
      const sample: Sample = {
        ...shot,
        mu,
        at,
        count,
        excess: count - index - (shot.tangent.isCertainlyPositive() ? 1 : 0) + angle,
      };
      samples.push(sample);
      if (count > index) high = high?.mu.isCertainlyBelow(mu) ? high : sample;
      else low = low && mu.isCertainlyBelow(low.mu) ? low : sample;
      const width = low && high ? log2(high.mu.sub(low.mu, long)) : Infinity;
      if (low && high && width <= tolerance + 1) return signed(span(low.mu, high.mu, long));

      const side = count > index ? -1 : 1;
      const move = (size: number) => mu.add(Ball.from(BigInt(side), Math.floor(size)), long);
      const proposed = proposal({ samples, low, high }, survey, ceiling, long);
      let next = proposed?.mu;
      const size = next ? log2(next.sub(mu, long)) : Infinity;
      // Once the level is known well enough, the next shot aims just beyond it.
      if (next && Math.min(size, proposed?.error ?? size) < tolerance - 1)
        next = next.add(Ball.from(BigInt(side), tolerance - 1), long);
      else if (
        !next ||
        (width < Infinity && size > (strides.at(-2) ?? Infinity) - 1) ||
        (width === Infinity && size > stride + 4)
      ) {
        const leap =
          stride < Infinity
            ? Math.max(stride, tolerance) + 2 * (high && low ? ++leaps : 1)
            : room - (Math.abs(sample.excess) < 1e-3 ? 12 : 3);
        next = low && high && leap > width - 2 ? low.mu.add(high.mu, long).shifted(-1) : move(leap);
      }
      if (
        ceiling &&
        !high &&
        !ceiling.sub(next, long).shifted(2).sub(ceiling.sub(mu, long), long).isCertainlyPositive()
      )
        next = yield* this.towardsThreshold(ceiling, sample, index, long);
      stride = log2(next.sub(mu, long));
      strides.push(stride);
      mu = next.midpoint();
      if (Math.abs(survey.phase(float(mu)) - survey.phase(float(sample.mu))) > 0.1 + index / 4)
        at = survey.matching(float(mu));
    }
    throw new UnprovenError("level", `the eigenvalue with the index ${index} could not be closed in on`);
  }
}
