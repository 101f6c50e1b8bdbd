import { toEstimate } from "@asy/transform/engine/ball";
import { estimate } from "@asy/transform/engine/expression";
import { perform } from "@asy/transform/engine/task";
import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { above, BITS, exactIn, expressionIn, point, settingFor } from "../testing/setting.js";
import { periodicExponents } from "./periodic-integral.js";

/** For Λ given by pairs of a coefficient and its order: the antiderivative, and a check of it against Simpson's rule. */
async function integrated(t, terms, from, accuracy) {
  const setting = settingFor(`y'' = (x^4 + sin(${t})) y`);
  const lifted = terms.map(([text, order]) => ({
    order: new Fraction(order),
    coefficient: setting.coefficients.lift(exactIn(setting, text)),
  }));
  const range = { from: point(from), to: point(1000) };
  const exponents = await perform(periodicExponents(setting, [lifted], 1, range, accuracy), {});
  const rate = expressionIn(setting, terms.map(([text, order]) => `(${text})/x^(${order})`).join(" + "));

  return (a, b, ball = point(b)) => {
    const STEPS = 2000;
    const h = Math.log(b / a) / STEPS;
    const found = exponents(ball)[0].sub(exponents(point(a))[0], BITS);
    let { re, im } = toEstimate(found.midpoint());
    for (let k = 0; k <= STEPS; k++) {
      const x = a * Math.exp(k * h);
      const weight = ((k % STEPS === 0 ? 1 : k % 2 ? 4 : 2) * x * h) / 3;
      const value = estimate(rate, new Map([["x", x]]));
      [re, im] = [re - weight * value.re, im - weight * value.im];
    }
    expect(Math.hypot(re, im)).toBeLessThanOrEqual(above(found.radius()) + 1e-8);
  };
}

test.each([
  [
    "means and closed terms",
    "x",
    [
      ["2 + sin(x)", -1],
      ["cos(x)^2", 0],
      ["1 + i cos(x)", 1],
    ],
    30,
    40,
    20,
  ],
  [
    "a frequency and a power",
    "3 x^(1/2)",
    [
      ["1 + sin(3 x^(1/2))", "-1/2"],
      ["cos(3 x^(1/2))", 0],
    ],
    100,
    200,
    20,
  ],
  ["a tail that no longer shrinks", "x", [["1 + sin(x)/100", 3]], 1, 30, 20],
  ["an imaginary tail", "x", [["i + sin(x)/100", 3]], 1, 30, 20],
  ["a tail that falls slowly", "x", [["1 + sin(x)/100", "5/4"]], 1, 60, 20],
  ["a tail far from 1", "x/100", [["1 + sin(x/100)/100", 2]], 16, 900, 20],
  [
    "two tails",
    "x",
    [
      ["1", 3],
      ["1", 4],
    ],
    1,
    30,
    20,
  ],
  ["a tail that is small", "x", [["1/1000", 2]], 16, 900, 1],
])("the integral is enclosed with %s", async (_, t, terms, a, b, accuracy) => {
  (await integrated(t, terms, a, accuracy))(a, b);
});

test.each(["x", "x/8"])("the integral to a ball holds that to each of its points, in %s", async (t) => {
  const check = await integrated(t, [[`cos(${t})`, 0]], 1, 20);
  for (const end of [49.75, 50.75]) check(40, end, point(50.25).widened(point(0.5), BITS, true));
});
