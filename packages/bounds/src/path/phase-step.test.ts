import { perform } from "@asy/transform/engine/task";
import fc from "fast-check";
import { expect, test } from "vitest";
import { identity, multiply } from "../ball/matrix.js";
import { ShortStepError } from "../ball/mode-guess.js";
import { LongStepError } from "../ball/recurrence.js";
import { expectSameColumns, gauged, pointsOf, systemOf } from "../testing/gauged.js";
import { Carrier } from "./carrier.js";
import { phaseStep } from "./phase-step.js";
import { courseBetween } from "./segment.js";
import { transfers, Walk } from "./walk.js";

const transferOf = async (equations, from, to, bits) =>
  (await perform(transfers(equations, from, [], [{ ball: to }], bits)))[0];

// Taylor steps alone would need days for these.
test.each([
  ["real oscillations", { turn: "10^10 x^2", shear: "1/(2 + x^2)" }, "1", "3", 80],
  ["a periodic factor", { turn: "10^10 (2 x + sin(x))", shear: "cos(x)" }, "9", "-2", 50],
  ["roots of x", { turn: "10^10 x^(3/2)", shear: "sqrt(x)" }, "1/2", "20 pi", 200],
  ["growth off the axis", { turn: "10^10 x^2", shear: "x" }, "1", "2 + i", 80],
  ["a complex gauge", { turn: "10^10 log(x)", shear: "i x" }, "5", "1", 80],
  ["a tie below a large solution", { turn: "10^10 x", shear: "x", exponents: ["10^10 x^2"] }, "1", "2", 80],
  ["a tie above a small solution", { turn: "10^10 x", shear: "1/x", exponents: ["-10^10 x^2"] }, "1", "2", 80],
])("phase steps carry the solutions through %s", async (_, system, a, b, bits) => {
  const [{ equations, transfer }, [from, to]] = [gauged(system), pointsOf(a, b)];
  // Only a column with a part of the largest solution has digits to compare.
  const columns = (M) => (system.exponents ? M.map((row) => row.slice(0, 1)) : M);
  const found = await transferOf(equations, from, to, bits);
  expectSameColumns(columns(found), columns(transfer(from, to)), Math.floor(bits / 3.33) - 10);
});

test("real values stay real, and complex ones do not become so", async () => {
  const [{ equations }, [from, to, i]] = [gauged({ turn: "10^10 x^2", shear: "x" }), pointsOf(1, 2, "i")];
  expect((await transferOf(equations, from, to, 60)).flat().every((entry) => entry.isReal)).toBe(true);
  const basis = identity(2).with(1, [i, identity(1)[0][0]]);
  const [{ basis: reached, link }] = await perform(new Walk(equations, from, basis, 60).through([{ ball: to }]));
  const transfer = gauged({ turn: "10^10 x^2", shear: "x" }).transfer(from, to);
  expectSameColumns(multiply(reached, link, 60), multiply(transfer, basis, 200), 9);
});

test("a complex system takes a real frame to a complex one", () => {
  const [{ equations, transfer }, [from, to]] = [gauged({ turn: "10^6 x", shear: "i x" }), pointsOf(1, "9/8")];
  const carrier = new Carrier(identity(2), 60, 200, {});
  expect(carrier.pass(phaseStep(equations, courseBetween(from, to, 1, 200), 60, [0, 0]))).toBe(true);
  const { basis, link } = carrier.station();
  expectSameColumns(multiply(basis, link, 60), transfer(from, to), 12);
});

test("they agree with Taylor steps across turning points", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom("-(1.05 + cos(x))", "x - 2", "-(x - 2)^2 - 1/100", "i - x", "-1/(1 + x^2)"),
      fc.constantFrom("0", "x", "i/x"),
      async (q, damping) => {
        const [equations, [from, to]] = [
          systemOf([
            [0, 1],
            [`250000 (${q})`, damping],
          ]),
          pointsOf(4, 1),
        ];
        // A walk that is observed takes no phase steps.
        const walk = new Walk(equations, from, identity(2), 70, { observe() {} });
        const [{ basis, link }] = await perform(walk.through([{ ball: to }]));
        expectSameColumns(await transferOf(equations, from, to, 70), multiply(basis, link, 70), 9);
      },
    ),
    { seed: 7, numRuns: 8 },
  ));

test("a step is refused near a turning point, and where little turns", () => {
  const stepFor = (q, a, b) =>
    phaseStep(
      systemOf([
        [0, 1],
        [q, 0],
      ]),
      courseBetween(...pointsOf(a, b), 1, 200),
      50,
      [0, 0],
    );
  expect(stepFor("-10^8 x", 4, 6).isReal).toBe(true);
  expect(() => stepFor("-10^8 x", "1/100", 6)).toThrow(LongStepError);
  expect(() => stepFor("-x", 4, 6)).toThrow(ShortStepError);
});
