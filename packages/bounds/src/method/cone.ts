/**
 * Where the real parts of the d_k are apart, the spans of the recessive solutions stay in cones around the first axes,
 * with no transformation and no integrable error term. docs/proofs/ends.md, "Cones".
 */

import { isReal, varies } from "@asy/transform/engine/algebra";
import { type Matrix, matrix, vector } from "@asy/transform/engine/arithmetic";
import { Ball, greatest, LOW, plus, sqrt, toEstimate } from "@asy/transform/engine/ball";
import { derivation, justAbove, mapTerms } from "@asy/transform/engine/expansion";
import { multiply } from "../ball/matrix.js";
import { restBound, sizeAt, startAt, TooNearError } from "../bound/remainders.js";
import { gaugeAt, type Setting } from "../coefficients/setting.js";
import { workingSystem } from "../coefficients/working.js";

export interface Cone {
  /** The spans of the first so many solutions are known. */
  readonly cuts: readonly number[];
  /** A bound on the slope of each span for all x ≥ X. */
  slope(X: Ball): Ball;
  /** For each cut up to `kept`, the first so many columns span those solutions at t ≥ X. The rows are the unknowns of the problem in t. */
  basisAt(t: Ball, slope: Ball, kept: number): Matrix<Ball>;
}

/** Real parts that differ by less than this share of the largest root, as a power of two, count as tied. */
const LEAST_GAP = -12;
/** R is taken term by term through so many steps, and the rest as a whole. */
const STEPS = 2;
const SLACK = 1.5;

/** Absent if the phase of ρ varies, or no real parts are apart. */
export function coneOf(setting: Setting): Cone | undefined {
  const { reduction, coefficients, basis, algebra, bits } = setting;
  const { phi, wave } = reduction;
  if (varies(phi) && !isReal(algebra, phi)) return undefined;
  // A real φ has no zero, so it has one sign.
  const value = coefficients.at(Ball.ONE).value(coefficients.lift(phi));
  const sample = wave && varies(phi) ? value.realPart() : value;
  const direction = sample.div(sqrt(sample.mul(sample.conj(), LOW).realPart(), LOW), LOW);
  const rates = basis.roots.map((root) => root.mul(direction, LOW).realPart());
  const sequence = rates.map((_, k) => k).sort((j, k) => toEstimate(rates[j].sub(rates[k], LOW)).re);
  const gapAt = (cut: number) =>
    greatest(sequence.slice(cut).map((k) => rates[k].neg()))
      .neg()
      .sub(greatest(sequence.slice(0, cut).map((k) => rates[k])), LOW)
      .lower();
  const least = greatest(basis.roots.map((root) => root.absUpper())).shifted(LEAST_GAP);
  const cuts = vector(rates.length - 1, (j) => j + 1).filter((cut) => least.isCertainlyBelow(gapAt(cut)));
  if (cuts.length === 0) return undefined;
  const gap = greatest(cuts.map((cut) => gapAt(cut).neg())).neg();

  const { slow, fast = slow } = derivation(reduction);
  const { system, rest, view } = workingSystem(setting, justAbove(fast.order.mul(STEPS)));
  const terms = mapTerms(system.terms, (term) => coefficients.sup(view(term), "rows", SLACK));
  const restAt = restBound(setting, rest, "rows");
  return {
    cuts,
    slope(X) {
      const start = startAt(X);
      const size = plus(sizeAt(terms, start), restAt(start)).upper();
      if (!size.shifted(1).isCertainlyBelow(gap))
        throw new TooNearError("the perturbation is not yet below half the gap between the roots");
      return size.div(gap.sub(size, LOW), LOW).upper();
    },
    basisAt(t, slope, kept) {
      const Z = matrix(rates.length, (j, column) => {
        const row = sequence.indexOf(j);
        return row === column
          ? Ball.ONE
          : cuts.some((cut) => column < cut && cut <= Math.min(row, kept))
            ? Ball.ZERO.widened(slope, bits)
            : Ball.ZERO;
      });
      return multiply(gaugeAt(setting, t), Z, bits);
    },
  };
}
