/** Problems that are built around a solution in closed form, so that the truth is known without solving anything. */
import { parseExpression, printExpression } from "@asy/transform";
import { matrix } from "@asy/transform/engine/arithmetic";
import { Ball, evaluate } from "@asy/transform/engine/ball";
import { differentiate } from "@asy/transform/engine/expression";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../index.js";
import { ballOf, expectDigits, expectOverlap } from "../testing/oracle.js";

const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 22, numRuns });
const slope = (text) => printExpression(differentiate(parseExpression(text), "x"));
const valueAt = (text, x) => evaluate(parseExpression(text), 400, evaluate(parseExpression(x), 400));

const small = fc.constantFrom("1", "-2", "1/3", "-7/10", "i", "(1/2 - i)");
const nearOne = fc.constantFrom(
  "1",
  "1 + 2/x",
  "sqrt(1 + 3/x^2)",
  "exp(1/(x + 1))",
  "1 + 5 exp(-x)",
  "1 + 1/(1 + (x - 3)^2)",
  "(1 + 1/sqrt(x))^(-1/3)",
);
const point = fc.constantFrom("1/2", "3", "25");
const accuracy = fc.constantFrom({ digits: 3 }, { digits: 25 }, { order: 7 });

function expectSolution({ solutions }, options, truth) {
  const { y } = solutions[0].values[0];
  expect(solutions[0].unique).toBe(true);
  for (const [j, entry] of y.entries()) expectOverlap(entry, truth[j]);
  expectDigits(y, options.digits ?? 1);
}

test("a decaying solution x^r exp(p) (1 + o(1)) is found with its constant", () =>
  check(
    24,
    fc.constantFrom("-x", "-x^2/2", "-2 x^(3/2) + sqrt(x)", "-3 sqrt(x)"),
    small,
    nearOne,
    point,
    accuracy,
    async (p, r, factor, at, options) => {
      const rate = `${slope(p)} + ${r}/x + (${slope(factor)})/(${factor})`;
      const y = `exp(${p}) x^(${r}) (${factor})`;
      const result = await solve(`y'' = (${slope(rate)} + (${rate})^2) y`, { at, only: [1], ...options });
      expectSolution(result, options, [valueAt(y, at), valueAt(`${y} (${rate})`, at)]);
    },
  ));

test("with a periodic factor, its direction is found", () =>
  check(
    6,
    fc.constantFrom("2 + sin(x)", "3 + cos(2 x)", "1/(3 + cos(x))"),
    small,
    fc.constantFrom("1", "cos(2 x)", "1/x"),
    point,
    async (f, c, lower, at) => {
      const rate = `-x^2 (${f}) + ${c}*${lower}`;
      const result = await solve(`y'' = (${slope(rate)} + (${rate})^2) y`, { at, digits: 8 });
      expectSolution(result, { digits: 8 }, [Ball.ONE, valueAt(rate, at)]);
    },
  ));

test("a system that a polynomial gauge uncouples has the smallest solution that it should", () =>
  check(
    16,
    small,
    small,
    fc.constantFrom("1/x", "1/x^2", "1/(x + 1)"),
    fc.constantFrom("1", "x", "x^3"),
    point,
    accuracy,
    async (a, b, u, v, at, options) => {
      // Y = G Z with Z′ = dg(−x + a/x, x) Z, and G the product of a lower and an upper shear.
      const [p, q] = [`(${b}*${u})`, `(${v})`];
      const G = [
        ["1", p],
        [q, `1 + ${p} ${q}`],
      ];
      const inverse = [
        [G[1][1], `-${p}`],
        [`-${q}`, "1"],
      ];
      const rates = [`-x + ${a}/x`, "x"];
      const entry = (j, k) =>
        [0, 1].map((l) => `(${slope(G[j][l])} + (${G[j][l]}) (${rates[l]})) (${inverse[l][k]})`).join(" + ");
      fc.pre(v === "1" || (v === "x" && u === "1/x^2"));
      const result = await solve({ A: matrix(2, entry) }, { at, ...options });
      expectSolution(
        result,
        options,
        [0, 1].map((j) => valueAt(`(${G[j][0]}) exp(-x^2/2) x^(${a})`, at)),
      );
    },
  ));

test("solutions of a system are ranked as whole vectors", async () => {
  const { solutions } = await solve(
    {
      A: [
        ["i", 0, 0],
        ["x^3", "-i", 0],
        [0, 0, "2*i-1/x"],
      ],
    },
    { at: 2 },
  );
  expect(solutions.map(({ unique, form: { vector } }) => [unique, `${vector.factor}`, `${vector.direction}`])).toEqual([
    [true, "exp(2*i*x)/x", "0,0,1"],
    [false, "exp(-i*x)", "0,1,0"],
    [false, "x^3*exp(i*x)", "0,-i/2,0"],
  ]);
});

test.each([{ digits: 20 }, { order: 14 }])(
  "with %j, the smallest solution holds none that is smaller only once rescaled",
  async (options) => {
    // The second component of the solution e^(2ix)/x · (0, g, 1) is g = 1/(x + 1)^4, and e^(−ix) (0, 1, 0) solves the system too.
    const g = "1/(x + 1)^4";
    const A = [
      ["i", 0, 0],
      ["x^3", "-i", `${slope(g)} + (3*i - 1/x) ${g}`],
      [0, 0, "2*i - 1/x"],
    ];
    const { solutions } = await solve({ A }, { at: 12, ...options });
    const { y } = solutions[0].values[0];
    expectOverlap(ballOf(y[1]), valueAt(`exp(2 i x)/x ${g}`, "12"));
    expectDigits(y, options.digits ?? 3);
  },
);

test.each([
  ["sin(x)/x", ["1/3", "0", "-1e-40", "-2"]],
  ["(1 - cos(x))/x^2", ["-1/2"]],
  ["(x^2 - 2)/((x - sqrt(2)) (x^2 + 1))", ["sqrt(2)", "sqrt(8)/2", "1"]],
  ["tanh(x - pi)/(x - pi)", ["3"]],
])("a removable point of y′ = (%s)′ y is passed", async (F, at) => {
  const { solutions } = await solve(`y' = (${slope(F)} - 2 x) y`, { at, digits: 20 });
  const [first, ...later] = solutions[0].values.map(({ y }) => ballOf(y[0]));
  const scale = solutions[0].normalization === "classical" ? Ball.ONE : valueAt(`exp(${F} - x^2)`, `${at[0]} + 1e-45`);
  const truth = (x) => valueAt(`exp(${F} - x^2)`, `${x} + 1e-45`).div(scale, 300);
  for (const [j, value] of [first, ...later].entries()) expectOverlap(value, truth(at[j]));
});
