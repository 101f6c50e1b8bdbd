/** Algorithm 4.2, and the factor I + P_0 of (4.5) as numbers. */

import {
  type ExpandOptions,
  type Expansion,
  type Expression,
  InputError,
  type ProblemSource,
  printExpression,
  readProblem,
} from "@asy/transform";
import type { Exact } from "@asy/transform/engine/algebra";
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { IndeterminateError } from "@asy/transform/engine/ball";
import {
  type Analysis,
  expandReduced,
  mapTerms,
  paperForm,
  readEnd,
  type Term,
  withAssumptions,
} from "@asy/transform/engine/expansion";
import { readOrder } from "@asy/transform/engine/expression";
import { asData, perform, type Work } from "@asy/transform/engine/task";
import { type Disc, toEnclosure } from "../ball/decimal.js";
import { coefficientsOf, requireConcrete } from "../coefficients/setting.js";
import { Axis } from "../options/axis.js";
import { BITS_PER_DIGIT, readDigits, spareBits } from "../options/digits.js";
import { pointOf, readValues, type Values } from "../options/values.js";
import { productAt } from "./factor.js";

/** Options of `expandAt`. */
export interface ExpandAtOptions extends ExpandOptions {
  /** Points on the side of the end at which I + P_0 is wanted. There may be none. */
  readonly at?: Values;
  /** The digits of those values, relative to the largest entry. The default is 15. */
  readonly digits?: number;
}

/** An expansion, with I + P_0 at some points. */
export interface ExpansionValues extends Expansion {
  /** I + P_0 at each point, in the order given. */
  readonly values: readonly { readonly x: Expression; readonly factor: readonly (readonly Disc[])[] }[];
}

type Factors = ExpansionValues["values"];

function* factorsAt(
  analysis: Analysis,
  factors: readonly Term<Matrix<Exact>>[],
  at: readonly Expression[],
  digits: number,
): Work<Factors> {
  const reduction = paperForm(analysis);
  const axis = new Axis(analysis.chart, 0);
  const large = (x: Expression, bits: number) => {
    const t = axis.locate(pointOf(x, bits), bits)?.t;
    if (t?.isCertainlyPositive()) return t;
    throw new InputError(
      "option",
      `I + P_0 is a series in the end's own variable, so it needs real points at which ${printExpression(analysis.chart.end.local)} is above 0`,
    );
  };
  for (let guard = 32 + 6 * factors.length, attempts = 0; attempts < 6; guard *= 3, attempts++) {
    const coefficients = coefficientsOf(reduction, Math.ceil(digits * BITS_PER_DIGIT) + guard);
    const lifted = mapTerms(factors, (P) => mapMatrix(P, coefficients.view));
    const values: Factors[number][] = [];
    for (const x of at) {
      yield { stage: "evaluating", fraction: values.length / at.length };
      const factor = productAt(coefficients, reduction.leading.length, lifted, large(x, coefficients.bits));
      if (spareBits(factor.flat(), digits) < 0) break;
      values.push({ x, factor: mapMatrix(factor, (entry) => toEnclosure(entry, digits + 3)) });
    }
    if (values.length === at.length) return values;
  }
  throw new IndeterminateError(`I + P_0 could not be enclosed to ${digits} digits`);
}

function* expanding(source: ProblemSource, options: ExpandAtOptions): Work<ExpansionValues> {
  const problem = readProblem(source, options);
  const [order, digits] = [readOrder(options.order), readDigits(options.digits)];
  const at = options.at === undefined ? [] : readValues(options.at, "points");
  if (at.length) requireConcrete(problem);
  return yield* withAssumptions(problem, readEnd(problem, options.near), "paper", function* (analysis) {
    const { expansion, factors } = yield* expandReduced(analysis, order);
    return { ...expansion, values: at.length ? yield* factorsAt(analysis, factors, at, digits) : [] };
  });
}

/** `expand` of @asy/transform, and the product I + P_0 of its transformations at some points. */
export async function expandAt(source: ProblemSource, options: ExpandAtOptions): Promise<ExpansionValues> {
  return asData(await perform(expanding(source, options), options));
}
