import { parseExpression, printExpression } from "@asy/transform";
import { Ball, IndeterminateError } from "@asy/transform/engine/ball";
import { tree } from "@asy/transform/engine/expression";
import { perform } from "@asy/transform/engine/task";
import { expect, test } from "vitest";
import { productOf } from "../ball/matrix.js";
import { expectSame, expectSharp, number } from "../testing/ends.js";
import { expectSameColumns, gauged, pointsOf, systemOf } from "../testing/gauged.js";
import { cycleOf } from "./cycle.js";
import { Period } from "./period.js";
import { periodsBetween } from "./periods.js";
import { transfers } from "./walk.js";
import { leapsOver, windowBits } from "./window.js";

const periodOf = (equations, direction = 1, side = 1) =>
  new Period(cycleOf(equations), number(side), direction, windowBits(2 ** 20, 50));
const leapsOf = (period, window) =>
  perform(leapsOver(period, { reach: 0.4, ...window }, 50, (fraction) => ({ stage: "", fraction })));

test.each([
  ["sin(x^2) + cos(3 x^2/2)", "x^2/2", "sin(2 t) + cos(3 t)"],
  ["exp(2 i x) exp(-x)", "2 x", "exp(i t - x)"],
  ["cos(pi x + 1/x)", "pi x", "cos(t + 1/x)"],
  ["sin(x^2) cos(x) + x^2", "x^2", "sin(t) cos(x) + x^2"],
  ["sin(x) + sin(sqrt(2) x)", "x", "sin(t) + sin(sqrt(2) x)"],
])("the phase of %s is %s", (entry, phase, replaced) => {
  const cycle = cycleOf(systemOf([[entry]]));
  const at = (e) =>
    number(
      printExpression(
        tree.substitute(
          e,
          new Map([
            ["x", tree.number(3)],
            ["t", tree.number(5)],
          ]),
        ),
      ),
    );
  expectSame(at(cycle.phase), at(parseExpression(phase)));
  expectSame(at(cycle.withPhase(tree.symbol("t")).rows[0].numerators[0]), at(parseExpression(replaced)));
});

test.each(["exp(-x)", "sin(x^2 (1 + 1/x))", "sin(log(x))", "x sin(1)"])("%s shows no phase", (entry) =>
  expect(cycleOf(systemOf([[entry]]))).toBeUndefined(),
);

test.each([
  ["sin(x^2)", "sqrt(200 pi)", 1 / 2],
  ["sin(-x)", "200 pi", 1],
  ["sin(1/x)", "1/(200 pi)", -1],
  ["sin(sqrt(x))", "(200 pi)^2", 2],
])("with %s, the bound allows for every x and dx/du on the disc", (wave, middle, a) => {
  // The sine is there only for its phase. The rate of growth is |x| |dx/du| / x₀².
  const equations = systemOf([[`x/(${middle})^2 + ${wave}/10^30`]]);
  const rest = 1 - 10 / 100;
  const logarithm =
    (Math.abs(a) / 100) * (a > 0 && a <= 1 ? 2 - rest ** a : rest ** -Math.abs(a)) * rest ** -Math.abs(a - 1);
  const { entries, isReal } = periodOf(equations).bound(100, 9);
  expectSharp(entries[0][0].sub(Ball.ONE, 100), Math.expm1(logarithm));
  expect(isReal).toBe(true);
});

test("the bound has all of a row, its denominator, and the units", () => {
  const { entries, isReal } = periodOf(
    systemOf([
      ["1/8 + i sin(x)/10^30", "64/3"],
      ["1/192", 0],
    ]),
  ).bound(100, 9);
  const growth = Math.exp(2 * Math.PI * (1 / 8 + 1 / 3));
  for (const [entry, truth] of [
    [entries[0][0], growth],
    [entries[0][1], 64 * growth],
    [entries[1][0], growth / 64],
  ]) {
    expect(Number(entry.toJSON().re) / truth).toBeGreaterThan(0.98);
    expect(Number(entry.toJSON().re) / truth).toBeLessThan(1.02);
  }
  expect(isReal).toBe(false);
});

test("the bound covers every phase", () => {
  // 1 + cos x has the integral 2π over a period, and the 32 pieces overstate it by less than a tenth.
  const logarithm = Math.log(
    Number(
      periodOf(systemOf([["1 + cos(x)"]]), -1)
        .bound(100, 9)
        .entries[0][0].toJSON().re,
    ),
  );
  expect(logarithm / (2 * Math.PI)).toBeCloseTo(1 + Math.PI / 32, 3);
});

test.each(["sin(x)/(x - 600 - 20 i)", "sin(x) sqrt(-x)"])("%s is not analytic on the disc", (entry) =>
  expect(() => periodOf(systemOf([[entry]])).bound(100, 9)).toThrow(IndeterminateError),
);

const QUICK = { turn: "x^(5/2)/5 + sin(x^2)", shear: "cos(x^2)" };

test.each([
  ["inwards", QUICK, -1, 1, { first: 3000, count: 1024 }],
  ["outwards, over part of a window", QUICK, 1, 1, { first: 2000, count: 700 }],
  ["for x < 0", { turn: "x^2/3 + sin(2 x^2)", shear: "exp(-i x^2)" }, -1, -1, { first: 2000, count: 512 }],
  ["towards 0", { turn: "2/x + cos(1/x)", shear: "x sin(1/x)" }, 1, 1, { first: 2500, count: 512, reach: 0.2 }],
])("a window carries values %s", async (_, system, direction, side, window) => {
  const { equations, transfer } = gauged(system);
  const period = periodOf(equations, direction, side);
  const leaps = await leapsOf(period, window);
  const [from, to] = [0, window.count].map((count) => period.at(number(window.first + direction * count)));
  expectSameColumns(
    productOf(
      leaps.map(({ transition }) => transition),
      100,
    ),
    transfer(from, to),
    14,
  );
});

test("solutions that draw apart slowly take several leaps, and quickly none", async () => {
  const apart = (rate) =>
    leapsOf(periodOf(gauged({ turn: "x", shear: "sin(x)", exponents: [`${rate} x`] }).equations), {
      first: 900,
      count: 256,
    });
  expect((await apart("1/50")).length).toBeGreaterThan(2);
  expect(await apart("3")).toBeUndefined();
});

test.each([
  [80, 42],
  [43, 66],
])("a walk from %i to %i goes through windows", async (a, b) => {
  const [{ equations, transfer }, [from, to]] = [gauged(QUICK), pointsOf(a, b)];
  expect(periodsBetween(equations, from, to, 60).windows.length).toBeGreaterThan(1);
  const [found] = await perform(transfers(equations, from, [], [{ ball: to }], 60));
  expectSameColumns(found, transfer(from, to), 9);
});

test("a denominator of high degree makes the windows shorter", () => {
  const reachFor = (entry) => periodsBetween(systemOf([[entry]]), ...pointsOf(10, 30000), 60).windows[0].reach;
  expect(reachFor("sin(x)/(1 + x^6)")).toBeLessThan(reachFor("sin(x)/x^6"));
});

test("there are no windows for few periods, off the axis, or with a phase that is not real", () => {
  const between = (entry, a, b) => periodsBetween(systemOf([[entry]]), ...pointsOf(a, b), 60);
  expect(between("sin(x)", 10, 3000)).toBeUndefined();
  expect(between("sin(x)", "10 + i", "30000 + i")).toBeUndefined();
  expect(between("sin((1 + i) x)", 10, 30000)).toBeUndefined();
  expect(between("sin(x)", 10, -30000).windows[0].first).toBe(300);
});
