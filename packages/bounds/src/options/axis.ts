/** The real line as seen from an end: between points x and values of the end's large variable t. */

import { bitBound } from "@asy/transform/engine/arithmetic";
import {
  Ball,
  closeValue,
  evaluate,
  exp,
  IndeterminateError,
  LOW,
  log2,
  shiftNearest,
  valuePassing,
} from "@asy/transform/engine/ball";
import { type Chart, identityProver, isWall } from "@asy/transform/engine/expansion";
import { elementary, tree } from "@asy/transform/engine/expression";
import { ON_AXIS, type Polar, rayLog, rotation } from "../ball/ray.js";
import { type Point, type Position, pointOf } from "./values.js";

/** A point of the axis, with its t. Beyond 0, as seen from an infinite end, t is not positive. */
export interface AxisPoint extends Position {
  readonly t: Ball;
}

/** A corner of a path is rounded to so many bits of its own scale. */
const CORNER_BITS = 10;

export class Axis {
  /** @param growth The highest power of t in an exponent. */
  constructor(
    private readonly chart: Chart,
    private readonly growth: number,
  ) {}

  /** x − a or a − x, to `bits` places of its own size. It is exactly 0 at the end itself. */
  offset({ expression }: Point, bits: number): Ball {
    const { end, given } = this.chart;
    const u = elementary(tree.substitute(end.local, new Map([[given.variable, expression]])));
    if (!closeValue(u, 4 * bits) && identityProver().equal(u, tree.ZERO)) return Ball.ZERO;
    const value = valuePassing(
      u,
      (ball) => ball.rad === 0n || ball.radius().shifted(bits).isCertainlyBelow(ball.absLower()),
      64 * bits,
    );
    if (!value) throw new IndeterminateError("a point could not be told from the end");
    return value;
  }

  /** Absent if the point is off the axis, or on the far side of a finite end. */
  locate(point: Point, bits: number): AxisPoint | undefined {
    const { end } = this.chart;
    if (end.point) {
      const u = this.offset(point, bits);
      return u.isReal && u.isCertainlyPositive() ? { ...point, t: u.inverse(bits) } : undefined;
    }
    return point.ball.isReal ? this.onAxis(point, bits) : undefined;
  }

  /** For a position that is known to lie on the axis. */
  onAxis(position: Position, bits: number): AxisPoint {
    const { end, scale } = this.chart;
    const x = position.ball;
    if (isWall(this.chart))
      return { ...position, t: exp(x.mul(evaluate(scale, bits + bitBound(x.re)), bits + bitBound(x.re)), bits) };
    const u = end.point ? x.sub(this.centre(bits + bitBound(x.re)), bits).realPart() : x;
    const signed = end.side > 0 ? u : u.neg();
    return { ...position, t: end.point ? signed.inverse(bits) : signed };
  }

  private centre(bits: number): Ball {
    return pointOf(this.chart.end.point ?? tree.ZERO, bits).ball;
  }

  /** The x of a value of t on any sheet. */
  at({ modulus, angle }: Polar, bits: number): Ball {
    const { end, scale } = this.chart;
    if (isWall(this.chart)) return rayLog({ modulus, angle }, bits).div(evaluate(scale, bits), bits);
    const t = modulus.mul(rotation(angle, bits), bits);
    return this.fromCentre(end.point ? t.inverse(bits) : t, bits);
  }

  /** The x at which ±(x − a) has this value, with a = 0 at an infinite end. */
  fromCentre(u: Ball, bits: number): Ball {
    const signed = this.chart.end.side > 0 ? u : u.neg();
    const fine = bits + Math.ceil(Math.max(0, -log2(u)));
    return this.chart.end.point
      ? this.centre(fine).add(signed, fine + Math.ceil(Math.max(0, log2(this.centre(LOW)))))
      : signed;
  }

  /** A short exact number near that x. */
  corner(t: Polar): Position {
    const size = isWall(this.chart)
      ? -log2(evaluate(this.chart.scale, LOW))
      : log2(t.modulus) * (this.chart.end.point ? -1 : 1);
    const unit = Math.floor(size - Math.log2(Math.max(1, this.growth))) - CORNER_BITS;
    const { re, im, exp: scale } = this.at(t, 2 * LOW);
    return { ball: Ball.of(shiftNearest(re, scale - unit), shiftNearest(im, scale - unit), 0n, unit) };
  }

  /** A short point of the axis with about this t. */
  near(t: Ball, bits: number): AxisPoint {
    const { end } = this.chart;
    // The axis of a complex point holds no short number.
    const position =
      end.point && !this.centre(LOW).isReal
        ? { ball: this.at({ modulus: t, angle: ON_AXIS }, 2 * bits) }
        : this.corner({ modulus: t, angle: ON_AXIS });
    return this.onAxis(position, 2 * bits);
  }

  /** The bits that are lost to x − a when t is this large. */
  lostBits(t: Ball): number {
    const centre = this.centre(LOW);
    return centre.isZero() ? 0 : 2 * Math.ceil(Math.max(0, log2(t) + log2(centre)));
  }
}

/** The outermost first. */
export const outermostFirst = (a: AxisPoint, b: AxisPoint): number =>
  Number(a.t.isCertainlyBelow(b.t)) - Number(b.t.isCertainlyBelow(a.t));
