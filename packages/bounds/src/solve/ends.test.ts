/** Solutions at every kind of end, against identities that need no other solver. */
import { parseExpression, printExpression } from "@asy/transform";
import { characteristic } from "@asy/transform/engine/arithmetic";
import { ballRing } from "@asy/transform/engine/ball";
import { differentiate } from "@asy/transform/engine/expression";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bound, solve } from "../index.js";
import { ballsOf, expectSame, expectValues, number, valueAt } from "../testing/ends.js";
import { failureOf } from "../testing/oracle.js";

const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 41, numRuns });
const slope = (text) => `(${printExpression(differentiate(parseExpression(text), "x"))})`;

/** s tends to 0 at the end, and is about 1/8 at the points. */
const ENDS = [
  { near: "inf", s: "(1/x)", points: ["8", "9 + 2 i"] },
  { near: "-inf", s: "(-1/x)", points: ["-8", "-9 + 2 i"] },
  { near: "0", s: "x", points: ["1/8", "1/9 - i/30"] },
  { near: "2-", s: "(2 - x)", points: ["15/8", "17/9 + i/30"] },
];

test("the product of two first-order factors has the solutions that it was built from", () =>
  check(
    10,
    fc.constantFrom(...ENDS),
    // Each solution is exp(p) s^r times a convergent series, and the smaller comes first.
    fc.constantFrom(
      ["0", "5/2", "0", "0"],
      ["0", "2 + i", "0", "-1/3"],
      ["-1/s", "1/3", "1/s", "0"],
      ["-2/s", "0", "0", "1/2"],
      ["0", "0", "(1 + i)/s", "1/4"],
      ["-1/s", "7/3", "-1/s", "0"],
    ),
    fc.constantFrom("1", "1 + s/2"),
    fc.constantFrom("1", "1 - s/3"),
    fc.nat(1),
    async ({ near, s, points }, [p, r, q, t], f, g, which) => {
      const known = [
        [p, r, f],
        [q, t, g],
      ].map((parts) => {
        const [exponent, power, factor] = parts.map((part) => `(${part.replaceAll("s", s)})`);
        return {
          y: `exp(${exponent}) ${s}^${power} ${factor}`,
          rate: `(${slope(exponent)} + ${power} ${slope(s)}/${s} + ${slope(factor)}/${factor})`,
        };
      });
      const [a, other] = known.map(({ rate }) => rate);
      // (D − b)(D − a) takes both to 0.
      const b = `(${other} + ${slope(`${other} - ${a}`)}/(${other} - ${a}))`;
      const at = points[which];
      const { solutions } = await solve(`y'' - (${a} + ${b}) y' + (${a} ${b} - ${slope(a)}) y = 0`, {
        near,
        at,
        digits: 12,
      });
      for (const [k, { y, rate }] of known.entries()) {
        expect(solutions[k].canonical).toBe(true);
        expectValues(solutions[k], [valueAt(y, at), valueAt(`${y} ${rate}`, at)], 12);
      }
    },
  ));

// Each Wronskian is Abel's formula, with the constant that the leading terms give.
test.each([
  ["an ordinary point", "y'' = x y", "1", ["3", "-1", "i"], "-1"],
  ["its left side", "y'' = x y", "1-", ["3", "-1", "i"], "1"],
  ["a double exponent", "x y'' + y' + x y = 0", "0", ["2", "-1 + i"], "1/x"],
  ["exponents a whole number apart", "x^2 y'' + x y' + (x^2 - 4) y = 0", "0", ["2", "i"], "-4/x"],
  ["a triple exponent", "x^3 y''' + 3 x^2 y'' + x y' = x y", "0", ["1/2", "1 + i"], "2/x^3"],
  ["the left of a singular point", "(1 - x^2) y'' - 2 x y' + y/3 = 0", "1-", ["0", "2 + i"], "-2/(1 - x^2)"],
  ["a regular singular infinity", "(1 + x^2) y'' = 2 y", "inf", ["-3", "1 + i/2"], "3"],
  ["an irregular finite point", "x^3 y'' = y", "0", ["1/2", "1 + i"], "-2"],
  ["−∞", "y'' = (1 + x^2) y", "-inf", ["1", "-2 + i"], "-2"],
  ["a repeated root", "y'' - 2 y' + y = y/x", "inf", ["2", "3 - i"], "2 exp(2 x)"],
  ["a repeated root with a logarithm", "y'' - 2 y' + y + (y' - y)/x = y/x^3", "inf", ["2"], "exp(2 x)/x"],
  ["a wall", "y'' = (exp(2 x) - 1) y", "inf", ["0", "1 + i/2"], "2"],
  [
    "a system with a logarithm",
    {
      A: [
        ["1", "1/x"],
        ["1", "2"],
      ],
    },
    "0",
    ["1", "-1 + i"],
    "exp(3 x)",
  ],
])("the Wronskian at %s", async (_, source, near, at, wronskian) => {
  const { solutions } = await solve(source, { near, at, digits: 18 });
  for (const [j, x] of at.entries()) {
    const [constant] = characteristic(
      ballRing(300),
      solutions.map((solution) => ballsOf(solution, j)),
    ).polynomial;
    expectSame(solutions.length % 2 ? constant.neg() : constant, valueAt(wronskian, x));
  }
});

const LOOP = ["1/2", "i/2", "-1/2", "-i/2"];
const REVERSED = ["1/2", "-i/2", "-1/2", "i/2"];

test("a loop round a regular singular point multiplies each solution by exp(±2πi r)", () =>
  check(
    4,
    fc.constantFrom(["1/3", "0"], ["1/4", "-3/2"], ["1 + i/5", "-1/7"], ["sqrt(2)", "1/2"]),
    fc.constantFrom("x", "x/(1 - x)", "sin(x)"),
    fc.constantFrom(1, -1),
    async (exponents, rest, sense) => {
      const [r, s] = exponents;
      const source = `x^2 y'' + (1 - (${r}) - (${s})) x y' + ((${r}) (${s}) + ${rest}) y = 0`;
      const options = { near: 0, at: "1/3", digits: 15 };
      const direct = await solve(source, options);
      const round = await solve(source, { ...options, via: sense > 0 ? LOOP : REVERSED });
      for (const [k, exponent] of exponents.entries()) {
        const factor = number(`exp(2 pi i (${sense}) (${exponent}))`);
        expectValues(
          round.solutions[k],
          ballsOf(direct.solutions[k]).map((y) => y.mul(factor, 300)),
          15,
        );
      }
    },
  ));

test.each([
  ["x y'' + y' + x y = 0", "0", LOOP, "2 pi i"],
  ["x^2 y'' + x y' + (x^2 - 1) y = 0", "0", LOOP, "-pi i"],
  ["x y'' + y' + x y = 0", "0-", ["-1/2", "i/2", "1/2", "-i/2"], "-2 pi i"],
])("a loop adds the smaller solution of %s at %s to the one with a logarithm", async (source, near, via, share) => {
  const options = { near, at: via[0], digits: 15 };
  const [small, large] = (await solve(source, options)).solutions.map((solution) => ballsOf(solution));
  const { solutions } = await solve(source, { ...options, via });
  expectValues(solutions[0], small, 15);
  expectValues(
    solutions[1],
    large.map((y, j) => y.add(small[j].mul(number(share), 300), 300)),
    15,
  );
});

test("a loop round no singular point changes nothing", async () => {
  const [source, options] = ["x y'' + y' = y", { at: 2, digits: 15, only: [1] }];
  const [direct] = (await solve(source, options)).solutions;
  const { solutions } = await solve(source, { ...options, via: ["3", "2 + i", "1", "2 - i"] });
  expect(solutions.length).toBe(1);
  expectValues(solutions[0], ballsOf(direct), 15);
});

test.each([
  ["x (1 - x) y'' = y", { near: 0, at: 2 }, "singularity", "x = 1,"],
  ["(1 + x^2) y'' = y", { near: 0, at: "2 i" }, "singularity", "1 + x^2"],
  ["x y'' = y", { at: 1, via: ["i", "-i"] }, "singularity", "x = 0,"],
  ["y'' = (x + 1/(2 + sin(x))/x^2) y", { at: "1 + i" }, "complex-point", "periodic factor"],
  ["y'' = exp(x^2) y", { near: "-inf", at: 0 }, "growing-exponential", "x → -∞"],
  ["y'' = x y", { near: "b+", at: 0 }, "option", "b is no parameter"],
  ["y'' = x y", { at: 0, only: [3] }, "option", "2"],
])("%s with %j is refused, with the cause", async (source, options, code, words) => {
  const error = await failureOf(() => solve(source, options));
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
});

test.each([
  ["y'' = -x y", "-inf", "10"],
  ["x^5 y'' + 2 x^4 y' = y", "0", "1/10"],
  ["(1 - x)^5 y'' - 2 (1 - x)^4 y' = y", "1-", "1/10"],
])("the bound for %s at %s is that for Airy's equation at infinity", async (source, near, from) => {
  const [there, here] = [
    await bound(source, { near, from, order: 4 }),
    await bound("y'' = x y", { from: 10, order: 4 }),
  ];
  expect(there.errorOrder).toEqual(here.errorOrder);
  expect(there.bound.div(here.bound).toNumber()).toBeCloseTo(1, 4);
});

test("there is no bound of the paper's kind at a regular singular point", async () => {
  const error = await failureOf(() => bound("x^2 y'' = (2 + x) y", { near: 0, from: "1/10", order: 3 }));
  expect([error.code, error.message]).toEqual(["regular-singular", expect.stringContaining("x → 0+")]);
});
