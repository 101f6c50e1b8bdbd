/** The Weyl function at a regular singular endpoint, where ψ is a multiple of θ + m φ. */

import { type Expression, OutsideMethodError, type Problem, UnprovenError } from "@asy/transform";
import type { Matrix } from "@asy/transform/engine/arithmetic";
import { type Ball, evaluate } from "@asy/transform/engine/ball";
import { endAt, seriesAt } from "@asy/transform/engine/expansion";
import { tree } from "@asy/transform/engine/expression";
import type { Work } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { solveLinear } from "../ball/matrix.js";
import { isOrdinary } from "../conditions/boundary.js";
import { openEnd } from "../end/open.js";
import { pointOf } from "../options/values.js";
import { obstacleOn, PASSING_POINT_BITS } from "../path/singular-disc.js";
import { plainEquations } from "../path/straight.js";
import type { Budget } from "../plan/request.js";
import { basisOf, foundAt } from "../solve/solution.js";

const APPROACH = tree.number(1, 2 ** 20);

/** Whether solutions cannot simply be followed into the endpoint, as they can at a removable or an integrable singularity. */
export function isSingularEndpoint(sample: Problem, endpoint: Expression): boolean {
  const equations = plainEquations(sample);
  if (isOrdinary(equations, { point: endpoint, side: 1 })) return false;
  const [near, end] = [tree.sum([endpoint, APPROACH]), endpoint].map((point) => pointOf(point, PASSING_POINT_BITS));
  const search = obstacleOn(equations, near.ball, end);
  for (let step = search.next(); ; step = search.next()) if (step.done) return step.value !== undefined;
}

/** From (ψ, ψ′) at a point, its m. φ is the endpoint's first solution, and θ the second over the leading coefficient of their Wronskian. */
export function* singularWeyl(
  problem: Problem,
  endpoint: Expression,
  point: Expression,
): Work<(psi: Matrix<Ball>, budget: Budget, bits: number) => Work<Matrix<Ball>>> {
  const end = endAt(problem, { point: endpoint, side: 1 });
  const { solutions, roots } = yield* seriesAt(problem, end, new Fraction(0));
  const { basis } = yield* openEnd(problem, end);
  if (
    roots.length ||
    solutions.some(({ exponent }) => exponent.length) ||
    (yield* basis.roughTheorem()).ranking[1].below === 0
  )
    throw new OutsideMethodError(
      "singularity",
      "a singular endpoint must be regular singular, with one solution that is smaller than the other",
    );
  const [first, second] = solutions.toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  const wronskian = second.terms[0].log ? tree.MINUS_ONE : tree.difference(first.power, second.power);
  return function* (psi, budget, bits) {
    const { found } = yield* foundAt(basis, { points: [point], via: [], places: [0, 1] }, budget);
    if (found[1].rule === "point")
      throw new UnprovenError(
        "not-canonical",
        "the exponents at the endpoint are too far apart for its second solution to be singled out",
      );
    const [[own], [other]] = solveLinear(basisOf(found, 0), psi, bits);
    return [[own.div(other.mul(evaluate(wronskian, bits), bits), bits)]];
  };
}
