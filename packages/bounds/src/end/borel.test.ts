import { parseExpression } from "@asy/transform";
import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { solve } from "../index.js";
import { levinson } from "../levinson/levinson.js";
import { ballsOf, endAt, expectValues, number } from "../testing/ends.js";
import { expectDigits, expectInside } from "../testing/oracle.js";
import { above } from "../testing/setting.js";
import { borelPlan, isRealAround } from "./borel.js";

// The values are mpmath's, at 50 digits.
test.each([
  [
    "√π Bi(x)",
    "y'' = x y",
    "inf",
    2,
    "median",
    "-2 + i",
    ["-1.5366171443182467308024437310769", "0.85095173261030830294478851954322"],
  ],
  [
    "2√π Ai(x)",
    "y'' = x y",
    "inf",
    1,
    "form",
    "1 - 3 i",
    ["-1.7134290871132895036952466971067", "-1.5351753643688270375805127159522"],
  ],
  [
    "√(π/2) (I_⅓(x) + I_−⅓(x))",
    "x^2 y'' + x y' = (x^2 + 1/9) y",
    "inf",
    2,
    "median",
    "3/2",
    ["3.9156507717044688991255123485907", "0.0"],
  ],
  [
    "exp(−x) Ei(x)",
    "x y'' + (x + 1) y' + y = 0",
    "inf",
    2,
    "median",
    "2",
    ["0.6704827097900732810432238080839", "0.0"],
  ],
  [
    "(−c)^¼ W_−¼,⅓(−cx) for c = 1 + i",
    "y'' = (i/2 - (1 + i)/(4 x) - 5/(36 x^2)) y",
    "inf",
    2,
    "borel",
    "2",
    ["1.6215669853813127838857446474885", "1.79910824488190971200209329586"],
  ],
  [
    "(−c)^¼ W_−¼,⅓(−cx) for c = 1 − i",
    "y'' = (-i/2 - (1 - i)/(4 x) - 5/(36 x^2)) y",
    "inf",
    2,
    "borel",
    "2",
    ["1.6215669853813127838857446474885", "-1.79910824488190971200209329586"],
  ],
  ["√(2π) I_0(exp x)", "y'' = exp(2 x) y", "inf", 2, "median", "1/2", ["4.5222648819600206786135927548684", "0.0"]],
  ["2 √(πx) I_1(2/√x)", "x^3 y'' = y", "0", 2, "median", "2", ["4.5081422748546403912509329299351", "0.0"]],
  [
    "(π/2) Y_0(x) + (log 2 − γ) J_0(x)",
    "x y'' + y' + x y = 0",
    "0",
    2,
    "series",
    "-3 + i",
    ["-0.40407334121778627497454225584525", "-0.79140176046914551341195891386231"],
  ],
  [
    "F(⅓, ½; 4/3; 1 − x)",
    "x (1 - x) y'' + (1/2 - 11 x/6) y' = y/6",
    "1-",
    1,
    "form",
    "1/4",
    ["1.1529965215097766720388121394519", "0.0"],
  ],
])("%s is canonical", async (_, source, near, rank, rule, at, value) => {
  const [{ canonical, fixedBy, values }] = (await solve(source, { near, at, only: [rank], digits: 20 })).solutions;
  expect([canonical, fixedBy]).toEqual([true, rule]);
  expectInside(values[0].y[0], value, "1e-30");
  expectDigits(values[0].y, 20);
});

test.each([
  ["x", "1"],
  ["1 + 1/x", "-1/x^2"],
  ["1 + i/(3 x)", "-i/(3 x^2)"],
  ["i + 1/x", "-1/x^2"],
])("products of the sums for y″ = (%s) y are the sums for its symmetric square", async (Q, slope) => {
  const options = { at: 2, digits: 12 };
  const [[u], [v]] = (await solve(`y'' = (${Q}) y`, options)).solutions.map((solution) => ballsOf(solution));
  const { solutions } = await solve(`y''' = 4 (${Q}) y' + 2 (${slope}) y`, options);
  for (const [k, product] of [u.mul(u, 300), u.mul(v, 300), v.mul(v, 300)].entries())
    expectValues(solutions[k], [product], 12);
});

test.each([
  ["y'' = (x^2 + 1/(1 + x^2)) y", "inf"],
  ["y'' = sqrt(1 + x^3) y", "inf"],
  ["y'' = (i + 1/x + exp(-x)) y", "inf"],
  ["x^4 y'' = (1 + x) y", "0"],
])("the larger solution of %s at %s does not depend on the points or the digits", async (source, near) => {
  const [first] = (await solve(source, { near, at: 1, only: [2], digits: 16 })).solutions;
  const [second] = (await solve(source, { near, at: ["1/3", 4, 1], only: [2], digits: 8 })).solutions;
  expect([first.canonical, second.canonical]).toEqual([true, true]);
  expectValues(second, ballsOf(first), 8, 2);
});

async function planFor(source, separatesPowers = true) {
  const end = await endAt(source);
  const form = await perform(end.method.approximation(new Fraction(6), 100, false));
  return borelPlan(end, await perform(levinson(form, { separatesPowers })));
}

test.each([
  ["exponents differ in two degrees", "y''' = x y'' + x y'"],
  ["a coefficient grows before the ray", "y'' = (1 + exp(-x)) y"],
])("there is no sum where %s", async (_, source) => {
  const plan = await planFor(source);
  expect(plan?.sums).toBeUndefined();
});

test("there is no sum where a smaller power may be hidden", async () => {
  expect(await planFor("y'' = x y", false)).toBeUndefined();
});

test("the hub lies beyond every singular point that the rays enclose", async () => {
  expect(above((await planFor("y'' = (1 + 1/((x - 9)^2 + 1)) y")).radius)).toBeGreaterThan(Math.hypot(9, 1));
  const { radius, sums } = await planFor("y'' = (i + exp(-x)/(1 + 1000 exp(-x))) y");
  // There are poles at log 1000 ± 3πi.
  expect(Math.abs(sums[0][0].valueOf())).toBeGreaterThan(Math.atan2(3 * Math.PI, Math.log(1000)) / Math.PI);
  expect(above(radius)).toBeGreaterThan(Math.hypot(Math.log(1000), 3 * Math.PI));
});

test("a chord turns a radicand by an eighth of a half turn at most", async () => {
  expect((await planFor("y'' = (1 + x^12)^(1/12) y")).chord.mul(12).valueOf()).toBeLessThanOrEqual(1 / 8);
});

test("a matrix is real around a point only if it is so on a stretch of the axis", () => {
  const isReal = (entry, x) => isRealAround([["1", entry].map((e) => parseExpression(e))], number(x));
  expect([isReal("sqrt(x)", 2), isReal("sqrt(x)", -2), isReal("1 + i (x - 2)", 2), isReal("1", "i")]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test("a radicand near the cut is continued from the axis on rays near it too", async () => {
  // The Borel sum of the series, from mpmath.
  const { solutions } = await solve("y'' = sqrt((-3 + i) x) y", { at: 3, digits: 12 });
  expectInside(solutions[1].values[0].y[0], ["-19.83735795", "8.87290245"], "1e-9");
});
