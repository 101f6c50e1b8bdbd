import { expect, test } from "vitest";
import { Ball } from "../ball/ball.js";
import { BallPolynomial } from "../ball/polynomial.js";
import * as Q from "../testing/exact.js";
import { periodWith } from "../testing/period.js";
import { Phase, pointSource } from "./phase.js";

/** The point u = 3/5, w = 4/5, with one of them known only roughly. */
const SOURCES = [
  [Ball.of(5n, undefined, 1n, -3), Ball.ratio(4n, 5n, 100)],
  [Ball.ratio(3n, 5n, 100), Ball.of(13n, undefined, 1n, -4)],
  [Ball.ratio(3n, 5n, 100), Ball.ratio(4n, 5n, 100)],
].map(([u, w]) => pointSource(u, w, 100));

test.each([
  ["sin(x)", Q.ratio(3n, 5n)],
  ["-cos(x)", Q.ratio(-4n, 5n)],
  ["cos(x)/(2+sin(x))^2", Q.ratio(20n, 169n)],
  ["(3+sin(x)+cos(x)/2)^(1/2)", Q.ratio(2n)],
  ["i*cos(x)", { re: 0n, im: 4n, d: 5n }],
])("a rough point holds the value of %s", (text, truth) => {
  const { lifted, values } = periodWith([text]);
  for (const source of SOURCES) {
    for (const terms of [lifted.lift(values[0]), lifted.view(values[0])])
      Q.expectHolds(new Phase(lifted, source, 100).value(terms), [truth]);
  }
});

test("a term may be negated", () => {
  const { lifted, algebra } = periodWith([]);
  Q.expectHolds(new Phase(lifted, SOURCES[0], 100).value([[algebra.unit, BallPolynomial.ONE, true]]), [Q.ratio(-1n)]);
});

test("a generic function has no value at a point", () => {
  expect(() => SOURCES[0].leaf({ kind: "generic", name: "f", order: 0 })).toThrow(TypeError);
});
