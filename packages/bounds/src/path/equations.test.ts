import { parseExpression } from "@asy/transform";
import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { evaluate } from "@asy/transform/engine/ball";
import { perform } from "@asy/transform/engine/task";
import { expect, test } from "vitest";
import { expectSame, number, valueAt } from "../testing/ends.js";
import { equationsOf, forSteps } from "./equations.js";
import { transfers } from "./walk.js";

const systemOf = (A) =>
  equationsOf(
    mapMatrix(A, (entry) => parseExpression(entry)),
    "x",
  );

test.each([
  [
    [
      ["0", "1"],
      ["x/(2 + x^8)", "1/(1 + x)"],
    ],
  ],
  [
    [
      ["1/(3 + sin(x))^8", "i"],
      ["sqrt(x)", "0"],
    ],
  ],
])("the divided form of %j has the same entries and the same solutions as the cleared one", async (A) => {
  const { divided, ...cleared } = systemOf(A);
  for (const { rows } of [divided, cleared])
    for (const [j, { denominator, numerators }] of rows.entries()) {
      const [q, ...N] = [denominator, ...numerators].map((e) => evaluate(e, 200, number("7/5")));
      for (const [k, entry] of N.entries()) expectSame(entry.div(q, 200), valueAt(A[j][k], "7/5"), 50);
    }
  const carried = async (equations) =>
    (await perform(transfers(equations, number(1), [], [{ ball: number(2) }], 80)))[0].flat();
  const [quick, plain] = [await carried({ ...cleared, divided }), await carried(cleared)];
  for (const [k, entry] of quick.entries()) expectSame(entry, plain[k], 18);
});

test("only short numbers and steep denominators take the divided form", () => {
  const [steep, mild] = ["1/(2 + x^8)", "1/(2 + x^2)"].map((entry) => systemOf([[entry]]));
  expect(forSteps(steep, 80)).toBe(steep.divided);
  expect(forSteps(steep, 2000)).toBe(steep);
  expect(forSteps(mild, 80)).toBe(mild);
});
