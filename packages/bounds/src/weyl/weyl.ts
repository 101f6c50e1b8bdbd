/** The Titchmarsh–Weyl function m(λ), and the matrix M(λ) of a fourth-order equation, on [a, ∞). */

import {
  AsyError,
  type Expression,
  InputError,
  OutsideMethodError,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  readProblem,
  type Value,
} from "@asy/transform";
import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { attempt, type Ball, evaluate, IndeterminateError, integer, LOW } from "@asy/transform/engine/ball";
import { analyse, paperForm, readEnd } from "@asy/transform/engine/expansion";
import { readConstant, readName, tree } from "@asy/transform/engine/expression";
import { asData, Task, untimed, type Work, within } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import type { Disc } from "../ball/decimal.js";
import { requireConcrete } from "../coefficients/setting.js";
import { type Choices, choicesOf } from "../end/choices.js";
import { EndBasis } from "../end/end.js";
import { coneSource, quickCone, stationsFrom } from "../end/spans.js";
import { diagonalisation } from "../method/diagonalisation.js";
import { type AccuracyOptions, DEFAULT_EFFORT, readAccuracy } from "../options/accuracy.js";
import type { AxisPoint } from "../options/axis.js";
import { SOME_LAMBDA } from "../options/constants.js";
import { readDigits, shown, spareBits } from "../options/digits.js";
import { pointOf, readValues, realPointOf, type Values } from "../options/values.js";
import { spanOf } from "../path/flag.js";
import { plan } from "../plan/plan.js";
import { refine, unlessIndeterminate } from "../plan/refine.js";
import type { Budget, Reach } from "../plan/request.js";
import { type SpectralEquation, type SturmLiouville, spectralEquation, sturmLiouville } from "./equation.js";
import { weylMatrix } from "./matrix.js";
import { isSingularEndpoint, singularWeyl } from "./singular-endpoint.js";
import { requireLimitPoint } from "./square-integrable.js";
import { weightDegree } from "./weight.js";

/** Options of `weyl`. */
export interface WeylOptions extends ProblemOptions, AccuracyOptions {
  /** The values of λ. */
  readonly lambda: Values;
  /** The left end a of the half-line. */
  readonly endpoint: Value;
  /** For second order: m = (cos α · pψ′ − sin α · ψ) / (cos α · ψ + sin α · pψ′) at a. The default α is 0. */
  readonly angle?: Value;
  /** The name of the spectral parameter in the equation. The default is `lambda`. */
  readonly spectralParameter?: string;
}

/** The result for one λ. */
export interface WeylValue {
  /** λ, exactly. */
  readonly lambda: Expression;
  /** m as a 1 × 1 matrix, or M. It is null if nothing was proven. */
  readonly m: readonly (readonly Disc[])[] | null;
  /** The K and X of the proof, if there is one. */
  readonly choices: Choices | undefined;
  /** Why `m` is null, or has fewer digits than were asked for. */
  readonly failure: AsyError | undefined;
}

/** The result of `weyl`. */
export interface WeylResult {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** The left end a. */
  readonly endpoint: Expression;
  /** The boundary angle α. */
  readonly angle: Expression;
  /** The p in m = pψ′/ψ, and the weight with which ψ is square integrable. */
  readonly form?: SturmLiouville | undefined;
  /** Whether the endpoint is regular singular. Then ψ is a multiple of θ + m φ, where φ is the first solution there, and θ the second over the leading coefficient of their Wronskian. */
  readonly singular?: boolean | undefined;
  /** In the order given. */
  readonly values: readonly WeylValue[];
}

/** A sweep that has been checked but not yet run, for callers who want to share it out or see values as they come. */
export interface WeylSweep extends Omit<WeylResult, "values"> {
  /** The values of λ, in the order given. */
  readonly lambdas: readonly Expression[];
  /** Computes the value for one position in `lambdas`. */
  value(index: number): Promise<WeylValue>;
}

function leadingAt({ leading }: SpectralEquation, a: Ball, bits: number): Ball {
  const p = attempt(() => evaluate(leading, bits, a));
  if (p?.isReal && p.isCertainlyNonzero()) return p;
  throw new OutsideMethodError(
    "singularity",
    "the coefficient of the highest derivative must be real, finite and not 0 at the endpoint",
  );
}

const MOST_ATTEMPTS = 5;
const EIGEN = "eigen encloses those";

/** Reads and checks a sweep over λ. `weyl` is this, with every value computed in turn. */
export function weylSweep(source: ProblemSource, options: WeylOptions): WeylSweep {
  const name = readName(options.spectralParameter ?? "lambda");
  const problem = readProblem(source, options);
  const equation = spectralEquation(problem, name);
  const lambdas = readValues(options.lambda, "values of lambda");
  const [endpoint, angle] = [readConstant(options.endpoint), readConstant(options.angle ?? 0)];
  const digits = readDigits(options.digits);
  if (equation.half === 2 && !tree.isZero(angle))
    throw new InputError("option", "a boundary angle is for second-order equations only");
  const at = (lambda: Expression): Problem => ({
    ...problem,
    parameters: new Map([...problem.parameters, [name, lambda]]),
  });
  requireConcrete(at(tree.ZERO));
  const { ball: left } = realPointOf(endpoint, 256, "the endpoint");
  const singular = equation.half === 1 && isSingularEndpoint(at(SOME_LAMBDA), endpoint);
  if (singular && !tree.isZero(angle)) throw new InputError("option", "a singular endpoint takes no boundary angle");
  // Solutions are carried in from infinity as far as this.
  const inner = singular ? tree.sum([endpoint, tree.ONE]) : endpoint;
  const sign = !singular && leadingAt(equation, left, 256).isCertainlyNegative() ? -1 : 1;
  realPointOf(angle, 64, "the angle");
  const infinity = readEnd(problem);
  const asked = readAccuracy(options, infinity);
  const task = new Task({ ...options, effort: options.effort ?? DEFAULT_EFFORT });
  let degree: Fraction | undefined;

  function* compute(lambda: Expression): Work<WeylValue> {
    const analysis = yield* analyse(at(lambda), infinity, "paper");
    // The endpoint must be regular singular for every λ, even if this one hides the weight.
    if (singular && !degree) yield* singularWeyl(at(SOME_LAMBDA), endpoint, inner);
    degree ??= yield* weightDegree(problem, equation, inner);
    const weight = degree;
    const end = new EndBasis(analysis.chart, diagonalisation(analysis.chart, paperForm(analysis)));
    const ratioOf = singular ? yield* singularWeyl(at(lambda), endpoint, inner) : undefined;
    const pointAt = (bits: number) => end.axis.onAxis(pointOf(inner, bits), bits);
    const reachOver = ({ t }: AxisPoint): Reach => ({
      low: t,
      high: t,
      spans: [equation.half],
      separatesPowers: false,
    });

    function* attemptAt(budget: Budget, wanted: number) {
      const point = pointAt(end.pointBits(budget));
      const request = { ...budget, ...reachOver(point), model: end.model };
      const cone = end.method.wave && !budget.order ? quickCone(end, request) : undefined;
      const field = yield* cone ? coneSource(end, cone, request) : plan(end.method, request);
      yield* requireLimitPoint(field.theorem, equation, weight);
      const { bits } = field.theorem.form;
      const [station] = yield* stationsFrom(end, field, [point], request, { kept: equation.half });
      const basis = station.flag ? spanOf(station.flag, equation.half, bits) : station.basis;
      const p = () => leadingAt(equation, point.ball, bits).mul(integer(sign), bits);
      const m = ratioOf
        ? yield* unlessIndeterminate(
            ratioOf(
              basis.map((row) => row.slice(0, 1)),
              budget,
              bits,
            ),
          )
        : attempt(() => weylMatrix(basis, equation.half, p(), pointOf(angle, bits).ball, bits));
      if (!m)
        throw new IndeterminateError(
          `this lambda could not be told from a pole of the Weyl function, which is an eigenvalue; ${EIGEN}`,
        );
      const spare = spareBits(m.flat(), wanted);
      return { result: { m, field }, required: spare, wanted: spare };
    }
    const job = {
      forecast: { model: end.model, reach: reachOver(pointAt(2 * LOW)) },
      mostAttempts: MOST_ATTEMPTS,
      compute: attemptAt,
    };
    const { result, shortfall } = yield* refine(job, asked);
    return untimed(() => ({
      lambda,
      m: mapMatrix(result.m, (entry) => shown(entry, digits)),
      choices: choicesOf(result.field, infinity),
      failure: shortfall
        ? new IndeterminateError(
            result.m.flat().some((entry) => entry.isCertainlyNonzero())
              ? shortfall
              : `${shortfall}. At a zero of the Weyl function, lambda is an eigenvalue for the complementary condition; ${EIGEN}`,
          )
        : undefined,
    }));
  }

  async function value(index: number): Promise<WeylValue> {
    const lambda = lambdas[index];
    try {
      // An effort that is given is for the whole sweep. The default is for each value, since a sweep may have any length.
      if (options.effort === undefined) task.renew();
      const work = compute(lambda);
      const progress = { stage: "sweeping", fraction: index / lambdas.length };
      return asData(await task.perform(lambdas.length === 1 ? work : within(progress, work)));
    } catch (error) {
      if (!(error instanceof AsyError) || error.code === "option") throw error;
      return asData({ lambda, m: null, choices: undefined, failure: error });
    }
  }
  return asData({
    problem,
    endpoint,
    angle,
    singular,
    form: singular ? undefined : sturmLiouville(problem, equation, endpoint, sign),
    lambdas,
    value,
  });
}

/**
 * Encloses m(λ) = pψ′/ψ at a for −(p y′)′ + q y = λ w y, or the M(λ) with (−ψ‴, ψ″) = M (ψ, ψ′) for y⁗ + q y = λ w y,
 * where ψ is square integrable. A λ that fails has its `failure` set, and the others are still computed.
 */
export async function weyl(source: ProblemSource, options: WeylOptions): Promise<WeylResult> {
  const { lambdas, value, ...problem } = weylSweep(source, options);
  const values: WeylValue[] = [];
  for (const index of lambdas.keys()) values.push(await value(index));
  return { ...problem, values };
}
