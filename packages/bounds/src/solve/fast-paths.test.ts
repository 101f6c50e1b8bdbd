/** Each way that is chosen for its speed gives what the plain way gives. */
import { printExpression, series } from "@asy/transform";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../index.js";
import { expectDigits, expectInside, expectOverlap, mpfr } from "../testing/oracle.js";

const small = fc.constantFrom("1", "-2", "1/3", "i", "(1/2 - i)");
const equation = fc
  .tuple(fc.constantFrom("y''", "y'''", "(x + 2) y''"), fc.constantFrom("x", "-x^2", "i x", "x^(3/2)"), small, small)
  .map(([left, lead, a, b]) => `${left} + ${a}/x y' = (${lead} + ${b}) y`);
const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 31, numRuns });

function expectSameValues(a, b, at = 0) {
  for (const [k, { values }] of a.solutions.entries())
    for (const [j, value] of values[at].y.entries()) expectOverlap(value, b.solutions[k].values[at].y[j]);
}

test("the recurrence gives the same solutions in the same order", () =>
  check(5, equation, async (source) => {
    const [many, few] = await Promise.all([50, 8].map((digits) => solve(source, { at: 2, digits })));
    expectDigits(many.solutions[0].values[0].y, 50);
    expectSameValues(many, few);
  }));

test("and the same exact series", () =>
  check(6, equation, async (source) => {
    const [long, short] = await Promise.all([40, 3].map((through) => series(source, { through })));
    const head = ({ power, terms, rank }) => [
      rank,
      printExpression(power),
      terms.filter((term) => term.power.gte(-3)).map((term) => printExpression(term.coefficient)),
    ];
    expect(long.solutions.map(head)).toEqual(short.solutions.map(head));
  }));

test("long steps that keep no series, to a point with many digits", async () => {
  // y = exp(−x²/2) / (x + 3).
  const rate = "(-x - 1/(x + 3))";
  const { solutions } = await solve(`y'' = (${rate}^2 - 1 + 1/(x + 3)^2) y`, { at: "sqrt(2)", digits: 280, only: [1] });
  expectInside(
    solutions[0].values[0].y[0],
    mpfr((from) => from(-1).exp().div(from(2).sqrt().add(3))),
  );
  expectDigits(solutions[0].values[0].y, 280);
});

test("a median sum at many digits", async () => {
  // √π Bi(0) = √π / (3^(1/6) Γ(2/3)).
  const { solutions } = await solve("y'' = x y", { at: 0, digits: 280, only: [2] });
  expectInside(
    solutions[0].values[0].y[0],
    mpfr((from, { Pi }) =>
      Pi()
        .sqrt()
        .div(from(3).nthRoot(6).mul(from(2).div(3).gamma())),
    ),
  );
  expectDigits(solutions[0].values[0].y, 280);
});

test("a point near the opposite infinity is reached from there", async () => {
  const [across, along] = await Promise.all(
    [{}, { order: 30, digits: 10 }].map((more) =>
      solve("y'' = (x + i/(1 + x^2)) y", { at: [-400, 1], only: [1], ...more }),
    ),
  );
  for (const at of [0, 1]) expectSameValues(across, along, at);
  // 2√π Ai(−10⁶), from mpmath.
  const { solutions } = await solve("y'' = x y", { at: -1e6 });
  expectInside(solutions[0].values[0].y[0], ["-0.007767818496626236743451298"], "1e-22");
});

test("a solution that is fixed at a point is the same at any digits", async () => {
  const [many, few] = await Promise.all(
    [50, 8].map((digits) => solve("y'' = (x^2 + 1/(x + 100)) y", { at: 200, only: [2], digits })),
  );
  expect(many.solutions[0].fixedBy).toBe("point");
  expectSameValues(many, few);
});

test.each(["y'' = (x^2 + i x - 3) y", "3 y'' = x^3 y", "y'' + x y' = x^3 y"])(
  "leaps give the solutions of %s that steps give",
  async (source) => {
    const [many, few] = await Promise.all([160, 20].map((digits) => solve(source, { at: [0, 1], digits })));
    for (const at of [0, 1]) expectSameValues(many, few, at);
    for (const { values } of many.solutions) expectDigits(values[0].y, 160);
  },
);

test("a finite end is left from a short number at many digits", async () => {
  const source = "x (1 - 3 x) y'' + (1 - 6 x) y' = 3/4 y";
  const [many, few] = await Promise.all([220, 20].map((digits) => solve(source, { near: "1/3-", at: "1/50", digits })));
  expectSameValues(many, few);
  expectDigits(many.solutions[1].values[0].y, 220);
});
