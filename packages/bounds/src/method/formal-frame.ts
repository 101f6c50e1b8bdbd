/** The paper's formal solutions at a point, cut before their smallest term. Floats choose the cut, and any cut is valid. */

import type { Matrix } from "@asy/transform/engine/arithmetic";
import { type Ball, log2 } from "@asy/transform/engine/ball";
import { collapse, mapTerms } from "@asy/transform/engine/expansion";
import type { Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import { multiply } from "../ball/matrix.js";
import { sumWithIdentity, termsAt } from "../bound/factor.js";
import { gaugeAt, type Setting } from "../coefficients/setting.js";
import { workingSystem } from "../coefficients/working.js";

/** The series is of use if its smallest term is below 2^SMALLEST, and its terms up to there add up to less than BULK. */
const SMALLEST = -4;
const BULK = 0.75;

export function* formalFrame(setting: Setting, t: Ball, order: Fraction): Work<Matrix<Ball> | undefined> {
  const { coefficients, reduction, bits } = setting;
  const { system, view } = workingSystem(setting, order);
  const { factor } = yield* collapse(system, order);
  const terms = termsAt(coefficients, mapTerms(factor, view), t);
  const sizes = terms.map((term) => Math.max(...term.flat().map(log2)));
  // A term that happens to be zero says nothing of the series, so each is judged with its neighbours.
  const windows = sizes.map((_, j) => Math.max(...sizes.slice(Math.max(0, j - 2), j + 1)));
  const least = Math.min(...windows);
  const kept = windows.lastIndexOf(least) + 1;
  const n = reduction.leading.length;
  const bulk = sizes.slice(0, kept).reduce((sum, size) => sum + n * 2 ** size, 0);
  if (terms.length > 0 && (least > SMALLEST || bulk > BULK)) return undefined;
  return multiply(gaugeAt(setting, t), sumWithIdentity(n, terms.slice(0, kept), bits), bits);
}
