/** Algorithm 4.3 and the sharp bound as library functions. */
import {
  type Assumption,
  type End,
  type EndOptions,
  type Expression,
  InputError,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  type ReducedForm,
  readProblem,
  type TaskOptions,
  UnprovenError,
  type Value,
} from "@asy/transform";
import { type Ball, times } from "@asy/transform/engine/ball";
import {
  analyse,
  assumptionsOf,
  derivation,
  describeEnd,
  paperForm,
  type Reduction,
  readEnd,
  sigmaOf,
} from "@asy/transform/engine/expansion";
import { readOrder } from "@asy/transform/engine/expression";
import { asData, OutOfTimeError, perform, type Work, within } from "@asy/transform/engine/task";
import type { Decimal } from "decimal.js";
import type { Fraction } from "fraction.js";
import { decimalAbove } from "../ball/decimal.js";
import { bitsPerStep } from "../coefficients/contrast.js";
import { requireValues, settingOf } from "../coefficients/setting.js";
import { readStart } from "../options/values.js";
import { chain } from "./chain.js";
import { startAt } from "./remainders.js";

/** Options of `bound`. */
export interface BoundOptions extends ProblemOptions, EndOptions, TaskOptions {
  /** K. */
  readonly order: Value;
  /** X, a value of the end's own variable: the bound holds from there to the end. */
  readonly from: Value;
  /** `"paper"` is Algorithm 4.3 as printed. `"sharp"`, the default, keeps the cancellation within each order. */
  readonly method?: "paper" | "sharp";
}

/** From X on, no entry of E_M is larger than `bound`, nor than `constant` · u^−errorOrder, or u^errorOrder at a finite point. */
export interface ErrorBound {
  /** K. */
  readonly order: Fraction;
  /** The bound, rounded up. */
  readonly bound: Decimal;
  /** c_M of (4.3). */
  readonly constant: Decimal;
  /** σ_M. */
  readonly errorOrder: Fraction;
}

/** The result of `bound`. */
export interface BoundResult extends ErrorBound {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** The end, and its variable u. */
  readonly end: End;
  /** How it was brought to the form Z′ = ρ (D + R) Z. */
  readonly reduction: ReducedForm;
  /** X. */
  readonly from: Expression;
  /** The method that was used. */
  readonly method: "paper" | "sharp";
  /** Conditions on generic functions. They are proven from the given ranges. */
  readonly assumptions: readonly Assumption[];
}

/** The sharp bound keeps this many of the smallest steps in σ beyond K as matrices. */
const CARRIED_STEPS = 4;
const DIGITS = 4;

function* errorBound(reduction: Reduction, order: Fraction, X: Ball, method: "paper" | "sharp"): Work<ErrorBound> {
  const { slow, fast } = derivation(reduction);
  const sigma = sigmaOf(reduction, order);
  const carry = method === "sharp" ? order.add((sigma.orders[0] ?? sigma.next).mul(CARRIED_STEPS)) : order;
  const bits = 100 + Math.ceil(carry.div((fast ?? slow).order).valueOf() * (2 + bitsPerStep(reduction.algebra)));
  const start = startAt(X);
  const transformed = yield* chain(settingOf(reduction, bits), {
    order,
    carry,
    start,
    norm: "entry",
    slack: method === "sharp" ? 1.15 : 1.3,
  });
  const bound = transformed.error(start);
  const { errorOrder } = transformed;
  return {
    order,
    errorOrder,
    bound: decimalAbove((method === "sharp" && transformed.largest?.(start)) || bound, DIGITS),
    constant: decimalAbove(times(bound, start.power(errorOrder.neg())), DIGITS),
  };
}

function* prepare(source: ProblemSource, options: BoundOptions) {
  const { method = "sharp" } = options;
  if (method !== "sharp" && method !== "paper") throw new InputError("option", 'the method must be "sharp" or "paper"');
  const problem = readProblem(source, options);
  const [order, near] = [readOrder(options.order), readEnd(problem, options.near)];
  const start = readStart(options.from, near);
  requireValues(problem);
  const analysis = yield* analyse(problem, near, "paper");
  return { ...start, method, order, problem, analysis, reduction: paperForm(analysis) };
}

function* bounding(source: ProblemSource, options: BoundOptions): Work<BoundResult> {
  const { problem, analysis, reduction, order, u, X, method } = yield* prepare(source, options);
  const found = yield* errorBound(reduction, order, X, method);
  const { end, reduction: described } = describeEnd(analysis);
  return { ...found, problem, end, reduction: described, from: u, method, assumptions: assumptionsOf(analysis) };
}

/** Proves a bound on the error term E_M that is left after the transformations below order K. */
export async function bound(source: ProblemSource, options: BoundOptions): Promise<BoundResult> {
  return asData(await perform(bounding(source, options), options));
}

const MOST_ORDERS = 40;

function* boundingEach(source: ProblemSource, options: BoundOptions): Work<ErrorBound[]> {
  const { reduction, order, X, method } = yield* prepare(source, options);
  const all = [...sigmaOf(reduction, order).orders, order];
  const orders = all.filter((_, j) => (all.length - 1 - j) % Math.ceil(all.length / MOST_ORDERS) === 0);
  const bounds: ErrorBound[] = [];
  for (const [j, K] of orders.entries()) {
    try {
      bounds.push(
        yield* within(
          { stage: "bounding each order", fraction: j / orders.length },
          errorBound(reduction, K, X, method),
        ),
      );
    } catch (error) {
      if (!(error instanceof UnprovenError) || error instanceof OutOfTimeError || (K === order && bounds.length === 0))
        throw error;
    }
  }
  return bounds;
}

/**
 * The bound at K and at lower members of σ, at most 40 of them, so that a caller can pick the best order.
 * Orders at which X is too small are left out.
 */
export async function boundsByOrder(source: ProblemSource, options: BoundOptions): Promise<ErrorBound[]> {
  return asData(await perform(boundingEach(source, options), options));
}
