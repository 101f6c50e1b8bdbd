import { parseExpression } from "@asy/transform";
import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball, toEstimate } from "@asy/transform/engine/ball";
import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { levinson } from "../levinson/levinson.js";
import { formWith } from "../testing/ends.js";
import { failureOf } from "../testing/oracle.js";
import { settingFor } from "../testing/setting.js";
import { countsByHeight, heightsOf } from "./heights.js";

test.each([
  ["x^3", 3],
  ["x", 1],
  ["1/x", 0],
])("a component that is driven through %s sets the height, however deep in T it lies", async (entry, height) => {
  const setting = settingFor({
    A: [
      [1, 0, 0],
      [0, 2, 0],
      ["x^5", entry, 3],
    ],
  });
  const heights = await perform(heightsOf(setting));
  // The solution with the root d has exp(dx) in component d.
  const found = [1, 2, 3].map((d) => {
    const { most, least } = heights[setting.basis.roots.findIndex((root) => Math.round(toEstimate(root).re) === d)];
    return [most, least].map((power) => power.sub(setting.reduction.powers[d - 1]).valueOf());
  });
  expect(found).toEqual([
    [5, 5],
    [height, height],
    [0, 0],
  ]);
});

test("without exact roots, a height lies between what Ω proves and what A can reach", async () => {
  const { ONE, ZERO } = Ball;
  const unsure = ZERO.widened(Ball.from(1n, -50), 100);
  const A = mapMatrix(
    [
      [1, 0, 0, 0],
      [1, 1, 0, 0],
      [0, 1, 1, 0],
      [0, 0, 0, 1],
    ],
    (entry) => parseExpression(`${entry}`),
  );
  const vectors = [
    [ONE, ZERO, ZERO, ZERO],
    [ZERO, ONE, ZERO, ZERO],
    [ZERO, ZERO, ONE, ZERO],
    [ZERO, ZERO, unsure, ONE],
  ];
  const reduction = { A, powers: [0, 1, 2, 3].map((p) => new Fraction(p)), problem: { form: { kind: "system" } } };
  const heights = await perform(heightsOf({ reduction, basis: { vectors } }));
  expect(heights.map(({ least, most }) => [least.valueOf(), most.valueOf()])).toEqual([
    [0, 2],
    [1, 2],
    [2, 3],
    [3, 3],
  ]);
});

async function counts(rate, ...ranges) {
  const form = formWith([rate, {}]);
  const { trends } = await perform(levinson(form, { separatesPowers: false }));
  const heights = ranges.map(([least, most = least]) => ({ least: new Fraction(least), most: new Fraction(most) }));
  return perform(countsByHeight(form, heights, trends));
}

test.each([
  [{ 1: -1 }, [0], [0], [0, 1]],
  [{ 1: -1 }, [1], [0], [0, 0]],
  [{ 1: -1 }, [2], [0], [1, 0]],
  [{ 1: -1 }, [2], [2], [0, 1]],
  [{ 1: -3 }, [0, 1], [0, 1], [0, 1]],
  [{ "1/2": -1 }, [9], [0], [0, 1]],
])("the rate %j with the heights %j and %j", async (rate, first, second, expected) => {
  expect(await counts(rate, first, second)).toEqual(expected);
});

test.each([
  [[0, 2], [0]],
  [[0, 1], [0]],
  [[2], [0, 2]],
])("heights %j and %j that leave the order open are refused", async (first, second) => {
  expect((await failureOf(() => counts({ 1: -1 }, first, second))).code).toBe("dichotomy");
});
