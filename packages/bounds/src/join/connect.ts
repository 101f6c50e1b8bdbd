/** The connection matrix between the bases at two ends. */
import {
  type Expression,
  InputError,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  type Value,
} from "@asy/transform";
import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { readSite } from "@asy/transform/engine/expansion";
import { dimensionOf, readProblemWith } from "@asy/transform/engine/expression";
import { asData, perform, untimed, type Work } from "@asy/transform/engine/task";
import type { Disc } from "../ball/decimal.js";
import { solveLinear, transpose } from "../ball/matrix.js";
import { requireConcrete } from "../coefficients/setting.js";
import { facing, isSameSite, meetingPoint, openEnd } from "../end/open.js";
import { reachOf } from "../end/solutions.js";
import { DEFAULT_EFFORT, type JoinOptions, readDigitsOnly } from "../options/accuracy.js";
import { shown, spareBits } from "../options/digits.js";
import { readPlaces, readValues } from "../options/values.js";
import { refine } from "../plan/refine.js";
import type { Budget } from "../plan/request.js";
import { type Basis, basisFrom, basisOf, foundAt } from "../solve/solution.js";

/** Options of `connect`. */
export interface ConnectOptions extends ProblemOptions, JoinOptions {
  /** The two ends, each written as for `near`. A finite one is taken on the side that faces the other. */
  readonly between: readonly [Value, Value];
  /** The path goes from the first end through these points, and from the last of them to the second end. */
  readonly via?: readonly Value[];
}

/** The result of `connect`. */
export interface Connection {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** The bases at the two ends, with their values at a point of the path. */
  readonly bases: readonly [Basis, Basis];
  /** The corners of the path, if any were given. */
  readonly via: readonly Expression[];
  /** Column k holds the coefficients of the first end's solution k in the basis of the second. */
  readonly matrix: readonly (readonly Disc[])[];
  /** Set if a column has fewer digits than were asked for, and says why. */
  readonly shortfall: string | undefined;
}

const MOST_ATTEMPTS = 7;

function* connecting(source: ProblemSource, options: ConnectOptions): Work<Connection> {
  const problem = readProblemWith(source, options, options.between ?? []);
  if (options.between?.length !== 2) throw new InputError("option", "give two ends, such as 0 and inf");
  const sites = options.between.map((near) => readSite(problem, near));
  const via = options.via?.length ? readValues(options.via, "corners") : [];
  requireConcrete(problem);
  const asked = readDigitsOnly(options);
  if (via.length === 0 && isSameSite(sites[0], sites[1]))
    throw new InputError("option", "the two ends are the same; to go around and come back, give the corners of a path");
  const neighbours = via.length
    ? [via[0], via[via.length - 1]].map((point) => ({ point, side: undefined }))
    : sites.toReversed();
  const [a, b] = sites.map((site, j) => facing(problem, site, neighbours[j]));
  const ends = [yield* openEnd(problem, a, asked.digits), yield* openEnd(problem, b, asked.digits)];
  const points = [via.at(-1) ?? meetingPoint(a, b)];
  const places = readPlaces(undefined, dimensionOf(problem));
  const wanted = [via.slice(0, -1), []].map((corners) => ({ points, places, via: corners }));

  function* compute(budget: Budget, digits: number) {
    const sides = [yield* foundAt(ends[0].basis, wanted[0], budget), yield* foundAt(ends[1].basis, wanted[1], budget)];
    const entries = solveLinear(
      basisOf(sides[1].found, 0),
      basisOf(sides[0].found, 0),
      sides[1].field.theorem.form.bits,
    );
    const spare = Math.min(...transpose(entries).map((column) => spareBits(column, digits)));
    return { result: { sides, entries }, required: spare, wanted: spare };
  }
  const forecast = { model: ends[0].basis.model, reach: reachOf(ends[0].basis, wanted[0]) };
  const { result, shortfall } = yield* refine({ forecast, mostAttempts: MOST_ATTEMPTS, compute }, asked);
  return untimed(() => {
    const [first, second] = result.sides.map((side, j) => basisFrom(ends[j], side, points, asked.digits));
    return {
      problem,
      bases: [first, second],
      via,
      matrix: mapMatrix(result.entries, (entry) => shown(entry, asked.digits)),
      shortfall,
    };
  });
}

/**
 * Encloses the matrix that writes the solutions of one end in those of another.
 * @throws `InputError`, `OutsideMethodError`, or `UnprovenError` if nothing at all could be proven.
 */
export async function connect(source: ProblemSource, options: ConnectOptions): Promise<Connection> {
  return asData(await perform(connecting(source, options), { ...options, effort: options.effort ?? DEFAULT_EFFORT }));
}
