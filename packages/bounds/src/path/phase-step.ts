/** A step over any number of oscillations, between turning points. docs/proofs/paths.md, "Phase steps". */
import { mapMatrix, mul } from "@asy/transform/engine/arithmetic";
import { BallPolynomial, log2 } from "@asy/transform/engine/ball";
import { tree } from "@asy/transform/engine/expression";
import { balance } from "../ball/gronwall.js";
import { guessModes } from "../ball/mode-guess.js";
import { type Passage, passageOf } from "../ball/modes.js";
import { LongStepError } from "../ball/recurrence.js";
import type { Equations } from "./equations.js";
import { type Course, Segment } from "./segment.js";
import { sizeOf } from "./step.js";

export interface PhaseStep {
  /** In the units 2^scales[j]. */
  readonly passage: Passage;
  readonly scales: readonly number[];
  /** Whether real values stay real. */
  readonly isReal: boolean;
  /** The precision that work with its matrices needs. */
  readonly precision: number;
  /** By what factor the terms of its series fall. */
  readonly decay: number;
}

/** A step covers at most 2^MOST_TURNS radians. */
const MOST_TURNS = 60;
/** A phase step stands for many Taylor steps, so its η may be this many bits above their error. */
const LENIENCE = 6;

/**
 * Absent if no modes are found that are good enough.
 * @param guess A guess at the scales.
 * @throws `IndeterminateError` if the course is too long, or too short.
 */
export function phaseStep(
  equations: Equations,
  course: Course,
  bits: number,
  guess: readonly number[],
): PhaseStep | undefined {
  const n = equations.rows.length;
  // The bound on T⁻¹ loses more with each unknown.
  const wanted = bits + 2 * n;
  const precision = wanted + MOST_TURNS + 20;
  const segment = new Segment(equations.variable, course, precision);
  const entries = equations.rows.map(({ denominator, numerators }) => {
    const factor = segment.times(segment.of(tree.power(denominator, tree.MINUS_ONE)), segment.speed).model;
    return numerators.map((e) =>
      tree.isZero(e) ? BallPolynomial.ZERO : mul(segment.ring, segment.of(e).model, factor),
    );
  });
  const scales = balance(mapMatrix(entries, sizeOf), guess).map(Math.round);
  const A = mapMatrix(entries, (p, j, k) => {
    const exp = p.exp + scales[k] - scales[j];
    return p.length
      ? p
          .mapped((part) => part, p.error, exp)
          .rescaled(Math.max(exp, -wanted - 16))
          .trimmed()
      : p;
  });
  if (A.flat().some((p) => sizeOf(p) > MOST_TURNS)) throw new LongStepError(16);
  const found = guessModes(A, wanted);
  if (!found) return undefined;
  const passage = passageOf(A, found.modes, precision);
  if (log2(passage.eta) > LENIENCE - bits) return undefined;
  return { passage, scales, precision, isReal: A.flat().every((p) => !p.im), decay: found.decay };
}
