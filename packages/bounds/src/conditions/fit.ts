/** The linear system that some conditions make. Its unknowns are the coefficients at each end, or else the values at one point. */

import { type Expression, OutsideMethodError } from "@asy/transform";
import { type Matrix, vector } from "@asy/transform/engine/arithmetic";
import { Ball, evaluate } from "@asy/transform/engine/ball";
import { endText } from "@asy/transform/engine/expansion";
import { tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { meetingPoint } from "../end/open.js";
import type { FarField } from "../levinson/far-field.js";
import type { Equations } from "../path/equations.js";
import { stepBits } from "../path/step.js";
import { straightTransfers } from "../path/straight.js";
import type { Budget } from "../plan/request.js";
import { basisOf, type Found, foundAt } from "../solve/solution.js";
import type { Boundary, EndDemands } from "./boundary.js";

export interface Fitting {
  /** With as many columns as there are unknowns. */
  readonly rows: Matrix<Ball>;
  readonly values: Matrix<Ball>;
  /** For each point that was asked for, the matrix that takes the first unknowns to the solution's values there. */
  readonly at: readonly Matrix<Ball>[];
  /** The solutions of the first end, if there is one. Their first values are those at the first point. */
  readonly anchor: { readonly field: FarField; readonly found: readonly Found[] } | undefined;
  readonly bits: number;
}

export function* solutionsOf(end: EndDemands, points: readonly Expression[], budget: Budget) {
  const { basis, places, needsCanonical } = end;
  if (places.length === 0) return { matrices: points.map(() => basis.A.map((): Ball[] => [])) };
  const anchor = yield* foundAt(basis, { points, via: [], places }, budget);
  if (needsCanonical && anchor.found.some(({ rule }) => rule === "point"))
    throw new OutsideMethodError(
      "not-canonical",
      `as ${endText(end.end, basis.chart.given.variable)}, a smaller solution can be added to the one that is asked for, and no canonical rule says how much`,
    );
  return { anchor, matrices: points.map((_, at) => basisOf(anchor.found, at)) };
}

/** Every point is reached from the first end. If there is no end, it is reached straight from the first point of a relation. */
export function* fitting(
  equations: Equations,
  { relations, ends }: Omit<Boundary, "count">,
  wanted: readonly Expression[],
  budget: Budget,
): Work<Fitting> {
  const [first, ...others] = ends;
  const bits = stepBits(equations, budget.precision);
  const meetings = others.map((end) => meetingPoint(first.end, end.end));
  const own = relations.flatMap(({ terms }) => terms.map(({ point }) => point));
  const points = [...wanted, ...own, ...meetings];
  const { matrices, anchor } = first
    ? yield* solutionsOf(first, points, budget)
    : { anchor: undefined, matrices: yield* straightTransfers(equations, own[0], [], points, budget.precision) };
  const widths = first ? ends.map(({ places }) => places.length) : [equations.rows.length];
  const spread = (parts: ReadonlyMap<number, readonly Ball[]>) =>
    widths.flatMap((width, block) => parts.get(block) ?? vector(width, () => Ball.ZERO));
  const value = (e: Expression) => evaluate(e, bits);
  const [rows, values]: Ball[][][] = [[], []];

  let next = wanted.length;
  for (const relation of relations) {
    const parts = relation.terms.map(({ coefficient, component }) => ({
      weight: value(coefficient),
      row: matrices[next++][component],
    }));
    rows.push(
      spread(
        new Map([
          [
            0,
            vector(widths[0], (k) =>
              Ball.dot(
                parts.map(({ weight, row }) => ({ a: weight, b: row[k] })),
                bits,
              ),
            ),
          ],
        ]),
      ),
    );
    values.push([value(relation.value)]);
  }
  for (const [j, end] of others.entries()) {
    const [there] = (yield* solutionsOf(end, [meetings[j]], budget)).matrices;
    for (const [component, row] of matrices[next++].entries()) {
      rows.push(
        spread(
          new Map([
            [0, row],
            [j + 1, there[component].map((entry) => entry.neg())],
          ]),
        ),
      );
      values.push([Ball.ZERO]);
    }
  }
  for (const [block, end] of ends.entries())
    for (const relation of end.relations) {
      rows.push(spread(new Map([[block, end.places.map((place) => value(relation.weights[place] ?? tree.ZERO))]])));
      values.push([value(relation.value)]);
    }
  return { rows, values, at: matrices.slice(0, wanted.length), anchor, bits };
}
