/** The limit of a solution, or of one of its derivatives, at an end. */

import {
  type Behaviour,
  type End,
  type Expression,
  type LogTerm,
  OutsideMethodError,
  type Problem,
  UnprovenError,
} from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { valuePassing } from "@asy/transform/engine/ball";
import { isWall, seriesAt } from "@asy/transform/engine/expansion";
import { elementary, tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import type { Shape } from "../method/method.js";
import { isProvenZero } from "../options/constants.js";

/** For each solution in the order of the ranks, its limit. Where it has none, no sum that holds it has one. */
export type Limits = readonly (Expression | undefined)[];

export function sizeOf({ behaviour }: Shape): Behaviour["size"] {
  if (behaviour.size !== "undecided") return behaviour.size;
  throw new UnprovenError("dichotomy", "it could not be decided whether a solution decays at the end of a condition");
}

/** Of y itself, or of the whole vector. A vector has a limit here only if that is 0. */
function ownLimit(shape: Shape, isEquation: boolean): Expression | undefined {
  const { form, behaviour } = shape;
  const size = sizeOf(shape);
  if (size !== "level" || !isEquation || behaviour.oscillates) return size === "decays" ? tree.ZERO : undefined;
  if (!form.integrand && form.exact && tree.isOne(form.factor)) return tree.ONE;
  throw new UnprovenError(
    "limit",
    "a solution stays level at the end of a condition, and its limit there is not known",
  );
}

/** d^order/du^order of one term of a series, as u → 0. */
function termLimit(power: Expression, { coefficient, log }: LogTerm, order: number): Expression | undefined {
  const whole = vector(order + 1, (k) => k).find((k) => isProvenZero(tree.difference(power, tree.number(k))));
  if (whole !== undefined && log) return undefined;
  if (whole !== undefined)
    return whole < order ? tree.ZERO : tree.product([coefficient, ...vector(order, (k) => tree.number(k + 1))]);
  const excess = valuePassing(
    tree.difference(power, tree.number(order)),
    (ball) => ball.realPart().isCertainlyNonzero() || ball.realPart().isZero(),
  );
  if (!excess)
    throw new UnprovenError(
      "limit",
      "it could not be decided whether a derivative has a limit at the end of a condition",
    );
  return excess.realPart().isCertainlyPositive() ? tree.ZERO : undefined;
}

export function* limitsAt(problem: Problem, end: End, shapes: readonly Shape[], order: number): Work<Limits> {
  if (order === 0) return shapes.map((shape) => ownLimit(shape, problem.form.kind === "equation"));
  const isSteep = ({ behaviour }: Shape) => behaviour.exponentially;
  if (shapes.every(isSteep) && !isWall({ end }))
    return shapes.map((shape) => (sizeOf(shape) === "decays" ? tree.ZERO : undefined));
  const refusal = new OutsideMethodError(
    "limit",
    "the limit of a derivative can be set at a regular singular point, or where all solutions are exponential",
  );
  if (!end.point) throw refusal;
  const { solutions, roots } = yield* seriesAt(problem, end, new Fraction(order));
  if (roots.length || solutions.some(({ exponent, rank }) => exponent.length || !rank)) throw refusal;
  const limits = solutions
    .toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0))
    .map(({ power, terms }) =>
      terms.map((term) => termLimit(elementary(tree.sum([power, tree.number(term.power)])), term, order)),
    );
  // No other solution has a term at this one's leading monomial, but they may cancel a later one.
  if (limits.filter(([first, ...later]) => first && later.includes(undefined)).length > 1) throw refusal;
  const sign = tree.number(end.side ** order);
  return limits.map((own) =>
    own.every((limit) => limit !== undefined) ? tree.product([sign, tree.sum(own)]) : undefined,
  );
}
