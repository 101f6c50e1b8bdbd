/** Algorithm 4.2 with its hypotheses proven, and the factor I + P_0 of (4.5) as numbers. */

import {
  type ExpandOptions,
  type Expansion,
  type Expression,
  InputError,
  type ProblemSource,
  readProblem,
} from "@asy/transform";
import { checkpoints, expandReduced, mapMatrix, mapTerms, readOrder, reduce } from "@asy/transform/engine";
import { IndeterminateError } from "../ball/ball.js";
import { type Enclosure, toEnclosure } from "../ball/decimal.js";
import { coefficientsOf, requireConcrete } from "../coefficients/setting.js";
import { BITS_PER_DIGIT, readDigits, spareBits } from "../options/digits.js";
import { pointOf, readValues, type Values } from "../options/values.js";
import { productAt } from "./factor.js";

/** Options of `expandAt`. */
export interface ExpandAtOptions extends ExpandOptions {
  /** Positive points at which I + P_0 is wanted. There may be none. */
  readonly at?: Values;
  /** The digits of those values, relative to the largest entry. The default is 15. */
  readonly digits?: number;
}

/** An expansion, with I + P_0 at some points. */
export interface ExpansionValues extends Expansion {
  /** I + P_0 at each point, in the order given. */
  readonly values: readonly { readonly x: Expression; readonly factor: readonly (readonly Enclosure[])[] }[];
}

/** `expand` of @asy/transform, with proof that no periodic denominator has a zero, unless it holds something symbolic. */
export async function expandAt(source: ProblemSource, options: ExpandAtOptions): Promise<ExpansionValues> {
  const checkpoint = checkpoints(options);
  const problem = readProblem(source, options);
  const [order, digits] = [readOrder(options.order), readDigits(options.digits)];
  const at = options.at === undefined ? [] : readValues(options.at, "points");
  if (at.length) requireConcrete(problem);
  if (at.some((x) => !pointOf(x, 64).ball.isCertainlyPositive()))
    throw new InputError("option", "I + P_0 is a series in 1/x, so it needs points above 0");
  const reduction = reduce(problem);
  coefficientsOf(reduction, 256, false);
  const { expansion, factors } = await expandReduced(reduction, order, checkpoint);
  // A deeper expansion can bring new denominators.
  coefficientsOf(reduction, 256, false);
  if (at.length === 0) return { ...expansion, values: [] };

  for (let guard = 32 + 6 * factors.length, attempts = 0; attempts < 6; guard *= 3, attempts++) {
    const coefficients = coefficientsOf(reduction, Math.ceil(digits * BITS_PER_DIGIT) + guard);
    const lifted = mapTerms(factors, (P) => mapMatrix(P, coefficients.view));
    const values: ExpansionValues["values"][number][] = [];
    for (const x of at) {
      await checkpoint("evaluating", values.length / at.length);
      const factor = productAt(coefficients, reduction.leading.length, lifted, pointOf(x, coefficients.bits).ball);
      if (spareBits(factor.flat(), digits) < 0) break;
      values.push({ x, factor: mapMatrix(factor, (entry) => toEnclosure(entry, digits + 3)) });
    }
    if (values.length === at.length) return { ...expansion, values };
  }
  throw new IndeterminateError(`I + P_0 could not be enclosed to ${digits} digits`);
}
