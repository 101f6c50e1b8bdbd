import { expect, test } from "vitest";
import { Ball, IndeterminateError } from "../ball/ball.js";
import * as Q from "../testing/exact.js";
import { periodWith } from "../testing/period.js";
import { findFailure, maximum } from "./search.js";

function setUp(text) {
  const { roots, lifted, values } = periodWith([text]);
  return { roots, value: (phase) => phase.value(lifted.lift(values[0])) };
}

const isNonzero = (ball) => ball.isCertainlyNonzero();

test.each([
  ["3*sin(x) + 4*cos(x)", 5n],
  ["-3*sin(x) - 4*cos(x)", 5n],
  ["1/(501/100 + 3*sin(x) + 4*cos(x))", 100n],
  ["1/(501/100 - 3*sin(x) - 4*cos(x))", 100n],
])("the bound on %s reaches its maximum, however early the search stops", (text, largest) => {
  const { roots, value } = setUp(text);
  for (const [slack, budget] of [
    [1.01, 50],
    [1.01, 600],
    [8, 600],
  ]) {
    const bound = maximum(roots, (phase) => value(phase).upper(), slack, budget);
    expect(Q.atMost(Q.ratio(largest), Q.centre(bound))).toBe(true);
  }
});

test("bounds that floats cannot tell apart are compared exactly", () => {
  const { roots } = setUp("sin(x)");
  const highs = [1n << 100n, (1n << 100n) + 1n];
  const bound = maximum(roots, (phase) => Ball.from(highs[phase === roots[0].whole ? 0 : 1]), 2, 2);
  expect(Q.atMost(Q.ratio(highs[1]), Q.centre(bound))).toBe(true);
});

test("a pole has no bound", () => {
  const { roots, value } = setUp("1/3 + sin(x)");
  expect(() => maximum(roots, (phase) => value(phase).inverse(40).upper(), 2, 10)).toThrow(IndeterminateError);
});

test("a cell with no value fails", () => {
  const { roots, value } = setUp("1/3 + sin(x)");
  expect(
    findFailure(
      roots,
      (phase) => value(phase).inverse(40),
      () => true,
      10,
    ),
  ).toBeDefined();
});

test.each(["5 + 3*sin(x) + 4*cos(x)", "5 - 3*sin(x) - 4*cos(x)"])("the one place where %s fails is found", (text) => {
  const { roots, value } = setUp(text);
  expect(findFailure(roots, value, isNonzero, 10)).toBeDefined();
});

test("a zero is found behind a near miss", () => {
  for (const sign of ["+", "-"]) {
    const { roots, value } = setUp(`(1 ${sign} sin(x)) * (1/1000 + (1/2 ${sign} (-sin(x)))^2)`);
    expect(findFailure(roots, value, isNonzero, 12)).toBeDefined();
  }
});

test("a search that runs out of cells proves nothing", () => {
  const cellAt = (depth) => ({
    depth,
    whole: depth,
    middle: depth,
    halves: () => [cellAt(depth + 1), cellAt(depth + 1)],
  });
  const value = (depth) => (depth < 16 ? Ball.ZERO : Ball.ONE);
  expect(() => findFailure([cellAt(0)], value, isNonzero, 20)).toThrow(/too near to zero/);
});
