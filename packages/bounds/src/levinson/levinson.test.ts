import { immediately, perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { TooNearError } from "../bound/remainders.js";
import { expectSharp, formWith, number } from "../testing/ends.js";
import { failureOf } from "../testing/oracle.js";
import { above } from "../testing/setting.js";
import { LowOrderError, levinson } from "./levinson.js";

const theoremFor = (form, options = {}) => perform(levinson(form, { separatesPowers: true, ...options }));
const X = number(4);
const fixedPoint = (contraction) => contraction / (1 - contraction);

test("η is κε/(1 − κε), and needs κε < 1", async () => {
  const diagonal = [{ 0: -1 }, { 0: 1 }];
  for (const eta of (await theoremFor(formWith(diagonal, "3/4"))).eta(X)) expectSharp(eta, 3);
  const { eta } = await theoremFor(formWith(diagonal, "5/4"));
  expect(() => eta(X)).toThrow(TooNearError);
});

test("κ serves every pair that a solution is in", async () => {
  // ∫ c/t² from X on is c/4.
  const { eta, ranking } = await theoremFor(formWith([{ 2: 0 }, { 2: 4 }, { 2: 12 }], "1/100"));
  expect(ranking.map(({ k }) => k)).toEqual([0, 1, 2]);
  for (const [place, logKappa] of [3, 2, 3].entries()) expectSharp(eta(X)[place], fixedPoint(Math.exp(logKappa) / 100));
});

test.each([1, 3, 3.75])("a solution that is smaller by the power %d is kept out at a price", async (gap) => {
  const { eta, ranking } = await theoremFor(formWith([{ 0: -1 }, { 1: -gap }, {}], "1/100"));
  expect(ranking.map(({ below, hidden }) => [below, hidden])).toEqual([
    [0, 0],
    [1, 1],
    [2, 1],
  ]);
  // The kernel is (t/x)^gap, against an error term with the integral ε (X/t)^4.
  expect(above(eta(X)[2])).toBeGreaterThanOrEqual(fixedPoint(4 / (4 - gap) / 100));
});

test("κ of a weighted kernel counts the terms that work against the weight", async () => {
  const { eta } = await theoremFor(formWith([{ 1: -1, 2: -40 }, {}], "10^(-9)"));
  // From t = 2X on the kernel is above exp(5), and 1/16 of ε lies there.
  expect(above(eta(X)[1])).toBeGreaterThan((Math.exp(5) / 16) * 1e-9);
});

test.each([4, 5])("the power %i is too much for an error term of the order 4", async (gap) => {
  expect(await failureOf(() => theoremFor(formWith([{ 1: -gap }, {}])))).toBeInstanceOf(LowOrderError);
});

test("only a solution that is smaller in both senses is hidden", async () => {
  const hidden = async (diagonal, counts) =>
    (await theoremFor(formWith(diagonal), { separatesPowers: false, counts: () => immediately(counts) })).ranking.map(
      (ranked) => ranked.hidden,
    );
  expect(await hidden([{ 1: -1 }, {}], [0, 1])).toEqual([0, 1]);
  expect(await hidden([{ 1: -1 }, {}], [0, 0])).toEqual([0, 0]);
  expect(await hidden([{ 1: -1 }, {}], [1, 0])).toEqual([0, 0]);
});

test.each([
  [{ "-1": -1 }, "1/8", 0],
  [{ "-1": -1 }, "3/8", 1],
  [{ "-1": -1 }, "7/8", 0],
  [{ 0: "i" }, "1/4", 0],
  [{ 0: "i" }, "-1/4", 1],
  [{ 1: -1 }, "1", 0],
])("against 0, the rate %j on the ray %sπ leaves solution %i the smaller", async (rate, angle, k) => {
  const { ranking } = await theoremFor(formWith([rate, {}]), { angle: new Fraction(angle) });
  expect(ranking.map((ranked) => [ranked.k, ranked.below])).toEqual([
    [k, 0],
    [1 - k, 1],
  ]);
});

test("ε is taken on the ray", async () => {
  const form = { ...formWith([{}]), epsilon: ({ angle }) => number(angle.toFraction()) };
  expectSharp((await theoremFor(form, { angle: new Fraction(-1, 2) })).eta(X)[0], 1);
});
