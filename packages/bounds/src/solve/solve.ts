/** The main job: every solution's asymptotic form, and its proven values at given points. */

import {
  type Expression,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  type ReducedForm,
  readProblem,
} from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { attempt, Ball, greatest, log2 } from "@asy/transform/engine/ball";
import { describeReduction, exactSolutions, type FormalSolution, reduce } from "@asy/transform/engine/expansion";
import { asData, perform, untimed, type Work } from "@asy/transform/engine/task";
import type { Decimal } from "decimal.js";
import { Fraction } from "fraction.js";
import { type Disc, decimalAbove, toEnclosure } from "../ball/decimal.js";
import { requireConcrete } from "../coefficients/setting.js";
import type { FarField } from "../levinson/far-field.js";
import { spareBits } from "../options/digits.js";
import { type Point, readValues, type Values } from "../options/values.js";
import { type AsymptoticForm, type Behaviour, behaviourOf, formsOf } from "./form.js";
import { pinningRows } from "./pin.js";
import { plan } from "./plan.js";
import { type AccuracyOptions, type Attempt, DEFAULT_EFFORT, type Refined, refine } from "./refine.js";
import type { Request } from "./request.js";
import { stationsAt } from "./stations.js";
import { valuesOf, withUnitStart } from "./values.js";

/** Options of `solve`. */
export interface SolveOptions extends ProblemOptions, AccuracyOptions {
  /** The real points at which values are wanted. */
  readonly at: Values;
}

/** The K and X that a proof used. */
export interface Choices {
  /** K. */
  readonly order: Fraction;
  /** X, rounded up. */
  readonly from: Decimal;
  /** The bound on Levinson's η_k over [X, ∞), for all k. */
  readonly eta: Decimal;
}

/** One solution. */
export interface Solution {
  /** Whether the asymptotic form singles this solution out. It does not if it hides a smaller solution. */
  readonly unique: boolean;
  /** `"classical"`: the form holds with the constant 1. `"first-point"`: a component is 1 at the first point. */
  readonly normalization: "classical" | "first-point";
  /** Under `"first-point"`, the component that is 1: the first, unless that may be 0. */
  readonly unitComponent: number | undefined;
  /** Its asymptotic form. */
  readonly form: AsymptoticForm;
  /** Whether it decays, grows or oscillates. */
  readonly behaviour: Behaviour;
  /** One entry per requested point. `y` holds the derivatives of an equation's solution, or a system's vector. */
  readonly values: readonly { readonly x: Expression; readonly y: readonly Disc[] | null }[];
  /** Why some `y` is null. */
  readonly note: string | undefined;
}

/** The result of `solve`. Every enclosure in it is proven. */
export interface SolveResult {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** How it was brought to the form Z′ = ρ (D + R) Z. */
  readonly reduction: ReducedForm;
  /** The K and X of the proof. */
  readonly choices: Choices;
  /** The most recessive first. */
  readonly solutions: readonly Solution[];
  /** Set if a unique solution has fewer digits than were asked for, and says why. */
  readonly shortfall: string | undefined;
}

export function choicesOf({ theorem, X, eta }: FarField): Choices {
  return { order: theorem.transformed.order, from: decimalAbove(X, 12), eta: decimalAbove(greatest(eta), 2) };
}

/** Values at the points in the order given, unless they could not be enclosed at all. */
type Computed = { readonly values: Ball[][]; readonly unit: number | undefined } | undefined;

interface Found {
  readonly field: FarField;
  readonly computed: readonly Computed[];
  readonly behaviours: readonly Behaviour[];
}

/** Below this accuracy a first component that may be 0 is looked at again, so that the choice does not depend on the digits. */
const SURE_OF_ZERO = 70;

function atFirstPoint(values: Ball[][], bits: number): Computed {
  const sizes = values[0].map((entry) => log2(entry.absLower()));
  const unit = values[0][0].isCertainlyNonzero() ? 0 : sizes.findIndex((size) => size >= Math.max(...sizes) - 1e-3);
  const scale = attempt(() => values[0][unit].inverse(bits));
  return (
    scale && {
      unit,
      values: values.map((y, at) => y.map((entry, j) => (at === 0 && j === unit ? Ball.ONE : entry.mul(scale, bits)))),
    }
  );
}

function* compute(request: Request, points: Point[], digits: number): Work<Attempt<Found>> {
  const field = yield* plan(request);
  const { ranking, setting } = field.theorem;
  const sequence = points
    .map((_, at) => at)
    .sort(
      (a, b) =>
        Number(points[a].ball.isCertainlyBelow(points[b].ball)) -
        Number(points[b].ball.isCertainlyBelow(points[a].ball)),
    );
  const stations = yield* stationsAt(
    field,
    sequence.map((at) => points[at]),
    request,
  );
  const least = points[sequence[sequence.length - 1]].ball;
  const free =
    ranking.every(({ hidden }) => hidden === 0) || (request.modest && !least.lower().isCertainlyBelow(field.X));
  const pinning = free
    ? undefined
    : yield* pinningRows(field.theorem, request.model, least, stations[stations.length - 1].basis);

  const computed = ranking.map(({ hidden }, place): Computed => {
    const sorted = attempt(() =>
      valuesOf(
        request.reduction.wave ? withUnitStart(stations, setting.bits) : stations,
        place,
        hidden,
        pinning,
        setting.bits,
      ),
    );
    if (!sorted) return undefined;
    const values: Ball[][] = [];
    for (const [j, at] of sequence.entries()) values[at] = sorted[j];
    return request.reduction.wave ? atFirstPoint(values, setting.bits) : { values, unit: undefined };
  });
  const spare = computed.map(
    (solution) => solution?.values.reduce((least, y) => Math.min(least, spareBits(y, digits)), Infinity) ?? -Infinity,
  );
  const doubt =
    computed.some((solution) => solution?.unit) && request.accuracy < SURE_OF_ZERO
      ? request.accuracy - SURE_OF_ZERO
      : 0;
  const behaviours: Behaviour[] = [];
  for (const { k } of ranking) behaviours.push(yield* behaviourOf(field.theorem, k));
  return {
    result: { field, computed, behaviours },
    required: Math.min(...spare.filter((_, place) => ranking[place].below === 0)),
    wanted: Math.min(doubt, ...spare),
  };
}

function solutionsOf(
  { result, digits, shortfall }: Refined<Found>,
  at: readonly Expression[],
  formal: readonly FormalSolution[] | undefined,
): Pick<SolveResult, "choices" | "solutions" | "shortfall"> {
  const { theorem } = result.field;
  const forms = formsOf(theorem, formal);

  const solutions: Solution[] = [];
  for (const [place, { below }] of theorem.ranking.entries()) {
    const computed = result.computed[place];
    const isTight = (y: Ball[]) => below === 0 || spareBits(y, digits !== undefined && !shortfall ? digits : 0) >= 0;
    const values = at.map((x, j) => {
      const y = computed?.values[j];
      return {
        x,
        y:
          y && isTight(y)
            ? y.map((ball) => toEnclosure(ball, digits === undefined ? theorem.setting.bits : digits + 3))
            : null,
      };
    });
    solutions.push({
      unique: below === 0,
      normalization: theorem.setting.reduction.wave ? "first-point" : "classical",
      unitComponent: computed?.unit,
      form: forms[place],
      behaviour: result.behaviours[place],
      values,
      note: values.some(({ y }) => !y)
        ? "the error terms swamp this solution at these settings, so no tight ball can be given"
        : undefined,
    });
  }
  const lost = solutions.some(({ unique, note }) => unique && note)
    ? "a unique solution could not be enclosed with these settings"
    : undefined;
  return {
    choices: choicesOf(result.field),
    solutions,
    shortfall: shortfall ?? lost,
  };
}

function* solving(source: ProblemSource, options: SolveOptions): Work<SolveResult> {
  const problem = readProblem(source, options);
  const at = readValues(options.at, "points");
  requireConcrete(problem);
  const reduction = reduce(problem);
  // Normalised at a point, a solution is fixed by the nested spans. Classical ones need their size from infinity too.
  const spans = reduction.wave ? vector(reduction.A.length - 1, (j) => j + 1) : [];
  // The exact work comes first, so that whatever is proven when the time is up can be given at once.
  const described = describeReduction(reduction);
  const formal = reduction.roots && (yield* exactSolutions(reduction, new Fraction(0)));
  const refined = yield* refine(reduction, { at, spans, mostAttempts: 7 }, options, compute);
  return untimed(() => ({ problem, reduction: described, ...solutionsOf(refined, at, formal) }));
}

/**
 * Proves the asymptotic form of each solution of a linear ODE, and encloses its values at the given points.
 * @throws `InputError`, `OutsideMethodError`, or `UnprovenError` if nothing at all could be proven.
 */
export async function solve(source: ProblemSource, options: SolveOptions): Promise<SolveResult> {
  return asData(await perform(solving(source, options), { ...options, effort: options.effort ?? DEFAULT_EFFORT }));
}
