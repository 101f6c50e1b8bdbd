/** The main job: every solution's asymptotic form at an end, and its proven values at given points. */
import {
  type AtEnd,
  type EndOptions,
  type Expression,
  InputError,
  type NamedRoot,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  readProblem,
  type Value,
} from "@asy/transform";
import { readEnd } from "@asy/transform/engine/expansion";
import { dimensionOf } from "@asy/transform/engine/expression";
import { asData, perform, untimed, type Work } from "@asy/transform/engine/task";
import { requireConcrete } from "../coefficients/setting.js";
import { type Choices, choicesOf } from "../end/choices.js";
import type { EndBasis } from "../end/end.js";
import { descriptionOf, openEnd } from "../end/open.js";
import { reachOf, type Wanted } from "../end/solutions.js";
import type { Source } from "../end/spans.js";
import { type AccuracyOptions, DEFAULT_EFFORT, readAccuracy } from "../options/accuracy.js";
import { spareBits } from "../options/digits.js";
import { readPlaces, readValues, type Values } from "../options/values.js";
import { type Attempt, refine } from "../plan/refine.js";
import type { Budget } from "../plan/request.js";
import { type Bridge, bridgeFor, carriedAcross } from "./bridge.js";
import { type Found, foundAt, type Solution, solutionOf } from "./solution.js";

/** Options of `solve`. */
export interface SolveOptions extends ProblemOptions, EndOptions, AccuracyOptions {
  /** The points at which values are wanted. They may be complex. */
  readonly at: Values;
  /** The path goes to the first of these as it would to a point, and then straight on through the others to each point. */
  readonly via?: readonly Value[];
  /** The ranks of the solutions that are wanted, from 1 for the smallest. The default is all. */
  readonly only?: readonly number[];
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
  /** Set if the larger solutions are missing from the list, and says why. */
  readonly note?: string;
  /** Set if a unique or canonical solution has fewer digits than were asked for, and says why. */
  readonly shortfall: string | undefined;
}

const MOST_ATTEMPTS = 7;
/** Below this accuracy a first component that may be 0 is looked at again, so that the choice does not depend on the digits. */
const SURE_OF_ZERO = 70;
function* attemptAt(
  end: EndBasis,
  wanted: Wanted,
  bridge: Bridge | undefined,
  budget: Budget,
  digits: number,
): Work<Attempt<{ field: Source; found: Found[] }>> {
  const { field, found: own } = yield* foundAt(end, wanted, budget);
  const found = bridge ? yield* carriedAcross(bridge, own, budget) : own;
  const { form } = field.theorem;
  const spare = found.map(
    ({ values }) => values?.reduce((least, y) => Math.min(least, spareBits(y, digits)), Infinity) ?? -Infinity,
  );
  const doubt = found.some(({ unit }) => unit) ? Math.min(0, budget.accuracy - SURE_OF_ZERO) : 0;
  const isRequired = ({ rule }: Found) => rule === "form" || (rule !== "point" && !form.wave);
  return {
    result: { field, found },
    required: Math.min(...spare.filter((_, j) => isRequired(found[j]))),
    // More precision does nothing for the solutions that the cones leave out.
    wanted: Math.min(doubt, ...spare.filter((_, j) => !field.cone || found[j].values || isRequired(found[j]))),
  };
}

function* solving(source: ProblemSource, options: SolveOptions): Work<SolveResult> {
  const problem = readProblem(source, options);
  const [points, via] = [
    readValues(options.at, "points"),
    options.via?.length ? readValues(options.via, "corners") : [],
  ];
  const places = readPlaces(options.only, dimensionOf(problem));
  if (problem.conditions?.length)
    throw new InputError("conditions", "this problem has conditions; call particular for the solution that obeys them");
  requireConcrete(problem);
  const near = readEnd(problem, options.near);
  const asked = readAccuracy(options, near);
  const open = yield* openEnd(problem, near, asked.order || asked.from ? 0 : asked.digits);
  // The description comes first, so that whatever is proven when the time is up can be given at once.
  const described = descriptionOf(open);
  const end = open.basis;
  const all = { points, via, places, mayOmit: options.only === undefined };
  const bridge = yield* bridgeFor(open, all, asked);
  const wanted = bridge?.near ?? all;
  const { result, shortfall } = yield* refine(
    {
      forecast: { model: end.model, reach: reachOf(end, wanted) },
      mostAttempts: MOST_ATTEMPTS,
      compute: (budget, digits) => attemptAt(end, wanted, bridge, budget, digits),
    },
    asked,
  );
  return untimed(() => {
    const solutions = result.found.map((found) =>
      solutionOf(found, points, result.field.theorem.form, asked.digits, shortfall !== undefined),
    );
    const { doubt } = result.field.theorem;
    const isLost = solutions.some(({ unique, canonical, note }) => (unique || (canonical && asked.digits)) && note);
    return {
      ...described,
      problem,
      via,
      choices: { ...choicesOf(result.field, described.end), ...(bridge && { opposite: true as const }) },
      solutions,
      ...(doubt && solutions.length < places.length && { note: doubt.error.message }),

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
