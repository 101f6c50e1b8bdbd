/**
 * Singles out one solution of an asymptotic form to which more recessive ones could be added. The rule looks only at the
 * problem and the least point, so that other digits, K or X mean the same solution. It compares the sizes of terms in
 * floating point, so a tie could go either way; the balls hold a true solution of that form whichever way it goes.
 */

import type { Matrix } from "@asy/transform/engine/arithmetic";
import { attempt, type Ball, log2 } from "@asy/transform/engine/ball";
import { collapse, mapTerms } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import { multiply, solveLinear, transpose } from "../ball/matrix.js";
import { sumWithIdentity, termsAt } from "../bound/factor.js";
import { gaugeAt } from "../coefficients/setting.js";
import { workingSystem } from "../coefficients/working.js";
import type { Levinson } from "../levinson/levinson.js";
import type { CostModel } from "./cost.js";

/** The series that defines the solution has this many terms at most. */
const TERMS = { plain: 40, periodic: 8 };

/** The formal solutions at x, cut before their smallest term, if they are any good there. */
function* formalFrame({ setting }: Levinson, model: CostModel, x: Ball): Work<Matrix<Ball> | undefined> {
  const { coefficients, reduction, bits } = setting;
  if (!x.isCertainlyPositive()) return undefined;
  const order = model.orderWith(reduction.algebra.wave ? TERMS.periodic : TERMS.plain);
  const { system, view } = workingSystem(setting, order);
  const { factor } = yield* collapse(system, order);
  const terms = termsAt(coefficients, mapTerms(factor, view), x);
  const sizes = terms.map((term) => Math.max(...term.flat().map(log2)));
  // A term that happens to be zero says nothing of the series, so each is judged with its neighbours.
  const windows = sizes.map((_, j) => Math.max(...sizes.slice(Math.max(0, j - 2), j + 1)));
  const least = Math.min(...windows);
  const kept = windows.lastIndexOf(least) + 1;
  const n = reduction.leading.length;
  const bulk = sizes.slice(0, kept).reduce((sum, size) => sum + n * 2 ** size, 0);
  if (terms.length > 0 && (least > -4 || bulk > 0.75)) return undefined;
  return multiply(gaugeAt(setting, x), sumWithIdentity(n, terms.slice(0, kept), bits), bits);
}

/**
 * Linear conditions on the coordinates in `basis` at the least point x: a solution with b more recessive ones obeys the
 * first b. Where the formal series holds, it has no part along their formal solutions; elsewhere it is orthogonal to them.
 */
export function* pinningRows(theorem: Levinson, model: CostModel, x: Ball, basis: Matrix<Ball>): Work<Matrix<Ball>> {
  const { bits } = theorem.setting;
  const frame = yield* formalFrame(theorem, model, x);
  const coordinates = frame && attempt(() => solveLinear(frame, basis, bits));
  if (coordinates) return theorem.ranking.map(({ k }) => coordinates[k]);
  return multiply(
    transpose(basis).map((column) => column.map((entry) => entry.conj())),
    basis,
    bits,
  );
}
