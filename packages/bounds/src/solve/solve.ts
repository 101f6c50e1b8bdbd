/** The main job: every solution's asymptotic form at an end, and its proven values at given points. */
import {
  type AtEnd,
  type Behaviour,
  type EndOptions,
  type Expression,
  type NamedRoot,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  readProblem,
  type Value,
} from "@asy/transform";
import type { Ball } from "@asy/transform/engine/ball";
import { analyse, describeEnd, namedRootsOf, readEnd } from "@asy/transform/engine/expansion";
import { asData, perform, untimed, type Work } from "@asy/transform/engine/task";
import { type Disc, toEnclosure } from "../ball/decimal.js";
import { requireConcrete } from "../coefficients/setting.js";
import { type Choices, choicesOf } from "../end/choices.js";
import { type EndBasis, endBasisOf } from "../end/end.js";
import { type Rule, reachOf, solutionsAt, type Wanted } from "../end/solutions.js";
import type { FarField } from "../levinson/far-field.js";
import type { NormalForm } from "../levinson/normal-form.js";
import type { AsymptoticForm, Shape } from "../method/method.js";
import { type AccuracyOptions, DEFAULT_EFFORT, readAccuracy } from "../options/accuracy.js";
import { spareBits } from "../options/digits.js";
import { readPlaces, readValues, type Values } from "../options/values.js";
import { type Attempt, refine } from "../plan/refine.js";
import type { Budget } from "../plan/request.js";
import { atFirstPoint, type Normalised } from "./normalise.js";

/** Options of `solve`. */
export interface SolveOptions extends ProblemOptions, EndOptions, AccuracyOptions {
  /** The points at which values are wanted. They may be complex. */
  readonly at: Values;
  /** The path goes to the first of these as it would to a point, and then straight on through the others to each point. */
  readonly via?: readonly Value[];
  /** The ranks of the solutions that are wanted, from 1 for the smallest. The default is all. */
  readonly only?: readonly number[];
}

/** One solution. */
export interface Solution {
  /** Its place in the order of size, from 1 for the smallest. */
  readonly rank: number;
  /** Whether the asymptotic form singles this solution out. It does not if a smaller solution could be added. */
  readonly unique: boolean;
  /** Whether it is the same solution whatever points and digits are asked for. */
  readonly canonical: boolean;
  /** What singles it out among the solutions of its form. */
  readonly fixedBy: Rule;
  /** `"classical"`: the form holds with the constant 1. `"first-point"`: a component is 1 at the first point. */
  readonly normalization: "classical" | "first-point";
  /** Under `"first-point"`, the component that is 1: the first, unless that may be 0. */
  readonly unitComponent: number | undefined;
  /** Its asymptotic form, in x. */
  readonly form: AsymptoticForm;
  /** Whether it decays, grows or oscillates. */
  readonly behaviour: Behaviour;
  /** One entry per requested point. `y` holds the derivatives of an equation's solution, or a system's vector. */
  readonly values: readonly { readonly x: Expression; readonly y: readonly Disc[] | null }[];
  /** Why some `y` is null. */
  readonly note: string | undefined;
}

/** The result of `solve`. Every enclosure in it is proven. */
export interface SolveResult extends AtEnd {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** The K and X of the proof. */
  readonly choices: Choices;
  /** The corners of the path, if any were given. */
  readonly via: readonly Expression[];
  /** The most recessive first. */
  readonly solutions: readonly Solution[];
  /** The numbers in the forms that are roots of polynomials, and have no formula themselves. */
  readonly roots: readonly NamedRoot[];
  /** Set if a unique or canonical solution has fewer digits than were asked for, and says why. */
  readonly shortfall: string | undefined;
}

interface Found extends Shape, Normalised {
  readonly place: number;
  readonly rule: Rule;
}

const MOST_ATTEMPTS = 7;
/** Below this accuracy a first component that may be 0 is looked at again, so that the choice does not depend on the digits. */
const SURE_OF_ZERO = 70;
/** A disc shows so many digits more than were asked for. */
const SHOWN_BEYOND = 3;

function* attemptAt(
  end: EndBasis,
  wanted: Wanted,
  budget: Budget,
  digits: number,
): Work<Attempt<{ field: FarField; found: Found[] }>> {
  const { field, solutions } = yield* solutionsAt(end, wanted, budget);
  const { form, ranking } = field.theorem;
  const found: Found[] = [];
  for (const { place, rule, values } of solutions)
    found.push({
      place,
      rule,
      ...(yield* form.shape(ranking[place].k)),
      ...(form.wave ? atFirstPoint(values, form.bits) : { values }),
    });
  const spare = found.map(
    ({ values }) => values?.reduce((least, y) => Math.min(least, spareBits(y, digits)), Infinity) ?? -Infinity,
  );
  const doubt = found.some(({ unit }) => unit) ? Math.min(0, budget.accuracy - SURE_OF_ZERO) : 0;
  const isRequired = ({ rule }: Found) => rule === "form" || (rule !== "point" && !form.wave);
  return {
    result: { field, found },
    required: Math.min(...spare.filter((_, j) => isRequired(found[j]))),
    wanted: Math.min(doubt, ...spare),
  };
}

function solutionOf(
  found: Found,
  at: readonly Expression[],
  { wave, bits }: NormalForm,
  digits: number | undefined,
  isShort: boolean,
): Solution {
  const { place, rule, form, behaviour, unit } = found;
  const canonical = rule !== "point" && !wave;
  const isTight = (y: Ball[]) => rule === "form" || spareBits(y, digits !== undefined && !isShort ? digits : 0) >= 0;
  const values = at.map((x, j) => {
    const y = found.values?.[j];
    return {
      x,
      y:
        y && isTight(y)
          ? y.map((ball) => toEnclosure(ball, digits === undefined ? bits : digits + SHOWN_BEYOND))
          : null,
    };
  });
  return {
    rank: place + 1,
    unique: rule === "form",
    canonical,
    fixedBy: rule,
    normalization: wave ? "first-point" : "classical",
    unitComponent: unit,
    form,
    behaviour,
    values,
    note: values.some(({ y }) => !y)
      ? "the error terms swamp this solution at these settings, so no tight ball can be given"
      : undefined,
  };
}

function* solving(source: ProblemSource, options: SolveOptions): Work<SolveResult> {
  const problem = readProblem(source, options);
  const [points, via] = [
    readValues(options.at, "points"),
    options.via?.length ? readValues(options.via, "corners") : [],
  ];
  const { form } = problem;
  const places = readPlaces(
    options.only,
    form.kind === "equation" ? form.coefficients.length - 1 : form.kind === "system" ? form.A.length : form.D.length,
  );
  requireConcrete(problem);
  const near = readEnd(problem, options.near);
  const asked = readAccuracy(options, near);
  const analysis = yield* analyse(problem, near, "any");
  // The description comes first, so that whatever is proven when the time is up can be given at once.
  const described = describeEnd(analysis);
  const end = endBasisOf(analysis);
  const wanted = { points, via, places };
  const { result, shortfall } = yield* refine(
    {
      model: end.model,
      reach: reachOf(end, wanted),
      mostAttempts: MOST_ATTEMPTS,
      compute: (budget, digits) => attemptAt(end, wanted, budget, digits),
    },
    asked,
  );
  return untimed(() => {
    const solutions = result.found.map((found) =>
      solutionOf(found, points, result.field.theorem.form, asked.digits, shortfall !== undefined),
    );
    const isLost = solutions.some(({ unique, canonical, note }) => (unique || (canonical && asked.digits)) && note);
    return {
      ...described,
      problem,
      via,
      choices: choicesOf(result.field, described.end),
      solutions,
      roots: namedRootsOf(analysis),
      shortfall:
        shortfall ?? (isLost ? "a unique or canonical solution could not be enclosed with these settings" : undefined),
    };
  });
}

/**
 * Proves the asymptotic form of each solution of a linear ODE at one end, and encloses its values at the given points.
 * @throws `InputError`, `OutsideMethodError`, or `UnprovenError` if nothing at all could be proven.
 */
export async function solve(source: ProblemSource, options: SolveOptions): Promise<SolveResult> {
  return asData(await perform(solving(source, options), { ...options, effort: options.effort ?? DEFAULT_EFFORT }));
}
