/** The solution that obeys a problem's conditions: its values, and its coefficients in the basis at an end. */
import {
  AsyError,
  type End,
  type EndOptions,
  type Expression,
  InputError,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  readProblem,
  type Site,
  UnprovenError,
  type Value,
} from "@asy/transform";
import { type Matrix, mapMatrix } from "@asy/transform/engine/arithmetic";
import { attempt, Ball, evaluate } from "@asy/transform/engine/ball";
import { endAt, readSite } from "@asy/transform/engine/expansion";
import { dimensionOf, partsOf, tree } from "@asy/transform/engine/expression";
import { asData, perform, untimed, type Work } from "@asy/transform/engine/task";
import type { Disc } from "../ball/decimal.js";
import { multiply, solveLinear, transpose } from "../ball/matrix.js";
import { requireConcrete } from "../coefficients/setting.js";
import { isSameSite, meetingPoint, type OpenEnd, openEnd } from "../end/open.js";
import { type Accuracy, DEFAULT_EFFORT, type JoinOptions, readDigitsOnly } from "../options/accuracy.js";
import { BITS_PER_DIGIT, shown, spareBits } from "../options/digits.js";
import { readPlaces, readValues, type Values } from "../options/values.js";
import type { Equations } from "../path/equations.js";
import { plainEquations, straightTransfers } from "../path/straight.js";
import { type Refined, refine } from "../plan/refine.js";
import type { Budget } from "../plan/request.js";
import { type Basis, basisFrom, basisOf, foundAt } from "../solve/solution.js";
import { type Boundary, boundaryOf } from "./boundary.js";
import { fitting } from "./fit.js";
import { limitsAt } from "./limits.js";
import { type Oscillation, oscillationOf } from "./wave.js";

/** Options of `particular`. */
export interface ParticularOptions extends ProblemOptions, EndOptions, JoinOptions {
  /** The points at which values are wanted. They are reached from the first end that has a condition, or else straight from the first point that has one. */
  readonly at?: Values;
  /** The path goes to the first of these as it would to a point, and then straight on through the others to each point. */
  readonly via?: readonly Value[];
}

/** The solution as a sum of those of an end. */
export interface Decomposition {
  /** One for each solution at that end, in the order of their ranks. */
  readonly coefficients: readonly Disc[];
  /** The solutions there that the conditions do not rule out, with their values at one point. */
  readonly basis: Basis;
  /** Present for a real solution of a second-order equation that oscillates there. */
  readonly oscillation: Oscillation | undefined;
}

/** The result of `particular`. Every enclosure in it is proven. */
export interface Particular {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** The ends that have conditions, each with its side. Points are reached from the first. */
  readonly ends: readonly End[];
  /** The corners of the path, if any were given. */
  readonly via: readonly Expression[];
  /** One entry per requested point. */
  readonly values: readonly { readonly x: Expression; readonly y: readonly Disc[] }[];
  /** Absent if the end is outside the method or out of reach. */
  readonly decomposition: Decomposition | undefined;
  /** Why there is no decomposition, or why it has fewer digits than were asked for. */
  readonly note: string | undefined;
  /** Set if a value has fewer digits than were asked for, and says why. */
  readonly shortfall: string | undefined;
}

const MOST_ATTEMPTS = 7;
/** Beside values, the coefficients are left out if they take longer than this, in seconds, or are expected to. */
const COEFFICIENT_EFFORT = 10;

/** A system that is still singular with so many more bits may well be singular. */
const RESONANCE_BITS = 70;

interface Setup {
  readonly problem: Problem;
  readonly equations: Equations;
  readonly boundary: Boundary;
  readonly asked: Accuracy & { readonly digits: number };
}

const spareOf = (balls: readonly Ball[], digits: number) =>
  balls.every((ball) => ball.isZero()) ? Infinity : spareBits(balls, digits);

function* solved({ equations, boundary, asked }: Setup, points: readonly Expression[], budget: Budget) {
  const { rows, values, at, anchor, bits } = yield* fitting(equations, boundary, points, budget);
  const all = attempt(() => solveLinear(rows, values, bits));
  if (!all) {
    const isLast = budget.accuracy > BITS_PER_DIGIT * asked.digits + RESONANCE_BITS;
    throw new UnprovenError(
      isLast ? "resonance" : "precision",
      "the conditions could not be shown to fix one solution, as they do not at an eigenvalue",
    );
  }
  const own = all.slice(0, boundary.ends[0]?.places.length);
  const apply = (a: Matrix<Ball>) => (own.length ? multiply(a, own, bits).flat() : a.map(() => Ball.ZERO));
  return { own: own.flat(), apply, values: at.map(apply), anchor, bits };
}

/** At the first end itself the values are limits, if all of those exist. */
function* limitMatrix({ problem, boundary: { ends } }: Setup, point: Expression): Work<Matrix<Expression> | undefined> {
  const [end] = ends;
  if (!end || problem.form.kind !== "equation" || !isSameSite(end.end, { point, side: undefined })) return undefined;
  const rows: Expression[][] = [];
  for (const order of end.shapes.keys()) {
    const limits = yield* limitsAt(problem, end.end, end.shapes, order);
    rows.push(end.places.flatMap((place) => limits[place] ?? []));
  }
  return rows.every(({ length }) => length === end.places.length) ? rows : undefined;
}

function* valuesAt(setup: Setup, points: readonly Expression[], via: readonly Expression[]): Work<Refined<Ball[][]>> {
  const limits: (Matrix<Expression> | undefined)[] = [];
  for (const point of points) limits.push(via.length ? undefined : yield* limitMatrix(setup, point));
  const inner = points.filter((_, j) => !limits[j]);
  const [end] = setup.boundary.ends;
  const reached = via.length
    ? via.slice(0, 1)
    : inner.length
      ? inner
      : [meetingPoint(end.end, endAt(setup.problem, { point: undefined, side: 1 }))];
  function* compute(budget: Budget, digits: number) {
    const { values, apply, bits } = yield* solved(setup, reached, budget);
    const onward = via.length
      ? yield* straightTransfers(setup.equations, via[0], via.slice(1), points, budget.precision)
      : undefined;
    let next = 0;
    const result =
      onward?.map((a) => multiply(a, transpose(values), bits).flat()) ??
      limits.map((own) => (own ? apply(mapMatrix(own, (e) => evaluate(e, bits))) : values[next++]));
    const spare = result.reduce((least, y) => Math.min(least, spareOf(y, digits)), Infinity);
    return { result, required: spare, wanted: spare };
  }
  return yield* refine({ mostAttempts: MOST_ATTEMPTS, compute }, setup.asked);
}

function* givenUpAfter<T>(seconds: number, work: Work<T>): Work<T> {
  const deadline = Date.now() + 1000 * seconds;
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    if (Date.now() > deadline)
      throw new UnprovenError(
        "too-long",
        `they took longer than ${seconds} s; ask for no points to have them all the same`,
      );
    yield step.value;
  }
}

function* decomposed(setup: Setup, site: Site, fallback: Expression, isAside: boolean): Work<Refined<Decomposition>> {
  const { problem, boundary, asked } = setup;
  const isThere = ({ end }: OpenEnd) => isSameSite(end, site) && end.side === (site.side ?? end.side);
  // The solutions that the conditions allow at this end are taken first, so that the others have the coefficient 0 exactly.
  const ends = boundary.ends.toSorted((a, b) => Number(isThere(b)) - Number(isThere(a)));
  const inner = boundary.relations[0]?.terms[0].point;
  const isOwn = ends.length > 0 && isThere(ends[0]) && ends[0].places.length > 0;
  const open = isOwn
    ? ends[0]
    : yield* openEnd(problem, endAt(problem, { ...site, side: site.side ?? 1 }), asked.digits);
  const other = ends.find((end) => !isSameSite(end.end, site));
  const points = [inner ?? (other ? meetingPoint(other.end, open.end) : fallback)];
  const size = dimensionOf(problem);
  const wanted = { points, via: [], places: readPlaces(undefined, size) };

  function* compute(budget: Budget, digits: number) {
    const { own, values, anchor, bits } = yield* solved({ ...setup, boundary: { ...boundary, ends } }, points, budget);
    const side = (isOwn && anchor) || (yield* foundAt(open.basis, wanted, budget));
    const coefficients = isOwn
      ? wanted.places.map((place) => own[ends[0].places.indexOf(place)] ?? Ball.ZERO)
      : solveLinear(basisOf(side.found, 0), transpose(values), bits).flat();
    const oscillation =
      problem.form.kind === "equation" && size === 2
        ? oscillationOf(side.found, coefficients, open.end.side, digits, bits)
        : undefined;
    const result = {
      oscillation,
      basis: basisFrom(open, side, points, digits),
      coefficients: coefficients.map((ball) => shown(ball, digits)),
    };
    const spare = spareOf(coefficients, digits + (oscillation ? 1 : 0));
    return { result, required: spare, wanted: spare };
  }
  const job = { mostAttempts: MOST_ATTEMPTS, compute };
  return yield* isAside
    ? givenUpAfter(COEFFICIENT_EFFORT, refine(job, { ...asked, effort: Math.min(asked.effort, COEFFICIENT_EFFORT) }))
    : refine(job, asked);
}

function checkCount(size: number, { count, ends }: Boundary): void {
  if (count === size) return;
  const isFree =
    count === size - 1 && ends.some(({ places, relations }) => places.length === 1 && relations.length === 0);
  const advice = isFree ? "; they fix it up to a factor, so give its size too, by a value or as in y ~ x at 0" : "";
  throw new InputError(
    "conditions",
    `${size} condition${size > 1 ? "s are" : " is"} needed to fix one solution, and these amount to ${count}${advice}`,
  );
}

function* singlingOut(source: ProblemSource, options: ParticularOptions): Work<Particular> {
  const problem = readProblem(source, options);
  const [points, via] = [
    options.at === undefined ? [] : readValues(options.at, "points"),
    options.via?.length ? readValues(options.via, "corners") : [],
  ];
  requireConcrete(problem, (problem.conditions ?? []).flatMap(partsOf));
  const [near, asked] = [readSite(problem, options.near), readDigitsOnly(options)];
  const equations = plainEquations(problem);
  const boundary = yield* boundaryOf(
    problem,
    equations,
    [...via, ...points].map((point) => ({ point, side: undefined })),
    asked.digits,
  );
  checkCount(dimensionOf(problem), boundary);
  const setup = { problem, equations, boundary, asked };
  const { result, shortfall } = points.length
    ? yield* valuesAt(setup, points, via)
    : { result: [], shortfall: undefined };
  const values = untimed(() => result.map((y, j) => ({ x: points[j], y: y.map((ball) => shown(ball, asked.digits)) })));
  const ends = boundary.ends.map(({ end }) => end);
  try {
    const fallback =
      [...via, ...points].find((point) => !isSameSite(near, { point, side: undefined })) ??
      tree.sum([near.point ?? tree.ZERO, tree.number(near.side ?? 1)]);
    const { result: decomposition, shortfall: note } = yield* decomposed(setup, near, fallback, points.length > 0);
    return { problem, ends, via, values, decomposition, note, shortfall: points.length ? shortfall : note };
  } catch (error) {
    if (!(error instanceof AsyError) || points.length === 0) throw error;
    return { problem, ends, via, values, decomposition: undefined, note: error.message, shortfall };
  }
}

/**
 * Encloses the solution that obeys the conditions of a problem, which stand in its text or in `where`.
 * @throws `InputError` for too few or too many conditions, `OutsideMethodError`, or `UnprovenError` if they cannot be shown to fix one solution.
 */
export async function particular(source: ProblemSource, options: ParticularOptions): Promise<Particular> {
  return asData(await perform(singlingOut(source, options), { ...options, effort: options.effort ?? DEFAULT_EFFORT }));
}
