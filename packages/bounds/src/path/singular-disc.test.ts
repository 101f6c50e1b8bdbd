import { parseExpression } from "@asy/transform";
import { evaluate, IndeterminateError } from "@asy/transform/engine/ball";
import { elementary } from "@asy/transform/engine/expression";
import { perform } from "@asy/transform/engine/task";
import { expect, test } from "vitest";
import { pointOf } from "../options/values.js";
import { expectSame, number } from "../testing/ends.js";
import { failureOf } from "../testing/oracle.js";
import { equationsOf } from "./equations.js";
import { Line } from "./line.js";
import { singularDiscs } from "./singular-disc.js";

const position = (text) => pointOf(parseExpression(text), 2000);

/** For y′ = a y. */
async function discsOf(a, from, to) {
  const line = new Line(number(from), position(to).ball, 2000);
  const equations = equationsOf([[elementary(parseExpression(a))]], "x");
  return { line, discs: await perform(singularDiscs(equations, line, [position(to)], 80)) };
}

// F is the integral of a from the singular point.
test.each([
  ["(x cos(x) - sin(x))/x^2", "sin(x)/x - 1", "1", "-1"],
  ["(x cos(x) - sin(x))/x^2", "sin(x)/x - 1", "-1 - i", "1 + i"],
  ["1/sqrt(x)", "2 sqrt(x)", "1", "0"],
  ["40 (1 - x)^(-1/3)", "-60 (1 - x)^(2/3)", "0", "1"],
])("the disc of y′ = %s y gives exp(%s) at its entry, from %s to %s", async (a, F, from, to) => {
  const { line, discs } = await discsOf(a, from, to);
  expect(discs.length).toBe(1);
  const [{ step, coordinate, entry }] = discs;
  const ball = line.at(entry);
  expectSame(step.transition(coordinate({ ball }))[0][0], evaluate(parseExpression(`exp(${F})`), 400, ball), 20);
});

test.each([
  ["a pole", "1/x", "1", "-1"],
  ["a pole at the end", "sin(x)/x^2", "1", "0"],
  ["a branch point", "sqrt(x)", "1", "-1"],
  ["a branch point, by a hair", "sqrt(x - 1)", "2", "1 - exp(-3000)"],
  ["a branch point, off the axis", "x^(1/3)", "-1 + i", "0"],
  ["a pole beside a removable point", "sin(x)/x + 1/(x + 1/100)", "1", "-1"],
])("no disc leads through %s", async (_, a, from, to) => {
  expect((await failureOf(() => discsOf(a, from, to))).code).toBe("singularity");
});

test("the discs of neighbours do not overlap", async () => {
  const { discs } = await discsOf("sin(pi x)/(x (x - 1) (x - 2))", "3", "-1");
  expect(discs.length).toBe(3);
  for (const j of [0, 1]) expect(discs[j].exit.isCertainlyBelow(discs[j + 1].entry)).toBe(true);
});

test("only the point itself has the coordinate 0, and a point outside the disc has none", async () => {
  const [{ coordinate }] = (await discsOf("sin(x - 1/3)/(x - 1/3)", "1", "0")).discs;
  expect(coordinate(position("1/3")).isZero()).toBe(true);
  expect(coordinate(position("1/3 + exp(-3000)")).isZero()).toBe(false);
  expect(() => coordinate(position("5"))).toThrow(IndeterminateError);
});
