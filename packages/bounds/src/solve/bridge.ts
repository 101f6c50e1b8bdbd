/** Points far out at the opposite infinity are reached from there, through the coefficients in that end's basis. */

import type { Expression } from "@asy/transform";
import { vector } from "@asy/transform/engine/arithmetic";
import { LOW } from "@asy/transform/engine/ball";
import { endAt, isWall } from "@asy/transform/engine/expansion";
import { estimate, tree } from "@asy/transform/engine/expression";
import { isRefusal, type Work } from "@asy/transform/engine/task";
import { multiply, solveLinear, transpose } from "../ball/matrix.js";
import type { EndBasis } from "../end/end.js";
import { isCanonical, type OpenEnd, openEnd } from "../end/open.js";
import type { Wanted } from "../end/solutions.js";
import type { Accuracy } from "../options/accuracy.js";
import { BITS_PER_DIGIT } from "../options/digits.js";
import { pointOf } from "../options/values.js";
import { type Budget, QUICK_SECONDS } from "../plan/request.js";
import { basisOf, type Found, foundAt } from "./solution.js";

export interface Bridge {
  readonly opposite: EndBasis;
  /** What is wanted of this end: the other points, with 0 in place of each far one. */
  readonly near: Wanted;
  /** The far points, by their positions in the list. */
  readonly far: ReadonlyMap<number, Expression>;
}

/** Absent unless the way there is long, and the solutions are the same whichever points are asked for. */
export function* bridgeFor(
  { basis: end }: OpenEnd,
  wanted: Wanted,
  { digits, order, from }: Accuracy,
): Work<Bridge | undefined> {
  const {
    given,
    end: { point, side },
  } = end.chart;
  if (point || isWall(end.chart) || end.method.wave || wanted.via.length || !digits || order || from) return undefined;
  const isFar = (x: Expression) => {
    const { re, im } = estimate(x, new Map());
    return (
      im === 0 &&
      re * side < 0 &&
      end.model.walk(end.model.profile.phase(re * side, 0), 0, BITS_PER_DIGIT * digits) > QUICK_SECONDS / 4 &&
      pointOf(x, LOW).ball.isReal
    );
  };
  const far = new Map([...wanted.points.entries()].filter(([, x]) => isFar(x)));
  if (far.size === 0) return undefined;
  if (!(yield* isCanonical(end, wanted.places))) return undefined;
  try {
    const { basis: opposite } = yield* openEnd(given, endAt(given, { point, side: side > 0 ? -1 : 1 }), digits);
    yield* opposite.roughTheorem();
    const near = { ...wanted, points: wanted.points.map((x, j) => (far.has(j) ? tree.ZERO : x)) };
    return opposite.method.wave ? undefined : { opposite, near, far };
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** The same solutions, with their values at the far points in place of those at 0. */
export function* carriedAcross({ opposite, far }: Bridge, found: readonly Found[], budget: Budget): Work<Found[]> {
  const places = vector(opposite.A.length, (place) => place);
  const there = yield* foundAt(
    opposite,
    { points: [tree.ZERO, ...far.values()], via: [], places, isAnyBasis: true },
    budget,
  );
  const { bits } = there.field.theorem.form;
  const positions = [...far.keys()];
  const bases = new Map(positions.map((position, j) => [position, basisOf(there.found, j + 1)]));
  return found.map(({ values, ...rest }) => {
    const coefficients = values && solveLinear(basisOf(there.found, 0), transpose([values[positions[0]]]), bits);
    return {
      ...rest,
      values: values?.map((y, j) => {
        const basis = bases.get(j);
        return basis && coefficients ? multiply(basis, coefficients, bits).flat() : y;
      }),
    };
  });
}
