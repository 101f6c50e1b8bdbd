/**
 * Singles out one solution of an asymptotic form to which smaller ones could be added, where no canonical rule does.
 * It looks only at the problem and the innermost point, so that other digits, K or X mean the same solution.
 */

import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { attempt, type Ball } from "@asy/transform/engine/ball";
import type { Work } from "@asy/transform/engine/task";
import { multiply, solveLinear, transpose } from "../ball/matrix.js";
import { ON_AXIS } from "../ball/ray.js";
import type { Levinson } from "../levinson/levinson.js";
import type { Approximation } from "../method/method.js";
import type { EndBasis } from "./end.js";

/** The series that defines the solution has this many terms at most. */
const TERMS = { plain: 40, periodic: 8 };

/**
 * Linear conditions on the coordinates in `basis` at the innermost point: a solution that hides b others obeys the first b.
 * Where the formal series holds, it has no part along their formal solutions; elsewhere it is orthogonal to them.
 */
export function* pinningRows(
  end: EndBasis,
  { form, ranking }: Levinson<Approximation>,
  t: Ball,
  basis: Matrix<Ball>,
): Work<Matrix<Ball>> {
  const { bits } = form;
  const order = end.model.orderWith(form.algebra.wave ? TERMS.periodic : TERMS.plain);
  const frame = form.formalFrame && t.isCertainlyPositive() ? yield* form.formalFrame(t, order) : undefined;
  const coordinates =
    frame && attempt(() => solveLinear(end.inUnknowns(frame, { modulus: t, angle: ON_AXIS }, bits), basis, bits));
  if (coordinates) return ranking.map(({ k }) => coordinates[k]);
  return multiply(
    mapMatrix(transpose(basis), (entry) => entry.conj()),
    basis,
    bits,
  );
}
