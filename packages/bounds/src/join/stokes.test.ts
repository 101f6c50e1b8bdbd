import { matrix } from "@asy/transform/engine/arithmetic";
import { Ball } from "@asy/transform/engine/ball";
import { expect, test } from "vitest";
import { multiply } from "../ball/matrix.js";
import { stokes } from "../index.js";
import { expectSame, number } from "../testing/ends.js";
import { between, check, digits, expectDiscs, refusalOf } from "../testing/joined.js";
import { ballOf } from "../testing/oracle.js";

const turned = (power) => number(`exp(2 pi i (${power}))`);

/** The formal monodromy of solutions with these powers, times all Stokes matrices, has the trace of the monodromy at 0. */
function expectMonodromy({ values }, powers, exponents) {
  const { length } = powers;
  const formal = matrix(length, (j, k) => (j === k ? turned(powers[j]) : Ball.ZERO));
  const product = values
    .map(({ ranks, matrix: S }) => matrix(length, (j, k) => ballOf(S[ranks.indexOf(j + 1)][ranks.indexOf(k + 1)])))
    .reduceRight((all, S) => multiply(all, S, 200), formal);
  expectSame(
    Ball.sum(
      product.map((row, j) => row[j]),
      200,
    ),
    Ball.sum(exponents.map(turned), 200),
    4,
  );
}

test("Airy's equation has three directions, each with the multiplier i", async () => {
  const { values } = await stokes("y'' = x y", { digits });
  expectDiscs(
    values.map(({ direction }) => direction),
    ["-2 pi/3", 0, "2 pi/3"],
  );
  expect(values.map(({ ranks }) => ranks.join())).toEqual(["2,1", "1,2", "2,1"]);
  for (const { matrix: S } of values) expectDiscs(S.flat(), [1, "i", 0, 1]);
});

test("Kummer's Stokes matrices and formal monodromy multiply to the true one", () =>
  check(5, between(-2, 2), between(0, 3), async (a, b) => {
    const result = await stokes("x y'' + (b - x) y' - a y = 0", { parameters: { a, b }, digits });
    expectDiscs(
      result.values.map(({ direction }) => direction),
      [0, "pi"],
    );
    expectMonodromy(result, [-a, a - b], [0, -b]);
  }));

test("so do those of an equation of the third order", () =>
  check(2, between(-1, 1), between(-1, 1), async (a, b) => {
    const result = await stokes("(x d/dx - a)(x d/dx - b)(x d/dx) y = x^3 y", { parameters: { a, b }, digits });
    expect(result.values).toHaveLength(6);
    expectMonodromy(result, Array(3).fill(`(${a + b})/3`), [a, b, 0]);
  }));

test.each([
  ["y'' = x^2 (2 + sin(x)) y", "OutsideMethod periodic"],
  ["y'' = (1 + exp(-x)) y", "OutsideMethod sector"],
  ["(d/dx - x)(d/dx - 1) y' = 0", "OutsideMethod several-levels"],
])("%s is refused: %s", async (source, refusal) => {
  expect(await refusalOf(() => stokes(source, { digits }))).toBe(refusal);
});
