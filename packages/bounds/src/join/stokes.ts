/** The Stokes matrices of an end. docs/proofs/two-ends.md, "Stokes matrices". */
import {
  type AtEnd,
  type EndOptions,
  type NamedRoot,
  OutsideMethodError,
  type Problem,
  type ProblemOptions,
  type ProblemSource,
  readProblem,
} from "@asy/transform";
import { type Matrix, mapMatrix, matrix, vector } from "@asy/transform/engine/arithmetic";
import { Ball, exp, fromFraction, LOW, pi } from "@asy/transform/engine/ball";
import { readEnd } from "@asy/transform/engine/expansion";
import { lesser } from "@asy/transform/engine/formal";
import { asData, perform, untimed, type Work } from "@asy/transform/engine/task";
import type { Fraction } from "fraction.js";
import type { Disc } from "../ball/decimal.js";
import { multiply, solveLinear } from "../ball/matrix.js";
import { ON_AXIS } from "../ball/ray.js";
import { requireConcrete } from "../coefficients/setting.js";
import { type Arrival, carriedRound, conditionsOn, rayStart, type Turning, turningOf } from "../end/around.js";
import type { EndBasis } from "../end/end.js";
import { descriptionOf, openEnd, shapesAt } from "../end/open.js";
import { hiddenCoordinates, ownCoordinates, valuesOf } from "../end/values.js";
import { exponents } from "../levinson/far-field.js";
import { type Levinson, levinson } from "../levinson/levinson.js";
import type { NormalForm } from "../levinson/normal-form.js";
import type { AsymptoticForm } from "../method/method.js";
import { DEFAULT_EFFORT, type JoinOptions, readDigitsOnly } from "../options/accuracy.js";
import type { AxisPoint } from "../options/axis.js";
import { BITS_PER_DIGIT, shown, spareBits } from "../options/digits.js";
import { plan } from "../plan/plan.js";
import { refine } from "../plan/refine.js";
import { type Budget, type Demand, TooCostlyError } from "../plan/request.js";
import { directionsOf } from "./directions.js";

/** Options of `stokes`. */
export interface StokesOptions extends ProblemOptions, EndOptions, JoinOptions {}

/** What happens across one singular direction. */
export interface StokesMatrix {
  /** θ, the argument of the end's own variable. */
  readonly direction: Disc;
  /** The ranks of the solutions that the rows and columns stand for: the most recessive on that ray first. */
  readonly ranks: readonly number[];
  /** The S with Y_before = Y_after S. */
  readonly matrix: readonly (readonly Disc[])[];
}

/** The result of `stokes`. */
export interface StokesResult extends AtEnd {
  /** The problem as it was read. */
  readonly problem: Problem;
  /** The formal solutions, in the order of their ranks on the axis. */
  readonly forms: readonly AsymptoticForm[];
  /** The numbers in the forms that are roots of polynomials, and have no formula themselves. */
  readonly roots: readonly NamedRoot[];
  /** For each singular direction in (−π, π], in increasing order. */
  readonly values: readonly StokesMatrix[];
  /** Set if a matrix has fewer digits than were asked for, and says why. */
  readonly shortfall: string | undefined;
}

const MOST_ATTEMPTS = 6;

/** The Borel sums at the hub, by their index in the normal form, for a turn that is no singular direction. */
function sumsFor(end: EndBasis, form: NormalForm, turning: Turning, hub: AxisPoint, request: Demand) {
  const { bits, size } = form;
  const rays = new Map<string, { theorem: Levinson; arrival: Arrival }>();
  function* along(turn: Fraction) {
    const angle = turn.div(turning.degree);
    let ray = rays.get(`${angle}`);
    if (!ray) {
      const theorem = yield* levinson(form, { angle, separatesPowers: true });
      ray = {
        theorem,
        arrival: yield* carriedRound(
          end,
          rayStart(end, theorem, turning, { ...request, trustsContraction: false }),
          turning,
          hub,
          request,
        ),
      };
      rays.set(`${angle}`, ray);
    }
    return ray;
  }
  return function* (turn: Fraction): Work<Matrix<Ball>> {
    const [first, second] = [yield* along(turn.sub("1/2")), yield* along(turn.add("1/2"))];
    const { basis, link, start } = first.arrival;
    const sizes = exponents(first.theorem)(start);
    const columns: Ball[][] = [];
    for (const [place, { k, hidden }] of first.theorem.ranking.entries()) {
      const [slot, stations] = [{ place, hidden }, [{ basis, link }]];
      const own = ownCoordinates(stations, slot, bits);
      const rows = hidden ? multiply(conditionsOn(second.theorem, second.arrival.flag, k, bits), basis, bits) : [];
      const [values] = valuesOf(
        stations,
        slot,
        own,
        { station: 0, coordinates: hiddenCoordinates(rows, own[0], slot, bits) },
        bits,
      );
      columns[k] = values.map((value) => value.mul(exp(sizes[place], bits), bits));
    }
    return matrix(size, (j, k) => columns[k][j]);
  };
}

/** The places on the axis, sorted by size on a ray. Where balls cannot tell, the order on the axis stays. */
function orderOn({ form, ranking }: Levinson, theta: Ball): number[] {
  const { bits } = form;
  const phase = form.coefficients.at(Ball.ONE);
  const compare = (a: number, b: number) => {
    const terms = form.rates(ranking[a].k, ranking[b].k).filter(({ order }) => order.lte(1));
    const parts = terms.map(({ order, coefficient }) =>
      phase
        .value(coefficient)
        .mul(exp(theta.mul(fromFraction(order.neg().add(1), bits), bits).timesI(), bits), bits)
        .realPart(),
    );
    const lead = parts.findIndex((part) => part.isCertainlyNonzero());
    const isOnlyPowers = terms.every(
      ({ order, coefficient }) => order.equals(1) || !phase.value(coefficient).isCertainlyNonzero(),
    );
    return lead < 0 || isOnlyPowers ? a - b : parts[lead].isCertainlyNegative() ? -1 : 1;
  };
  return vector(ranking.length, (place) => place).sort(compare);
}

function* crossing(source: ProblemSource, options: StokesOptions): Work<StokesResult> {
  const problem = readProblem(source, options);
  requireConcrete(problem);
  const asked = readDigitsOnly(options);
  const open = yield* openEnd(problem, readEnd(problem, options.near), asked.digits);
  const [end, described] = [open.basis, descriptionOf(open)];
  const { method, model } = end;
  if (method.wave)
    throw new OutsideMethodError("periodic", "periodic factors grow off the axis, so the solutions have no Borel sums");
  const rough = yield* end.roughTheorem();
  const forms = (yield* shapesAt(end)).map(({ form }) => form);
  const orientation = described.end.point ? -1 : 1;
  const bits = Math.ceil(BITS_PER_DIGIT * asked.digits) + LOW;
  const directions = directionsOf(method, forms.length, orientation, bits);
  if (!directions?.listed.length) return { ...described, problem, forms, values: [], shortfall: undefined };

  const { gaps, listed } = directions;
  const sides = listed.map((direction) => [-1, 1].map((side) => directions.beside(direction, side * orientation)));
  const furthest = sides
    .flat()
    .reduce((most, turn) => (turn.abs().gt(most) ? turn.abs() : most), ON_AXIS)
    .add("1/2")
    .div(gaps[0].degree);
  const limit = end.sector && lesser(end.sector.limit, end.sector.expansionLimit());
  if (!end.sector?.winding() || limit?.lte(furthest))
    throw new OutsideMethodError(
      "sector",
      "the coefficients do not keep their expansions all the way round the end, as an exponential or a periodic factor does not",
    );
  const turning = turningOf(end, gaps, furthest);
  if (!turning) throw new TooCostlyError();
  const reach = { low: turning.radius, high: turning.radius, spans: [], separatesPowers: true };
  const angles = listed.map(({ turn }) => turn.mul(pi(bits), bits).div(fromFraction(gaps[0].degree, bits), bits));
  const orders = angles.map((theta) => orderOn(rough, theta));

  const compute = function* (budget: Budget, digits: number) {
    const request = { ...budget, ...reach, model };
    const { form } = (yield* plan(method, request)).theorem;
    const sumsAt = sumsFor(end, form, turning, end.axis.near(turning.radius, end.pointBits(budget)), request);
    const matrices: Matrix<Ball>[] = [];
    for (const [at, [before, after]] of sides.entries()) {
      const jump = solveLinear(yield* sumsAt(after), yield* sumsAt(before), form.bits);
      const indices = orders[at].map((place) => rough.ranking[place].k);
      matrices.push(
        indices.map((j) => indices.map((k) => (j === k ? Ball.ONE : listed[at].hides(j, k) ? jump[j][k] : Ball.ZERO))),
      );
    }
    const spare = Math.min(...matrices.map((entries) => spareBits(entries.flat(), digits)));
    return { result: matrices, required: spare, wanted: spare };
  };
  const { result, shortfall } = yield* refine(
    { forecast: { model, reach }, mostAttempts: MOST_ATTEMPTS, compute },
    asked,
  );
  const values = untimed(() =>
    result.map((entries, at) => ({
      direction: shown(orientation > 0 ? angles[at] : angles[at].neg(), asked.digits),
      ranks: orders[at].map((place) => place + 1),
      matrix: mapMatrix(entries, (entry) => shown(entry, asked.digits)),
    })),
  );
  return { ...described, problem, forms, values, shortfall };
}

/**
 * Encloses the Stokes matrix of each singular direction at an end.
 * @throws `InputError`, `OutsideMethodError`, or `UnprovenError` if nothing at all could be proven.
 */
export async function stokes(source: ProblemSource, options: StokesOptions = {}): Promise<StokesResult> {
  return asData(await perform(crossing(source, options), { ...options, effort: options.effort ?? DEFAULT_EFFORT }));
}
