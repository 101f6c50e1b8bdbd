/**
 * With polynomial entries, one series at 0 reaches any point, and its recurrence is the shortest. The way back to 0 comes
 * from the adjoint system, so no large matrix is inverted. docs/proofs/paths.md, "Taylor steps".
 */
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball, evaluate, LOW, log2 } from "@asy/transform/engine/ball";
import { tree } from "@asy/transform/engine/expression";
import { multiply, transpose } from "../ball/matrix.js";
import { LongStepError } from "../ball/recurrence.js";
import type { Equations } from "./equations.js";
import { growthPerStep, taylorStep } from "./step.js";

export interface Leap {
  readonly transition: Matrix<Ball>;
  readonly scales: readonly number[];
  /** The precision that the matrix needs. */
  readonly precision: number;
  /** Whether its determinant is exactly 1, which its entries may be too rough to show. */
  readonly isUnimodular: boolean;
}

/** Below this precision, ordinary steps cost too little to be worth saving. */
const LEAST_BITS = 500;
/** The cost grows like the square of the growth, and past this multiple of the precision ordinary steps are cheaper. */
const MOST_GROWTH = 3;

export const isEntire = ({ rows, root, degrees, variable }: Equations): boolean =>
  root === 1 && !degrees.includes(Infinity) && rows.every(({ denominator }) => !tree.mentions(denominator, variable));

/** The most that the solutions may grow by, in bits, on the way to and from 0. It is 0 where there are no leaps. */
const growthPerLeap = (equations: Equations, bits: number): number =>
  bits >= LEAST_BITS && isEntire(equations) ? MOST_GROWTH * bits : 0;

/** If V solves it, then Σ q_j V_j Y_j is constant. */
const adjointOf = (equations: Equations): Equations => ({
  ...equations,
  rows: equations.rows.map(({ denominator }, k) => ({
    denominator,
    numerators: equations.rows.map(({ numerators }) => tree.negate(numerators[k])),
  })),
});

/** A step that may not grow at all is refused before any series is summed, and tells by how much it would. */
function growthFromZero(equations: Equations, x: Ball): number {
  try {
    taylorStep(equations, { centre: Ball.ZERO, length: x }, LOW, { mostGrowth: 1, atEnds: true });
    return 1;
  } catch (error) {
    if (error instanceof LongStepError) return Math.ceil(1.01 * error.factor) + 1;
    throw error;
  }
}

/** Absent unless it is expected to be quicker than ordinary steps. */
export function leap(equations: Equations, from: Ball, to: Ball, bits: number, kept: number): Leap | undefined {
  const most = growthPerLeap(equations, bits);
  if (!most || log2(to.sub(from, LOW)) < Math.max(log2(from), log2(to)) - 0.5) return undefined;
  const adjoint = adjointOf(equations);
  const [back, on] = [growthFromZero(adjoint, from), growthFromZero(equations, to)];
  if (back + on > most || back + on < growthPerStep(equations, bits) / 2) return undefined;
  const { rows } = equations;
  const isUnimodular = rows.length === 2 && rows.every(({ numerators }, j) => tree.isZero(numerators[j]));
  // Only a solution that shrinks on the way needs more bits. The first one grows on its way in, and a second may follow from the Wronskian.
  const precision = bits + ((kept === 1 && rows.length > 1) || isUnimodular ? back : 2 * back) + 2 * on;
  const stepTo = (system: Equations, x: Ball, growth: number) =>
    taylorStep(system, { centre: Ball.ZERO, length: x }, precision - 2 * growth, {
      mostGrowth: growth,
      margin: 1,
      atEnds: true,
    });
  const q = equations.rows.map(({ denominator }) => evaluate(denominator, precision));
  const [inwards, outwards] = [stepTo(adjoint, from, back), stepTo(equations, to, on)];
  const home = mapMatrix(transpose(inwards.transition(Ball.ONE)), (entry, j, k) =>
    entry.mul(q[k], precision).div(q[j], precision),
  );
  return {
    transition: multiply(outwards.transition(Ball.ONE), home, precision),
    scales: outwards.scales,
    precision,
    isUnimodular,
  };
}
