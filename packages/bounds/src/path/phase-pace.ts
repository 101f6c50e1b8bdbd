/** When to try phase steps, and how long to make them. A poor choice costs time, never truth. */
import { IndeterminateError } from "@asy/transform/engine/ball";
import { BEST_DECAY, ShortStepError } from "../ball/mode-guess.js";
import { LongStepError } from "../ball/recurrence.js";
import type { Equations } from "./equations.js";
import { growthPerStep, type Step } from "./step.js";

/** Above this precision the modes cost more than they save, and their numbers leave the range of floats. */
const MOST_BITS = 300;
/** So many Taylor steps come before the first try, and at least so many between two tries. */
const PAUSE = { first: 8, least: 1 };
/**
 * A step is at most `growth` times as long as the last, and one that was too long is shortened at least by `shrink`.
 * A first one that is too short by less than `leap` becomes `spare` times as long as it must be.
 */
const CHANGE = { growth: 6, shrink: 1.3, leap: 1000, spare: 4 };

/** Taylor steps are this many times as quick where the coefficients are polynomials. */
const POLYNOMIAL_SPEED = 4;

/** About how many Taylor steps cost as much as one phase step. */
export function phaseStepCost({ rows: { length }, degrees }: Equations, bits: number): number {
  if (length < 2 || bits > MOST_BITS) return Infinity;
  return (1.5 + (length + 1) * (bits / 64) ** 1.5) * (degrees.includes(Infinity) ? 1 : POLYNOMIAL_SPEED);
}

export class PhasePace {
  /** log₂ of the next step's length. */
  stride = 0;
  private readonly cost: number;
  private readonly rapid: number;
  private least = 0;
  private mayLengthen = false;
  private wait = PAUSE.first;
  private pause = PAUSE.least;
  /** The last step's half length, and how far its centre was from a turning point. */
  private last: { half: number; distance: number } | undefined;

  constructor(equations: Equations, bits: number) {
    [this.cost, this.rapid] = [phaseStepCost(equations, bits), growthPerStep(equations, bits) / 2];
  }

  /** Whether phase steps should follow this Taylor step, whose successor would have this stride. Each vain try doubles the pause. */
  isDue({ growth }: Step, stride: number): boolean {
    if (growth < this.rapid || --this.wait > 0) return false;
    this.pause *= 2;
    [this.wait, this.least, this.last] = [this.pause, stride + Math.log2(this.cost), undefined];
    [this.stride, this.mayLengthen] = [this.least + 0.5, true];
    return true;
  }

  /** Whether the next step saves time, if it ends after at most 2^distance. */
  pays(distance: number): boolean {
    this.stride = Math.min(this.stride, distance);
    return this.stride >= this.least;
  }

  /** After a step whose series fell by this factor for each term. The turning point is taken to go on drawing near, or away. */
  succeeded(decay: number): void {
    const { last } = this;
    const half = 2 ** (this.stride - 1);
    const distance = half * Math.min(decay, CHANGE.growth * BEST_DECAY);
    const slope = last ? Math.max(-1, Math.min(1, (distance - last.distance) / (half + last.half))) : 0;
    this.stride = 1 + Math.log2(Math.min(CHANGE.growth * half, (distance + slope * half) / (BEST_DECAY - slope)));
    [this.last, this.pause, this.wait] = [{ half, distance }, PAUSE.least, PAUSE.least];
  }

  /** Mends the length of the step, if that is a remedy. A shorter step has its centre further from what lies ahead, too. */
  failed(error: unknown): void {
    if (!(error instanceof IndeterminateError)) throw error;
    const { mayLengthen } = this;
    this.mayLengthen = false;
    if (error instanceof ShortStepError) {
      // Taylor steps are short too where the entries are far larger than the eigenvalues.
      this.stride =
        mayLengthen && error.factor < CHANGE.leap ? this.stride + Math.log2(CHANGE.spare * error.factor) : -Infinity;
      return;
    }
    const factor = error instanceof LongStepError ? (1 + BEST_DECAY) / (1 + BEST_DECAY / error.factor) : 2;
    this.stride -= Math.log2(Math.max(CHANGE.shrink, factor));
  }
}
