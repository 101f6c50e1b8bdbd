/** Proves what the exact work took for granted: that its denominators are not 0, and its radicands avoid the cut. */
import { OutsideMethodError, printExpression } from "@asy/transform";
import { type Algebra, type Atom, isSymbolic, tree, type Wave } from "@asy/transform/engine";
import { Fraction } from "fraction.js";
import { attempt, type Ball, IndeterminateError } from "../ball/ball.js";
import { toEstimate } from "../ball/estimate.js";
import { evaluate } from "../ball/evaluate.js";
import { avoidsCut } from "../ball/exponential.js";
import type { Cell } from "./cell.js";
import { findFailure } from "./search.js";

const expressionOf = (atom: Atom) => atom.raised(new Fraction(1));

/** Each atom with its test. A base is made after the bases inside it, so those come first. */
function hypothesesOf(algebra: Algebra): [Atom, (value: Ball) => boolean][] {
  return [...algebra.hypotheses]
    .sort(([a], [b]) => a.id - b.id)
    .map(([atom, condition]) => [atom, condition === "nonzero" ? (value) => value.isCertainlyNonzero() : avoidsCut]);
}

export function proveOfConstants(algebra: Algebra, bits: number): void {
  for (const [atom, holds] of hypothesesOf(algebra)) {
    if (atom.derivative || isSymbolic(algebra, atom) || holds(evaluate(expressionOf(atom), bits))) continue;
    throw new IndeterminateError(
      `${printExpression(expressionOf(atom))} could not be told from zero, or kept off the cut of a root`,
    );
  }
}

/** With `symbolic` unset, bases that hold a parameter or a generic function are passed over. */
export function proveOverPeriod(algebra: Algebra, wave: Wave, roots: readonly Cell[], symbolic: boolean): void {
  const generic = roots[0].region.ranges.size > 0;
  for (const [atom, holds] of hypothesesOf(algebra)) {
    if (!atom.derivative || (!symbolic && isSymbolic(algebra, atom))) continue;
    const failure = findFailure(roots, (phase) => phase.atom(atom), holds, generic ? 16 : 64);
    if (!failure) continue;
    const u = Number(toEstimate(failure.u).re.toFixed(6));
    const where = generic
      ? "within the given ranges"
      : `where ${printExpression(tree.call(wave.main, wave.argument))} ≈ ${u}`;
    const value = attempt(() => failure.whole.atom(atom));
    const fault = !value?.isCertainlyNonzero()
      ? "has a zero"
      : value.isReal
        ? "must be positive to be taken out of its root, but is not"
        : "crosses the cut of the principal root";
    throw new OutsideMethodError(
      "vanishing-factor",
      `the periodic factor ${printExpression(expressionOf(atom))} ${fault} ${where}; a factor in the leading term, in a denominator or under a root must be nowhere zero`,
    );
  }
}
