/** Bounds as real balls. They need few bits, and only one end of each is used. */
import type { Fraction } from "fraction.js";
import { Ball } from "./ball.js";

/** The precision of bounds. */
export const LOW = 40;

export const fromFraction = ({ s, n, d }: Fraction, bits: number): Ball => Ball.ratio(s * n, d, bits);
export const integer = (n: number): Ball => Ball.from(BigInt(n));

export const plus = (...parts: Ball[]): Ball => Ball.sum(parts, LOW);
export const times = (...factors: Ball[]): Ball => factors.reduce((a, b) => a.mul(b, LOW));

/** An exact number that is at least the real part of each ball. */
export function greatest(balls: readonly Ball[]): Ball {
  // The sign of a difference of exact balls is always found, so `a` stays only if it is at least `b`.
  return balls.map((ball) => ball.upper()).reduce((a, b) => (a.isCertainlyBelow(b) ? b : a));
}

/** The real interval from the lower end of one ball to the upper end of another. */
export function span(low: Ball, high: Ball, bits: number): Ball {
  const [a, b] = [low.lower(), high.upper()];
  return a.add(b, bits).widened(b.sub(a, bits), bits, true).shifted(-1);
}
