import { Ball } from "@asy/transform/engine/ball";
import { immediately, perform } from "@asy/transform/engine/task";
import { expect, test } from "vitest";
import { expectSame, number } from "../testing/ends.js";
import { refusalOf } from "../testing/joined.js";
import { BITS } from "../testing/setting.js";
import { holdsOneZero, ZeroFinder } from "./rouche.js";

const around = (centre, radius) => number(centre).widened(number(radius), BITS);

function holds({ values = [Ball.ZERO, Ball.ONE], step = 1, reach = 2, spread = 0, radius = 1 }) {
  return holdsOneZero(
    { values, step: number(step), reach: number(reach), spread: number(spread) },
    number(radius),
    BITS,
  );
}

// |f(z)| ≤ 5/4 and |f(z + ρ) − f(z)| ≥ 10, so the test is 5/4 + σ (σ + ρ) M / (r − ρ)² < 10 σ / ρ.
test.each([
  [2, 6, 1 / 2, 16],
  [2, 2.25, 1 / 2, 1 / 16],
  [4, 6, 4, 35 / 32],
  [1 / 2, 1, 1 / 4, 5],
])("with ρ = %d, r = %d and σ = %d, the spread must stay below %d", (step, reach, radius, most) => {
  const values = [around(1, "1/4"), around(12, "3/4")];
  expect([0.999, 1.001].map((share) => holds({ values, step, reach, radius, spread: share * most }))).toEqual([
    true,
    false,
  ]);
});

test("the step must lie within the reach, and the radius within the step", () => {
  expect([{}, { reach: 1 / 2 }, { radius: 3 / 2 }].map(holds)).toEqual([true, false, false]);
});

/** The monic polynomial with these zeros. */
const finderFor = (zeros, guess) =>
  new ZeroFinder(
    (z) => immediately(zeros.reduce((all, zero) => all.mul(z.sub(number(zero), 2000), 2000), Ball.ONE)),
    number(guess).midpoint(),
  );

test.each([
  [["1/3", 2, -1], "0.34"],
  [["1 + i/3", "1 - i/3"], "1 + 0.3 i"],
  [[0, 1], 0],
  [["1000/3", 340], 333],
])("of the zeros %j, the first is enclosed from %s", async (zeros, guess) => {
  expectSame(await perform(finderFor(zeros, guess).enclose(50)), number(zeros[0]), 14);
});

test("a double zero is not enclosed", async () => {
  expect(await refusalOf(() => perform(finderFor([1, 1], "1.01").enclose(30)))).toMatch(/^Unproven/);
});
