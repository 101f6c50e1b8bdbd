/**
 * A function of λ that vanishes just at the eigenvalues. Each end gives linear conditions on the values at one point, in
 * a form that depends only on the solutions that it allows. docs/proofs/two-ends.md, "Eigenvalues near a guess".
 */

import { type End, type Expression, OutsideMethodError, UnprovenError } from "@asy/transform";
import { characteristic, type Matrix, mapMatrix, remembered, vector } from "@asy/transform/engine/arithmetic";
import { Ball, ballRing, evaluate, LOW, log2 } from "@asy/transform/engine/ball";
import { endText } from "@asy/transform/engine/expansion";
import { ESTIMATES, estimate, estimateRoots, tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { identity, multiply, solveLinear, transpose } from "../ball/matrix.js";
import type { EndDemands, Relation } from "../conditions/boundary.js";
import { solutionsOf } from "../conditions/fit.js";
import { isSameSite } from "../end/open.js";
import { spansAt } from "../end/spans.js";
import { pointOf } from "../options/values.js";
import type { Equations } from "../path/equations.js";
import { annihilatorOf } from "../path/flag.js";
import { stepBits } from "../path/step.js";
import { plainEquations, straightTransfers } from "../path/straight.js";
import { Walk } from "../path/walk.js";
import type { Budget } from "../plan/request.js";
import { boundaryFor, forBall, type Pencil } from "./pencil.js";
import { placesOn } from "./survey.js";

/** The rows, and after them unit rows that seem to make an invertible matrix. */
function completed(rows: Matrix<Ball>, size: number, bits: number): Matrix<Ball> {
  let rest = mapMatrix(rows, (entry) => entry.midpoint());
  const pivots = new Set<number>();
  while (rest.length) {
    const [row, ...others] = rest;
    const sizes = row.map((entry, k) => (pivots.has(k) ? -Infinity : log2(entry)));
    const pivot = sizes.indexOf(Math.max(...sizes));
    pivots.add(pivot);
    rest = others.map((other) =>
      other.map((entry, k) => entry.sub(other[pivot].div(row[pivot], bits).mul(row[k], bits), bits).midpoint()),
    );
  }
  return [...rows, ...identity(size).filter((_, k) => !pivots.has(k))];
}

/** Its first rows give the coefficients of a vector in the span of some columns, and the others take that span to 0. */
const dualOf = (columns: Matrix<Ball>, bits: number): Matrix<Ball> =>
  solveLinear(transpose(completed(transpose(columns), columns.length, bits)), identity(columns.length), bits);

function* singularRows(end: EndDemands, point: Expression, budget: Budget, bits: number): Work<Matrix<Ball>> {
  const { basis, places, relations } = end;
  const [size, count] = [basis.A.length, places.length];
  if (count === 0) return identity(size);
  const isApart = count === size || (yield* basis.roughTheorem()).ranking[count].below >= count;
  if (end.isDefault && !isApart)
    throw new OutsideMethodError(
      "oscillatory",
      `as ${endText(end.end, basis.chart.given.variable)} no half of the solutions is the most recessive for this λ; give a condition there, such as y ~ exp(i k x)`,
    );
  if (relations.length === 0 && isApart && places.every((place, j) => place === j)) {
    if (count === size) return [];
    const at = basis.axis.onAxis(pointOf(point, basis.pointBits(budget)), basis.pointBits(budget));
    const request = { ...budget, low: at.t, high: at.t, spans: [count], separatesPowers: false, model: basis.model };
    const station = yield* spansAt(basis, at, request);
    return station.flag
      ? annihilatorOf(station.flag, count, bits)
      : dualOf(
          station.basis.map((row) => row.slice(0, count)),
          bits,
        ).slice(count);
  }
  const dual = dualOf((yield* solutionsOf(end, [point], budget)).matrices[0], bits);
  const weights = relations.map((relation) =>
    places.map((place) => evaluate(relation.weights[place] ?? tree.ZERO, bits)),
  );
  return [...dual.slice(count), ...(weights.length ? multiply(weights, dual.slice(0, count), bits) : [])];
}

function* ordinaryRows(
  equations: Equations,
  from: Expression,
  relations: readonly Relation[],
  point: Expression,
  precision: number,
  bits: number,
): Work<Matrix<Ball>> {
  const size = equations.rows.length;
  const rows = relations.map(({ terms }) =>
    vector(size, (k) =>
      Ball.sum(
        terms.flatMap(({ coefficient, component }) => (component === k ? [evaluate(coefficient, bits)] : [])),
        bits,
      ),
    ),
  );
  if (rows.length >= size) return identity(size);
  const square = completed(rows, size, bits);
  const basis = solveLinear([...square.slice(rows.length), ...rows], identity(size), bits);
  const [{ flag }] = yield* new Walk(equations, pointOf(from, 2 * bits).ball, basis, precision, {
    kept: size - rows.length,
  }).through([pointOf(point, bits)]);
  if (!flag) throw new Error("a walk gives no spans");
  return annihilatorOf(flag, size - rows.length, bits);
}

/** The coordinates that are tried for the meeting point. */
const CANDIDATES = vector(25, (j) => (j - 12) / 3);

/** Near the middle, where the solutions draw apart least. */
function meetingFor(pencil: Pencil, guess: Ball): Expression {
  const problem = forBall(pencil, guess);
  const { rows } = plainEquations(problem);
  const places = placesOn(pencil.ends);
  const cost = (coordinate: number) => {
    const { value, length } = places(coordinate);
    const at = new Map([[problem.variable, value]]);
    const A = rows.map(({ denominator, numerators }) =>
      numerators.map((e) => estimate(tree.quotient(e, denominator), at)),
    );
    const parts = estimateRoots(characteristic(ESTIMATES, A).polynomial).map(({ re }) => re);
    return (
      Math.abs(coordinate) +
        (parts.length > 2 ? 0 : (Math.max(...parts) - Math.min(...parts)) * Math.max(length, places(0).length)) ||
      Infinity
    );
  };
  const { re, exp } = places(CANDIDATES.reduce((a, b) => (cost(b) < cost(a) ? b : a), 1e-3)).spot().x;
  return tree.product([tree.number(re), tree.power(tree.number(2), tree.number(exp))]);
}

export class Determinant {
  private readonly point: Expression;
  /** For each end, the constant matrix that its rows are normalised by. The first value that is taken fixes them. */
  private readonly frames = new Map<number, Matrix<Ball>>();

  constructor(
    private readonly pencil: Pencil,
    guess: Ball,
  ) {
    this.point = meetingFor(pencil, guess);
  }

  /** If this returns, the function is analytic on the ball. */
  *at(lambda: Ball, budget: Budget): Work<Ball> {
    const { pencil, point } = this;
    const { equations, boundary } = yield* boundaryFor(pencil, forBall(pencil, lambda));
    const bits = stepBits(equations, budget.precision);
    const isAt =
      (end: End) =>
      ({ terms }: Relation) =>
        terms.every((term) => isSameSite({ point: term.point, side: undefined }, end));
    const rows: (readonly Ball[])[] = [];
    for (const [j, end] of pencil.ends.entries()) {
      const singular = boundary.ends.find((other) => isSameSite(other.end, end));
      const separated = boundary.relations.filter(isAt(end));
      const own = singular
        ? yield* singularRows(singular, point, budget, bits)
        : separated.length && end.point
          ? yield* ordinaryRows(equations, end.point, separated, point, budget.precision, bits)
          : [];
      if (own.length === 0) continue;
      const frame = remembered(this.frames, j, () =>
        mapMatrix(transpose(own), (entry) => entry.rounded(LOW).midpoint().conj()),
      );
      if (frame[0].length !== own.length)
        throw new UnprovenError("conditions", "the number of conditions at an end changes with λ near this guess");
      rows.push(...solveLinear(multiply(own, frame, bits), own, bits));
    }
    for (const { terms } of boundary.relations.filter((relation) => !pencil.ends.some((end) => isAt(end)(relation)))) {
      const matrices = yield* straightTransfers(
        equations,
        point,
        [],
        terms.map((term) => term.point),
        budget.precision,
      );
      rows.push(
        multiply(
          [terms.map(({ coefficient }) => evaluate(coefficient, bits))],
          terms.map(({ component }, j) => matrices[j][component]),
          bits,
        )[0],
      );
    }
    return characteristic(ballRing(bits), rows).polynomial[0];
  }
}
