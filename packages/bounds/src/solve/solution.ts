/** One solution of an end's basis, from its balls to what a result says of it. */

import type { AtEnd, Behaviour, Expression, NamedRoot } from "@asy/transform";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import { type Ball, IndeterminateError } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import type { Disc } from "../ball/decimal.js";
import { transpose } from "../ball/matrix.js";
import type { EndBasis } from "../end/end.js";
import { descriptionOf, type OpenEnd } from "../end/open.js";
import { type Rule, solutionsAt, type Wanted } from "../end/solutions.js";
import type { Source } from "../end/spans.js";
import type { FarField } from "../levinson/far-field.js";
import type { NormalForm } from "../levinson/normal-form.js";
import type { AsymptoticForm, Shape } from "../method/method.js";
import { shown, spareBits } from "../options/digits.js";
import type { Budget } from "../plan/request.js";
import { atFirstPoint, type Normalised } from "./normalise.js";

/** One solution. */
export interface Solution {
  /** Its place in the order of size, from 1 for the smallest. */
  readonly rank: number;
  /** Whether the asymptotic form singles this solution out. It does not if a smaller solution could be added. */
  readonly unique: boolean;
  /** Whether it is the same solution whatever points and digits are asked for. */
  readonly canonical: boolean;
  /** What singles it out among the solutions of its form. */
  readonly fixedBy: Rule;
  /** `"classical"`: the form holds with the constant 1. `"first-point"`: a component is 1 at the first point. */
  readonly normalization: "classical" | "first-point";
  /** Under `"first-point"`, the component that is 1: the first, unless that may be 0. */
  readonly unitComponent: number | undefined;
  /** Its asymptotic form, in x. */
  readonly form: AsymptoticForm;
  /** Whether it decays, grows or oscillates. */
  readonly behaviour: Behaviour;
  /** One entry per requested point. `y` holds the derivatives of an equation's solution, or a system's vector. */
  readonly values: readonly { readonly x: Expression; readonly y: readonly Disc[] | null }[];
  /** Why some `y` is null. */
  readonly note: string | undefined;
}

export interface Found extends Shape, Normalised {
  readonly place: number;
  readonly rule: Rule;
  readonly isLeftOut: boolean;
}

export function* foundAt(end: EndBasis, wanted: Wanted, budget: Budget): Work<{ field: Source; found: Found[] }> {
  const { field, solutions } = yield* solutionsAt(end, wanted, budget);
  const { form, ranking } = field.theorem;
  const found: Found[] = [];
  for (const { place, rule, values, isLeftOut } of solutions)
    found.push({
      place,
      rule,
      isLeftOut,
      ...(yield* form.shape(ranking[place].k)),
      ...(form.wave ? atFirstPoint(values, form.bits) : { values }),
    });
  return { field, found };
}

export function solutionOf(
  found: Found,
  at: readonly Expression[],
  { wave, bits }: NormalForm,
  digits: number | undefined,
  isShort: boolean,
): Solution {
  const { place, rule, form, behaviour, unit } = found;
  const canonical = rule !== "point" && !wave;
  const isTight = (y: Ball[]) => rule === "form" || spareBits(y, digits !== undefined && !isShort ? digits : 0) >= 0;
  const values = at.map((x, j) => {
    const y = found.values?.[j];
    return {
      x,
      y: y && isTight(y) ? y.map((ball) => shown(ball, digits, bits)) : null,
    };
  });
  return {
    rank: place + 1,
    unique: rule === "form",
    canonical,
    fixedBy: rule,
    normalization: wave ? "first-point" : "classical",
    unitComponent: unit,
    form,
    behaviour,
    values,
    note: values.some(({ y }) => !y)
      ? found.isLeftOut
        ? "telling apart two solutions of equal size would take far longer than all the rest; to have it all the same, choose it with --only"
        : "the error terms swamp this solution at these settings, so no tight ball can be given"
      : undefined,
  };
}

/** The columns are the solutions, at one of the points. */
export function basisOf(found: readonly Found[], at: number): Matrix<Ball> {
  return transpose(
    found.map(({ values }) => {
      if (!values) throw new IndeterminateError("a solution of the basis could not be enclosed");
      return values[at];
    }),
  );
}

/** Some or all of the solutions at an end. */
export interface Basis extends AtEnd {
  /** The most recessive first. */
  readonly solutions: readonly Solution[];
  /** The numbers in the forms that are roots of polynomials, and have no formula themselves. */
  readonly roots: readonly NamedRoot[];
}

export const basisFrom = (
  open: OpenEnd,
  { field, found }: { field: FarField; found: readonly Found[] },
  at: readonly Expression[],
  digits: number | undefined,
): Basis => ({
  ...descriptionOf(open),
  solutions: found.map((each) => solutionOf(each, at, field.theorem.form, digits, true)),
});
