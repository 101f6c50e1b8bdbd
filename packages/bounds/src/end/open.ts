/** An end of a problem, ready for its solutions to be computed. */

import {
  type AtEnd,
  type End,
  type Expression,
  InputError,
  type NamedRoot,
  type Problem,
  type Site,
  UnprovenError,
} from "@asy/transform";
import { closeValue, LOW, log2, shiftNearest } from "@asy/transform/engine/ball";
import {
  type Analysis,
  analyse,
  byRecurrence,
  describeEnd,
  endAt,
  namedRootsOf,
} from "@asy/transform/engine/expansion";
import { elementary, tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { frobeniusMethod } from "../method/frobenius.js";
import type { Shape } from "../method/method.js";
import { isProvenZero } from "../options/constants.js";
import { pointOf } from "../options/values.js";
import { borelPlan } from "./borel.js";
import { EndBasis, endBasisOf } from "./end.js";

export interface OpenEnd {
  readonly basis: EndBasis;
  readonly analysis: Analysis;
  readonly end: End;
}

/** From this many digits on, a recurrence of fixed length is quicker than the paper's transformations. */
const RECURRENCE_DIGITS = 50;

/** `digits` may be given if K is free. It chooses between methods that give the same solutions in the same order. */
export function* openEnd(problem: Problem, end: End, digits = 0): Work<OpenEnd> {
  let analysis = yield* analyse(problem, end, "any");
  let basis = endBasisOf(analysis);
  if (analysis.reduction && !analysis.reduction.roots && !analysis.reduction.wave) {
    try {
      yield* basis.roughTheorem();
    } catch (error) {
      // Roots that are only enclosed cannot be shown to tie, unless they are conjugate. With names in the exact ring they may be.
      if (!(error instanceof UnprovenError) || error.code !== "dichotomy") throw error;
      analysis = yield* analyse(problem, end, "exact");
      basis = endBasisOf(analysis);
    }
  }
  const recurrent = digits >= RECURRENCE_DIGITS ? yield* byRecurrence(analysis) : undefined;
  // A solution that is fixed at a point is so by the paper's series, whatever the digits.
  const formal = recurrent && (yield* isCanonical(basis)) ? recurrent : undefined;
  return {
    basis: formal ? new EndBasis(analysis.chart, frobeniusMethod(formal)) : basis,
    analysis,
    end: analysis.chart.end,
  };
}

export const descriptionOf = ({ analysis }: OpenEnd): AtEnd & { readonly roots: readonly NamedRoot[] } => ({
  ...describeEnd(analysis),
  roots: namedRootsOf(analysis),
});

/** Whether a rule fixes each of these solutions, so that none depends on the points or on the method. */
export function* isCanonical(end: EndBasis, places?: readonly number[]): Work<boolean> {
  const theorem = yield* end.roughTheorem();
  return (
    theorem.ranking.every(({ hidden }, place) => hidden === 0 || places?.includes(place) === false) ||
    borelPlan(end, theorem) !== undefined
  );
}

/** What each solution looks like, in the order of their ranks. */
export function* shapesAt(end: EndBasis): Work<Shape[]> {
  const { form, ranking } = yield* end.roughTheorem();
  const shapes: Shape[] = [];
  for (const { k } of ranking) shapes.push(yield* form.shape(k));
  return shapes;
}

/** A site with its side: the one that was given, or else the one that faces another site. */
export function facing(problem: Problem, { point, side }: Site, other: Site | undefined): End {
  if (side || !point) return endAt(problem, { point, side: side ?? 1 });
  const isLeft = other?.point
    ? closeValue(elementary(tree.difference(other.point, point)), 4 * LOW)
        ?.realPart()
        .isCertainlyNegative()
    : other?.side === -1;
  return endAt(problem, { point, side: isLeft ? -1 : 1 });
}

export const isSameSite = (a: Site, b: Site): boolean =>
  a.point && b.point ? isProvenZero(tree.difference(a.point, b.point)) : a.point === b.point && a.side === b.side;

/** Where the solutions of two ends are compared: a short number on the way from one to the other. */
export function meetingPoint(a: End, b: End): Expression {
  const finite = a.point ? a : b;
  if (!finite.point) return tree.ZERO;
  const exact =
    a.point && b.point
      ? tree.quotient(tree.sum([a.point, b.point]), tree.number(2))
      : tree.sum([finite.point, tree.number(finite.side)]);
  const reach = closeValue(elementary(tree.difference(exact, finite.point)));
  if (!reach?.isCertainlyNonzero()) throw new InputError("option", "the two ends are the same point");
  const unit = Math.floor(log2(reach)) - MEETING_BITS;
  const { ball } = pointOf(exact, LOW + Math.max(0, -unit));
  if (!ball.isReal || !reach.isReal) return exact;
  return tree.product([
    tree.number(shiftNearest(ball.re, ball.exp - unit)),
    tree.power(tree.number(2), tree.number(unit)),
  ]);
}

const MEETING_BITS = 4;
