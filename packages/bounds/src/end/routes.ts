/**
 * The way from an end to each point. From an infinite end it is the horizontal line through the point, and from a finite
 * one the straight segment. Each is bent, within the part near the end that has no singular point, to start on the axis.
 */

import { OutsideMethodError } from "@asy/transform";
import { remembered, vector } from "@asy/transform/engine/arithmetic";
import {
  avoidsCut,
  Ball,
  chosenPower,
  evaluate,
  greatest,
  IndeterminateError,
  LOW,
  log2,
  sqrt,
  toEstimate,
} from "@asy/transform/engine/ball";
import { isWall } from "@asy/transform/engine/expansion";
import { Fraction } from "fraction.js";
import type { AxisPoint } from "../options/axis.js";
import type { Point, Position } from "../options/values.js";
import { bySide } from "../path/line.js";
import { CHORDS_PER_HALF_TURN } from "./around.js";
import type { EndBasis } from "./end.js";

/** The axis is left at `base`, and the path goes through the corners, and then straight through the stops. */
export interface Route {
  readonly base: AxisPoint;
  readonly corners: readonly Position[];
  /** Each with its place in the list of points. There are none if the base is the point. */
  readonly stops: readonly (Position & { readonly index: number })[];
}

/** The way to a point is the axis itself, or a route. */
export interface Itinerary {
  readonly onAxis: readonly (AxisPoint & { readonly index: number })[];
  readonly routes: readonly Route[];
}

type Approach = Omit<Route, "stops"> & { readonly key: string };

const offAxis = (reason: string) =>
  new OutsideMethodError("complex-point", `points off the axis of this end cannot be reached: ${reason}`);

function radiusFor(end: EndBasis, angle: Fraction): Ball {
  if (end.sector?.liesOnCut) throw offAxis("a radicand is negative on the axis, so its root has a cut there");
  const radius = end.sector?.radius(angle);
  if (radius) return radius;
  throw offAxis(
    "a denominator or a root holds a periodic factor or an exponential, so singular points may lie on the way, however near the end",
  );
}

/** An angle in units of π that is not less than this one in radians. */
const angleAbove = (size: number) => new Fraction(Math.ceil((64 * Math.abs(size)) / Math.PI) + 1, 64);

function fromInfinity(end: EndBasis, { ball }: Point, bits: number): Approach {
  const { axis, chart } = end;
  const height = ball.imagPart();
  let least: Ball;
  if (isWall(chart)) least = radiusFor(end, angleAbove(toEstimate(height.mul(evaluate(chart.scale, LOW), LOW)).re));
  else {
    // The strip between the axis and the line must lie in the sector.
    const limit = end.sector?.limit;
    const angle = limit?.lt(1) ? limit.div(2) : new Fraction(1, 2);
    const slope = Math.tan(Math.PI * angle.valueOf());
    least = greatest([radiusFor(end, angle), chosenPower(Math.max(-60, log2(height) - Math.log2(slope)) + 0.1, 7)]);
  }
  const [edge, foot] = [axis.near(greatest([least, Ball.ONE]), bits), axis.onAxis({ ball: ball.realPart() }, bits)];
  if (edge.t.isCertainlyBelow(foot.t)) return { base: foot, corners: [], key: "" };
  return { base: edge, corners: [{ ball: edge.ball.add(height.timesI(), bits) }], key: `${height}` };
}

function fromFinitePoint(end: EndBasis, point: Point, bits: number): Approach {
  const { axis, method } = end;
  const u = axis.offset(point, bits);
  if (!u.isReal && !avoidsCut(u))
    throw new IndeterminateError("a point could not be told from the far side of the end");
  const { re, im } = toEstimate(u, u.isZero() ? 0 : Math.round(log2(u)));
  const turn = u.isReal ? (re < 0 ? Math.PI : 0) : Math.atan2(im, re);
  const least = greatest([radiusFor(end, angleAbove(turn)), Ball.ONE]);
  // Without exponentials nothing is lost by turning near the end, and the way in is spared.
  const isNear = method.scale.growth === 0 && !u.isZero() && u.absUpper().mul(least, LOW).isCertainlyBelow(Ball.ONE);
  const base = axis.near(isNear ? chosenPower(-log2(u), 7) : least, bits);
  if (u.isZero()) return { base, corners: [], key: "" };
  const count = Math.ceil((CHORDS_PER_HALF_TURN * Math.abs(turn)) / Math.PI);
  const arc = vector(count - 1, (j) =>
    axis.corner({ modulus: base.t, angle: new Fraction(Math.round((-4096 * turn * (j + 1)) / count / Math.PI), 4096) }),
  );
  const direction = u.isReal ? Ball.ONE.neg() : u.div(sqrt(u.mul(u.conj(), bits).realPart(), bits), bits);
  const corner = axis.fromCentre(direction.div(base.t, bits), bits);
  return { base, corners: [...arc, { ball: corner }], key: u.isReal && !isNear ? "opposite" : "" };
}

/** Points on one line through the last corner share a route on each side of it. */
const routesThrough = ({ base, corners }: Omit<Route, "stops">, stops: Route["stops"], bits: number): Route[] =>
  bySide((corners.at(-1) ?? base).ball, stops, bits).map((side) => ({ base, corners, stops: side }));

export function itinerary(end: EndBasis, points: readonly Point[], via: readonly Point[], bits: number): Itinerary {
  const approach = (point: Point): Approach => (end.chart.end.point ? fromFinitePoint : fromInfinity)(end, point, bits);
  const onAxis: Itinerary["onAxis"][number][] = [];
  const groups = new Map<string, { way: Approach; stops: Route["stops"][number][] }>();
  let detour: Omit<Approach, "key"> | undefined;
  if (via.length) {
    const base = end.axis.locate(via[0], bits);
    const way = base ? undefined : approach(via[0]);
    detour = way ? { base: way.base, corners: [...way.corners, ...via] } : base && { base, corners: via.slice(1) };
  }
  for (const [index, point] of points.entries()) {
    const located = detour ? undefined : end.axis.locate(point, bits);
    if (located) onAxis.push({ ...located, index });
    else {
      const way = detour
        ? { ...detour, key: point.ball.isReal && via[via.length - 1].ball.isReal ? "real" : "" }
        : approach(point);
      remembered(groups, way.key || `alone ${index}`, () => ({ way, stops: [] })).stops.push({ ...point, index });
    }
  }
  return { onAxis, routes: [...groups.values()].flatMap(({ way, stops }) => routesThrough(way, stops, bits)) };
}
