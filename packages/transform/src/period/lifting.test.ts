import { test } from "vitest";
import { Ball } from "../ball/ball.js";
import * as Q from "../testing/exact.js";
import { expectInside, mpfr } from "../testing/oracle.js";
import { periodWith } from "../testing/period.js";
import { Phase, pointSource } from "./phase.js";

/** At u = 1, with so many bits that only the lifting rounds. */
const atTop = (lifted) => new Phase(lifted, pointSource(Ball.ONE, Ball.ZERO, 300), 300);

test("the rounding of a constant is kept", () => {
  for (const bits of [4, 10, 40]) {
    const { lifted, values } = periodWith(["pi*sin(x)", "sin(x)/3"], bits);
    for (const form of [lifted.lift, lifted.view]) {
      expectInside(
        atTop(lifted).value(form(values[0])),
        mpfr((_, context) => context.Pi()),
      );
      Q.expectHolds(atTop(lifted).value(form(values[1])), [Q.ratio(1n, 3n)]);
    }
  }
});

test("multiples of one polynomial keep their own scales and signs", () => {
  const { lifted, values, algebra } = periodWith(["1 + sin(x)"]);
  const [[, c]] = values[0];
  for (const [scale, truth] of [
    [{}, Q.ratio(2n)],
    [{ shift: 2 }, Q.ratio(8n)],
    [{ odd: 3n }, Q.ratio(2n, 3n)],
    [{ negative: true }, Q.ratio(-2n)],
  ])
    Q.expectHolds(atTop(lifted).value(lifted.view(new Map([[algebra.unit, { ...c, ...scale }]]))), [truth]);
});
