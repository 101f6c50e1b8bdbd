/** The solutions of an end's basis at any points: along the axis, singled out by the best rule there is, and then along each route. */

import { type Expression, UnprovenError } from "@asy/transform";
import { type Matrix, vector } from "@asy/transform/engine/arithmetic";
import { attempt, Ball, LOW, log2, toEstimate } from "@asy/transform/engine/ball";
import { OutOfTimeError, type Work } from "@asy/transform/engine/task";
import { multiply } from "../ball/matrix.js";
import type { Ranked } from "../levinson/levinson.js";
import { type AxisPoint, outermostFirst } from "../options/axis.js";
import { spareBits } from "../options/digits.js";
import { pointOf } from "../options/values.js";
import { transfers } from "../path/walk.js";
import { firstChoice } from "../plan/choice.js";
import { plan } from "../plan/plan.js";
import { unlessIndeterminate } from "../plan/refine.js";
import { type Budget, type Demand, type Reach, transportTime } from "../plan/request.js";
import { summedField } from "../plan/summed.js";
import { type BorelPlan, borelCoordinates, borelPlan } from "./borel.js";
import type { EndBasis } from "./end.js";
import { pinAt, pinned } from "./pin.js";
import { itinerary } from "./routes.js";
import { type Source, stationsFrom } from "./spans.js";
import { periodicSource } from "./ties.js";
import { type Fixing, ownCoordinates, type Slot, valuesOf, withUnitStart } from "./values.js";

/**
 * What fixes a solution among those of its form: the form itself, its full series, the Borel sum of that or the median
 * of two such sums, or else conditions at the innermost point.
 */
export type Rule = "form" | "series" | "borel" | "median" | "point";

export interface Carried {
  readonly field: Source;
  /** For each place that was asked for. Values come in the order of the points, unless they could not be enclosed at all. */
  readonly solutions: readonly {
    readonly place: number;
    readonly rule: Rule;
    readonly values: Ball[][] | undefined;
    /** Whether the values were not tried, since a tie was left unresolved. */
    readonly isLeftOut: boolean;
  }[];
}

export interface Wanted {
  readonly points: readonly Expression[];
  readonly via: readonly Expression[];
  /** Places in the ranking, from 0. */
  readonly places: readonly number[];
  /** Whether those that are not unique may be left out, if they would take long. */
  readonly mayOmit?: boolean;
  /** Whether any solutions of these forms will do, so that no Borel sum is needed. */
  readonly isAnyBasis?: boolean;
}

/** With K or X given, the sums are taken only if the way in to the hub is expected to add less than this. */
const DETOUR_SECONDS = 2;

function anchorsOf(end: EndBasis, { points, via }: Wanted, bits: number) {
  const [targets, corners] = [points, via].map((list) => list.map((e) => pointOf(e, bits)));
  const { onAxis, routes } = itinerary(end, targets, corners, bits);
  return { onAxis, routes, anchors: [...onAxis, ...new Set(routes.map(({ base }) => base))].sort(outermostFirst) };
}

function reachOver(end: EndBasis, anchors: readonly AxisPoint[]): Reach {
  const { wave } = end.method;
  // Normalised at a point, a solution is fixed by the nested spans. Classical ones need their size from the end too.
  const spans = wave ? vector(end.A.length - 1, (j) => j + 1) : [];
  return { low: anchors[anchors.length - 1].t, high: anchors[0].t, spans, separatesPowers: !wave };
}

export const reachOf = (end: EndBasis, wanted: Wanted): Reach =>
  reachOver(end, anchorsOf(end, wanted, end.pointBits({ precision: LOW })).anchors);

/** A loss that is forecast to be larger than this is left for a later attempt to find out. */
const MOST_HUB_LOSS = 600;

/** The far field, and the plan of the Borel sums if any are needed and can be had, with the request that they make. */
function* planned(
  end: EndBasis,
  given: Demand,
  wanted: Wanted,
  withSums: boolean,
): Work<{ field: Source; borel?: BorelPlan; request: Demand }> {
  if (end.method.wave) return { field: yield* periodicSource(end, given, wanted), request: given };
  const rough = withSums && wanted.places.some((place) => place > 0) ? yield* end.roughTheorem() : undefined;
  const borel =
    rough && wanted.places.some((place) => rough.ranking[place].hidden > 0) ? borelPlan(end, rough) : undefined;
  if (!borel)
    return { field: (yield* summedField(end.method, given)) ?? (yield* plan(end.method, given)), request: given };
  const isHubInside = borel.radius.isCertainlyBelow(given.low);
  if (given.order || given.from) {
    const field = yield* plan(end.method, given);
    const isNear = !isHubInside || transportTime({ ...given, low: borel.radius }, log2(field.X)) < DETOUR_SECONDS;
    return { field, request: given, ...(isNear && field.theorem.separatesPowers && { borel }) };
  }
  // From the hub inwards, the error of a hidden part grows against the solution.
  const [low, hub] = [given.low, borel.radius].map((t) => toEstimate(t).re);
  const lost = Math.ceil(Math.min(MOST_HUB_LOSS, end.model.profile.spread(low, hub, MOST_HUB_LOSS)));
  const request = { ...given, accuracy: given.accuracy + lost, precision: given.precision + lost };
  // On the axis, the spans regain that on their way in to the hub.
  const cuts = vector(end.A.length - 1, (j) => j + 1);
  const regained = given.trustsContraction
    ? end.model.profile.contraction(hub, 2 ** firstChoice(given).start, cuts, lost)
    : 0;
  const accuracy = given.accuracy + Math.max(0, Math.ceil(lost - regained));
  const field = yield* plan(end.method, { ...request, accuracy, low: isHubInside ? borel.radius : given.low });
  return { field, request, ...(field.theorem.separatesPowers && { borel }) };
}

function* carried(end: EndBasis, wanted: Wanted, budget: Budget, withSums: boolean): Work<Carried> {
  const { onAxis, routes, anchors } = anchorsOf(end, wanted, end.pointBits(budget));
  const { field, borel, request } = yield* planned(
    end,
    { ...budget, ...reachOver(end, anchors), model: end.model },
    wanted,
    withSums,
  );
  const { theorem } = field;
  // Beyond an undecided tie, not even the forms are proven.
  const places = wanted.places.filter((place) => !theorem.doubt || place < (field.settled ?? 0));
  const {
    ranking,
    form: { wave },
  } = theorem;
  const bits = Math.max(theorem.form.bits, request.precision + LOW);
  const hub = borel && end.axis.near(borel.radius, end.pointBits(request));
  const points = hub ? [...anchors, hub].sort(outermostFirst) : anchors;
  const reached = yield* stationsFrom(end, field, points, request, {
    kept: Math.max(...places) + 1,
    isLastFree: wave && ranking.length > 1 && ranking[ranking.length - 1].hidden === ranking.length - 1,
  });
  // The size of a solution is known less well than its direction, so it is put in last.
  const isUnit = wave !== undefined || borel !== undefined;
  const stations = isUnit ? withUnitStart(reached, bits) : reached;
  const sized = (y: Ball[], { place }: Slot) =>
    isUnit && !wave ? y.map((entry) => entry.mul(reached[0].link[place][place], bits)) : y;

  const needed = vector(Math.max(...places) + 1, (place) => ({ place, hidden: ranking[place].hidden }));
  const own = needed.map((solution) => ownCoordinates(stations, solution, bits));
  const station = hub ? points.indexOf(hub) : points.length - 1;
  let fixing = ({ hidden }: Slot): Fixing => ({ coordinates: vector(hidden, () => [Ball.ZERO]) });
  const isUnpinned = !field.cone && request.anyDigits && !points[station].t.lower().isCertainlyBelow(field.X);
  if (borel && hub) {
    const sums = yield* borelCoordinates(
      end,
      theorem,
      borel,
      { ...hub, ...stations[station] },
      own.map((list) => list[station]),
      request,
    );
    fixing = ({ place }) => ({ coordinates: sums[place] });
  } else if (places.some((place) => ranking[place].hidden > 0) && !isUnpinned) {
    const pin = yield* pinAt(end, theorem, points[station].t);
    fixing = (slot) =>
      slot.hidden ? pinned(pin, stations[station], own[slot.place][station], slot, bits) : { coordinates: [] };
  }

  const matrices: Matrix<Ball>[][] = [];
  for (const { base, corners, stops } of routes)
    matrices.push(
      yield* transfers(end.equations, base.ball, corners, stops, budget.precision + end.axis.lostBits(base.t)),
    );
  const positions = new Map(points.map((point, at) => [point, at]));
  const valuesFor = (solution: Slot) => {
    const along = valuesOf(stations, solution, own[solution.place], { station, ...fixing(solution) }, bits);
    const at = (point: AxisPoint) => sized(along[positions.get(point) ?? 0], solution);
    const values: Ball[][] = [];
    for (const point of onAxis) values[point.index] = at(point);
    for (const [j, { base, stops }] of routes.entries())
      for (const [l, { index }] of stops.entries())
        values[index] = multiply(
          matrices[j][l],
          at(base).map((entry) => [entry]),
          bits,
        ).flat();
    return values;
  };
  const ruleOf = ({ below, hidden }: Ranked): Rule => {
    if (below === 0) return "form";
    if (hidden === 0) return "series";
    return borel ? (borel.sums.length > 1 ? "median" : "borel") : "point";
  };
  return {
    field,
    solutions: places.map((place) => {
      const isLeftOut = place >= (field.settled ?? Infinity);
      const values = isLeftOut ? undefined : attempt(() => valuesFor(needed[place]));
      return { place, rule: ruleOf(ranking[place]), values, isLeftOut };
    }),
  };
}

/** A given K or X may be too poor for the way in to the hub. The solutions are then fixed at the innermost point. */
export function* solutionsAt(end: EndBasis, wanted: Wanted, budget: Budget): Work<Carried> {
  if (!budget.order && !budget.from) return yield* carried(end, wanted, budget, !wanted.isAnyBasis);
  try {
    const found = yield* carried(end, wanted, budget, true);
    if (
      found.solutions.every(
        ({ rule, values }) => !["borel", "median"].includes(rule) || values?.every((y) => spareBits(y, 1) >= 0),
      )
    )
      return found;
  } catch (error) {
    if (!(error instanceof UnprovenError) || error instanceof OutOfTimeError) throw error;
  }
  const all = yield* unlessIndeterminate(carried(end, wanted, budget, false));
  if (all) return all;
  // The larger solutions may be lost on the way in, and the smallest still be carried.
  const { field, solutions } = yield* carried(
    end,
    { ...wanted, places: wanted.mayOmit ? [0] : wanted.places },
    budget,
    false,
  );
  const { ranking, doubt } = field.theorem;
  const firstInDoubt = doubt ? ranking.findIndex(({ k }) => doubt.members.has(k)) : Infinity;
  const lost = wanted.places
    .slice(solutions.length)
    .filter((place) => place < firstInDoubt)
    .map(
      (place) =>
        ({ place, rule: ranking[place].below ? "point" : "form", values: undefined, isLeftOut: false }) as const,
    );
  return { field, solutions: [...solutions, ...lost] };
}
