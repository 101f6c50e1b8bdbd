import { mapMatrix } from "@asy/transform/engine/arithmetic";
import { Ball, BallPolynomial, exp, IndeterminateError } from "@asy/transform/engine/ball";
import { expect, test } from "vitest";
import { expectSharp, number } from "../testing/ends.js";
import { model } from "../testing/models.js";
import { expectOverlap } from "../testing/oracle.js";
import { multiply } from "./matrix.js";
import { errorTermOf, integralOf, passageOf, setbackOf } from "./modes.js";

const BITS = 100;
const modesOf = (T, rates) => rates.map((rate, k) => ({ vector: T.map((row) => model(row[k])), rate }));
const constants = (a) => mapMatrix(a, (entry) => model([entry]));
const UNIT = [
  [[1], [0]],
  [[0], [1]],
];

test("the error term has each factor of its proof", () => {
  const small = 2 ** -12;
  const T = [
    [[2], [0], [0]],
    [[0], [1, 1 / 4], [0]],
    [[0], [0], [1 / 2]],
  ];
  const A = constants([
    [1, small, 2 * small],
    [0, 2, 0],
    [0, 0, 3],
  ]);
  // The second mode's rate is 2 − (log(1 + s/4))′ through s³, which leaves the residual −s⁴/1024.
  const second = [7 / 4, 1 / 16, -1 / 64, 1 / 256];
  A[0][0] = model([1], small);
  const modes = modesOf(
    T,
    [[1], second, [3]].map((rate) => model(rate)),
  );
  const residual = small * (2 + 5 / 4 + 1);
  const swing = Math.exp(1 / 4 + 1 / 16 + 1 / 64 + 1 / 256 + small);
  const forcing = 3 * 2 ** 2 * residual;
  expectSharp(errorTermOf(A, modes, BITS), forcing / (1 / swing - 3 * forcing * swing));
});

test("the adjugate is bounded by the sums of the rows", () => {
  const modes = modesOf(
    [
      [[1], [1]],
      [[0], [1]],
    ],
    [model([0]), model([0])],
  );
  const forcing = (2 * 2) / 1024;
  expectSharp(
    errorTermOf(
      constants([
        [0, 1 / 1024],
        [0, 0],
      ]),
      modes,
      BITS,
    ),
    forcing / (1 - 2 * forcing),
  );
});

test("modes that may be dependent are refused", () => {
  const modes = modesOf(
    [
      [[1], [1]],
      [[0], [1 / 64]],
    ],
    [model([0]), model([0])],
  );
  expect(() =>
    errorTermOf(
      constants([
        [0, 0],
        [1 / 64, 0],
      ]),
      modes,
      BITS,
    ),
  ).toThrow(IndeterminateError);
});

test.each([
  ["nothing if the earlier ones grow faster", [[3], [1, 1], [-2]], 0],
  ["what a later one gains", [[0, 1], [1 / 2]], 3],
  ["the gain of modes that are no neighbours", [[0], [1], [2]], 4],
])("the setback is %s", (_, rates, logarithm) => {
  const modes = rates.map((rate, k) => ({
    vector: [],
    rate: model(
      rate,
      0,
      rate.map(() => 50 * k),
    ),
  }));
  expectSharp(setbackOf(modes, BITS), Math.exp(logarithm));
});

test("an integral allows for its roundings in both parts", () => {
  const coefficients = [5n, 7n, 2n, 7n, 4n, 7n, 6n, 7n, 8n];
  const truth = "2 (1 + i) (5 + 2/3 + 4/5 + 6/7 + 8/9)";
  expectOverlap(integralOf(new BallPolynomial(coefficients, coefficients, 0n, 0)), number(truth));
});

test("a passage holds true solutions, however rough its modes are", () => {
  // The solutions are (1, ±1) exp(±s/64), and the modes are constants.
  const passage = passageOf(
    constants([
      [0, 1 / 64],
      [1 / 64, 0],
    ]),
    modesOf(UNIT, [model([0]), model([0])]),
    BITS,
  );
  const [entry, exit] = [passage.entry, passage.exit];
  // Solution 1 starts as the first unit vector, since all of its components are integrated from s = −1.
  expectOverlap(entry[1][0], Ball.ZERO);
  expectOverlap(exit[1][0].mul(exp(passage.exponents[0], BITS), BITS), number("(exp(1/32) - exp(-1/32))/2"));
  expectOverlap(entry[0][1], number("-(exp(1/32) - exp(-1/32))/(exp(1/32) + exp(-1/32))"));
});

test("η is c / (1 − c), with the setback and the length of the step in c", () => {
  const A = constants([
    [0, 1 / 256],
    [0, 1 / 2],
  ]);
  const passage = passageOf(A, modesOf(UNIT, [model([0]), model([1 / 2])]), BITS);
  const c = (2 * Math.E * (2 / 256)) / (1 - 4 / 256);
  expectSharp(passage.eta, c / (1 - c));
  const coupled = multiply(passage.entry, [[Ball.ONE], [Ball.ZERO]], BITS);
  expect(coupled[1][0].isReal).toBe(false);
});

test("a contraction that is not small is refused", () => {
  const modes = modesOf(UNIT, [model([0]), model([3])]);
  expect(() =>
    passageOf(
      constants([
        [0, 1 / 256],
        [0, 3],
      ]),
      modes,
      BITS,
    ),
  ).toThrow(IndeterminateError);
});
