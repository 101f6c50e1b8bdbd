/** The values of an eigenfunction, from an enclosure of its eigenvalue. */

import { type Expression, InputError } from "@asy/transform";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import { attempt, Ball, IndeterminateError } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { multiply, solveLinear } from "../ball/matrix.js";
import { fitting } from "../conditions/fit.js";
import { isSameSite } from "../end/open.js";
import type { Accuracy } from "../options/accuracy.js";
import { spareBits } from "../options/digits.js";
import { type Refined, refine } from "../plan/refine.js";
import type { Budget } from "../plan/request.js";
import { atFirstPoint } from "../solve/normalise.js";
import { boundaryFor, forBall, type Pencil } from "./pencil.js";

/** A vector that a singular matrix takes to 0. If a minor of one order less is invertible, there is only one, up to a factor. */
function nullVector(rows: Matrix<Ball>, bits: number): Ball[] {
  if (rows.length === 1) return [Ball.ONE];
  const candidates = rows.flatMap((_, dropped) =>
    rows.flatMap((__, unit) => {
      const others = rows.filter((___, j) => j !== dropped);
      const found = attempt(() =>
        solveLinear(
          others.map((row) => row.toSpliced(unit, 1)),
          others.map((row) => [row[unit].neg()]),
          bits,
        ),
      );
      return found ? [found.flat().toSpliced(unit, 0, Ball.ONE)] : [];
    }),
  );
  if (candidates.length === 0) throw new IndeterminateError("the eigenfunction could not be told from other solutions");
  return candidates.reduce((a, b) => (spareBits(b, 0) > spareBits(a, 0) ? b : a));
}

const MOST_ATTEMPTS = 6;
/** A step of the path widens the ball of λ by about so many bits. */
const LOOSENESS = 60;

/** At a singular end there are no values. The first point that has any fixes the size. */
export function* eigenfunctionAt(
  pencil: Pencil,
  enclose: (bits: number) => Work<Ball>,
  points: readonly Expression[],
  asked: Accuracy,
): Work<Refined<{ values: (Ball[] | undefined)[]; unit: number }>> {
  function* compute(budget: Budget, digits: number) {
    const lambda = yield* enclose(budget.accuracy + Math.max(LOOSENESS, budget.accuracy / 2));
    const { equations, boundary } = yield* boundaryFor(pencil, forBall(pencil, lambda));
    const inner = points.filter(
      (point) => !boundary.ends.some(({ end }) => isSameSite({ point, side: undefined }, end)),
    );
    if (inner.length === 0)
      throw new InputError(
        "option",
        "an eigenfunction has no values at a singular end; give a point inside the interval",
      );
    const { rows, at, bits } = yield* fitting(equations, boundary, inner, budget);
    const own = nullVector(rows, bits)
      .slice(0, at[0][0].length)
      .map((entry) => [entry]);
    const { values, unit = 0 } = atFirstPoint(
      at.map((a) => multiply(a, own, bits).flat()),
      bits,
    );
    if (!values) throw new IndeterminateError("the eigenfunction could not be told from 0 at the first point");
    const spare = values.reduce((least, y) => Math.min(least, spareBits(y, digits)), Infinity);
    const found = new Map(inner.map((point, j) => [point, values[j]]));
    return { result: { values: points.map((point) => found.get(point)), unit }, required: spare, wanted: spare };
  }
  return yield* refine({ mostAttempts: MOST_ATTEMPTS, compute }, asked);
}
