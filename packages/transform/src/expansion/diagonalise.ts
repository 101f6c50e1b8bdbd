/** Algorithm 4.2: evaluates the recurrences of Algorithm 4.1 in matrices. */
import { evaluate, type Generator, Polynomial } from "@asy/ncalg";
import { type Matrix, mapMatrix } from "../arithmetic/matrix.js";
import { mul } from "../arithmetic/ring.js";
import type { Scheme, Stage } from "../recurrences/stages.js";
import { type System, slopesOf } from "../reduction/system.js";
import type { Progress } from "../task.js";
import { matrixRing } from "./matrix-ring.js";

/** One stage, with the values of its symbols. */
export interface EvaluatedStage<T> {
  readonly stage: Stage;
  /** The coefficient of x^(−order) in a term of R_m or R_(m+1), a G_j, or this stage's V_1m, P_m or W_jm. */
  value(name: Generator): Matrix<T>;
}

/**
 * Yields each stage, and the progress in between. The values of a stage are only there until the next one is asked for,
 * which keeps memory linear in the order.
 */
export function* diagonalise<T>(system: System<T>, scheme: Scheme): Iterable<EvaluatedStage<T> | Progress> {
  const { ring, inverseGaps, fill } = system;
  const n = inverseGaps.length;
  const values = new Map(scheme.given.map((name, j) => [name, system.terms[j].coefficient]));
  const deferred = new Map<Generator, () => Matrix<T>>();
  const value = (name: Generator): Matrix<T> => {
    const known = values.get(name) ?? deferred.get(name)?.();
    if (!known) throw new Error(`${name.name} is used before it is defined`);
    values.set(name, known);
    return known;
  };

  // With periodic factors a coefficient has as many terms as its order, and their numbers are as long.
  const weight = ({ m }: Stage, position: number) => (system.fast ? m * (m + position) ** 3 : 1);
  const whole = scheme.stages.reduce(
    (sum, stage) => stage.terms.reduce((part, _, j) => part + weight(stage, j), sum),
    0,
  );
  let done = 0;

  for (const stage of scheme.stages) {
    const step = stage.transformation;
    if (step) {
      const S = value(step.S);
      const P = fill(step.P.order, "P", (j, k) => mul(ring, S[j][k], inverseGaps[j][k]));
      values.set(
        step.G,
        mapMatrix(S, (entry, j, k) => (j === k ? entry : ring.zero)),
      );
      values.set(
        step.V,
        mapMatrix(S, (entry, j, k) => (j === k ? ring.zero : entry)),
      );
      values.set(step.P, P);
      slopesOf(system, step.P.order).forEach((slope, at) => {
        deferred.set(step.W[at], () => fill(step.W[at].order, "R", (j, k) => slope(P[j][k])));
      });
    }
    // Each T_jm is used once, so it goes into the sum that uses it and gets no matrix of its own.
    const commutators = new Map(step?.T.map(({ name, value }) => [name, value]));
    for (const [position, { name, value: sum }] of stage.terms.entries()) {
      yield { stage: "transforming", fraction: done / whole };
      done += weight(stage, position);
      const matrices = matrixRing(ring, n, (entry) => fill(name.order, "R", entry));
      const words = sum.terms.flatMap((term) => commutators.get(term.word[0])?.scale(term.coefficient).terms ?? term);
      values.set(name, evaluate(Polynomial.fromTerms(words), matrices, value));
    }
    yield { stage, value };

    const live = new Set([
      ...stage.terms.map(({ name }) => name),
      ...scheme.stages.map(({ transformation }) => transformation?.G),
    ]);
    for (const name of values.keys()) if (!live.has(name)) values.delete(name);
    deferred.clear();
  }
}
