import { Ball } from "@asy/transform/engine/ball";
import { expect, test } from "vitest";
import { particular } from "../index.js";
import { expectSame } from "../testing/ends.js";
import { between, check, digits, expectDisc, expectDiscs, refusalOf } from "../testing/joined.js";
import { ballOf, expectInside, failureOf } from "../testing/oracle.js";

test.each([
  ["y'' + y = 0, y(0) = 1, y'(0) = 2", 1, "cos(1) + 2 sin(1)", "2 cos(1) - sin(1)"],
  ["y'' + y = 0, y(0) = 0, y(pi/2) = 3", -1, "-3 sin(1)", "3 cos(1)"],
  ["y'' = 0, 5 y(0) + 8 y'(0) = 2, y(1) - y(3) = 2", 5, -3, -1],
  ["y'' = y, y(0) = 2, y(inf) = 0", 1, "2/exp(1)", "-2/exp(1)"],
  ["y'' = y, y'(0) = 2, y bounded at -inf", 1, "2 exp(1)", "2 exp(1)"],
  ["y'' + 4 y = 0, y ~ exp(-2 i x)/2 at -inf", 1, "exp(-2 i)/2", "-i exp(-2 i)"],
  ["x y'' + 2 y' + x y = 0, y bounded at 0, y(pi/2) = 2/pi", 1, "sin(1)", "cos(1) - sin(1)"],
  ["x y'' + 2 y' + x y = 0, y(0) = 3", 0, 3, 0],
  ["x^2 y'' = 2 y, y ~ 5 x^2 at 0", 3, 45, 30],
  ["x^2 y'' = 2 y, y ~ 6/x at inf", 2, 3, "-3/2"],
  ["y'' + y' = 0, y(inf) = 2, y(0) = 3", 1, "2 + exp(-1)", "-exp(-1)"],
  ["y'' = V y, y(0) = 1, y(inf) = 0; V = x^2 - 1", 2, "exp(-2)", "-2 exp(-2)"],
  ["y' = log(x) y, y(1) = 1", 3, "27 exp(-2)"],
  ["y' = 2 x exp(x^2) y, y(0) = 1", 1, "exp(exp(1) - 1)"],
  [
    "y''' = y', y(0) = 1, y'(0) = 0, y''(0) = 1",
    1,
    "(exp(1) + exp(-1))/2",
    "(exp(1) - exp(-1))/2",
    "(exp(1) + exp(-1))/2",
  ],
])("%s, at %d", async (source, at, ...truth) => {
  const { values, shortfall } = await particular(source, { at, digits });
  expectDiscs(values[0].y, truth);
  expect(shortfall).toBeUndefined();
});

test("a system takes conditions on its components", async () => {
  const source = JSON.stringify({
    A: [
      ["0", "2"],
      ["-2", "0"],
    ],
    conditions: ["Y_1(0) = 0", "Y_2(0) = 1"],
  });
  expectDiscs((await particular(source, { at: 1, digits })).values[0].y, ["sin(2)", "cos(2)"]);
});

test("the corners of a path choose the sheet", async () => {
  const at = async (corner) =>
    (await particular("2 x y' = y, y(1) = 1", { at: -4, via: [corner], digits })).values[0].y;
  expectDiscs(await at("i"), ["2 i"]);
  expectDiscs(await at("-i"), ["-2 i"]);
});

test("a solution that a condition rules out has the coefficient 0 exactly", async () => {
  const { decomposition } = await particular("y'' = y", { where: ["y(1) = 1", "y(inf) = 0"], digits });
  expectDiscs(decomposition.coefficients, ["exp(1)", 0]);
  expect(decomposition.coefficients[1].rad.isZero()).toBe(true);
  expect(decomposition.oscillation).toBeUndefined();
});

test("the values come even if the end is outside the method", async () => {
  const { values, decomposition, note } = await particular("y'' + (1 - 2 cos(2x)) y = 0, y(0) = 1, y'(0) = 0", {
    at: 1,
    digits,
  });
  // From mpmath's odefun.
  expectInside(values[0].y[0], ["1.201428616873629115405"], "1e-18");
  expect([decomposition, note]).toEqual([undefined, expect.any(String)]);
});

test("A sin(k x + δ) has the amplitude A and the phase δ", () =>
  check(5, between(0, 4), between(0, 3), between(-3, 3), async (A, k, delta) => {
    const source = "y'' + k^2 y = 0, y(0) = A sin(δ), y'(0) = A k cos(δ)";
    const { oscillation } = (await particular(source, { parameters: { A, k, delta }, digits })).decomposition;
    expectDiscs([oscillation.amplitude, oscillation.phase], [A, delta]);
  }));

test("the free wave with l = 1 has the phase −π/2, and a complex wave has none", async () => {
  const wave = async (factor) =>
    (await particular(`y'' + (1 - 2/x^2) y = 0, y ~ ${factor} x^2 at 0`, { digits })).decomposition.oscillation;
  const { amplitude, phase } = await wave(1);
  expectDiscs([amplitude, phase], [3, "-pi/2"]);
  expect(await wave("i")).toBeUndefined();
});

test("flux is conserved at a barrier", () =>
  check(4, between(0, 2), between(-2, 3), async (k, V) => {
    const source = "y'' + (k^2 - V/(1 + x^2)^2) y = 0, y ~ exp(i k x) at inf";
    const { decomposition } = await particular(source, { parameters: { k, V }, near: "-inf", digits });
    const [reflected, incoming] = decomposition.coefficients
      .toSorted((a, b) => Math.hypot(+a.re, +a.im) - Math.hypot(+b.re, +b.im))
      .map(ballOf)
      .map((c) => c.mul(c.conj(), 200));
    expectSame(incoming, reflected.add(Ball.ONE, 200), 6);
  }));

test("the well 2 sech² x reflects nothing", async () => {
  const { decomposition } = await particular("y'' + (4 + 2/cosh(x)^2) y = 0, y ~ exp(2 i x) at inf", {
    near: "-inf",
    digits,
  });
  const [reflected, incoming] = decomposition.coefficients.toSorted((a, b) => a.re.cmp(b.re));
  expectDisc(reflected, 0);
  expectDisc(incoming, "(2 i + 1)/(2 i - 1)");
});

test.each([
  ["y'' = y, y(0) = 1", "Input conditions"],
  ["y'' = y, y(0) = 1, y(1) = 1, y(2) = 1", "Input conditions"],
  ["y'' = y, y ~ exp(2 x) at inf", "Input conditions"],
  ["y'' + y = 0, y(0) = 0, y(pi) = 1", "Unproven resonance"],
  ["y'' = x^2 (2 + sin(x)) y, y ~ exp(-x^2) at inf", "OutsideMethod periodic"],
  ["y'' = y, y ~ (exp(x) + exp(-x))^x at inf", "OutsideMethod form"],
])("%s is refused: %s", async (source, refusal) => {
  expect(await refusalOf(() => particular(source, { at: 1, digits }))).toBe(refusal);
});

test("a wrong number of conditions is told with the count", async () => {
  const { message } = await failureOf(() => particular("y'' = y, y(inf) = 0", { at: 1 }));
  expect(message).toMatch(/2 conditions are needed.*amount to 1.*up to a factor/);
});

test("a solution that may hold a smaller one that is ruled out is refused", async () => {
  // The exponents at 0 are 0, 1/2 and 1000, too far apart for the series to tell 1 from 1 + √x.
  const source = "x^3 y''' - 1995/2 x^2 y'' - 999/2 x y' = 10000 x^2 y/(1 + 100 x), y'(0) = 0, y(0) = 1, y(1/4) = 2";
  expect((await failureOf(() => particular(source, { at: "1/5", digits: 3 }))).code).toBe("not-canonical");
});
