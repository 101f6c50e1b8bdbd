/** A straight stretch of a path in the complex plane. */
import { Ball, discText, log2, toEstimate } from "@asy/transform/engine/ball";

/** The points origin + direction · r for real r, walked towards larger r. The direction has a modulus near 1. */
export class Line {
  readonly origin: Ball;
  readonly direction: Ball;

  /** On the real axis r is ±x itself, so that short values of r are short values of x. */
  constructor(
    readonly from: Ball,
    to: Ball,
    private readonly bits: number,
  ) {
    const difference = to.sub(from, bits);
    const isAxis = from.isReal && to.isReal;
    this.origin = isAxis ? Ball.ZERO : from;
    if (isAxis || !difference.isCertainlyNonzero())
      this.direction = difference.isCertainlyNegative() ? Ball.ONE.neg() : Ball.ONE;
    else this.direction = difference.shifted(-Math.round(log2(difference)));
  }

  at(r: Ball, bits = this.bits): Ball {
    return Ball.dot(
      [
        { a: this.origin, b: Ball.ONE },
        { a: this.direction, b: r },
      ],
      bits,
    );
  }

  /** The r of a point on the line. */
  coordinate(x: Ball): Ball {
    return x.sub(this.origin, this.bits).div(this.direction, this.bits).realPart();
  }
}

/** A place, to a few digits, for a message. A part below 2^floor is shown as 0. */
export function placeText(x: Ball, digits: number, floor = -100): string {
  const { re, im } = toEstimate(x);
  const noise = Math.max(2 ** floor, 10 ** -digits * Math.hypot(re, im));
  const [a, b] = [re, im].map((part) => `${Math.abs(part) < noise ? 0 : Number(part.toPrecision(digits))}`);
  return discText({ re: a, im: b, rad: "0" });
}

/** Points on a horizontal line through `from`: those to its left, and the others, each with the nearest first. */
export function bySide<T extends { readonly ball: Ball }>(from: Ball, stops: readonly T[], bits: number): T[][] {
  const offsets = stops.map((stop) => ({ stop, offset: stop.ball.sub(from, bits).realPart().midpoint() }));
  return [true, false]
    .map((isLeft) =>
      offsets
        .filter(({ offset }) => offset.isCertainlyNegative() === isLeft)
        .sort(
          (a, b) =>
            (Number(b.offset.isCertainlyBelow(a.offset)) - Number(a.offset.isCertainlyBelow(b.offset))) *
            (isLeft ? -1 : 1),
        )
        .map(({ stop }) => stop),
    )
    .filter((side) => side.length);
}
