/** Proofs in balls that a constant or a periodic function is not 0, or avoids the cut. Each gives its failure, if it fails. */
import type { Algebra, Condition } from "../algebra/algebra.js";
import type { Exact } from "../algebra/monomial.js";
import { isSymbolic, toExpression } from "../algebra/to-expression.js";
import { attempt, type Ball } from "../ball/ball.js";
import { log2, toEstimate } from "../ball/estimate.js";
import { valuePassing } from "../ball/evaluate.js";
import { avoidsCut } from "../ball/exponential.js";
import { type AsyError, OutsideMethodError, UnprovenError } from "../errors.js";
import { printExpression } from "../expression/print.js";
import * as X from "../expression/tree.js";
import type { Cell } from "../period/cell.js";
import { cover } from "../period/cover.js";
import { lifting, type Terms } from "../period/lifting.js";
import { findFailure } from "../period/search.js";
import type { Problem } from "../text/problem.js";

const TESTS: Record<Condition, (value: Ball) => boolean> = {
  nonzero: (value) => value.isCertainlyNonzero(),
  "off-cut": avoidsCut,
};

export function failureOfConstant(algebra: Algebra, a: Exact, condition: Condition): AsyError | undefined {
  const e = toExpression(algebra, a);
  const isOnCut = (value: Ball) => value.isReal && value.isCertainlyNegative();
  const value = valuePassing(e, (ball) => TESTS[condition](ball) || isOnCut(ball));
  if (value && TESTS[condition](value)) return undefined;
  const doubt = condition === "nonzero" ? "told from 0" : "told from 0, or kept off the negative axis";
  return new UnprovenError(
    "undecided-constant",
    `the constant ${printExpression(e)} could not be ${doubt}, and the result depends on that; write it in its simplest form`,
  );
}

/** The halvings of a cell before a proof is given up. Ranges have more dimensions to halve, and fewer digits. */
const DEPTH = { concrete: 64, generic: 16 };
/** The constants of a periodic function get this many bits, and more if they are written with many digits. */
const LEAST_BITS = 256;

function faultOn(cell: Cell, value: Terms): string {
  const range = attempt(() => cell.whole.value(value));
  if (!range) return "could not be kept from 0";
  const within = (ball: Ball) => `comes within 1e${Math.ceil(log2(ball) * Math.log10(2) + 0.01)} of`;
  if (!range.isCertainlyNonzero()) return `has a zero, or ${within(range)} one,`;
  return range.isReal
    ? "must be positive to be taken out of its root, but is not"
    : `crosses the cut of the principal root, or ${within(range.imagPart())} it,`;
}

/** Generic functions in it are taken to have any values in their ranges. */
export function failureOverPeriod(
  algebra: Algebra,
  problem: Problem,
  a: Exact,
  condition: Condition,
): AsyError | undefined {
  const text = printExpression(toExpression(algebra, a));
  const generic = isSymbolic(algebra, a);
  const lifted = lifting(LEAST_BITS + 4 * text.length);
  const value = lifted.lift(a);
  const cells = cover(algebra, problem, lifted, generic);
  const cell = findFailure(
    cells,
    (phase) => phase.value(value),
    TESTS[condition],
    DEPTH[generic ? "generic" : "concrete"],
  );
  if (!cell) return undefined;
  const { wave } = algebra;
  const where =
    generic || !wave
      ? "within the given ranges"
      : `where ${printExpression(X.call(wave.main, wave.argument))} ≈ ${Number(toEstimate(cell.u).re.toFixed(6))}`;
  return new OutsideMethodError(
    "vanishing-factor",
    `the periodic factor ${text} ${faultOn(cell, value)} ${where}; a factor in the leading term, in a denominator or under a root must be nowhere zero`,
  );
}
