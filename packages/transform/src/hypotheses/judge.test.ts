import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toEstimate } from "../ball/estimate.js";
import { evaluate } from "../ball/evaluate.js";
import { substitute } from "../expression/tree.js";
import { expand, printExpression, series } from "../index.js";
import { EXAMPLE_3, expectClose, failureOf, valueAt } from "../testing/values.js";
import { parseExpression } from "../text/parse.js";

const assumed = ({ assumptions }) => assumptions.map(({ expression, is }) => `${printExpression(expression)} ${is}`);
const firstSolution = async (source, options) => (await series(source, { through: 0, ...options })).solutions[0];
const numberOf = (e, values = {}) =>
  toEstimate(
    evaluate(substitute(e, new Map(Object.entries(values).map(([name, text]) => [name, parseExpression(text)]))), 400),
  );

describe("the sign of a constant is proven", () => {
  // mpmath gives sin(10^23) = 0.70114063986107847. The sine of the nearest float is negative.
  test("where floats get it wrong", async () => {
    const { power } = await firstSolution("y'' = (1 + sqrt(sin(10^23)^2)/x) y");
    expectClose(numberOf(power), { re: 0.701140639861078 / 2, im: 0 });
  });

  test("for the rate of an exponential", async () => {
    const near = (digits) => `y'' = (1 + 1/x + exp((pi - 3.${digits})*x)) y`;
    expect((await failureOf(() => firstSolution(near("14159265358979323")))).code).toBe("growing-exponential");
    expect(assumed(await series(near("14159265358979324"), { through: 1 }))).toEqual([]);
  });

  test.each([
    "y'' = (1 + exp((log(4) - 2 log(2)) x)) y",
    "y'' = (1 + exp((2 log(2) - log(4)) x)) y",
    "y'' = (1 + 1/((log(4) - 2 log(2)) x)) y",
    "y'' = (log(4) - 2 log(2) + 1/x) y",
    "y'' = (1 + log(log(4) - 2 log(2))/x) y",
    "y'' = (1 + sqrt((i (log(4) - 2 log(2)) - 1) x^2 + i)/x^2) y",
  ])("or %s, which hides a 0, is refused", async (source) => {
    expect((await failureOf(() => firstSolution(source))).code).toBe("undecided-constant");
  });
});

describe("periodic factors are proven nonzero by this package alone", () => {
  test.each([EXAMPLE_3, "y'' = x^2 (1.000001 + sin(x)) y", "y'' = -x^2 (3 + cos(x)) y"])(
    "%s assumes nothing",
    async (source) => {
      expect(assumed(await expand(source, { order: 3 }))).toEqual([]);
    },
  );

  test.each([
    "y'' = x^2 (0.999999 + sin(x)) y",
    "y'' = (x^2 + 1/cos(x)) y",
    "y'' = (x^2 + sqrt((1/2 + sin(x))^2)) y",
    "y'' = (x^2 + sqrt(i sin(x) - 2)) y",
    "y'' = (x^3 + sqrt(-x^2 + i sin(x))) y",
  ])("%s is refused", async (source) => {
    expect((await failureOf(() => expand(source, { order: 3 }))).code).toBe("vanishing-factor");
  });
});

const withF = (equation, f = {}) => ({ equation, functions: { f } });

test.each([
  ["y'' = (x + sqrt(a*x^2 - i*x)/x) y", ["a positive"]],
  ["y'' = (x^2 + cos(sqrt(a)*x)) y", ["a positive"]],
  ["y'' = (x^2 + cos(log(a)*x)) y", ["a positive", "log(a) nonzero"]],
  ["y'' = (x + sqrt(a*x^2 - x)/x) y", ["a nonzero"]],
  ["y'' = (a + 1/x) y", ["a nonzero"]],
  ["y'' = (x + sqrt((a + i) x^2 + 1)/x) y", ["a + i nonzero"]],
  ["y'' = (x + sqrt((i b - 1) x^2 + 1)/x) y", ["b nonzero", "i*b - 1 nonzero"]],
  ["y'' = (x + sqrt(-x^2 + i b)/x) y", ["b positive"]],
  ["y'' = x^2 (a + sin(x)) y", ["a + sin(x) positive"]],
  [withF("y'' = x^2 (f(x) - 5) y", { ranges: { f: [1, 3] } }), ["5 - f(x) positive"]],
  [withF("y'' = (x^3 + sqrt((f(x) - 1)^2)) y"), ["-1 + f(x) positive"]],
])("%j assumes %j", async (source, expected) => {
  expect(assumed(await expand(source, { order: 2 })).sort()).toEqual(expect.arrayContaining(expected));
});

test("a constant that may lie on the cut is not assumed to be off it", async () => {
  expect(assumed(await series("y'' = (a + sqrt(a x^2 + 1)/x^2) y", { through: 2 }))).toEqual(["a nonzero"]);
});

test("parameters are listed as real, and assumptions that contradict each other are refused", async () => {
  expect((await series("y'' = (1 + a/x + b/x^2) y", { through: 1, parameters: { b: 2 } })).real).toEqual(["a"]);
  const error = await failureOf(() => series("y'' = (1 + exp((a - b) x) + exp((b - a) x)) y", { through: 1 }));
  expect(error.name).toBe("OutsideMethodError");
});

test("a root beside the cut takes the side that its imaginary part is on", async () => {
  for (const [inner, sign] of [
    ["- i", -1],
    ["+ i/x^3", 1],
  ]) {
    const { steps } = await expand(withF(`y'' = (x^2 + sqrt(-(f(x) - 1)^2*x^2 ${inner})) y`), { order: "3/2" });
    // S_11 is half of that root over x², and f′ does not occur in it.
    expectClose(valueAt(printExpression(steps[0].S[0][0]).replaceAll("f(x)", "4"), 1), { re: 0, im: (3 * sign) / 2 });
  }
});

test("wherever its assumptions hold, a symbolic series is that of the numbers", async () => {
  const radicand = fc.constantFrom(
    "a x^2 - i x",
    "a x^2 + x",
    "(a + i b) x^2 + i",
    "a b x^2 + i",
    "-a^2 x^2 + i b",
    "sqrt(a) x^2 + 1",
    "a^2 x^2",
    "log(a) x^2 - i",
    "(a - b) x^2 + sqrt(b)",
    "x^2/a",
  );
  const value = fc.constantFrom("-3", "-1/2", "1/3", "2");
  let compared = 0;
  const property = fc.asyncProperty(radicand, fc.constantFrom("1/2", "-1/3"), value, value, async (inner, e, a, b) => {
    const source = `y'' = (1 + (a + b)/x^3 + (${inner})^(${e})/x^(1 + 2*(${e}))) y`;
    const general = await series(source, { through: 0 });
    const holds = ({ expression, is }) => {
      const { re, im } = numberOf(expression, { a, b });
      return is === "positive" ? re > 0 && Math.abs(im) < 1e-50 : Math.hypot(re, im) > 1e-50;
    };
    if (!general.assumptions.every(holds)) return;
    compared++;
    // Far out, the coefficient of 1/x is twice the power of x.
    const truth = numberOf(parseExpression(`(${inner})^(${e})/x^(2*(${e}))/2`), { a, b, x: "10^20" });
    expectClose(numberOf(general.solutions[0].power, { a, b }), truth);
  });
  await fc.assert(property, { seed: 21, numRuns: 100 });
  expect(compared).toBeGreaterThan(40);
});
