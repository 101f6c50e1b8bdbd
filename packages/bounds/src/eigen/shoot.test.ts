/** The number of eigenvalues below λ, with no search around it. */
import { parseExpression, readProblem } from "@asy/transform";
import { readEnd } from "@asy/transform/engine/expansion";
import { perform } from "@asy/transform/engine/task";
import { expect, test, vi } from "vitest";
import { openEnd } from "../end/open.js";
import { isZeroFree } from "../method/residual.js";
import { readDigitsOnly } from "../options/accuracy.js";
import { budgetFor } from "../plan/refine.js";
import { between, check } from "../testing/joined.js";
import { above, point } from "../testing/setting.js";
import { readPencil, withLambda } from "./pencil.js";
import { OscillatingError, recessiveStart, shoot } from "./shoot.js";
import { sturmForm } from "./sturm.js";

vi.mock("../method/residual.js", { spy: true });

async function countBelow(source, on, lambda, x, counts = true) {
  const pencil = readPencil(readProblem(source), undefined, on.split(".."));
  const problem = withLambda(pencil, parseExpression(`${lambda}`));
  const budget = budgetFor(readDigitsOnly({}), 30);
  return (await perform(shoot(await perform(sturmForm(pencil)), problem, { x: point(x), wave: 1 }, budget, counts)))
    .count;
}

// Each λ(ν) is the level with the index ν where ν is whole.
test.each([
  ["-y''", "0..pi", 300, (nu) => `${nu + 1}^2`],
  ["-y'' = lambda y, y'(0) = 0, y'(pi) = 0", "0..pi", 30, (nu) => `${nu}^2`],
  ["-y'' + x^2 y", "-inf..inf", 40, (nu) => 2 * nu + 1],
  ["-y'' - 2 y/x", "0..inf", 12, (nu) => `-1/${nu + 1}^2`],
  ["-((1 - x^2) y')' = lambda y", "-1..1", 20, (nu) => nu * (nu + 1)],
])("the count for %s on %s is right wherever the solutions meet", (source, on, most, level) =>
  check(4, between(0, most), between(0, 1), async (nu, x) => {
    expect(await countBelow(source, on, level(nu), x)).toBe(Math.ceil(nu));
    expect(await countBelow(source, on, level(nu), x, false)).toBe(Math.ceil(nu) % 2);
  }),
);

test("there is no count within the essential spectrum", async () => {
  await expect(countBelow("-y''", "0..inf", 1, 1)).rejects.toThrow(OscillatingError);
});

test("the start moves out until zeros beyond it are ruled out", async () => {
  const problem = readProblem("x y'' + 2 y' + x y = 0");
  const end = await perform(openEnd(problem, readEnd(problem, "0")));
  const start = () => perform(recessiveStart(end, point(1), budgetFor(readDigitsOnly({}), 30)));
  const first = above((await start()).x);
  await vi.mocked(isZeroFree).withImplementation(
    (_, { X }) => above(X) > 100 / first,
    async () => {
      expect(above((await start()).x)).toBeLessThan(first / 100);
    },
  );
});
