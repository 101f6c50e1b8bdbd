import { Ball } from "@asy/transform/engine/ball";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { identity, multiply } from "../ball/matrix.js";
import { expectSharp, formWith, number } from "../testing/ends.js";
import { expectInside } from "../testing/oracle.js";
import { farBasis } from "./far-field.js";

function basisAt(...given) {
  const { frame, mixing } = farBasis(...given);
  return multiply(frame, mixing, 100);
}

const field = {
  theorem: {
    form: { ...formWith([{}, {}], 0, "1/2"), frameAt: () => identity(2) },
    ranking: [
      { k: 1, hidden: 0 },
      { k: 0, hidden: 1 },
    ],
    angle: new Fraction(0),
  },
  X: number(2),
  eta: [number("1/4"), number("1/2")],
};

test("beyond X, η falls like ε only for a solution that hides none", () => {
  const basis = basisAt(field, number(32));
  for (const [j, [first, second]] of basis.entries()) {
    expectSharp(first.radius(), 1 / 16);
    expectSharp(second.radius(), 1 / 2);
    expectInside(first, [j, 0.06]);
    expectInside(second, [1 - j, 0.49]);
    expect([first.isReal, second.isReal]).toEqual([false, false]);
  }
});

test("the gain is that at the nearest point of a ball", () => {
  expectSharp(basisAt(field, number(20).widened(number(12), 100, true))[0][0].radius(), 1 / 8);
});

test("no point of a ball may lie before X", () => {
  expect(() => basisAt(field, number("5/2").widened(Ball.ONE, 100, true))).toThrow("before X");
});
