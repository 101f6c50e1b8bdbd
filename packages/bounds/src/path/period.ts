/**
 * The matrix M(ν) that carries values over one period, from u = ν to u = ν ± 1, where u counts the periods. With the phase
 * put back to 0 at u = ν, it is an analytic function of ν. docs/proofs/paths.md, "Many periods at once".
 */
import { type Matrix, mapMatrix, matrix, vector } from "@asy/transform/engine/arithmetic";
import {
  Ball,
  chosenPower,
  evaluate,
  exp,
  fromFraction,
  greatest,
  integer,
  LOW,
  log2,
  namedNumber,
  pi,
  plus,
  pow,
  times,
} from "@asy/transform/engine/ball";
import { tree } from "@asy/transform/engine/expression";
import { balance } from "../ball/gronwall.js";
import { identity, multiply, productOf, solveLinear } from "../ball/matrix.js";
import { LongStepError } from "../ball/recurrence.js";
import type { Cycle } from "./cycle.js";
import { forSteps } from "./equations.js";
import { inUnits } from "./flag.js";
import { courseBetween } from "./segment.js";
import { taylorStep } from "./step.js";

/** What holds of M(ν) on a disc. */
export interface PeriodBound {
  /** Bounds on the entries. */
  readonly entries: Matrix<Ball>;
  /** Component j is naturally measured in units of 2^scales[j]. */
  readonly scales: readonly number[];
  /** Whether M is real for real ν. */
  readonly isReal: boolean;
}

/** The bound takes a period in so many pieces, a power of two. */
const PIECES = 32;
const UNIT_BITS = 12;
/** The name of a number that stands in for a phase. No user can write it. */
const ANGLE = "(angle)";
/** With no carrier to pay for, long steps save less. */
const MOST_GROWTH = 56;
const MOST_STEPS = 400;
/** Points keep so many bits beyond the precision: for the models of a step, and for the size of their phase. */
export const POINT_BITS = 2 * MOST_GROWTH + 80;

export class Period {
  /** x at u = 1. */
  private readonly unit: Ball;
  private readonly fine: number;
  /** 1 if t rises with u, and otherwise −1. */
  private readonly sense: Ball;
  private steps = 1;

  /**
   * @param side The sign of x. The phase must be real and not 0 there.
   * @param direction Whether u rises or falls.
   * @param bits The most precision that a matrix is asked for.
   */
  constructor(
    private readonly cycle: Cycle,
    side: Ball,
    readonly direction: 1 | -1,
    bits: number,
  ) {
    this.fine = bits + POINT_BITS;
    const frequency = evaluate(cycle.phase, this.fine, side);
    this.sense = frequency.isCertainlyPositive() ? Ball.ONE : Ball.ONE.neg();
    this.unit = pow(this.phaseAt(Ball.ONE).div(frequency, this.fine), cycle.power.inverse(), this.fine).mul(
      side,
      this.fine,
    );
  }

  private phaseAt(u: Ball): Ball {
    return pi(this.fine).shifted(1).mul(u, this.fine).mul(this.sense, this.fine);
  }

  /** x at a positive u. */
  at(u: Ball): Ball {
    return pow(u, this.cycle.power.inverse(), this.fine).mul(this.unit, this.fine);
  }

  /** @throws `IndeterminateError` unless M is proven analytic for |ν − centre| ≤ radius. */
  bound(centre: number, radius: number): PeriodBound {
    const [c, a] = [integer(centre), this.cycle.power.inverse()];
    const middle = this.at(c);
    // u = c (1 + w), and this is 1 − |w|. The series of (1 + w)^b is majorised by that of (1 − |w|)^−|b|.
    const rest = Ball.ONE.sub(integer(radius + 1).div(c, LOW), LOW).lower();
    // For 0 < a ≤ 1, all terms of 1 − (1 − |w|)^a are positive, which makes that the exact majorant of (1 + w)^a − 1.
    const spread = times(middle, pow(rest, a.lte(1) ? a : a.neg(), LOW).sub(Ball.ONE, LOW));
    const speed = times(fromFraction(a, LOW), middle, pow(rest, a.sub(1).abs().neg(), LOW))
      .div(c, LOW)
      .absUpper();

    let isReal = true;
    const pieces = vector(PIECES, (piece) => {
      const share = Ball.of(BigInt(this.direction * (2 * piece + 1)), undefined, 1n, -1 - Math.log2(PIECES));
      const { rows } = this.cycle.withPhase(namedNumber(ANGLE, () => this.phaseAt(share)));
      const entriesAt = (x: Ball) =>
        rows.map(({ denominator, numerators }) => {
          const reciprocal = evaluate(tree.power(denominator, tree.MINUS_ONE), LOW, x);
          return numerators.map((e) => evaluate(e, LOW, x).mul(reciprocal, LOW));
        });
      isReal &&= entriesAt(middle.widened(spread, LOW, true)).every((row) => row.every((entry) => entry.isReal));
      return mapMatrix(entriesAt(middle.widened(spread, LOW)), (entry) => times(entry.absUpper(), speed));
    });
    const n = pieces[0].length;
    const sizes = matrix(n, (j, k) => log2(plus(...pieces.map((piece) => piece[j][k]))) - Math.log2(PIECES));
    const scales = balance(
      sizes,
      vector(n, () => 0),
    );
    const units = scales.map((scale) => chosenPower(scale, UNIT_BITS));
    const rates = pieces.map((piece) =>
      greatest(piece.map((row, j) => plus(...row.map((entry, k) => times(entry, units[k]))).div(units[j], LOW))),
    );
    const logarithm = plus(...rates)
      .div(integer(PIECES), LOW)
      .upper();
    if (!logarithm.isCertainlyBelow(integer(MOST_STEPS * MOST_GROWTH))) throw new LongStepError(2);
    const growth = exp(logarithm, LOW);
    return {
      entries: matrix(n, (j, k) => times(growth, units[j]).div(units[k], LOW).upper()),
      scales: scales.map(Math.round),
      isReal,
    };
  }

  /** M at a real ν. The solutions must keep about their size, or they lose their digits. */
  matrixAt(nu: Ball, scales: readonly number[], bits: number): Matrix<Ball> {
    const { cycle, fine } = this;
    const start = namedNumber(ANGLE, () => this.phaseAt(nu));
    const equations = forSteps(cycle.withPhase(tree.difference(cycle.phase, start)), bits);
    const options = {
      scales,
      margin: 0,
      mostGrowth: MOST_GROWTH,
      atEnds: true,
      cancelled: Math.ceil(log2(this.phaseAt(nu))),
    };
    for (;;) {
      const { steps } = this;
      const ends = vector(steps + 1, (j) =>
        this.at(nu.add(Ball.ratio(BigInt(this.direction * j), BigInt(steps), fine), fine)),
      );
      try {
        const matrices = vector(steps, (j) => {
          const { transition } = taylorStep(
            equations,
            courseBetween(ends[j], ends[j + 1], equations.root, fine),
            bits,
            options,
          );
          const [left, unit] = [transition(Ball.ONE.neg()), identity(scales.length)].map((a) => inUnits(a, scales));
          return multiply(transition(Ball.ONE), solveLinear(left, unit, fine), fine);
        });
        return productOf(matrices, fine);
      } catch (error) {
        if (!(error instanceof LongStepError) || steps > MOST_STEPS) throw error;
        this.steps = Math.ceil(1.2 * steps);
      }
    }
  }
}
