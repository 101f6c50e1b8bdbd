/**
 * Where the real parts of the d_k are apart, the spans of the recessive solutions stay in cones around the first axes,
 * with no transformation and no integrable error term. docs/proofs/ends.md, "Cones".
 */

import { isReal } from "@asy/transform/engine/algebra";
import { type Matrix, mapMatrix, matrix, remembered, vector } from "@asy/transform/engine/arithmetic";
import { Ball, greatest, LOW, log2, plus, sqrt, toEstimate } from "@asy/transform/engine/ball";
import { derivation, justAbove, mapTerms } from "@asy/transform/engine/expansion";
import { balance } from "../ball/gronwall.js";
import { normOf } from "../ball/matrix.js";
import { type Start, sizeAt, startAt, TooNearError } from "../bound/remainders.js";
import { restEntries } from "../bound/rest.js";
import { gaugeAt, type Setting } from "../coefficients/setting.js";
import { workingSystem } from "../coefficients/working.js";
import type { FarBasis } from "../levinson/far-field.js";

export interface Cone {
  /** The spans of the first so many solutions are known. */
  readonly cuts: readonly number[];
  /** A bound on the slope of each span for all x ≥ X. */
  slope(X: Ball): Ball;
  /** For each cut up to `kept`, the first so many columns of frame · mixing span those solutions at t ≥ X. The rows are the unknowns of the problem in t. */
  basisAt(t: Ball, slope: Ball, kept: number): FarBasis;
}

/** Real parts that differ by less than this share of the largest root, as a power of two, count as tied. */
const LEAST_GAP = -12;
/** R is taken term by term through so many steps, and the rest as a whole. */
const STEPS = 2;
const SLACK = 1.5;

/** The weights aim at entries that are this many bits below the gap. */
const BALANCED_BITS = 4;

/** From bounds on the entries of R in the order of size, with component j measured in units of 2^weights[j]. */
export function slopeWith(
  moduli: Matrix<Ball>,
  weights: readonly number[],
  gap: Ball,
  cuts: readonly number[],
): Ball | undefined {
  const size = normOf(
    mapMatrix(moduli, (entry, j, k) => entry.shifted(weights[k] - weights[j])),
    "rows",
  );
  if (!size.shifted(1).isCertainlyBelow(gap)) return undefined;
  const stretch = Math.max(...cuts.map((cut) => Math.max(...weights.slice(cut)) - Math.min(...weights.slice(0, cut))));
  return size.div(gap.sub(size, LOW), LOW).shifted(stretch).upper();
}

/** Absent if the phase of ρ varies, or no real parts are apart. */
export function coneOf(setting: Setting): Cone | undefined {
  const { reduction, coefficients, basis, algebra, bits } = setting;
  const { phi } = reduction;
  // φ has no zero, so its phase is constant if φ′/φ is real.
  if (!isReal(algebra, algebra.mul(algebra.ring.derivative(phi), derivation(reduction).slow.coefficient)))
    return undefined;
  const sample = coefficients.at(Ball.ONE).value(coefficients.lift(phi));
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
  const terms = mapTerms(system.terms, (term) =>
    mapMatrix(view(term), (entry) => coefficients.sup([[entry]], "entry", SLACK)),
  );
  const restAt = restEntries(setting, rest);
  const known = new Map<string, Ball | null>();

  function slopeFrom(start: Start): Ball | null {
    const moduli = mapMatrix(restAt(start), (entry, j, k) =>
      plus(
        entry,
        sizeAt(
          mapTerms(terms, (term) => term[j][k]),
          start,
        ),
      ),
    );
    const ordered = sequence.map((j) => sequence.map((k) => moduli[j][k]));
    const even = sequence.map(() => 0);
    const balanced = balance(
      mapMatrix(ordered, (entry) => log2(entry) - log2(gap) + BALANCED_BITS),
      even,
    ).map(Math.round);
    const slopes = [even, balanced].flatMap((weights) => slopeWith(ordered, weights, gap, cuts) ?? []);
    return slopes.length ? slopes.reduce((a, b) => (b.isCertainlyBelow(a) ? b : a)) : null;
  }

  return {
    cuts,
    slope(X) {
      const slope = remembered(known, `${X.re} ${X.rad} ${X.exp}`, () => slopeFrom(startAt(X)));
      if (slope) return slope;
      throw new TooNearError("the perturbation is not yet below half the gap between the roots");
    },
    basisAt: (t, slope, kept) => ({
      frame: gaugeAt(setting, t).map((row) => sequence.map((k) => row[k])),
      mixing: matrix(rates.length, (row, column) => {
        if (row === column) return Ball.ONE;
        const isOpen = cuts.some((cut) => column < cut && cut <= Math.min(row, kept));
        return isOpen ? Ball.ZERO.widened(slope, bits) : Ball.ZERO;
      }),
    }),
  };
}
