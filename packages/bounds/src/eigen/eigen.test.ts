import { parseExpression } from "@asy/transform";
import { evaluate, log2 } from "@asy/transform/engine/ball";
import { expect, test } from "vitest";
import { eigen } from "../index.js";
import { digits, expectDisc, expectDiscs, refusalOf } from "../testing/joined.js";

const [LINE, HALF, BOX] = [
  ["-inf", "inf"],
  [0, "inf"],
  [0, "pi"],
];
const HARMONIC = "-y'' + x^2 y";
const WELL = "-y'' - 35/4/cosh(x)^2 y";
const lambdas = ({ values }) => values.map(({ lambda }) => lambda);

test.each([
  ["-y'' = E y", { on: BOX, index: [40, 0] }, [1681, 1]],
  ["y'' = lambda y", { on: BOX, index: [0, 1] }, [-1, -4]],
  ["-y'' = lambda y, y'(0) + 2 y(0) = 0, y'(pi) + 2 y(pi) = 0", { on: BOX, index: [0, 1, 2] }, [-4, 1, 4]],
  [HARMONIC, { on: HALF, below: 12 }, [3, 7, 11]],
  [HARMONIC, { on: LINE, below: "1/2" }, []],
  ["-y'' + (x^2 + 2 i x) y", { on: LINE, guess: "4.02" }, [4]],
  ["-y'' + 2 i x^2 y", { on: LINE, guess: "1.01 + i" }, ["1 + i"]],
  ["y'''' = lambda y, y(0) = 0, y''(0) = 0, y(pi) = 0, y''(pi) = 0", { on: BOX, guess: 16.1 }, [16]],
  ["y'' = 0, y(0) = 0, y'(pi) = lambda y(pi)", { on: BOX, guess: 0.32 }, ["1/pi"]],
])("%s with %j", async (source, options, truth) =>
  expectDiscs(lambdas(await eigen(source, { ...options, digits })), truth),
);

test("the result names the condition at each end", async () => {
  const kinds = async (where) =>
    (await eigen(HARMONIC, { on: HALF, index: 0, where, digits: 3 })).ends.map(({ kind }) => kind);
  expect(await kinds([])).toEqual(["dirichlet", "recessive"]);
  expect(await kinds(["y'(0) = 0"])).toEqual(["given", "recessive"]);
});

test("an eigenfunction is 1 at the first point", async () => {
  const [{ eigenfunction }] = (await eigen(HARMONIC, { on: LINE, index: 1, at: [1, -2], digits })).values;
  expect(eigenfunction.unitComponent).toBe(0);
  expectDiscs(
    eigenfunction.values.flatMap(({ y }) => y),
    [1, 0, "-2 exp(-3/2)", "-3 exp(-3/2)"],
  );
});

test("where it is 0 there, its slope is 1", async () => {
  const [{ eigenfunction }] = (await eigen("-y''", { on: BOX, index: 1, at: [0, 1], digits })).values;
  expect(eigenfunction.unitComponent).toBe(1);
  expectDiscs(eigenfunction.values[1].y, ["sin(2)/2", "cos(2)"]);
});

test("an index past the last level is refused with the count, and does not lose the others", async () => {
  const { values } = await eigen(WELL, { on: LINE, index: [3, 2], digits });
  expect(values[0]).toMatchObject({ index: 3, lambda: null, failure: { code: "no-such-level" } });
  expect(values[0].failure.message).toMatch(/exactly 3 lie below.*starts at 0/);
  expectDisc(values[1].lambda, "-1/4");
});

test("a double eigenvalue gets no disc", async () => {
  const { values } = await eigen("-y'' = lambda y, y(0) = y(pi), y'(0) = y'(pi)", { on: BOX, guess: 4.01, digits });
  expect(values[0]).toMatchObject({ lambda: null, failure: { name: "UnprovenError" } });
});

test.each([
  [HARMONIC, { on: LINE }, "Input option"],
  [HARMONIC, { on: LINE, index: 0, guess: 1 }, "Input option"],
  [HARMONIC, { on: LINE, index: -1 }, "Input option"],
  [HARMONIC, { on: [1, 0], index: 0 }, "Input option"],
  ["-y'' + a x y = b y", { on: BOX, index: 0 }, "Input missing-lambda"],
  ["-y'' = lambda y, y(0) = 1", { on: BOX, index: 0 }, "Input conditions"],
  [HARMONIC, { on: LINE, below: 3 }, "Unproven at-eigenvalue"],
  [WELL, { on: LINE, below: 1 }, "OutsideMethod essential-spectrum"],
  ["y'' = lambda y", { on: BOX, below: 1 }, "OutsideMethod weight"],
  ["y'''' = lambda y", { on: BOX, index: 0 }, "OutsideMethod not-spectral"],
  ["-y'' = lambda^2 y", { on: BOX, index: 0 }, "OutsideMethod not-spectral"],
  ["-y'' + i x y", { on: BOX, index: 0 }, "OutsideMethod not-real"],
  ["-y'' = lambda y, y'(0) = i y(0)", { on: BOX, index: 0 }, "OutsideMethod not-real"],
  ["-y'' = lambda y, y(0) = y(pi), y'(0) = y'(pi)", { on: BOX, index: 0 }, "OutsideMethod not-separated"],
])("%s with %j is refused: %s", async (source, options, refusal) => {
  expect(await refusalOf(() => eigen(source, { ...options, digits }))).toBe(refusal);
});

test.each([
  ["-y'' - 3/(16 x^2) y = lambda y, y bounded at 0", { index: 0 }],
  ["-y'' + sqrt(x) y = lambda y, y'(0) = 0", { below: 10 }],
  ["y'' + 2y'/x + lambda y = 0, y ~ 1/x at 0", { below: 5 }],
])("the condition at the singular end of %s must single out the recessive solution", async (source, options) => {
  await expect(eigen(source, { on: [0, 1], digits, ...options })).rejects.toMatchObject({ code: "not-recessive" });
});

test("the lower of two thresholds is found, however near they are", async () => {
  const { threshold } = await eigen("-y'' + (pi - tanh(x)/10^400) y", { on: LINE, below: 3, digits: 3 });
  const [found, truth] = [threshold, parseExpression("pi - 1/10^400")].map((e) => evaluate(e, 3000));
  expect(log2(found.sub(truth, 3000).absUpper())).toBeLessThan(-2900);
});
